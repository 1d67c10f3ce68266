#pragma once

#include <span>
#include <vector>

#include "sim/kernel/netlist_logic.hpp"

namespace ttl8800 {

// Where a change can go in a netlist, with its jumpers and held pins as they are.
class Influence {
 public:
  enum class Level : std::uint8_t { low, high, either, reached };
  using Levels = std::vector<Level>;  // By gate.

  // `words` are the fast build's.
  Influence(const NetlistLayout& layout, std::span<const std::uint64_t> words);

  [[nodiscard]] const NetlistLogic& logic() const { return logic_; }
  // The gates that a change of those positions reaches within one tick.
  [[nodiscard]] Levels levels(const Positions& changing) const;
  // The gates' levels if nothing more is known than that of one position.
  [[nodiscard]] Levels levels_given(Position position, bool level) const;
  // Adds the registers and timers that they reach in the end. It does not pass through memories.
  [[nodiscard]] Positions spread(Positions changing) const;

 private:
  template <class LevelAt>
  Levels propagate(LevelAt level_at) const;

  const NetlistLogic& logic_;
  Positions fixed_;
  Positions high_;
};

}  // namespace ttl8800
