#include "tb/netlist/netlist_twins.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "sim/kernel/skipping/skip.hpp"

namespace ttl8800::test {

NetlistTwins::NetlistTwins(const NetlistLayout& layout, unsigned seed)
    : layout_(layout), dice_(seed), fast_(layout), reference_(layout) {
  reference_.netlist.evaluate_everything();
  if (seed % 4 == 0 && (layout.name == "panel" || layout.name == "pio")) {
    std::vector<std::pair<std::string_view, std::uint64_t>> passing;
    for (const Port& port : layout.inputs) passing.emplace_back(port.name, dice_.bits());
    fast_.netlist.remember_steps(passing);
  }
  for (Twin* twin : {&fast_, &reference_}) {
    twin->netlist.attach(twin->signals, "it", [this] { return now_; });
    twin->netlist.on_oscillation(
        [twin](Time time, const StateItem&) { twin->oscillation = std::to_string(time); });
  }
  for (const Package& package : layout.packages) {
    const std::string board = package.board == layout.name ? "" : std::string(package.board) + ".";
    for (const PackagePin& pin : package.pins) {
      if (pin.kind == PackagePin::Kind::supply) continue;
      pins_.push_back(&pin);
      nets_[fmt::format("it.{}{}.{}", board, package.designator, pin.number)] = pin.bit;
    }
  }
  vary_parts();
  for (Twin* twin : {&fast_, &reference_}) twin->netlist.settle(0);

  withheld_ = dice_.among(inputs_);
  Withheld wish{{std::string(withheld_->name)}, {}};
  for (const Port* port : inputs_) {
    if (port != withheld_) wish.told.emplace_back(port->name);
  }
  skip_ = &fast_.netlist.ask_to_skip(wish, [] {});
}

std::uint64_t NetlistTwins::value_for(const Port& port) {
  if (port.jumper) return dice_.one_in(3) ? dice_.bits() : 0;
  if (port.name == "a" && !dice_.one_in(4)) return 8 + dice_.below(3);  // The 88-DCDD's ports.
  if (port.field.width > 1 && dice_.one_in(2)) return dice_.one_in(2) ? dice_.bits() : dice_.below(2);
  std::uint64_t rare = dice_.bits();
  if (leanings_[&port] == Leaning::neither) return rare;
  for (int halving = 0; halving < 2; ++halving) rare &= dice_.bits();
  return leanings_[&port] == Leaning::high ? ~rare : rare;
}

void NetlistTwins::upset_a_register() {
  if (layout_.state.empty()) return;
  give(*withheld_);
  fast_.netlist.settle(now_);
  const std::size_t item = dice_.below(layout_.state.size());
  const std::uint64_t value = dice_.bits();
  for (Twin* twin : {&fast_, &reference_}) {
    twin->netlist.poke(item, 0, value);
    twin->netlist.settle(now_);
  }
}

void NetlistTwins::vary_parts() {
  for (const Port& port : layout_.inputs) {
    // A line leans one way for a whole run, so that a board can stay selected, ready or out of reset for a
    // while.
    const bool is_clear = port.name == "poc_n" || port.name == "ext_clr_n" || port.name == "reset_n";
    leanings_[&port] = is_clear ? Leaning::high : static_cast<Leaning>(dice_.below(3));
    const std::uint64_t value = value_for(port);
    for (Twin* twin : {&fast_, &reference_}) {
      twin->netlist.set(port.name, value);
      if (port.name == "clock") twin->netlist.drive_clock(port.name, Clock(2e6), 0);
    }
    if (port.name != "clock" && !port.jumper) inputs_.push_back(&port);
  }
  for (std::size_t timer = 0; timer < layout_.networks.size(); ++timer) {
    RcValues values = layout_.networks[timer].values;
    if (dice_.one_in(2)) values.farads *= dice_.tenth_to_ten();
    for (Twin* twin : {&fast_, &reference_}) twin->netlist.set_rc_values(timer, values);
  }
  // Any state at all, so that the far ends of long counters are reached too.
  if (dice_.one_in(3)) return;
  for (std::size_t item = 0; item < layout_.state.size(); ++item) {
    for (std::size_t address = 0; address < layout_.state[item].depth; ++address) {
      const std::uint64_t value = dice_.bits();
      for (Twin* twin : {&fast_, &reference_}) twin->netlist.poke(item, address, value);
    }
  }
}

void NetlistTwins::hold_a_pin() {
  give(*withheld_);
  fast_.netlist.settle(now_);
  const PackagePin& pin = *dice_.among(pins_);
  const bool level = dice_.one_in(2);
  for (Twin* twin : {&fast_, &reference_}) twin->netlist.hold_pin(pin, level);
}

void NetlistTwins::release_a_pin() {
  give(*withheld_);
  fast_.netlist.settle(now_);
  const PackagePin& pin = *dice_.among(fast_.netlist.held_pins()).first;
  for (Twin* twin : {&fast_, &reference_}) twin->netlist.release_pin(pin);
}

void NetlistTwins::trace_other_pins() {
  give(*withheld_);
  fast_.netlist.settle(now_);
  // All of them or a few, since the more is traced the less is skipped.
  const std::size_t one_in = dice_.one_in(2) ? 1 : nets_.size() / 3;
  std::vector<std::string> names;
  for (const auto& [path, net] : nets_) {
    if (dice_.one_in(one_in)) names.push_back(path);
  }
  for (const Port& port : layout_.outputs) names.push_back(fmt::format("it.{}", port.name));
  for (Twin* twin : {&fast_, &reference_}) twin->history.watch(names);
}

void NetlistTwins::give(const Port& port) { fast_.netlist.set(port.name, reference_.netlist.get(port.name)); }

void NetlistTwins::change_inputs() {
  bool others_too = false;
  do {
    const Port& port = *dice_.among(inputs_);
    reference_.netlist.set(port.name, value_for(port));
    others_too |= &port != withheld_;
  } while (dice_.one_in(2));
  reference_.netlist.settle(now_);
  if (!others_too && skip_->allowed()) return;
  for (const Port* port : inputs_) give(*port);
  fast_.netlist.settle(now_);
}

void NetlistTwins::pass_time() {
  // Mostly a moment, and now and then long enough for a slow one-shot. Only so many events are waited for.
  Time until = now_ + 1 + static_cast<Time>(dice_.below(dice_.one_in(8) ? 50 * millisecond : microsecond));
  for (int events = 0; reference_.netlist.due() <= until; ++events) {
    if (events == 24) until = reference_.netlist.due();
    reference_.netlist.settle(reference_.netlist.due());
  }
  while (fast_.netlist.due() <= until) fast_.netlist.settle(now_ = fast_.netlist.due());
  now_ = until;
}

std::string NetlistTwins::compare() {
  for (const std::string& path : reference_.history.moved()) {
    if (nets_.contains(path)) moved_.insert(nets_[path]);
  }
  if (fast_.oscillation != reference_.oscillation)
    return fmt::format("it oscillates at '{}', and the reference at '{}'", fast_.oscillation,
                       reference_.oscillation);
  return fast_.history.difference(reference_.history);
}

std::string NetlistTwins::run(int steps) {
  for (int round = 0; round < 2; ++round) {
    if (!fast_.netlist.held_pins().empty() && dice_.one_in(2)) release_a_pin();
    while (dice_.one_in(3)) hold_a_pin();
    trace_other_pins();
    for (int step = 0; step < steps / 2; ++step) {
      if (dice_.one_in(8)) upset_a_register();
      change_inputs();
      pass_time();
    }
    if (std::string difference = compare(); !difference.empty()) return difference;
  }
  return {};
}

}  // namespace ttl8800::test
