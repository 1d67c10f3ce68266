#include "sim/kernel/skipping/proof.hpp"

namespace ttl8800 {
namespace {

using Level = Influence::Level;

// Variables below these are positions.
constexpr Diagram::Variable first_read = 1 << 16;
constexpr Diagram::Variable first_outside = 2 << 16;

}  // namespace

Proof::Proof(const Influence& influence, Positions stale)
    : logic_(influence.logic()),
      stale_(std::move(stale)),
      levels_(influence.levels(stale_)),
      values_(levels_.size()),
      for_some_stale_(diagram,
                      [this](Diagram::Variable each) { return each >= first_outside || stale_.has(each); }) {}

Proof::Node Proof::stale_variable(Position position) { return tied_[position] = diagram.variable(position); }

Proof::Node Proof::outside_variable() { return diagram.variable(first_outside + outside_count_++); }

Proof::Value Proof::value(GateNumber number) {
  if (levels_[number] < Level::either) return {levels_[number] == Level::high ? Node{1} : Node{0}, 0};
  if (const std::optional<Value>& known = values_[number]) return *known;
  Value result = evaluate(number);
  // A strobe that cannot come then hides all the logic behind it.
  if (levels_[number] == Level::reached && assumed_ != 1) {
    const Node possible = diagram.both(assumed_, result.level);
    if (possible == 0 || possible == assumed_) result.level = possible == 0 ? 0 : 1;
  }
  values_[number] = result;
  return result;
}

Proof::Value Proof::evaluate(GateNumber number) {
  const Gate& gate = logic_.gates[number];
  if (gate.select == Gate::variable) {
    if (!stale_.has(gate.high)) return {diagram.variable(gate.high), 0};
    const auto tied = tied_.find(gate.high);
    return tied == tied_.end() ? Value{0, 1} : Value{tied->second, 0};
  }
  if (gate.select == Gate::read) {
    Node unknown = 0;
    for (const GateNumber source : logic_.sources_of(gate)) unknown = diagram.either(unknown, unsure(source));
    return {diagram.variable(first_read + number), unknown};
  }
  const Value select = value(gate.select);
  if (select.unknown == 0 && select.level < 2) return value(select.level == 1 ? gate.high : gate.low);
  const Value high = value(gate.high);
  const Value low = value(gate.low);
  Node unknown = diagram.select(select.level, high.unknown, low.unknown);
  if (select.unknown != 0) {
    const Node differ =
        diagram.either(diagram.either(high.unknown, low.unknown), diagram.unlike(high.level, low.level));
    unknown = diagram.select(select.unknown, differ, unknown);
  }
  return {diagram.select(select.level, high.level, low.level), unknown};
}

Proof::Node Proof::unsure(GateNumber number) {
  if (levels_[number] != Level::reached) return 0;
  const auto possible = [this](Node function) { return for_some_stale_(diagram.both(assumed_, function)); };
  const Value found = value(number);
  const Node may_be_high = possible(found.level);
  const Node may_be_both = diagram.both(may_be_high, possible(diagram.negation(found.level)));
  return diagram.either(possible(found.unknown), may_be_both);
}

Condition Proof::sure_of(std::span<const GateNumber> gates, const Positions& known) try {
  Diagram::Exists for_some_other(diagram, [&](Diagram::Variable each) { return !known.has(each); });
  Node doubt = 0;
  for (const GateNumber gate : gates) {
    doubt = diagram.either(doubt, for_some_other(unsure(gate)));
    if (doubt == 1) break;
  }
  return diagram.condition(diagram.negation(doubt));
} catch (const Diagram::TooHard&) {
  return Condition(false);
}

}  // namespace ttl8800
