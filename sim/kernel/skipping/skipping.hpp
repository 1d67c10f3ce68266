#pragma once

#include <list>
#include <optional>
#include <vector>

#include "sim/kernel/skipping/idle_clock.hpp"
#include "sim/kernel/skipping/lag.hpp"
#include "sim/kernel/skipping/skip.hpp"

namespace ttl8800 {

// A change is skipped if the netlist's own logic shows that it could alter nothing that is observed or
// remembered. That one rule has three uses: Skip, IdleClock and Lag. This class keeps them in line with the
// jumpers, the held pins and what is observed. See docs/reference/architecture.md.
class Skipping {
 public:
  // What is looked at from outside.
  struct Observed {
    PortWords outputs;
    std::vector<NetBit> nets;
    bool inputs = false;  // A recording of the inputs needs every edge of the clock.
    bool operator==(const Observed&) const = default;
  };

  Skipping(const NetlistLayout& layout, Circuit& circuit);

  Skip& add(Withheld withheld, std::function<void()> changed);
  void let_lag(Time memory) { lag_memory_ = memory; }
  void expect_no_more_observers() { must_catch_up_ = false; }

  // Makes the circuit what it would be at `now` had nothing been skipped, and skips no edge until a `review`.
  void catch_up(Time now);
  // After a change of jumpers, holds or timers. Call `catch_up` before making it.
  void forget_proofs() { observed_.reset(); }
  // For a circuit that is about to get another state.
  void abandon();
  // From now on. Call `catch_up` first.
  void skip_nothing();
  // Begins to skip what it may. True if it has had to work that out afresh.
  bool review(const Observed& observed, Time now);
  // Before this time no review is needed.
  [[nodiscard]] Time review_at() const { return review_at_; }
  void tell_skips() const;

  [[nodiscard]] bool lags() const { return lag_.has_value(); }
  // Call it before each step while that is true.
  void note_inputs(Time now) {
    if (lag_) lag_->note_inputs(now);
  }
  [[nodiscard]] bool has_clocks() const { return !clocks_.empty(); }
  [[nodiscard]] bool clocks_need_following() const {
    std::uint64_t changed = 0;
    for (const Watched& each : watched_) changed |= (*each.word & each.mask) ^ each.value;
    return changed != 0;
  }
  // Call it after each step that leaves that true.
  void choose_idle_clocks(Time now);

 private:
  // Bits on which it hangs whether a clock is idle, with their values when that was last decided.
  struct Watched {
    const std::uint64_t* word;
    std::uint64_t mask;
    std::uint64_t value;
  };

  [[nodiscard]] Situation situation(const Observed& observed) const;
  void work_out(const Observed& observed);
  void wake_clocks(Time now);

  const NetlistLayout& layout_;
  Circuit& circuit_;
  FastModel* model_;  // Null if nothing is skipped.
  std::optional<Observed> observed_;
  Time review_at_ = 0;
  std::list<Skip> skips_;
  std::vector<IdleClock> clocks_;
  std::vector<Watched> watched_;
  Time lag_memory_ = never;
  bool must_catch_up_ = true;
  std::uint64_t unobserved_timers_ = 0;
  std::optional<Lag> lag_;
};

}  // namespace ttl8800
