#include "sim/observe/diagnosis/assessment.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "sim/observe/diagnosis/planner.hpp"

namespace ttl8800 {
namespace {

using Suspect = Assessment::Suspect;
using Verdict = Assessment::Verdict;

constexpr std::size_t usual_suspects = 3, most_suspects = 10;
constexpr double least_probability = 0.01, least_probability_of_first_few = 1e-4;
constexpr std::size_t most_symptoms_listed = 4, most_misfits_listed = 2;

// The symptoms that a fault explains, those at its own chip first, and then what it does not explain.
std::vector<std::string> evidence_for(const Dictionary& dictionary, std::span<const Answer> answers,
                                      const Suspect& suspect) {
  std::vector<std::string> own, others, against;
  const bool is_wrong_value = !dictionary.anatomy.faults[suspect.fault].network.empty();
  for (std::size_t number = 1; number <= answers.size(); ++number) {
    const Answer& answer = answers[number - 1];
    const Dictionary::Page* page = page_of(dictionary, answer.question);
    const std::size_t row = nearest_row(dictionary, answer, suspect.fault);
    for (const auto& [name, seen] : answer.seen) {
      const Dictionary::Column* column = page == nullptr ? nullptr : page->find(name);
      if (column == nullptr) continue;
      const Misfit misfit(*column, seen, page->terms(*column, answer.sample_period));
      const std::size_t value = column->of_fault[row];
      const bool fits = misfit.of(value, is_wrong_value) < 1;
      if (fits && misfit.looks_sound()) continue;
      const std::string line =
          fmt::format("{}in answer {}, {} {}; {} it {}", fits ? "" : "against it: ", number, name,
                      describe(seen, column->sort), fits ? "on a sound board" : "with this fault",
                      describe(column->values[fits ? sound_board : value], column->sort));
      (!fits ? against : name.starts_with(suspect.chip->name + ".") ? own : others).push_back(line);
    }
  }
  own.insert(own.end(), others.begin(), others.end());
  own.resize(std::min(own.size(), most_symptoms_listed));
  against.resize(std::min(against.size(), most_misfits_listed));
  own.insert(own.end(), against.begin(), against.end());
  return own;
}

std::vector<Suspect> rank_chips(const Anatomy& anatomy, const Odds& odds) {
  std::vector<Suspect> suspects;
  for (const Anatomy::Chip& chip : anatomy.chips) suspects.push_back({&chip, sound_board, 0});
  for (std::size_t fault = 1; fault < anatomy.faults.size(); ++fault) {
    Suspect& suspect = suspects[anatomy.faults[fault].chip];
    suspect.probability += odds.probability[fault];
    if (suspect.fault == sound_board || odds.probability[fault] > odds.probability[suspect.fault])
      suspect.fault = fault;
  }
  std::ranges::stable_sort(suspects, std::greater(), &Suspect::probability);
  std::size_t kept = 0;
  while (kept < std::min(suspects.size(), most_suspects) &&
         suspects[kept].probability >=
             (kept < usual_suspects ? least_probability_of_first_few : least_probability))
    ++kept;
  suspects.resize(kept);
  return suspects;
}

std::vector<Suspect> suspects_of(const Dictionary& dictionary, std::span<const Answer> answers,
                                 const Odds& odds) {
  std::vector<Suspect> suspects = rank_chips(dictionary.anatomy, odds);
  for (Suspect& suspect : suspects) {
    suspect.evidence = evidence_for(dictionary, answers, suspect);
    for (const Suspect& other : suspects) {
      if (&other != &suspect && !can_tell_apart(dictionary, suspect.fault, other.fault))
        suspect.alike.push_back(other.chip->name);
    }
  }
  return suspects;
}

}  // namespace

Assessment assess(const Dictionary& dictionary, std::span<const Answer> answers) {
  const Odds odds(dictionary, answers);
  Assessment found{.looks_sound = odds.looks_sound(), .faults = odds.misfit.size() - 1};
  found.ruled_out = static_cast<std::size_t>(std::count_if(
      odds.misfit.begin() + 1, odds.misfit.end(), [](double misfit) { return misfit >= Misfit::plain / 2; }));
  if (!found.looks_sound) found.suspects = suspects_of(dictionary, answers, odds);
  found.next = choose_question(dictionary, answers, odds, false);
  if (!found.next && !found.looks_sound) found.next = choose_confirmation(dictionary, answers, odds);
  if (!found.next && std::ranges::any_of(answers, &Answer::is_skipped)) {
    found.next = choose_question(dictionary, answers, odds, true);
    found.next_was_skipped = found.next.has_value();
  }
  const std::size_t likeliest = odds.likeliest();
  const bool is_explained = likeliest != sound_board && explains(dictionary, answers, likeliest);
  found.verdict = found.next          ? Verdict::open
                  : found.looks_sound ? Verdict::healthy
                  : is_explained      ? Verdict::found
                                      : Verdict::unexplained;
  return found;
}

std::string_view name_of(Verdict verdict) {
  constexpr std::array<std::string_view, 4> names{"open", "found", "healthy", "unexplained"};
  return names[static_cast<std::size_t>(verdict)];
}

}  // namespace ttl8800
