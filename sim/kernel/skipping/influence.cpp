#include "sim/kernel/skipping/influence.hpp"

#include <algorithm>

namespace ttl8800 {

Influence::Influence(const NetlistLayout& layout, std::span<const std::uint64_t> words)
    : logic_(*layout.logic), fixed_(logic_), high_(logic_) {
  for (const Port& port : layout.inputs) {
    if (port.jumper) fixed_.add(port.field);
  }
  std::ranges::fill(std::span(fixed_.words).subspan(logic_.holds_at, 2 * logic_.hold_words),
                    ~std::uint64_t{0});
  std::ranges::copy(words, high_.words.begin());
}

template <class LevelAt>
Influence::Levels Influence::propagate(LevelAt level_at) const {
  Levels levels{Level::low, Level::high};
  levels.reserve(logic_.gates.size());
  for (const Gate& gate : logic_.gates.subspan(2)) {
    Level level = Level::either;
    if (gate.select == Gate::variable) {
      level = !fixed_.has(gate.high) ? level_at(gate.high) : high_.has(gate.high) ? Level::high : Level::low;
    } else if (gate.select == Gate::read) {
      for (const GateNumber source : logic_.sources_of(gate)) level = std::max(level, levels[source]);
    } else {
      const Level select = levels[gate.select], high = levels[gate.high], low = levels[gate.low];
      const bool known = select < Level::either || (high == low && high < Level::either);
      level = !known ? std::max({select, high, low}) : select == Level::high ? high : low;
    }
    levels.push_back(level);
  }
  return levels;
}

Influence::Levels Influence::levels(const Positions& changing) const {
  return propagate(
      [&](Position position) { return changing.has(position) ? Level::reached : Level::either; });
}

Influence::Levels Influence::levels_given(Position position, bool level) const {
  return propagate([&](Position other) {
    return other != position ? Level::either : level ? Level::high : Level::low;
  });
}

Positions Influence::spread(Positions changing) const {
  for (Positions before(logic_); before != changing;) {
    before = changing;
    const Levels found = levels(changing);
    for (const Result& bit : logic_.registers) {
      if (found[bit.gate] == Level::reached) changing.add(bit.position);
    }
    // A network's `start` among the outputs has the position that its `done` has among the inputs.
    for (const Result& bit : logic_.outputs) {
      if (bit.position < 64 && found[bit.gate] == Level::reached) changing.add(bit.position);
    }
  }
  return changing;
}

}  // namespace ttl8800
