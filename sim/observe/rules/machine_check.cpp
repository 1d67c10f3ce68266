#include "sim/observe/rules/machine_check.hpp"

#include <utility>

namespace ttl8800 {
namespace {

Checker::Setup setup_for(const Machine& machine, MachineCheck::Rules wanted) {
  const auto has_signal = [&machine, wanted](const std::string& name) {
    return machine.signals.find(name) != no_signal &&
           (wanted == MachineCheck::Rules::all || !rules::is_costly(name));
  };
  return {has_signal, 0, machine.clock.period()};
}

}  // namespace

MachineCheck::MachineCheck(Machine& machine, Rules wanted, std::function<void(Time)> on_offence)
    : machine_(machine), checker_(rules::table(), setup_for(machine, wanted), machine.violations) {
  checker_.on_offence = std::move(on_offence);
  Signals& signals = machine.signals;
  std::vector<SignalId> watched;
  for (const std::string& name : checker_.signals()) watched.push_back(signals.find(name));
  for (const SignalId signal : watched) signals.watch(signal, *this);
  signals.commit();
  positions_.resize(signals.count());
  for (std::size_t position = 0; position < watched.size(); ++position) {
    positions_[watched[position]].push_back(position);
    checker_.change(position, machine.scheduler.now(), signals.value(watched[position]));
  }
}

MachineCheck::~MachineCheck() { machine_.signals.forget(*this); }

// While committing there are no positions yet, and a pin that is held later gets a signal beyond them.
void MachineCheck::on_change(SignalId signal, Time time, std::uint64_t value) {
  if (signal >= positions_.size()) return;
  for (const std::size_t position : positions_[signal]) checker_.change(position, time, value);
}

Findings MachineCheck::finish() {
  machine_.signals.forget(*this);
  return checker_.finish(machine_.scheduler.now());
}

}  // namespace ttl8800
