#include "sim/observe/diagnosis/assessment.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <tuple>

#include "sim/observe/diagnosis/memory_effects.hpp"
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
    if (page == nullptr) continue;
    const MemoryEffects memory(dictionary.pages, *page, answer);
    const std::size_t row = nearest_row(dictionary, answer, suspect.fault);
    for (const auto& [name, seen] : answer.seen) {
      const Dictionary::Column* column = page->find(name);
      if (column == nullptr) continue;
      const Misfit misfit(*column, seen, page->terms(*column, answer.sample_period));
      const std::size_t value = column->of_fault[row];
      const bool fits = misfit.of(value, is_wrong_value) < 1;
      if (fits ? misfit.looks_sound() : memory.may_be_anything(*column, misfit.looks_sound(), suspect.fault))
        continue;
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

// The number of a doubted answer without which the verdict would be another, or 0. None is asked for twice.
// `answers` are those of `given` that are in force.
std::size_t decisive_doubt(const Dictionary& dictionary, std::span<const Answer> given,
                           const std::vector<Answer>& answers, const Odds& odds) {
  const auto verdict_of = [&](std::span<const Answer> these, const Odds& their_odds) {
    const std::size_t fault = their_odds.likeliest();
    return std::tuple(their_odds.looks_sound(), dictionary.anatomy.faults[fault].chip,
                      explains(dictionary, these, fault));
  };
  const auto verdict = verdict_of(answers, odds);
  for (std::size_t at = 0; at < answers.size(); ++at) {
    if (answers[at].doubts.empty() || page_of(dictionary, answers[at].question) == nullptr ||
        std::ranges::count(given, answers[at].question, &Answer::question) > 1)
      continue;
    std::vector<Answer> others = answers;
    others[at].set_aside();
    if (verdict_of(others, Odds(dictionary, others)) != verdict) return at + 1;
  }
  return 0;
}

bool has_skipped_again(std::span<const Answer> answers) {
  return !answers.empty() && answers.back().is_skipped() &&
         std::ranges::count_if(answers, [&](const Answer& answer) {
           return answer.is_skipped() && answer.question.trial == answers.back().question.trial;
         }) > 1;
}

}  // namespace

Assessment assess(const Dictionary& dictionary, std::span<const Answer> given) {
  const std::vector<Answer> answers = in_force(given);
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
  if (!found.next && !found.looks_sound)
    found.next_repeats = decisive_doubt(dictionary, given, answers, odds);
  if (found.next_repeats != 0) found.next = answers[found.next_repeats - 1].question;
  for (std::size_t number = 1; number <= answers.size(); ++number) {
    for (const std::string& doubt : answers[number - 1].doubts)
      found.doubts.push_back(fmt::format("in answer {}, {}", number, doubt));
  }
  const std::size_t likeliest = odds.likeliest();
  const bool is_explained = likeliest != sound_board && explains(dictionary, answers, likeliest);
  found.verdict = found.next          ? Verdict::open
                  : found.looks_sound ? Verdict::healthy
                  : is_explained      ? Verdict::found
                                      : Verdict::unexplained;
  if (found.next_was_skipped && has_skipped_again(answers)) found.next.reset();
  return found;
}

std::string_view name_of(Verdict verdict) {
  constexpr std::array<std::string_view, 4> names{"open", "found", "healthy", "unexplained"};
  return names[static_cast<std::size_t>(verdict)];
}

}  // namespace ttl8800
