#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "sim/kernel/skipping/diagram.hpp"

namespace ttl8800 {

struct Situation;

// Changes that an adapter would like to keep from its netlist, such as the bus cycles of other cards.
struct Withheld {
  // Gives one bit of an input, by the index in its declaration. The netlist need not have it.
  using Line = std::function<Diagram::Node(const std::string& port, int index)>;

  std::vector<std::string> inputs;
  // Inputs whose every change is passed on, with the others brought up to date.
  std::vector<std::string> told;
  // What is true of the withheld inputs, both as the netlist last saw them and as they are. Empty for
  // nothing.
  std::function<Diagram::Node(Diagram&, const Line&)> promise{};
};

// Leave to withhold some changes. See `Netlist::ask_to_skip`.
class Skip {
 public:
  Skip(Withheld withheld, std::function<void()> changed)
      : on_change(std::move(changed)), withheld_(std::move(withheld)) {}

  // True if none of those changes could alter anything that is observed or remembered. The answer may differ
  // after the netlist has been given a withheld or told input, and when `on_change` is called.
  [[nodiscard]] bool allowed() const {
    return condition_.holds(words_, [](std::uint32_t /*position*/) {});
  }

  // For Skipping. Null if nothing may be skipped.
  void work_out(const Situation* situation);
  const std::function<void()> on_change;

 private:
  Withheld withheld_;
  Condition condition_;
  const std::uint64_t* words_ = nullptr;
};

}  // namespace ttl8800
