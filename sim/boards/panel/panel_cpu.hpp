#pragma once

#include <memory>
#include <optional>

#include "netlists/cpu_clock.hpp"
#include "netlists/panel.hpp"
#include "sim/boards/panel/front_panel.hpp"
#include "sim/machine/bus/backplane.hpp"
#include "sim/machine/bus/i8080_processor.hpp"

namespace ttl8800 {

class ClockCircuit;

// The bus master made of chips: the 8080 in the CPU board's socket, with the display/control board.
class PanelCpu final : public Part, public I8080Processor, public FrontPanel {
 public:
  PanelCpu(Machine& machine, Backplane& bus);
  ~PanelCpu() override;

  void run_until(Time time) override;
  void reset() override;
  [[nodiscard]] bool halted_for_good() const override;
  [[nodiscard]] std::string why_halted() const override { return stopped() ? "held by the panel" : "halted"; }
  [[nodiscard]] bool between_instructions() const override;

  [[nodiscard]] Switches switches() const override { return switches_; }
  void set_switches(Switches switches) override;
  LampTotals lamp_totals() override;

  void wake() override;
  void archive(Archive& state) override;

 private:
  void run_t_state();
  void clock_phi1();
  void clock_phi2();
  void apply_switches();
  void drive_bus();
  void hear_cards();
  void settle();
  [[nodiscard]] bool stopped() const;
  [[nodiscard]] bool can_stop_here() const;

  Scheduler& scheduler_;
  Backplane& bus_;
  Clock crystal_;
  std::unique_ptr<ClockCircuit> clock_;
  PanelNetlist boards_;
  const Skip* oscillator_ = nullptr;
  BusReply heard_;  // What the cards drive, as the boards last saw it.
  std::optional<LampMeter> meter_;

  Switches switches_;
  Time time_ = 0;  // When the next T-state begins.
  bool bus_phi1_ = false;
  bool bus_phi2_ = false;
  bool awaiting_phi2_ = false;
  int reset_states_ = 0;
  BusCycle cycle_{never, 0, 0, 0};  // The one at the pins.
};

}  // namespace ttl8800
