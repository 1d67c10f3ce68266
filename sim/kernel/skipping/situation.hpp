#pragma once

#include <vector>

#include "sim/kernel/circuit.hpp"
#include "sim/kernel/fast_model.hpp"
#include "sim/kernel/skipping/influence.hpp"

namespace ttl8800 {

// All from which it is worked out what may be skipped: a netlist, its jumpers and holds, and what is
// observed.
struct Situation {
  const NetlistLayout& layout;
  const Timers& timers;
  std::span<const std::uint64_t> words;
  Influence influence;
  std::vector<GateNumber> observed;  // Outputs that the adapter reads, and whatever is traced or probed.

  [[nodiscard]] const NetlistLogic& logic() const { return *layout.logic; }

  // What must stay right if those positions may go stale: what is observed, and all else that is remembered.
  [[nodiscard]] std::vector<GateNumber> gates_that_matter(const Positions& stale) const {
    std::vector<GateNumber> gates = observed;
    for (const Result& bit : logic().registers) {
      if (!stale.has(bit.position)) gates.push_back(bit.gate);
    }
    for (const Result& start : logic().outputs) {
      if (start.position < 64 && !stale.has(start.position)) gates.push_back(start.gate);
    }
    for (const Result& bit : logic().writes) gates.push_back(bit.gate);
    return gates;
  }
};

[[nodiscard]] inline Position position_of(Field field) {
  return static_cast<Position>(64 * field.word + field.shift);
}

}  // namespace ttl8800
