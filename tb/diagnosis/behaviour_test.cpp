// What is measured of a net, and which differences between two nets count.
#include <rapidcheck.h>

#include <cmath>

#include "sim/observe/diagnosis/observation.hpp"
#include "tb/support/support.hpp"

namespace ttl8800::test {
namespace {

constexpr Time window = 11 * millisecond;

// High for `width` once in each `period`, as an analyser sees it that looks every `sample`.
Behaviour pulses(Time width, Time period, Time first = 0, Time sample = 1) {
  BehaviourMeter meter(0, window);
  const auto seen_at = [&](Time time) { return time <= 0 ? 0 : (time + sample - 1) / sample * sample; };
  for (Time rise = first - period; rise < window; rise += period) {
    meter.change(seen_at(rise), true);
    meter.change(seen_at(rise + width), false);
  }
  return meter.finish();
}

Fit fit(const Behaviour& simulated, const Behaviour& seen, Time sample = 125 * nanosecond,
        const Leeway& leeway = {}) {
  return compare(simulated, seen, {Sort::pin, leeway, window, sample});
}

}  // namespace

TEST_CASE("diagnosis: a net's edges, duty and widths are measured within the window") {
  const Behaviour found = pulses(30 * microsecond, millisecond, 500 * microsecond);
  CHECK(found.edges == 22);
  CHECK(found.duty == 300);
  CHECK(found.widths[1].has_between(29e6, 31e6));
  CHECK_FALSE(found.widths[1].has_between(35e6, 1e12));
  CHECK(found.widths[0].has_between(960e6, 980e6));
  CHECK_FALSE(found.first_level);
  CHECK(Behaviour::flat(true).describe() == "stays high");
}

TEST_CASE("diagnosis: a pulse of no width is no pulse") {
  BehaviourMeter meter(0, window);
  meter.change(millisecond, true);
  meter.change(millisecond, false);
  CHECK(meter.finish() == Behaviour::flat(false));
}

TEST_CASE("diagnosis: another start, parts 10 % off and a coarse sample clock make no difference") {
  CHECK(rc::check([] {
    const Time width = *rc::gen::inRange<Time>(400 * nanosecond, 300 * microsecond);
    const Time period = width * *rc::gen::inRange<Time>(3, 30);
    const double part = *rc::gen::inRange(81, 122) / 100.0, spindle = *rc::gen::inRange(97, 104) / 100.0;
    const auto times = [](Time time, double by) { return std::llround(static_cast<double>(time) * by); };
    const Behaviour seen = pulses(times(width, part), times(period, spindle),
                                  *rc::gen::inRange<Time>(0, period), 125 * nanosecond);
    RC_ASSERT(fit(pulses(width, period, period / 2), seen) == Fit::same);
  }));
}

TEST_CASE("diagnosis: a pulse of twice the width, half as many, and none at all do make one") {
  const Behaviour sound = pulses(30 * microsecond, 200 * microsecond);
  CHECK(fit(sound, pulses(60 * microsecond, 200 * microsecond)) == Fit::other_in_degree);
  CHECK(fit(sound, pulses(30 * microsecond, 400 * microsecond)) == Fit::other_in_degree);
  CHECK(fit(sound, Behaviour::flat(false)) == Fit::other_in_kind);
  CHECK(fit(Behaviour::flat(true), Behaviour::flat(false)) == Fit::other_in_kind);
}

TEST_CASE("diagnosis: a few pulses that are shorter than a sample may be missed, but not thousands") {
  CHECK(fit(pulses(50 * nanosecond, 2 * millisecond, millisecond), Behaviour::flat(false)) == Fit::same);
  CHECK(fit(pulses(50 * nanosecond, microsecond, 1), Behaviour::flat(false)) == Fit::other_in_kind);
}

TEST_CASE("diagnosis: a net that a crystal times is held to its rate, and one that varies is not") {
  const Behaviour line = pulses(4500 * nanosecond, 58'500 * nanosecond);
  const Behaviour short_line = pulses(4500 * nanosecond, 54 * microsecond);
  const std::vector<Observation> alike{pulses(4500 * nanosecond, 58'500 * nanosecond, 20 * microsecond)};
  const std::vector<Observation> unlike{pulses(4500 * nanosecond, 62 * microsecond)};
  CHECK(fit(line, short_line, microsecond, leeway_of(Sort::pin, line, alike)) == Fit::other_in_degree);
  CHECK(fit(line, short_line, microsecond, leeway_of(Sort::pin, line, unlike)) == Fit::same);
  CHECK_FALSE(leeway_of(Sort::pin, line, std::vector<Observation>{Behaviour::flat(false)}).is_usable);
}

TEST_CASE("diagnosis: a capture may hold one more burst of pulses than any sound board's did, but not two") {
  const auto bursts = [](int count) {
    BehaviourMeter meter(0, window);
    for (int edge = 0; edge < 4 * count; ++edge)
      meter.change(edge / 4 * (window / 13) + (edge % 4 + 1) * 10 * microsecond, edge % 2 == 0);
    return meter.finish();
  };
  const Leeway leeway = leeway_of(Sort::pin, bursts(11), std::vector<Observation>{bursts(11)});
  REQUIRE(leeway.is_exact);
  CHECK(fit(bursts(11), bursts(12), microsecond, leeway) == Fit::same);
  CHECK(fit(bursts(11), bursts(13), microsecond, leeway) == Fit::other_in_degree);
}

TEST_CASE("diagnosis: of a pulse that comes once in a capture's time, only the end may be seen") {
  const auto with_edges = [](bool level, const std::vector<int>& percents) {
    BehaviourMeter meter(0, window);
    meter.change(0, level);
    for (const int percent : percents) meter.change(window * percent / 100, level = !level);
    return meter.finish();
  };
  const Behaviour sound = with_edges(false, {1, 31, 99});
  CHECK(fit(sound, with_edges(true, {29}), microsecond, {}) == Fit::same);
  CHECK(fit(sound, with_edges(true, {2}), microsecond, {}) == Fit::other_in_kind);
}

TEST_CASE("diagnosis: a slower hand on the switches makes no difference, but another number of pulses does") {
  const auto presses = [](int count, Time pace) {
    BehaviourMeter meter(0, 100 * second);
    for (int press = 1; press <= count; ++press) {
      meter.change(press * pace, true);
      meter.change(press * pace + 9 * microsecond, false);
    }
    return meter.finish();
  };
  const Leeway leeway = leeway_of(Sort::pin_by_hand, presses(2, 6 * millisecond), {});
  const Terms terms{Sort::pin_by_hand, leeway, window, microsecond};
  CHECK(compare(presses(2, 6 * millisecond), presses(2, 3 * second), terms) == Fit::same);
  CHECK(compare(presses(2, 6 * millisecond), presses(3, 3 * second), terms) == Fit::other_in_degree);
}

}  // namespace ttl8800::test
