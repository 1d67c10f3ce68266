#pragma once

#include <functional>

#include "sim/machine/find_pin.hpp"

namespace ttl8800 {

// The test lead of the VTI manual, clipped to a pin of any board. `tip` gets the pin's level at once, and
// then each change.
class ProbeLead final : private SignalWatcher {
 public:
  ProbeLead(Machine& machine, const FoundPin& pin, std::function<void(Time, bool)> tip);
  ProbeLead(const ProbeLead&) = delete;
  ProbeLead& operator=(const ProbeLead&) = delete;
  ~ProbeLead() override { signals_.forget(*this); }

 private:
  void on_change(SignalId signal, Time time, std::uint64_t value) override;

  Signals& signals_;
  bool level_ = false;
  std::function<void(Time, bool)> tip_;
};

}  // namespace ttl8800
