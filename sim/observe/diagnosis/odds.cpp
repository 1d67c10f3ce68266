#include "sim/observe/diagnosis/odds.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "sim/observe/diagnosis/memory_effects.hpp"

namespace ttl8800 {
namespace {

constexpr double chance_of_sound_board = 0.05;
// The simulated wrong values lie a factor of up to 2.5 apart.
constexpr double slack_of_wrong_values = 1.5;
// Where the board and the fault are both wrong, but not alike.
constexpr double misfit_in_degree = 2, misfit_in_kind = 4, misfit_if_unknown = 0.5;
// Where sound boards differ too, and the few that were simulated may not have shown how much.
constexpr double misfit_if_loose = 3.5;
// What a board does once it has gone wrong hangs on its diskette and its memory, so that counts less against
// a fault.
constexpr double share_if_alike = 0.7, share_if_alike_on_diskette = 0.5, most_doubt = 7;
// One cause spoils many items of an answer, so those after the worst count for less.
constexpr double share_of_others = 0.5, most_for_one_answer = 16;
constexpr double least_plausible = 1e-6;
constexpr std::size_t most_plausible = 1500;

// How one fault, with one power-up state, stands to one answer.
struct Tally {
  struct Sum {
    void add(double misfit) {
      sum += misfit;
      worst = std::max(worst, misfit);
    }
    [[nodiscard]] double total() const {
      return std::min(worst + share_of_others * (sum - worst), most_for_one_answer);
    }

    double sum = 0, worst = 0;
  };

  [[nodiscard]] double total() const { return all.total(); }

  // An item that may be anything makes another fault likelier, but does not speak against this one.
  Sum all, against;
  bool shares_a_symptom = false;   // Some item is wrong both with the fault and at the bench.
  bool shows_at_its_chip = false;  // That item is one of the chip's own pins.
};

// In the order of `Column::of_fault`.
std::vector<Tally> tallies_of(const Dictionary& dictionary, const Answer& answer) {
  const std::vector<Anatomy::Fault>& faults = dictionary.anatomy.faults;
  const Dictionary::Page* page = page_of(dictionary, answer.question);
  std::vector<Tally> tallies(faults.size() * (page == nullptr ? 1 : page->trial.power_ups));
  if (page == nullptr) return tallies;
  const MemoryEffects memory(dictionary.pages, *page, answer);
  for (const auto& [name, seen] : answer.seen) {
    const Dictionary::Column* column = page->find(name);
    if (column == nullptr) continue;
    const Terms terms = page->terms(*column, answer.sample_period);
    const Misfit misfit(*column, seen, terms);
    const std::vector<Anatomy::Probe>& probes = dictionary.anatomy.probes;
    const auto probe = std::ranges::find(probes, name, &Anatomy::Probe::pin);
    std::vector<double> of_value(column->values.size());
    for (std::size_t value = 0; value < of_value.size(); ++value) of_value[value] = misfit.of(value);
    for (std::size_t row = 0; row < tallies.size(); ++row) {
      const std::size_t value = column->of_fault[row], fault = row % faults.size();
      double own = faults[fault].network.empty() ? of_value[value] : misfit.of(value, true);
      if (own > 0 && memory.may_be_anything(*column, misfit.looks_sound(), fault)) {
        own = std::min(own, misfit_if_unknown);
      } else {
        tallies[row].against.add(own);
      }
      tallies[row].all.add(own);
      if (value == sound_board || misfit.looks_sound() || own > misfit_in_degree) continue;
      tallies[row].shares_a_symptom = true;
      tallies[row].shows_at_its_chip |= probe != probes.end() && probe->chip == faults[fault].chip;
    }
  }
  return tallies;
}

std::size_t best_row(const std::vector<Tally>& tallies, std::size_t fault, std::size_t faults) {
  std::size_t best = fault;
  for (std::size_t row = fault; row < tallies.size(); row += faults) {
    if (tallies[row].total() < tallies[best].total()) best = row;
  }
  return best;
}

}  // namespace

Misfit::Misfit(const Dictionary::Column& column, const Observation& seen, const Terms& terms)
    : column_(column),
      seen_(seen),
      terms_(terms),
      looks_sound_(compare(column.values[sound_board], seen, terms) == Fit::same) {}

double Misfit::of(std::size_t value, bool is_wrong_value) const {
  const Observation& simulated = column_.values[value];
  Terms terms = terms_;
  const bool should_look_sound =
      value == sound_board || compare(column_.values[sound_board], simulated, terms) == Fit::same;
  if (should_look_sound && looks_sound_) return 0;
  if (is_wrong_value && value != sound_board && !looks_sound_) terms.slack *= slack_of_wrong_values;
  const Fit fit = compare(simulated, seen_, terms);
  if (fit == Fit::same) return 0;
  if (fit == Fit::perhaps_same && !should_look_sound) return misfit_if_unknown;
  const bool is_loose = fit == Fit::other_in_degree && terms.leeway.is_loose();
  const double misfit = should_look_sound || looks_sound_ ? (is_loose ? misfit_if_loose : plain)
                        : fit == Fit::other_in_kind       ? misfit_in_kind
                                                          : misfit_in_degree;
  return is_wrong_value ? misfit * 2 / 3 : misfit;
}

const Dictionary::Page* page_of(const Dictionary& dictionary, const Question& question) {
  const Dictionary::Page* page = dictionary.find(question.trial);
  return page != nullptr && page->trial.digest() == question.trial_digest ? page : nullptr;
}

std::vector<double> misfits_of(const Dictionary& dictionary, const Answer& answer) {
  const std::vector<Tally> tallies = tallies_of(dictionary, answer);
  std::vector<double> misfits(dictionary.anatomy.faults.size());
  for (std::size_t fault = 0; fault < misfits.size(); ++fault)
    misfits[fault] = tallies[best_row(tallies, fault, misfits.size())].total();
  return misfits;
}

std::size_t nearest_row(const Dictionary& dictionary, const Answer& answer, std::size_t fault) {
  return best_row(tallies_of(dictionary, answer), fault, dictionary.anatomy.faults.size());
}

bool explains(const Dictionary& dictionary, std::span<const Answer> answers, std::size_t fault) {
  double doubt = 0, doubt_if_seen = 0;
  bool is_seen = false;
  for (const Answer& answer : answers) {
    const std::vector<Tally> tallies = tallies_of(dictionary, answer);
    const Tally& tally = tallies[best_row(tallies, fault, dictionary.anatomy.faults.size())];
    const Dictionary::Page* page = page_of(dictionary, answer.question);
    const double share =
        page != nullptr && page->trial.needs_diskette ? share_if_alike_on_diskette : share_if_alike;
    doubt += tally.total() * (tally.shares_a_symptom ? share : 1);
    doubt_if_seen += tally.against.total() * (tally.shares_a_symptom ? share : 1);
    is_seen |= tally.shows_at_its_chip;
  }
  // A fault after which the lamps may be anything would otherwise explain every board.
  return (is_seen ? doubt_if_seen : doubt) <= most_doubt;
}

Odds::Odds(const Dictionary& dictionary, std::span<const Answer> answers)
    : misfit(dictionary.anatomy.faults.size()) {
  for (const Answer& answer : answers)
    std::ranges::transform(misfit, misfits_of(dictionary, answer), misfit.begin(), std::plus());
  for (const Anatomy::Fault& fault : dictionary.anatomy.faults) probability.push_back(fault.weight);
  const auto total = [&] { return std::accumulate(probability.begin(), probability.end(), 0.0); };
  probability[sound_board] = total() * chance_of_sound_board;
  const double least = std::ranges::min(misfit);
  for (std::size_t fault = 0; fault < misfit.size(); ++fault)
    probability[fault] *= std::exp(least - misfit[fault]);
  const double whole = total();
  for (double& each : probability) each /= whole;
}

bool Odds::looks_sound() const {
  return misfit[sound_board] == 0 || (misfit[sound_board] <= misfit_if_loose && likeliest() == sound_board);
}

std::size_t Odds::likeliest() const {
  return static_cast<std::size_t>(std::ranges::max_element(probability) - probability.begin());
}

std::vector<std::size_t> Odds::plausible() const {
  std::vector<std::size_t> faults;
  for (std::size_t fault = 0; fault < probability.size(); ++fault) {
    if (probability[fault] > least_plausible) faults.push_back(fault);
  }
  std::ranges::stable_sort(faults, std::greater(), [&](std::size_t fault) { return probability[fault]; });
  faults.resize(std::min(faults.size(), most_plausible));
  return faults;
}

std::vector<std::size_t> Odds::likely() const {
  std::vector<std::size_t> faults = plausible();
  const double least = probability[faults.front()] / 1000;
  std::erase_if(faults, [&](std::size_t fault) { return probability[fault] < least; });
  return faults;
}

}  // namespace ttl8800
