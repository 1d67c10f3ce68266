#pragma once

#include <vector>

#include "sim/kernel/skipping/situation.hpp"

namespace ttl8800 {

// Clocks and timers that reach nothing observed stand still, and are caught up when something does observe
// them. An example is the raster of a video board at which nobody looks.
//
// That takes a board whose timers run regardless of its inputs. What they alone drive then repeats itself, so
// whole periods can be left out. What they share with the inputs, such as a shift register for dots, comes
// right by going through the last inputs again. For how long is the one thing that the adapter must say: see
// `Netlist::let_lag`.
class Lag {
 public:
  // A bit for each timer that may stand still. Fewer may if they must be able to catch up.
  static std::uint64_t unobserved_timers(const Situation& situation, bool must_catch_up);

  Lag(const Situation& situation, Circuit& circuit, FastModel& model, Time memory, Time now);

  [[nodiscard]] std::uint64_t stopped() const { return stopped_; }
  void stop(std::uint64_t timers);
  // Call it before each step.
  void note_inputs(Time now);
  // Makes the circuit what it would be at `now` had no timer stood still. That ends the lag.
  void catch_up(Time now);

 private:
  struct Checkpoint {
    Time time = never;
    FastModel::State state;
    std::vector<Time> times;            // Of each change of the inputs since,
    std::vector<std::uint64_t> inputs;  // and the inputs' words from then on.
  };

  void begin(Checkpoint& checkpoint, Time now) const;
  void take_inputs(const std::uint64_t* words);
  void run_to(Time time);
  void run_leaving_out_periods(Time time);

  Circuit& circuit_;
  FastModel& model_;
  Time memory_;
  Positions timed_;  // All that the timers reach.
  std::uint64_t stopped_ = 0;
  // As they last were right:
  Time began_;
  FastModel::State first_state_;
  std::vector<Timers::Timer> first_timers_;
  std::uint64_t first_starts_;
  // The older lies at least `memory_` back, unless the lag is younger than that.
  Checkpoint older_, newer_;
};

}  // namespace ttl8800
