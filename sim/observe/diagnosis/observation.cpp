#include "sim/observe/diagnosis/observation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "sim/observe/diagnosis/readings.hpp"

namespace ttl8800 {
namespace {

// A resistor and a capacitor that are both 10 % low make a time 1/1.24 of what it should be.
constexpr double time_tolerance = 1.25;
constexpr double crystal_tolerance = 1.03;
// Beyond the spread of the sound boards that were tried, since those are only a sample.
constexpr double margin = 1.1;
constexpr std::uint32_t fewest_exact_edges = 20;
// A person's presses make the longer pulses, and the numbers of edges above this.
constexpr double longest_without_hand = 600.0 * microsecond;
constexpr std::uint32_t most_edges_without_hand = 24;

double share(const Behaviour& behaviour) { return static_cast<double>(behaviour.duty) / Behaviour::whole; }

// A single edge under a repeating program is the board still settling.
bool is_flat(const Behaviour& behaviour, Sort sort) {
  return behaviour.edges <= (sort == Sort::pin ? 1U : 0U);
}

double widest_of(int width_class) { return Widths::width_of(width_class + 1); }

// Whether `other` has a pulse that could be the one of that class in `own`.
bool has_partner(const Behaviour& own, std::size_t level, int width_class, const Behaviour& other,
                 double tolerance, double blur) {
  const double least = (Widths::width_of(width_class) - blur) / tolerance;
  const double most = (widest_of(width_class) + blur) * tolerance;
  if (other.widths[level].has_between(least, most)) return true;
  // It may be the one whose start `other` missed.
  return !own.repeated[level].has(width_class) && other.first_level == (level == 1) &&
         Widths::width_of(other.first_width) <= most;
}

template <class Visit>
void for_each_without_partner(const Behaviour& own, const Behaviour& other, Sort sort, double tolerance,
                              double blur, Visit visit) {
  const int end = sort == Sort::pin ? Widths::classes : Widths::class_of(longest_without_hand);
  for (const std::size_t level : {0U, 1U}) {
    for (int each = own.widths[level].next(); each < end; each = own.widths[level].next(each + 1)) {
      if (!has_partner(own, level, each, other, tolerance, blur)) visit(level, each);
    }
  }
}

bool widths_agree(const Behaviour& simulated, const Behaviour& seen, const Terms& terms) {
  const auto blur = static_cast<double>(terms.sample_period);
  bool agree = true;
  for (const auto& pair : {std::pair(&simulated, &seen), std::pair(&seen, &simulated)}) {
    const Behaviour& own = *pair.first;
    const auto judge = [&](std::size_t level, int each) {
      const double longest = terms.leeway.longest_unsteady[level];
      const bool is_unsteady = longest > 0 && Widths::width_of(each) <= longest * time_tolerance + blur;
      agree = agree && (is_unsteady || (terms.leeway.is_loose() && !own.repeated[level].has(each)));
    };
    if (agree)
      for_each_without_partner(own, *pair.second, terms.sort, time_tolerance * terms.slack, blur, judge);
  }
  return agree;
}

// Edges may come in bursts. A capture may then hold one more or less, in a phase that no sound board was
// tried in.
double edges_in_a_burst(const Behaviour& simulated, const Terms& terms) {
  const int longest_pause = std::max(simulated.repeated[0].last(), simulated.repeated[1].last());
  if (!terms.leeway.is_exact || longest_pause < 0) return 0;
  return simulated.edges * widest_of(longest_pause) / static_cast<double>(terms.window);
}

bool counts_agree(double simulated, double seen, const Terms& terms, double burst = 0,
                  bool some_may_be_missed = false) {
  const Leeway& leeway = terms.leeway;
  const double usual = leeway.is_exact ? crystal_tolerance : time_tolerance;
  const double spare = leeway.is_exact ? 1 : margin;
  const double odd = std::max(2.0, burst);
  const double least = simulated * std::min(1 / usual, leeway.fewest / spare) / terms.slack - odd;
  const double most = simulated * std::max(usual, leeway.most * spare) * terms.slack + odd;
  return (seen >= least || some_may_be_missed) && seen <= most;
}

bool duties_agree(const Behaviour& simulated, const Behaviour& seen, const Terms& terms) {
  const double duty = share(simulated), off = share(seen) - duty;
  // An analyser whose clock keeps step with the machine's makes the same error in every pulse.
  const double sampling = std::min(0.2, 0.5 * simulated.edges * static_cast<double>(terms.sample_period) /
                                            static_cast<double>(terms.window));
  const double usual = 0.02 + sampling + std::min(duty, 1 - duty) * (time_tolerance * terms.slack - 1);
  return off >= -usual - terms.leeway.less_duty && off <= usual + terms.leeway.more_duty;
}

// Whether an analyser could miss every pulse, and see only that level.
bool could_look_flat(const Behaviour& simulated, bool level, const Terms& terms) {
  constexpr double surely_seen = 30;
  const int widest = simulated.widths[level ? 0 : 1].last();
  if (widest < 0 || simulated.last_level != level) return false;
  const double chance =
      Widths::width_of(widest) / (time_tolerance * terms.slack) / static_cast<double>(terms.sample_period);
  return chance < 1 && chance * simulated.edges < surely_seen;
}

Fit compare_pins(const Behaviour& simulated, const Behaviour& seen, const Terms& terms) {
  const bool simulated_flat = is_flat(simulated, terms.sort), seen_flat = is_flat(seen, terms.sort);
  if (simulated_flat && seen_flat)
    return simulated.last_level == seen.last_level ? Fit::same : Fit::other_in_kind;
  if (seen_flat && could_look_flat(simulated, seen.last_level, terms)) return Fit::same;
  // A pulse that comes about once in the window may begin just before it, and again just after.
  if (seen.edges == 1 && simulated.edges <= 3 && terms.sort == Sort::pin &&
      duties_agree(simulated, seen, terms))
    return Fit::same;
  if (simulated_flat || seen_flat) return Fit::other_in_kind;

  // A pulse that falls between two samples also joins its neighbours into one.
  const bool is_too_fast =
      simulated.shortest_pulse() < static_cast<double>(terms.sample_period) * time_tolerance * terms.slack;
  if (!is_too_fast && !widths_agree(simulated, seen, terms)) return Fit::other_in_degree;
  if (terms.sort == Sort::pin) {
    return counts_agree(simulated.edges, seen.edges, terms, edges_in_a_burst(simulated, terms),
                        is_too_fast) &&
                   duties_agree(simulated, seen, terms)
               ? Fit::same
               : Fit::other_in_degree;
  }
  const auto few = [](const Behaviour& each) { return std::min(each.edges, most_edges_without_hand); };
  const bool counts = is_too_fast || !terms.leeway.is_exact || few(simulated) == few(seen);
  const bool levels = few(simulated) == most_edges_without_hand || simulated.last_level == seen.last_level;
  return counts && levels ? Fit::same : Fit::other_in_degree;
}

Fit compare_readings(Reading simulated, Reading seen, const Terms& terms) {
  if (simulated.given != seen.given) return Fit::other_in_kind;
  if (terms.sort == Sort::count)
    return counts_agree(simulated.value, seen.value, terms) ? Fit::same : Fit::other_in_degree;
  if (((simulated.value ^ seen.value) & ~terms.leeway.unsteady_bits) == 0) return Fit::same;
  // Memory that nothing has written holds 0 here, and anything in a real machine.
  return terms.sort == Sort::data_lamps && simulated.value == 0 ? Fit::perhaps_same : Fit::other_in_degree;
}

void widen_counts(Leeway& leeway, double nominal, double other) {
  // Two edges more or less are always allowed.
  if (std::abs(other - nominal) <= 2) return;
  const auto ratio = static_cast<float>(other / std::max(nominal, 1.0));
  leeway.fewest = std::min(leeway.fewest, ratio);
  leeway.most = std::max(leeway.most, ratio);
}

void widen(Leeway& leeway, Sort sort, Reading nominal, Reading other) {
  if (nominal.given != other.given) leeway.is_usable = false;
  if (sort == Sort::count) return widen_counts(leeway, nominal.value, other.value);
  leeway.unsteady_bits |= nominal.value ^ other.value;
  if (sort == Sort::data_lamps && leeway.unsteady_bits != 0) leeway.is_usable = false;
}

void widen(Leeway& leeway, Sort sort, const Behaviour& nominal, const Behaviour& other) {
  const bool flat = is_flat(nominal, sort);
  const bool ends_matter = flat || (sort == Sort::pin_by_hand && nominal.edges < most_edges_without_hand);
  if (flat != is_flat(other, sort) || (ends_matter && nominal.last_level != other.last_level))
    leeway.is_usable = false;
  if (sort == Sort::pin_by_hand &&
      std::min(nominal.edges, most_edges_without_hand) != std::min(other.edges, most_edges_without_hand))
    leeway.is_exact = false;
  if (flat) return;
  widen_counts(leeway, nominal.edges, other.edges);
  const auto off = static_cast<float>(share(other) - share(nominal));
  leeway.less_duty = std::max(leeway.less_duty, -off);
  leeway.more_duty = std::max(leeway.more_duty, off);
  const auto note = [&](std::size_t level, int each) {
    leeway.longest_unsteady[level] =
        std::max(leeway.longest_unsteady[level], static_cast<float>(widest_of(each)));
  };
  for_each_without_partner(nominal, other, sort, time_tolerance, 0, note);
  for_each_without_partner(other, nominal, sort, time_tolerance, 0, note);
}

}  // namespace

Leeway leeway_of(Sort sort, const Observation& nominal, std::span<const Observation> others) {
  Leeway leeway;
  const auto* pin = std::get_if<Behaviour>(&nominal);
  leeway.is_exact = pin != nullptr;
  for (const Observation& other : others) {
    if (pin != nullptr) {
      widen(leeway, sort, *pin, std::get<Behaviour>(other));
    } else {
      widen(leeway, sort, std::get<Reading>(nominal), std::get<Reading>(other));
    }
  }
  if (pin != nullptr && sort == Sort::pin)
    leeway.is_exact = pin->edges >= fewest_exact_edges && leeway.most - leeway.fewest < 0.01;
  return leeway;
}

Fit compare(const Observation& simulated, const Observation& seen, const Terms& terms) {
  if (simulated.index() != seen.index()) return Fit::other_in_kind;
  if (const auto* pin = std::get_if<Behaviour>(&simulated))
    return compare_pins(*pin, std::get<Behaviour>(seen), terms);
  return compare_readings(std::get<Reading>(simulated), std::get<Reading>(seen), terms);
}

std::string describe(const Observation& observation, Sort sort) {
  if (const auto* pin = std::get_if<Behaviour>(&observation)) return pin->describe();
  const Reading reading = std::get<Reading>(observation);
  if (!reading.given) return "is missing";
  if (sort == Sort::count) return fmt::format("is {}", reading.value);
  return sort == Sort::byte ? fmt::format("is {:02X}h", reading.value)
                            : "is " + lamps_in_words(reading, sort);
}

}  // namespace ttl8800
