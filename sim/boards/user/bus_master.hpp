#pragma once

#include <cstdint>

#include "cpp_models/common/time.hpp"
#include "sim/machine/bus/lines.hpp"

namespace ttl8800 {

// Makes an 8080's bus cycles one at a time, with no program. Each transfer comes within its whole
// instruction, since a card may need the cycles between two transfers.
class BusMaster {
 public:
  // What is on the far end of the bus.
  class Slot {
   public:
    virtual ~Slot() = default;
    // Lets time pass, and returns what the card then drives.
    virtual BusReply advance_to(Time time) = 0;
    virtual void drive(const BusLines& lines) = 0;
    // The CPU has taken the data-in lines in a cycle at this address.
    virtual void sampled(const BusLines& /*lines*/, const BusReply& /*reply*/) {}
  };

  // It gives up waiting for PRDY after this long.
  static constexpr Time patience = millisecond;

  BusMaster(Slot& slot, Time period, Time start) : slot_(slot), period_(period), time_(start) {}

  // IN and OUT take 10 T-states, and the memory transfers 7.
  std::uint8_t in(std::uint8_t port);
  void out(std::uint8_t port, std::uint8_t value);
  std::uint8_t read(std::uint16_t address);
  void write(std::uint16_t address, std::uint8_t value);
  void acknowledge_interrupt();
  // Instructions that only fetch. Fewer than four T-states are rounded up.
  void idle_states(Time states);
  void idle(Time length) { idle_states((length + period_ - 1) / period_); }
  void idle_until(Time time) { idle(time - time_); }

  // When the next cycle begins.
  [[nodiscard]] Time now() const { return time_; }
  // When the last transfer's data were taken or its write strobe began, and the card's reply then.
  [[nodiscard]] Time strobe_time() const { return strobe_time_; }
  [[nodiscard]] const BusReply& answer() const { return answer_; }
  // When a wait began that outlasted `patience`, or `never`.
  [[nodiscard]] Time held_since() const { return held_since_; }

  // PINTE and the clear lines may be changed between cycles.
  BusLines lines;
  // Where the instructions are fetched.
  std::uint16_t program = 0x3434;

 private:
  void cycle(std::uint8_t status, std::uint16_t address, std::uint8_t data = 0, Time states = 3);
  void fetch(Time states = 4);
  BusReply begin_phi1();
  BusReply begin_phi2();

  Slot& slot_;
  Time period_;
  Time time_;
  Time strobe_time_ = 0;
  Time held_since_ = never;
  BusReply answer_;
};

}  // namespace ttl8800
