#pragma once

#include <span>
#include <string>
#include <vector>

#include "sim/kernel/signals.hpp"
#include "sim/observe/diagnosis/behaviour.hpp"

namespace ttl8800 {

// Measures pins of a running machine between two times, as `--trace` would show them.
class ProbeMeters final : private SignalWatcher {
 public:
  // Make it no later than `from`, where `Signals::commit` may be called. The pins are on different nets.
  ProbeMeters(Signals& signals, std::span<const std::string> pins, Time from, Time to);

  [[nodiscard]] std::vector<Behaviour> finish();

 private:
  void on_change(SignalId signal, Time time, std::uint64_t value) override;

  std::vector<BehaviourMeter> meters_;
  std::vector<std::size_t> meter_of_;  // By signal.
};

}  // namespace ttl8800
