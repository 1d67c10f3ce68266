#include "sim/boards/user/bus_master.hpp"

#include <algorithm>

namespace ttl8800 {
namespace {

constexpr std::uint8_t memory_read = status::memr | status::wo_n;

std::uint16_t on_both_halves(std::uint8_t port) { return static_cast<std::uint16_t>(port * 0x101); }

}  // namespace

BusReply BusMaster::begin_phi1() {
  lines.phi1 = true;
  lines.phi2 = false;
  return slot_.advance_to(time_);
}

BusReply BusMaster::begin_phi2() {
  slot_.drive(lines);
  lines.phi1 = false;
  lines.phi2 = true;
  time_ += period_;
  return slot_.advance_to(time_ - period_ + period_ / 4);
}

// The steps are those of BusLines.
void BusMaster::cycle(std::uint8_t status, std::uint16_t address, std::uint8_t data, Time states) {
  const bool writes = (status & status::wo_n) == 0;
  const auto end_write = [&] {
    lines.pwr_n = true;
    lines.mwrite = false;
  };
  begin_phi1();
  end_write();
  begin_phi2();
  lines.address = address;
  lines.data_out = status;
  lines.psync = true;
  slot_.drive(lines);

  begin_phi1();
  lines.status = status;
  bool waits = begin_phi2().not_ready;
  lines.psync = false;
  lines.pdbin = !writes;
  if (writes) lines.data_out = data;
  slot_.drive(lines);

  const Time strobe = time_;
  for (bool is_last = false; !is_last;) {
    if (waits && time_ - strobe >= patience) held_since_ = std::min(held_since_, strobe);
    is_last = !waits || held_since_ != never;
    const BusReply reply = begin_phi1();
    if (is_last && !writes) slot_.sampled(lines, reply);
    if (is_last && (status & status::m1) == 0) {
      answer_ = reply;
      strobe_time_ = writes ? strobe : time_;
    }
    lines.pwait = !is_last;
    lines.pwr_n = !writes;
    lines.mwrite = writes && !lines.sout();
    waits = begin_phi2().not_ready;
    lines.pdbin &= !is_last;
    slot_.drive(lines);
  }

  for (Time state = 3; state < states; ++state) {
    begin_phi1();
    end_write();
    begin_phi2();
    slot_.drive(lines);
  }
}

void BusMaster::fetch(Time states) { cycle(memory_read | status::m1, program, 0, states); }

std::uint8_t BusMaster::in(std::uint8_t port) {
  fetch();
  cycle(memory_read, program ^ 1);
  cycle(status::inp | status::wo_n, on_both_halves(port));
  return answer_.data_in;
}

void BusMaster::out(std::uint8_t port, std::uint8_t value) {
  fetch();
  cycle(memory_read, program ^ 1);
  cycle(status::out, on_both_halves(port), value);
}

std::uint8_t BusMaster::read(std::uint16_t address) {
  fetch();
  cycle(memory_read, address);
  return answer_.data_in;
}

void BusMaster::write(std::uint16_t address, std::uint8_t value) {
  fetch();
  cycle(0, address, value);
}

void BusMaster::acknowledge_interrupt() {
  lines.pinte = false;
  cycle(status::inta | status::wo_n | status::m1, program, 0, 5);
}

void BusMaster::idle_states(Time states) {
  for (; states >= 8; states -= 4) fetch();
  if (states > 0) fetch(std::max<Time>(states, 4));
}

}  // namespace ttl8800
