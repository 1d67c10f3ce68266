#pragma once

#include <map>
#include <optional>
#include <set>
#include <vector>

#include "sim/kernel/netlist_cells.hpp"

namespace ttl8800 {

// Questions about one netlist's pins, answered from its cells.
class Wiring {
 public:
  // A package's pin at a level.
  struct Held {
    const Package* package;
    const PackagePin* pin;
    bool level;
  };

  explicit Wiring(const NetlistLayout& layout);

  // False if the pin is tied to that level, or all that it acts on leads nowhere.
  [[nodiscard]] bool matters(Held held) const;
  // The output of the same gate, if holding this input fixes that.
  [[nodiscard]] std::optional<Held> fixed_output(Held input) const;
  // The input that this output leads to, if it leads to nothing else.
  [[nodiscard]] std::optional<Held> only_reader(Held output) const;
  // A three-state output that goes only to the bus, where a probe would see the other cards too.
  [[nodiscard]] bool shares_the_bus(const Package& package, const PackagePin& pin) const;
  // The package that starts this RC network, or null.
  [[nodiscard]] const Package* starter_of(std::size_t network) const;
  // Changes when the logic or the wiring does.
  [[nodiscard]] std::uint64_t digest() const;

 private:
  [[nodiscard]] const ChipInstance& instance_of(const Package& package) const;
  [[nodiscard]] bool is_read(NetBit net) const { return readers_.contains(net) || outputs_.contains(net); }
  [[nodiscard]] Held held_at(const ChipInstance& chip, std::size_t terminal, bool level) const;

  const NetlistLayout& layout_;
  const NetlistCells& cells_;
  std::map<NetBit, std::vector<std::pair<const ChipInstance*, std::size_t>>> readers_;  // With the terminal.
  std::set<NetBit> outputs_;
};

// The pins of a one-shot or oscillator that take its resistor and capacitor.
bool is_timing_pin(const PackagePin& pin);

}  // namespace ttl8800
