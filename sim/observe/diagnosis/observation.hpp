#pragma once

#include <span>
#include <string>
#include <variant>

#include "sim/observe/diagnosis/behaviour.hpp"

namespace ttl8800 {

// A row of lamps, or a value that a program printed.
struct Reading {
  std::uint32_t value = 0;
  bool given = false;                                // False if the program never got so far.
  auto operator<=>(const Reading&) const = default;  // NOLINT(modernize-use-nullptr)
};

// One item of an answer.
using Observation = std::variant<Reading, Behaviour>;

// What kind of item it is.
enum class Sort : std::uint8_t { address_lamps, data_lamps, status_lamps, byte, count, pin, pin_by_hand };

// How far one item differs between sound boards, with their parts, diskettes and moments of starting.
struct Leeway {
  bool is_usable = true;            // False if they differ so much that it tells nothing.
  bool is_exact = false;            // A crystal decides its number of edges.
  std::uint32_t unsteady_bits = 0;  // Of a Reading.
  float fewest = 1, most = 1;       // Edges or counts, as shares of the nominal board's.
  float less_duty = 0, more_duty = 0;
  // By level: the longest pulse that only some of the boards have, or 0. Any shorter may come and go too.
  std::array<float, 2> longest_unsteady{};

  // It depends on more than a crystal and the program.
  [[nodiscard]] bool is_loose() const { return longest_unsteady[0] + longest_unsteady[1] > 0; }
};

// `others` are sound boards that differ from the nominal one.
Leeway leeway_of(Sort sort, const Observation& nominal, std::span<const Observation> others);

// What a comparison must allow for.
struct Terms {
  Sort sort;
  const Leeway& leeway;
  Time window = 0;         // Of a capture,
  Time sample_period = 0;  // and of the analyser that made it.
  double slack = 1;        // Times may be off by this factor more than usual.
};

enum class Fit { same, perhaps_same, other_in_degree, other_in_kind };

// Could a board that gives `simulated` here have given `seen` at the bench?
Fit compare(const Observation& simulated, const Observation& seen, const Terms& terms);

// "is 377", "stays low"
std::string describe(const Observation& observation, Sort sort);

}  // namespace ttl8800
