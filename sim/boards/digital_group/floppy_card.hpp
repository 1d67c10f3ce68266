#pragma once

#include <optional>

#include "netlists/dg.hpp"
#include "sim/boards/digital_group/drive_cable.hpp"
#include "sim/boards/digital_group/io_bus.hpp"
#include "sim/machine/violations.hpp"

namespace ttl8800::digital_group {

// The floppy card's netlist between the I/O bus and the drive cable. It hears every change of both.
class FloppyCard final : public Part, public IoCard {
 public:
  // `mini` fits the capacitors and the jumper for 5.25-inch drives.
  FloppyCard(Machine& machine, DriveCable cable, bool mini);

  void hear(const IoLines& lines) override;
  [[nodiscard]] std::uint8_t data_from_io() const override { return netlist_.data_from_io(); }
  [[nodiscard]] bool holds_wait() const override { return netlist_.cpu_wait(); }

  void wake() override;
  void archive(Archive& state) override;

 private:
  void fit_parts(Settings& settings, bool mini);
  void settle();
  void pass_on_outputs();
  void listen_to_drives();

  DgNetlist netlist_;
  DriveCable cable_;
  Violations& violations_;
  bool contention_ = false;
  std::optional<DgNetlist::Outputs> last_outputs_;  // As `pass_on_outputs` last passed them on.
};

}  // namespace ttl8800::digital_group
