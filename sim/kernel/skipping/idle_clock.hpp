#pragma once

#include <optional>

#include "sim/kernel/skipping/diagram.hpp"
#include "sim/kernel/skipping/situation.hpp"

namespace ttl8800 {

// A clock, or an RC network that restarts itself, whose edges are skipped while they would do nothing. An
// example is the clock of a counter that is held clear.
class IdleClock {
 public:
  // Nothing if that timer is no such clock, or is never idle.
  static std::optional<IdleClock> find(const Situation& situation, std::size_t timer);

  // Stops it, or starts it again in the phase that it would have had at `now`.
  void set_idle(bool wanted, Circuit& circuit, FastModel& model, Time now);

  Condition idle;  // Of the registers.

 private:
  IdleClock(Condition when, std::size_t timer, Positions phase)
      : idle(std::move(when)), timer_(timer), phase_(std::move(phase)) {}

  std::size_t timer_;
  Positions phase_;  // The clock, and the registers that only remember its level.
};

}  // namespace ttl8800
