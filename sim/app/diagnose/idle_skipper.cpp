#include "sim/app/diagnose/idle_skipper.hpp"

#include <algorithm>

#include "sim/kernel/netlist.hpp"

namespace ttl8800 {
namespace {

// Forty clock periods, in which whatever a switch or a one-shot has started shows itself.
constexpr Time quiet_enough = 20 * microsecond;
// A running machine is looked at less often, since each poll costs time too.
constexpr Time while_running = 150 * microsecond;

}  // namespace

IdleSkipper::IdleSkipper(Run& run, const FrontPanel& panel) : run_(run), panel_(panel) {
  run.processor.observers.emplace_back([this](const BusCycle& /*cycle*/) { ++cycles_; });
}

Time IdleSkipper::next_one_shot() const {
  return std::ranges::find(run_.machine.netlists(), "panel", &Machine::ScopedNetlist::scope)->netlist->due();
}

void IdleSkipper::poll(Time limit) {
  const Time one_shot = next_one_shot();
  const bool is_running = cycles_ > std::get<0>(last_seen_) + 4;
  const std::tuple seen{cycles_, panel_.switches(), one_shot};
  if (std::exchange(last_seen_, seen) != seen) quiet_since_ = run_.now();
  if (run_.now() - quiet_since_ >= quiet_enough) {
    // A script acts just after a whole millisecond.
    const Time until =
        std::min({(run_.now() / millisecond + 1) * millisecond, one_shot, limit}) - microsecond;
    if (until > run_.now()) run_.processor.idle_until(until, run_.machine.scheduler);
    quiet_since_ = run_.now();
  }
  run_.poll_at(quiet_since_ + (is_running ? while_running : quiet_enough));
}

}  // namespace ttl8800
