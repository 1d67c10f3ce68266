#pragma once

#include <optional>
#include <unordered_map>

#include "sim/kernel/skipping/diagram.hpp"
#include "sim/kernel/skipping/influence.hpp"

namespace ttl8800 {

// Works out when some gates are sure to have their right levels although some positions are stale.
class Proof {
 public:
  using Node = Diagram::Node;

  // A stale position may have either level, whatever any other has. `tie` and `assume` say more.
  Proof(const Influence& influence, Positions stale);
  Proof(const Proof&) = delete;
  Proof& operator=(const Proof&) = delete;
  ~Proof() = default;

  // A stale position as a variable, of which something can be assumed.
  Node stale_variable(Position position);
  // Likewise for a line that the netlist does not hear.
  Node outside_variable();
  // A stale position is always that function of such variables.
  void tie(Position position, Node function) { tied_[position] = function; }
  // Both the stale levels and the true ones satisfy this.
  void assume(Node truth) { assumed_ = diagram.both(assumed_, truth); }

  // The condition depends only on the `known` positions, and is good whatever the others are. It is never
  // true if the proof is too hard.
  Condition sure_of(std::span<const GateNumber> gates, const Positions& known);

  Diagram diagram;

 private:
  // A gate has `level`, except where it is `unknown`.
  struct Value {
    Node level;
    Node unknown;
  };

  Value value(GateNumber number);
  Value evaluate(GateNumber number);
  Node unsure(GateNumber number);

  const NetlistLogic& logic_;
  Positions stale_;
  Influence::Levels levels_;
  std::unordered_map<Position, Node> tied_;
  std::vector<std::optional<Value>> values_;
  Diagram::Variable outside_count_ = 0;
  Diagram::Exists for_some_stale_;
  Node assumed_ = 1;
};

}  // namespace ttl8800
