#include "sim/observe/diagnosis/planner.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <queue>

namespace ttl8800 {
namespace {

using Column = Dictionary::Column;
using Page = Dictionary::Page;

constexpr std::size_t channels = 8;
constexpr std::array<std::int64_t, 7> sample_rates{1'000'000,  2'000'000,  4'000'000,          8'000'000,
                                                   12'000'000, 16'000'000, highest_sample_rate};
constexpr double samples_to_a_pulse = 3;
// Two simulations that only just differ may not differ at the bench.
constexpr double slack_in_planning = 1.1;
// What a question must be worth. A board that looks sound is searched for even a few faults.
constexpr double least_worth = 0.02, least_worth_if_sound = 0.002;
// A clip is worth attaching for so much of what the first was worth.
constexpr double least_worth_of_a_clip = 1e-3;
constexpr std::ptrdiff_t most_captures_if_sound = 8, most_captures = 12, captures_to_be_sure = 2;

// How surely one item tells two of its values apart, from 0 to 1.
float separation(const Page& page, const Column& column, std::size_t one, std::size_t other) {
  if (one == other) return 0;
  Terms terms = page.terms(column);
  terms.slack = slack_in_planning;
  const double misfit = std::min(Misfit(column, column.values[one], terms).of(other),
                                 Misfit(column, column.values[other], terms).of(one));
  return static_cast<float>(1 - std::exp(-misfit / 2));
}

// The pairs of plausible faults, each with the weight that no chosen item has yet taken from it.
class Pairs {
 public:
  Pairs(const Anatomy& anatomy, const Odds& odds) : faults_(odds.plausible()), weights_(size() * size()) {
    for (std::size_t one = 0; one < size(); ++one) {
      for (std::size_t other = 0; other < size(); ++other) {
        const std::size_t a = faults_[one], b = faults_[other];
        if (anatomy.faults[a].chip != anatomy.faults[b].chip)
          weights_[one * size() + other] = static_cast<float>(2 * odds.probability[a] * odds.probability[b]);
      }
    }
  }

  // What one item can do for these faults.
  class Splitter {
   public:
    Splitter(const Page& page, const Column& column, const Pairs& pairs) {
      std::vector<std::size_t> values{sound_board};
      for (const std::size_t fault : pairs.faults_) {
        const auto found = std::ranges::find(values, column.of_fault[fault]);
        group_.push_back(static_cast<std::size_t>(found - values.begin()));
        if (found == values.end()) values.push_back(column.of_fault[fault]);
      }
      groups_ = values.size();
      separations_.resize(groups_ * groups_);
      for (std::size_t one = 0; one < groups_; ++one) {
        for (std::size_t other = 0; other < one; ++other) {
          separations_[one * groups_ + other] = separations_[other * groups_ + one] =
              separation(page, column, values[one], values[other]);
        }
      }
    }

   private:
    friend Pairs;
    std::vector<std::size_t> group_;  // By plausible fault. Group 0 is as on the sound board.
    std::size_t groups_;
    std::vector<float> separations_;
  };

  [[nodiscard]] double worth_of(const Splitter& splitter) const {
    double worth = 0;
    for_each_split(splitter, [&](std::size_t one, std::size_t other, float share) {
      worth += weights_[one * size() + other] * share;
    });
    return worth;
  }

  void take(const Splitter& splitter) {
    for_each_split(splitter, [&](std::size_t one, std::size_t other, float share) {
      weights_[other * size() + one] = weights_[one * size() + other] *= 1 - share;
    });
  }

 private:
  [[nodiscard]] std::size_t size() const { return faults_.size(); }

  template <class Visit>
  void for_each_split(const Splitter& splitter, Visit visit) const {
    for (std::size_t one = 0; one < size(); ++one) {
      if (splitter.group_[one] == 0) continue;
      const float* shares = &splitter.separations_[splitter.group_[one] * splitter.groups_];
      for (std::size_t other = 0; other < size(); ++other) {
        const std::size_t group = splitter.group_[other];
        if (group == 0 || other < one) visit(one, other, shares[group]);
      }
    }
  }

  std::vector<std::size_t> faults_;
  std::vector<float> weights_;
};

struct Plan {
  const Page* page = nullptr;
  std::vector<const Column*> columns{};
  double worth = 0;
};

// Between pins that tell the same, it is better to ask for one with a net, which a differing board has too.
double ease_of(const Anatomy& anatomy, const Column& column) {
  const auto probe = std::ranges::find(anatomy.probes, column.name, &Anatomy::Probe::pin);
  return probe == anatomy.probes.end() || probe->is_used ? 1 : 0.7;
}

// Writing costs a diskette. The reading test must come before the writing test, for it needs every sector
// whole.
double ease_of(const Trial& trial) {
  return !trial.spoils_diskette ? 1 : trial.kind == Trial::Kind::capture ? 0.8 : 1e-6;
}

// Takes the item that is worth most, again and again. An item's worth only falls as others are taken, so few
// need to be weighed afresh.
Plan plan_trial(const Anatomy& anatomy, const Page& page, const std::vector<const Column*>& columns,
                Pairs pairs) {
  std::vector<Pairs::Splitter> splitters;
  std::priority_queue<std::pair<double, std::size_t>> queue;
  for (const Column* column : columns)
    queue.emplace(ease_of(anatomy, *column) * pairs.worth_of(splitters.emplace_back(page, *column, pairs)),
                  queue.size());
  Plan plan{&page};
  while (!queue.empty() && (page.trial.kind != Trial::Kind::capture || plan.columns.size() < channels)) {
    const std::size_t best = queue.top().second;
    queue.pop();
    const double worth = ease_of(anatomy, *columns[best]) * pairs.worth_of(splitters[best]);
    if (!queue.empty() && worth < queue.top().first) {
      queue.emplace(worth, best);
    } else if (worth > plan.worth * least_worth_of_a_clip) {
      pairs.take(splitters[best]);
      plan.columns.push_back(columns[best]);
      plan.worth += worth;
    } else {
      break;
    }
  }
  return plan;
}

// Those of a trial that no answer has given yet.
std::vector<const Column*> open_columns(const Dictionary& dictionary, const Page& page,
                                        std::span<const Answer> answers, bool even_skipped) {
  std::vector<const Column*> columns;
  for (const Column& column : page.columns) columns.push_back(&column);
  for (const Answer& answer : answers) {
    if (page_of(dictionary, answer.question) != &page) continue;
    if (answer.is_skipped() && !even_skipped) return {};
    for (const auto& [name, seen] : answer.seen) std::erase(columns, page.find(name));
  }
  return columns;
}

// First the outputs that the fault would spoil, and then the inputs, of which those that move tell more.
Plan plan_confirmation(const Page& page, const std::vector<const Column*>& columns, const Anatomy::Chip& chip,
                       std::size_t fault) {
  constexpr std::size_t most_outputs = 3;
  Plan plan{&page};
  const auto take = [&](const std::vector<std::string>& pins, std::size_t most, double worth,
                        const auto& is_wanted) {
    for (const Column* column : columns) {
      if (plan.columns.size() < most && std::ranges::count(pins, column->name) > 0 &&
          std::ranges::count(plan.columns, column) == 0 && is_wanted(*column)) {
        plan.columns.push_back(column);
        plan.worth += worth;
      }
    }
  };
  take(chip.outputs, most_outputs, 2, [&](const Column& column) {
    return separation(page, column, sound_board, column.of_fault[fault]) > 0;
  });
  take(chip.inputs, channels, 1, [&](const Column& column) {
    return std::get<Behaviour>(column.values[column.of_fault[fault]]).edges > 0;
  });
  take(chip.inputs, channels, 0.25, [](const Column& /*column*/) { return true; });
  return plan;
}

std::int64_t sample_rate_for(const Plan& plan, const Odds& odds) {
  double shortest = in_seconds(never) * second;
  std::vector<std::size_t> faults = odds.plausible();
  faults.push_back(sound_board);
  for (const Column* column : plan.columns) {
    for (const std::size_t fault : faults)
      shortest =
          std::min(shortest, std::get<Behaviour>(column->values[column->of_fault[fault]]).shortest_pulse());
  }
  for (const std::int64_t rate : sample_rates) {
    if (shortest * static_cast<double>(rate) >= samples_to_a_pulse * second) return rate;
  }
  return highest_sample_rate;
}

Question question_for(Plan plan, const Odds& odds) {
  Question question{plan.page->trial.name, plan.page->trial.digest()};
  if (plan.page->trial.kind != Trial::Kind::capture) return question;
  // In the order of the netlist, which keeps a chip's pins together.
  std::ranges::sort(plan.columns);
  for (const Column* column : plan.columns) question.probes.push_back(column->name);
  question.sample_rate = sample_rate_for(plan, odds);
  return question;
}

}  // namespace

std::optional<Question> choose_question(const Dictionary& dictionary, std::span<const Answer> answers,
                                        const Odds& odds, bool even_skipped) {
  const Pairs pairs(dictionary.anatomy, odds);
  const bool may_capture = std::ranges::count_if(answers, &Answer::is_capture) <
                           (odds.looks_sound() ? most_captures_if_sound : most_captures);
  for (const Trial::Kind kind : {Trial::Kind::lamps, Trial::Kind::printout, Trial::Kind::capture}) {
    if (kind == Trial::Kind::capture && !may_capture) break;
    const double least = odds.looks_sound() ? least_worth_if_sound : least_worth;
    Plan best;
    double best_for_its_cost = 0;
    for (const Page& page : dictionary.pages) {
      if (page.trial.kind != kind) continue;
      const Plan plan =
          plan_trial(dictionary.anatomy, page, open_columns(dictionary, page, answers, even_skipped), pairs);
      const double for_its_cost = plan.worth * ease_of(page.trial);
      if (plan.worth <= least || for_its_cost <= best_for_its_cost) continue;
      best = plan;
      best_for_its_cost = for_its_cost;
    }
    if (best.page != nullptr) return question_for(best, odds);
  }
  return std::nullopt;
}

std::optional<Question> choose_confirmation(const Dictionary& dictionary, std::span<const Answer> answers,
                                            const Odds& odds) {
  const auto has_no_analyser = [](const Answer& answer) {
    return answer.is_skipped() && !answer.question.probes.empty();
  };
  const std::size_t fault = odds.likeliest();
  if (fault == sound_board ||
      std::ranges::count_if(answers, &Answer::is_capture) >=
          (odds.misfit[fault] < Misfit::plain ? captures_to_be_sure : most_captures_if_sound) ||
      std::ranges::any_of(answers, has_no_analyser))
    return std::nullopt;
  const Anatomy::Chip& chip = dictionary.anatomy.chips[dictionary.anatomy.faults[fault].chip];
  const auto was_at_the_chip = [&](const Answer& answer) {
    return answer.is_capture() && std::ranges::all_of(answer.question.probes, [&](const std::string& probe) {
             return std::ranges::count(chip.inputs, probe) + std::ranges::count(chip.outputs, probe) > 0;
           });
  };
  if (std::ranges::any_of(answers, was_at_the_chip)) return std::nullopt;
  Plan best{.worth = 0.9};
  for (const Page& page : dictionary.pages) {
    if (page.trial.kind != Trial::Kind::capture) continue;
    const Plan plan = plan_confirmation(page, open_columns(dictionary, page, answers, false), chip, fault);
    if (plan.worth > best.worth) best = plan;
  }
  return best.page != nullptr ? std::optional(question_for(best, odds)) : std::nullopt;
}

bool can_tell_apart(const Dictionary& dictionary, std::size_t one, std::size_t other) {
  constexpr float enough = 0.5;
  return std::ranges::any_of(dictionary.pages, [&](const Page& page) {
    return std::ranges::any_of(page.columns, [&](const Column& column) {
      return separation(page, column, column.of_fault[one], column.of_fault[other]) > enough;
    });
  });
}

}  // namespace ttl8800
