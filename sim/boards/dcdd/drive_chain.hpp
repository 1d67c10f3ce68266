#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "sim/boards/dcdd/cable.hpp"
#include "sim/machine/drive_bay.hpp"
#include "sim/machine/machine.hpp"

namespace ttl8800 {

class DriveSignals;

// The cabinets on the 88-DCDD's cable: each an FD-400 behind its buffer board.
class DriveChain final : public Part {
 public:
  DriveChain(Machine& machine, DriveBay& bay);
  ~DriveChain() override;

  // Call it with each change of the lines from the controller.
  void hear(const ToDrives& cable);
  // The lines to the controller now. `on_reply` is called with each change of them.
  [[nodiscard]] const FromDrives& reply() const { return reply_; }
  std::function<void(const FromDrives&)> on_reply;

  void wake() override;
  void archive(Archive& state) override;

 private:
  struct Cabinet;

  void apply_cable_inputs(Cabinet& cabinet);
  void apply_drive_outputs(Cabinet& cabinet);
  void pass_on_flux(Cabinet& cabinet);
  void follow_timed_buffers();
  void reply_with(const FromDrives& wired);
  void update_all();
  void combine_replies();
  void publish();

  std::unique_ptr<DriveSignals> signals_;
  bool has_delays_;
  bool watched_ = false;
  bool flux_watched_ = false;
  Time readiness_change_ = never;  // Only while `drive.ready` is watched.
  std::vector<std::unique_ptr<Cabinet>> cabinets_;
  std::vector<Cabinet*> active_;  // The others heed only the address lines.
  ToDrives cable_;
  FromDrives reply_;
};

// Gives the machine its 16 drives, on a cable that has no controller yet.
DriveChain& fit_drive_chain(Machine& machine);

}  // namespace ttl8800
