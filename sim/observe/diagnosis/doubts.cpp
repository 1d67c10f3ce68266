#include <fmt/format.h>

#include <algorithm>

#include "sim/observe/diagnosis/answers.hpp"

namespace ttl8800 {
namespace {

// How much worse the best explanation gets with this answer.
double surprise_at(const Asked& asked, const Answer& answer) {
  std::vector<double> misfits = misfits_of(asked.dictionary, answer);
  std::ranges::transform(misfits, asked.odds.misfit, misfits.begin(), std::plus());
  return std::ranges::min(misfits) - std::ranges::min(asked.odds.misfit);
}

std::string channel(const Answer& capture, std::size_t at) {
  return fmt::format("D{} ({})", at, capture.seen[at].first);
}

std::optional<std::string> swapped_pair(const Asked& asked, const Answer& capture, double surprise) {
  std::optional<std::string> found;
  for (std::size_t one = 0; one < capture.seen.size(); ++one) {
    for (std::size_t other = one + 1; other < capture.seen.size(); ++other) {
      Answer swapped = capture;
      std::swap(swapped.seen[one].second, swapped.seen[other].second);
      const bool is_sound =
          asked.odds.looks_sound() && misfits_of(asked.dictionary, swapped)[sound_board] == 0;
      if (!is_sound && (surprise < Misfit::plain / 2 || surprise_at(asked, swapped) > 1)) continue;
      found = fmt::format("{} and {} look swapped: the capture makes more sense the other way round",
                          channel(capture, one), channel(capture, other));
      if (is_sound) return found;
    }
  }
  return found;
}

// A board's own clock can put its edges on a grid too, so this is no reason to refuse the capture.
bool fits_a_lower_rate(const Asked& asked, Answer capture, Time grid, double surprise) {
  if (grid <= capture.sample_period) return false;
  capture.sample_period = grid;
  return (asked.odds.looks_sound() && misfits_of(asked.dictionary, capture)[sound_board] == 0) ||
         surprise - surprise_at(asked, capture) >= Misfit::plain / 2;
}

}  // namespace

std::string megahertz(Time period) { return fmt::format("{:.3g} MHz", 1e-6 / in_seconds(period)); }

std::vector<std::string> doubts_about(const Asked& asked, const Answer& capture, Time grid) {
  if (asked.odds.looks_sound() && misfits_of(asked.dictionary, capture)[sound_board] == 0) return {};
  const double surprise = surprise_at(asked, capture);
  if (fits_a_lower_rate(asked, capture, grid, surprise)) {
    return {fmt::format(
        "the edges lie as if the capture was sampled at {}, and it makes more sense so: {} is needed",
        megahertz(grid), megahertz(second / asked.question.sample_rate))};
  }
  if (const auto swapped = swapped_pair(asked, capture, surprise)) return {*swapped};
  std::vector<std::string> doubts;
  for (std::size_t at = 0; at < capture.seen.size(); ++at) {
    Answer rest = capture;
    rest.seen.erase(rest.seen.begin() + static_cast<std::ptrdiff_t>(at));
    const auto& pin = std::get<Behaviour>(capture.seen[at].second);
    const bool is_only_symptom =
        asked.odds.looks_sound() && misfits_of(asked.dictionary, rest)[sound_board] == 0;
    const bool is_odd_one_out = surprise >= Misfit::plain / 2 && surprise_at(asked, rest) <= 1;
    if (!is_odd_one_out && !(is_only_symptom && pin.edges == 0)) continue;
    doubts.push_back(fmt::format(
        "{} {}, and {}: the clip may be loose, or on another pin", channel(capture, at), pin.describe(),
        is_only_symptom ? "nothing else is wrong" : "no one fault explains that and the rest"));
  }
  const auto is_flat = [](const auto& item) { return std::get<Behaviour>(item.second).edges == 0; };
  if (doubts.empty() && surprise >= Misfit::plain) {
    doubts.emplace_back(
        std::ranges::all_of(capture.seen, is_flat)
            ? "no channel moves, which no one fault explains: the ground clip may be loose, or the "
              "machine not running"
            : "no one fault explains this capture: check that each clip is on its pin, and none "
              "is loose or swapped");
  }
  return doubts;
}

}  // namespace ttl8800
