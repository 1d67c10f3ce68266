#pragma once

#include <functional>
#include <memory>
#include <set>
#include <string>

#include "sim/boards/user/card_model.hpp"

namespace ttl8800 {

// How a design is to be built.
struct CardBuild {
  double hertz = 0;  // Of `clk`.
  // Keeping every wire for a trace makes a design much slower.
  bool shows_signals = false;
};

// A user's Verilog, built and loaded.
struct CardDesign {
  std::string top;                           // The module's name.
  std::set<std::string, std::less<>> ports;  // Those of `card_ports` that it has.
  std::uint64_t digest = 0;                  // Of the library, whose state a snapshot holds.
  double hertz = 0;                          // Of `clk`.
  bool may_print = true;                     // What it displays goes to standard error.
  MakeCardModel make = nullptr;
  // Puts the user's own names of files into a message of the model's.
  std::function<std::string(const std::string&)> with_users_names;

  [[nodiscard]] bool has(std::string_view port) const { return ports.contains(port); }
  [[nodiscard]] bool can_interrupt() const { return has("pint_n") || has("vi_n"); }
};

}  // namespace ttl8800
