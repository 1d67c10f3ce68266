#pragma once

#include <functional>
#include <string>
#include <vector>

#include "sim/boards/user/user_card.hpp"
#include "sim/machine/bus/backplane.hpp"
#include "sim/observe/conform/judge.hpp"

namespace ttl8800::conform {

// A machine with nothing on its bus but the card, and a BusMaster in place of the 8080. It sees only the
// card's ports. All the while it judges the rows `bus.drivers` and `bus.ready`.
class Bench : private BusMaster::Slot {
 public:
  Bench(Machine& built, Judge& keeper);

  Machine& machine;
  UserCard& card;
  Judge& judge;
  BusMaster bus;
  // Whether the card may answer a cycle with these lines. Until this is set, it may answer any.
  std::function<bool(const BusLines&)> may_answer;
  // If set, it is called every few microseconds, and false ends the procedure.
  std::function<bool()> goes_on;

  [[nodiscard]] Time now() const { return machine.scheduler.now(); }
  // As the judge's, at this moment.
  bool check(std::string_view name, bool holds, const std::string& measured) {
    return judge.check(name, holds, measured, now());
  }
  void require(std::string_view name, bool holds, const std::string& measured) {
    judge.require(name, holds, measured, now());
  }

  [[nodiscard]] bool high(const CardPort& output) const { return output.high(card.outputs()); }
  // On PINT or on any VI line: a jumper chooses.
  [[nodiscard]] bool interrupts() const { return card.reply().pint || card.reply().vi != 0; }
  [[nodiscard]] bool answered() const { return bus.answer().driven != 0; }
  // The times, from `from` on, at which one of these outputs went to that level. Not for video or data_in.
  [[nodiscard]] std::vector<Time> edges(std::uint64_t outputs, bool to_high, Time from) const;
  // The first of them, or `never`.
  [[nodiscard]] Time first_edge(std::uint64_t outputs, bool to_high, Time from) const;

  // Reads the port again and again, until those bits are as wanted. Returns about when they became so, which
  // is off by up to half of `poll_time`; or `never` once `patience` is over.
  Time await(std::uint8_t port, std::uint8_t bits, std::uint8_t wanted, Time patience);
  [[nodiscard]] Time poll_time() const { return 10 * machine.clock.period(); }

 private:
  struct Change {
    Time time;
    std::uint64_t outputs, changed;
  };

  BusReply advance_to(Time time) override;
  void drive(const BusLines& lines) override { backplane_.drive(lines); }
  void sampled(const BusLines& lines, const BusReply& reply) override;

  Backplane& backplane_;
  std::vector<Change> changes_;
};

// The two rows that every bench judges.
std::vector<Requirement> bus_requirements(const std::string& source);

}  // namespace ttl8800::conform
