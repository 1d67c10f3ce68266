#include "sim/kernel/skipping/diagram.hpp"

#include <algorithm>

namespace ttl8800 {
namespace {

// It keeps a proof to some tens of milliseconds, and three nodes within one key.
constexpr std::size_t most_steps = 300'000;

std::uint64_t key_of(std::uint64_t first, std::uint64_t second, std::uint64_t third) {
  return first << 42 | second << 21 | third;
}

}  // namespace

Diagram::Node Diagram::variable(Variable number) {
  const auto [entry, is_new] = levels_.try_emplace(number, static_cast<std::uint32_t>(variables_.size()));
  if (is_new) variables_.push_back(number);
  return node(entry->second, 1, 0);
}

Diagram::Node Diagram::node(std::uint32_t level, Node high, Node low) {
  if (high == low) return low;
  const std::uint64_t key = key_of(level, high, low);
  if (const Node found = known_.find(key); found != NodeTable::none) return found;
  nodes_.push_back({level, high, low});
  return known_.add(key, static_cast<Node>(nodes_.size() - 1));
}

Diagram::Node Diagram::select(Node condition, Node high, Node low) {
  if (condition < 2 || high == low) return condition == 1 ? high : low;
  if (high == 1 && low == 0) return condition;
  const std::uint64_t key = key_of(condition, high, low);
  if (const Node found = selected_.find(key); found != NodeTable::none) return found;
  if (selected_.size() > most_steps) throw TooHard{};
  const std::uint32_t top = std::min({nodes_[condition].level, nodes_[high].level, nodes_[low].level});
  const auto side = [&](Node Branches::*which) {
    const auto of = [&](Node each) { return nodes_[each].level == top ? nodes_[each].*which : each; };
    return select(of(condition), of(high), of(low));
  };
  const Node if_high = side(&Branches::high);
  return selected_.add(key, node(top, if_high, side(&Branches::low)));
}

Diagram::Node Diagram::Exists::operator()(Node function) {
  if (function < 2) return function;
  if (const Node found = done_.find(function); found != NodeTable::none) return found;
  const Branches branches = diagram_.nodes_[function];
  const Node high = (*this)(branches.high);
  const Node low = (*this)(branches.low);
  return done_.add(function, removed_(diagram_.variables_[branches.level])
                                 ? diagram_.either(high, low)
                                 : diagram_.node(branches.level, high, low));
}

Condition Diagram::condition(Node function) const {
  Condition result;
  std::unordered_map<Node, std::uint32_t> numbers{{0, 0}, {1, 1}};
  const auto copy = [&](const auto& self, Node each) -> std::uint32_t {
    if (!numbers.contains(each)) {
      const Branches& branches = nodes_[each];
      result.tests_.push_back(
          {variables_[branches.level], self(self, branches.high), self(self, branches.low)});
      numbers[each] = static_cast<std::uint32_t>(result.tests_.size() + 1);
    }
    return numbers[each];
  };
  result.root_ = copy(copy, function);
  return result;
}

}  // namespace ttl8800
