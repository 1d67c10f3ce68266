#include "sim/boards/vti/probe_lead.hpp"

#include <algorithm>
#include <utility>

namespace ttl8800 {
namespace {

std::string path_of(const Machine& machine, const FoundPin& found) {
  const auto scoped = std::ranges::find(machine.netlists(), &found.netlist, &Machine::ScopedNetlist::netlist);
  std::string path = scoped->scope + ".";
  if (found.package.board != found.netlist.layout().name) path += std::string(found.package.board) + ".";
  return fmt::format("{}{}.{}", path, found.package.designator, found.pin.number);
}

}  // namespace

ProbeLead::ProbeLead(Machine& machine, const FoundPin& pin, std::function<void(Time, bool)> tip)
    : signals_(machine.signals) {
  const SignalId signal = signals_.find_named(path_of(machine, pin))->signal;
  signals_.watch(signal, *this);
  signals_.commit();
  tip_ = std::move(tip);
  level_ = signals_.value(signal) != 0;
  tip_(machine.scheduler.now(), level_);
}

void ProbeLead::on_change(SignalId /*signal*/, Time time, std::uint64_t value) {
  const bool level = value != 0;
  if (std::exchange(level_, level) != level && tip_) tip_(time, level);
}

}  // namespace ttl8800
