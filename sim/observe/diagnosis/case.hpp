#pragma once

#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "sim/observe/diagnosis/observation.hpp"

namespace ttl8800 {

struct Question {
  std::string trial;
  std::uint64_t trial_digest = 0;     // Tells whether a later version still means the same by that name.
  std::vector<std::string> probes{};  // For channels D0, D1 and so on. None if the answer is text.
  std::int64_t sample_rate = 0;       // The least that will do.

  bool operator==(const Question&) const = default;
};

struct Answer {
  Question question;
  std::vector<std::pair<std::string, Observation>> seen{};  // By the items' names. None if it was skipped.
  Time sample_period = 0;
  std::vector<std::string> doubts{};  // Signs of a slip at the bench, each as a sentence.

  // It then belongs to no trial, and counts for nothing.
  void set_aside() {
    question.trial.clear();
    doubts.clear();
  }
  [[nodiscard]] bool is_skipped() const { return seen.empty(); }
  [[nodiscard]] bool is_capture() const { return !is_skipped() && !question.probes.empty(); }
};

// The answers in their places, with each that was given again, or is about to be as `coming`, set aside.
std::vector<Answer> in_force(std::span<const Answer> answers, const std::optional<Question>& coming = {});

// All that is known of one sick board.
struct Case {
  static constexpr int version = 1;

  std::string board;
  std::vector<Answer> answers{};
  std::optional<Question> asked{};  // The next answer is to this.

  // The case file, in JSON.
  [[nodiscard]] std::string text() const;
  // Throws InputError, which names `origin`.
  static Case parse(std::string_view text, const std::string& origin);
};

}  // namespace ttl8800
