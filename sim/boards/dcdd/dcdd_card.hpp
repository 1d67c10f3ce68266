#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "netlists/dcdd.hpp"
#include "sim/boards/dcdd/cable.hpp"
#include "sim/machine/machine.hpp"

namespace ttl8800 {

class PortTap;

// Puts the 88-DCDD's netlist between the bus and the drive cable.
class DcddCard final : public Card {
 public:
  explicit DcddCard(Machine& machine);

  // Call it with each change of the lines from the drives.
  void hear_drives(const FromDrives& cable);
  // The lines to the drives now. `on_cable` is called with each change of them.
  [[nodiscard]] const ToDrives& cable() const { return cable_; }
  std::function<void(const ToDrives&)> on_cable;

  [[nodiscard]] Claims claims() const override;
  void hear(const BusLines& bus) override;
  void wake() override;
  [[nodiscard]] bool may_interrupt() const override;
  [[nodiscard]] bool finishing() const override { return chips_.write_enable(); }
  void archive(Archive& state) override;

 private:
  void apply_bus_inputs(const BusLines& bus);
  void settle();
  void pass_on_outputs();

  DcddNetlist chips_;
  Clock clock_;
  InterruptJumper jumper_;
  Violations& violations_;
  std::shared_ptr<PortTap> tap_;
  ToDrives cable_;
  bool contention_ = false;
  std::optional<DcddNetlist::Outputs> last_outputs_;  // As `pass_on_outputs` last passed them on.
};

}  // namespace ttl8800
