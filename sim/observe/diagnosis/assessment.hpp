#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/observe/diagnosis/odds.hpp"

namespace ttl8800 {

// Where a case stands.
struct Assessment {
  enum class Verdict { open, found, healthy, unexplained };

  struct Suspect {
    const Anatomy::Chip* chip;
    std::size_t fault;  // Its likeliest.
    double probability;
    std::vector<std::string> evidence{};
    std::vector<std::string> alike{};  // The other suspects that no question could tell from it.
  };

  Verdict verdict = Verdict::open;
  std::vector<Suspect> suspects{};    // Likeliest first. None while the board looks sound.
  std::optional<Question> next{};     // An open case has none if its owner will not answer the rest.
  bool next_was_skipped = false;      // It is asked again, since nothing else can settle the case.
  std::size_t next_repeats = 0;       // The number of a doubted answer that it asks for again, or 0.
  std::vector<std::string> doubts{};  // Those of the answers that count.
  bool looks_sound = true;
  // Of the simulated faults, those that do not fit the answers.
  std::size_t faults = 0, ruled_out = 0;
};

Assessment assess(const Dictionary& dictionary, std::span<const Answer> given);

// "open", "found", "healthy" or "unexplained".
std::string_view name_of(Assessment::Verdict verdict);

}  // namespace ttl8800
