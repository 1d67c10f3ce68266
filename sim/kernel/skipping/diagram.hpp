#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <span>
#include <unordered_map>
#include <vector>

#include "sim/kernel/skipping/node_table.hpp"

namespace ttl8800 {

// A truth about the bits of some words, quick to test.
class Condition {
 public:
  explicit Condition(bool always = false) : root_(always ? 1 : 0) {}

  [[nodiscard]] bool is_always(bool truth) const { return root_ == (truth ? 1 : 0); }
  // `looked_at` is told each position on which the answer hangs.
  template <class Visitor>
  bool holds(const std::uint64_t* words, Visitor looked_at) const {
    std::uint32_t at = root_;
    while (at > 1) {
      const auto [position, high, low] = tests_[at - 2];
      looked_at(position);
      at = (words[position / 64] >> position % 64 & 1) != 0 ? high : low;
    }
    return at == 1;
  }

 private:
  friend class Diagram;
  std::vector<std::array<std::uint32_t, 3>> tests_;
  std::uint32_t root_;
};

// Binary decision diagrams: Boolean functions in a form in which two equal ones are one node. Variables are
// ordered as they are first asked for.
class Diagram {
 public:
  using Node = std::uint32_t;  // 0 and 1 are the constants.
  using Variable = std::uint32_t;
  // Thrown when the diagram grows too large to be of use.
  struct TooHard {};

  // Removes some variables from functions: the result is true if any of their values makes the function true.
  class Exists {
   public:
    Exists(Diagram& diagram, std::function<bool(Variable)> removed)
        : diagram_(diagram), removed_(std::move(removed)) {}
    Node operator()(Node function);

   private:
    Diagram& diagram_;
    std::function<bool(Variable)> removed_;
    NodeTable done_;
  };

  Node variable(Variable number);
  Node select(Node condition, Node high, Node low);
  Node negation(Node one) { return select(one, 0, 1); }
  Node both(Node one, Node other) { return select(one, other, 0); }
  Node either(Node one, Node other) { return select(one, 1, other); }
  Node unlike(Node one, Node other) { return select(one, negation(other), other); }
  // Each variable is taken for a position.
  [[nodiscard]] Condition condition(Node function) const;

 private:
  struct Branches {
    std::uint32_t level;
    Node high, low;
  };
  static constexpr std::uint32_t below_all = ~std::uint32_t{0};

  Node node(std::uint32_t level, Node high, Node low);

  std::vector<Branches> nodes_{{below_all, 0, 0}, {below_all, 1, 1}};
  std::vector<Variable> variables_;  // By level.
  std::unordered_map<Variable, std::uint32_t> levels_;
  NodeTable known_, selected_;
};

}  // namespace ttl8800
