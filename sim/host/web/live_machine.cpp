#include "sim/host/web/live_machine.hpp"

#include <algorithm>

#include "sim/machine/find_pin.hpp"

namespace ttl8800::web {
namespace {

// How long pasted text waits for a program that asks for no key.
constexpr Time typing_patience = 60 * second;

}  // namespace

LiveMachine::LiveMachine(MachineSpec spec)
    : machine(std::move(spec)), typist_(machine.console, machine.clock.period(), typing_patience, 0) {
  if (auto* panel = machine.find<FrontPanel>()) {
    hand.emplace(*panel);
    lamps.emplace(*panel);
  }
}

bool LiveMachine::advance(Time time, std::chrono::microseconds patience) {
  const auto deadline = std::chrono::steady_clock::now() + patience;
  for (;;) {
    // More may yet change in the machine's present instant.
    const Time settled = std::max(shown_, std::min(time, now() - 1));
    const Time edge = probes.awaited_after(shown_);
    shown_ = std::min(edge, settled);
    if (edge <= settled) return true;
    if (shown_ >= time || std::chrono::steady_clock::now() >= deadline) return false;
    run_slice(std::min(time, edge) + 1);
  }
}

void LiveMachine::run_slice(Time until) {
  if (hand) hand->work(now());
  if (now() >= next_attendance_) attend();
  machine.processor->run_until(std::min(until, next_attendance_));
}

// What `ttl8800 run` does after each millisecond.
void LiveMachine::attend() {
  next_attendance_ = (now() / millisecond + 1) * millisecond;
  const std::string printed = machine.console.take_printed();
  for (const char byte : printed) printed_ += static_cast<char>(byte & 0x7F);
  typist_.observe(now(), !printed.empty());
  typist_.type_if_wanted();
  if (now() > bus_log_ends_ + millisecond) finish_bus_log();
  if (!check_) return;
  check_->look_for_silence();
  if (now() < check_ends_ && !(check_ends_at_halt_ && machine.processor->halted_for_good())) return;
  Findings findings = check_->finish();
  measurement_ = Measurement{std::move(findings), machine.violations};
  check_.reset();
}

void LiveMachine::type(std::string_view keys) {
  for (std::size_t at = 0; at < keys.size(); ++at)
    typist_.take_typed(keys[at], at > 0 && keys[at - 1] == '\r');
}

void LiveMachine::set_switches(unsigned up) {
  if (hand) hand->set_switches([up](unsigned /*before*/) { return up; });
}

void LiveMachine::hold(const std::string& pin, std::optional<bool> level) {
  const FoundPin found = find_pin(machine, "hold", pin);
  found.netlist.release_pin(found.pin);
  if (level) found.netlist.hold_pin(found.pin, *level);
  probes.reconnect();
  show_present();
}

void LiveMachine::measure(Time span) {
  check_.reset();
  machine.violations = {};
  check_.emplace(machine, MachineCheck::Rules::all);
  check_ends_ = now() + span;
  check_ends_at_halt_ = !machine.processor->halted_for_good();
}

void LiveMachine::log_bus(const std::string& path, Time end) {
  bus_log_.emplace(path, 0, bus_log_ends_ = end).watch(*machine.processor);
}

void LiveMachine::finish_bus_log() {
  if (bus_log_ && bus_log_->watching()) bus_log_->finish();
}

}  // namespace ttl8800::web
