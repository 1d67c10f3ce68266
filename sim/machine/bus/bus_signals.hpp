#pragma once

#include <vector>

#include "sim/kernel/signals.hpp"
#include "sim/machine/bus/lines.hpp"

namespace ttl8800 {

// Publishes the bus's lines as the signals bus.NAME, by the Altair manual's names.
class BusSignals {
 public:
  explicit BusSignals(Signals& signals);

  // True if any line but the clock is watched.
  [[nodiscard]] bool watched() const;
  // Publishes each line, but the clock, that has changed since the last call.
  void publish(Time time, const BusLines& lines, const BusReply& reply);
  // Publishes bus.clock. False if nobody watches it, so that its edges need no events.
  bool publish_clock(Time time, bool level);

 private:
  Signals& signals_;
  SignalId clock_;
  std::vector<SignalId> lines_;
  // What the signals hold, once anything has been published.
  bool published_ = false;
  BusLines last_lines_;
  BusReply last_reply_;
};

}  // namespace ttl8800
