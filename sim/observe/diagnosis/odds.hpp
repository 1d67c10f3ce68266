#pragma once

#include <span>
#include <vector>

#include "sim/observe/diagnosis/case.hpp"
#include "sim/observe/diagnosis/dictionary.hpp"

namespace ttl8800 {

// How badly a fault explains an item, as the natural logarithm of the odds against it. No misfit is fatal,
// since a sick board can do at the bench what it did not do in the one simulation.
class Misfit {
 public:
  // One that is plainly wrong: the fault should have shown and did not, or cannot explain what showed.
  static constexpr double plain = 6;

  Misfit(const Dictionary::Column& column, const Observation& seen, const Terms& terms);
  // For a fault that gives `column.values[value]`. With a wrong R or C, its times are known only roughly.
  [[nodiscard]] double of(std::size_t value, bool is_wrong_value = false) const;
  [[nodiscard]] bool looks_sound() const { return looks_sound_; }

 private:
  const Dictionary::Column& column_;
  const Observation& seen_;
  Terms terms_;
  bool looks_sound_;
};

// The page that an answer belongs to; null if this version no longer has that trial as it was.
const Dictionary::Page* page_of(const Dictionary& dictionary, const Question& question);

// By fault: the misfit of one whole answer.
std::vector<double> misfits_of(const Dictionary& dictionary, const Answer& answer);

// The place in `Column::of_fault` of that fault, with the power-up state that fits the answer best.
std::size_t nearest_row(const Dictionary& dictionary, const Answer& answer, std::size_t fault);

// Whether so little speaks against the fault that it can be named.
bool explains(const Dictionary& dictionary, std::span<const Answer> answers, std::size_t fault);

// What the answers so far make of each fault.
struct Odds {
  Odds(const Dictionary& dictionary, std::span<const Answer> answers);

  [[nodiscard]] std::size_t likeliest() const;
  // True while no answer has shown anything wrong, but for one oddity that no fault explains better.
  [[nodiscard]] bool looks_sound() const;
  // The faults that still count, likeliest first.
  [[nodiscard]] std::vector<std::size_t> plausible() const;
  // Those of them that are at least a thousandth as likely as the first.
  [[nodiscard]] std::vector<std::size_t> likely() const;

  std::vector<double> misfit;
  std::vector<double> probability;
};

}  // namespace ttl8800
