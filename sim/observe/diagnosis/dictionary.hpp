#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cpp_models/common/files.hpp"
#include "sim/observe/diagnosis/anatomy.hpp"
#include "sim/observe/diagnosis/observation.hpp"

namespace ttl8800 {

// The fastest that a cheap analyser samples.
inline constexpr std::int64_t highest_sample_rate = 24'000'000;

// The fault dictionary of one subject: what each trial shows with each fault.
struct Dictionary {
  // One item of a trial's answer: a row of lamps, a printed value or a pin.
  struct Column {
    std::string name;
    Sort sort = Sort::pin;
    Leeway leeway{};
    std::vector<Observation> values{};  // Each once. The first is the sound board's.
    // Places in `values`. Those for each further power-up state follow, in the same order.
    std::vector<std::uint16_t> of_fault{};
  };

  // All that is known of one trial.
  struct Page {
    Trial trial;
    std::vector<Column> columns{};
    // By fault, 0 or 1: the 8080 leaves the program, and so may halt at any time and end a simulated capture.
    std::vector<std::uint8_t> runs_wild{};

    // Null if there is none of that name.
    [[nodiscard]] const Column* find(std::string_view name) const;
    [[nodiscard]] Terms terms(const Column& column, Time sample_period = second / highest_sample_rate) const {
      return {column.sort, column.leeway, trial.window, sample_period};
    }
  };

  // With a page for each trial, and no columns yet.
  explicit Dictionary(const Subject& of);

  [[nodiscard]] const Page* find(std::string_view trial) const;
  // Changes when the netlists, the trials or the program's version do.
  [[nodiscard]] std::uint64_t digest() const;
  // For a cache on this computer.
  [[nodiscard]] Bytes packed() const;
  // False, with nothing changed, if the bytes are damaged or are those of another dictionary.
  bool unpack(const Bytes& bytes);

  const Subject& subject;
  Anatomy anatomy;
  std::vector<Page> pages;
};

}  // namespace ttl8800
