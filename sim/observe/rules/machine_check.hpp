#pragma once

#include <functional>
#include <vector>

#include "sim/machine/machine.hpp"
#include "sim/observe/rules/checker.hpp"

namespace ttl8800 {

// Applies the timing rules to a running machine, from its making until `finish`.
class MachineCheck : private SignalWatcher {
 public:
  enum class Rules {
    all,
    cheap  // Without those whose signals would slow the run.
  };

  // `on_offence` is called at each rule's first. Make it between two calls of `Processor::run_until`.
  MachineCheck(Machine& machine, Rules wanted, std::function<void(Time)> on_offence = {});
  MachineCheck(const MachineCheck&) = delete;
  MachineCheck& operator=(const MachineCheck&) = delete;
  ~MachineCheck() override;

  // Looks for edges that are overdue. Call it about once a millisecond.
  void look_for_silence() { checker_.look_for_silence(machine_.scheduler.now()); }
  // Call it once.
  Findings finish();

 private:
  void on_change(SignalId signal, Time time, std::uint64_t value) override;

  Machine& machine_;
  Checker checker_;
  // In the checker's list, by signal: one may have two names.
  std::vector<std::vector<std::size_t>> positions_;
};

}  // namespace ttl8800
