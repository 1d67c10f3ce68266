#include "sim/boards/dcdd/drive_chain.hpp"

#include <algorithm>

#include "netlists/buffer.hpp"
#include "sim/boards/dcdd/drive_signals.hpp"
#include "sim/kernel/skipping/skip.hpp"

namespace ttl8800 {

struct DriveChain::Cabinet {
  Cabinet(int address, FloppyDrive& fitted) : number(address), drive(fitted) {}
  int number;
  FloppyDrive& drive;
  BufferNetlist buffer;
  const Skip* commands = nullptr;
};

DriveChain::DriveChain(Machine& machine, DriveBay& bay)
    : Part(machine.scheduler, "drive_chain"),
      signals_(std::make_unique<DriveSignals>(machine.signals, bay)),
      has_delays_(machine.has_delays()) {
  for (int number = 0; number < bay.size(); ++number) {
    Cabinet& cabinet = *cabinets_.emplace_back(std::make_unique<Cabinet>(number, bay.drive(number)));
    cabinet.buffer.set_address_jumpers(static_cast<unsigned>(number));
    machine.add_netlist(cabinet.buffer, "buffer" + std::to_string(number));
  }
  const Withheld commands{{"cable_step_in_n", "cable_step_out_n", "cable_head_load_n", "cable_head_current_n",
                           "cable_write_enable_n", "cable_write_data_n", "cable_trim_erase_n"},
                          {"cable_address_n", "cable_select_n"}};
  for (const auto& cabinet : cabinets_) {
    cabinet->commands = &cabinet->buffer.ask_to_skip(commands, [] {});
    cabinet->buffer.on_needs_changed([this] { update_all(); });
  }
  bay.on_change([this](int /*drive*/) {
    readiness_change_ = signals_->publish_readiness(now());
    update_all();
  });
  machine.signals.on_commit([this] {
    watched_ = signals_->read_watch_list();
    flux_watched_ = signals_->read_pulse_watched();
    readiness_change_ = signals_->publish_readiness(now());
    combine_replies();
  });
  update_all();
}

DriveChain::~DriveChain() = default;

void DriveChain::hear(const ToDrives& cable) {
  const bool readdressed = cable.address_n != cable_.address_n || cable.select_n != cable_.select_n;
  cable_ = cable;
  if (readdressed) return update_all();
  for (Cabinet* cabinet : active_) apply_cable_inputs(*cabinet);
  combine_replies();
}

void DriveChain::wake() {
  if (has_delays_) return follow_timed_buffers();
  if (active_.size() == 1 && now() < std::min(readiness_change_, active_[0]->drive.next_mechanism_change()))
    return pass_on_flux(*active_[0]);
  if (now() >= readiness_change_) readiness_change_ = signals_->publish_readiness(now());
  for (Cabinet* cabinet : active_) {
    cabinet->drive.advance(now());
    apply_drive_outputs(*cabinet);
  }
  combine_replies();
}

// Each gate's answer is an event of its own.
void DriveChain::follow_timed_buffers() {
  if (now() >= readiness_change_) readiness_change_ = signals_->publish_readiness(now());
  for (Cabinet* cabinet : active_) {
    if (now() < std::min(cabinet->buffer.due(), cabinet->drive.next_change())) continue;
    cabinet->drive.advance(now());
    apply_cable_inputs(*cabinet);
  }
  combine_replies();
}

// Nearly every event is an edge of a read pulse from the one selected drive.
inline void DriveChain::pass_on_flux(Cabinet& cabinet) {
  cabinet.drive.advance(now());
  BufferNetlist& buffer = cabinet.buffer;
  buffer.set_read_pulse(cabinet.drive.outputs().read_pulse);
  buffer.settle(now());
  wake_at(std::min(readiness_change_, cabinet.drive.next_change()));
  if (flux_watched_) publish();
  reply_with(
      {buffer.cable_ready_n(), buffer.cable_hole_n(), buffer.cable_track0_n(), buffer.cable_read_data_n()});
}

inline void DriveChain::reply_with(const FromDrives& wired) {
  if (wired == reply_) return;
  reply_ = wired;
  if (on_reply) on_reply(wired);
}

void DriveChain::update_all() {
  active_.clear();
  for (const auto& cabinet : cabinets_) {
    apply_cable_inputs(*cabinet);
    // A drive gives no signal unless it is selected, but a buffer with a fault may pull the cable by itself.
    const BufferNetlist& buffer = cabinet->buffer;
    const bool pulls = !buffer.cable_ready_n() || !buffer.cable_hole_n() || !buffer.cable_track0_n() ||
                       !buffer.cable_read_data_n();
    if (buffer.selected() || pulls || !cabinet->commands->allowed()) active_.push_back(cabinet.get());
  }
  combine_replies();
}

void DriveChain::apply_cable_inputs(Cabinet& cabinet) {
  BufferNetlist& buffer = cabinet.buffer;
  buffer.set_cable_address_n(cable_.address_n);
  buffer.set_cable_select_n(cable_.select_n);
  buffer.set_cable_step_in_n(cable_.step_in_n);
  buffer.set_cable_step_out_n(cable_.step_out_n);
  buffer.set_cable_head_load_n(cable_.head_load_n);
  buffer.set_cable_head_current_n(cable_.head_current_n);
  buffer.set_cable_write_enable_n(cable_.write_enable_n);
  buffer.set_cable_write_data_n(cable_.write_data_n);
  buffer.set_cable_trim_erase_n(cable_.trim_erase_n);
  buffer.settle(now());
  cabinet.drive.set_inputs({.selected = buffer.selected(),
                            .step_in = buffer.step_in(),
                            .step_out = buffer.step_out(),
                            .head_load = buffer.head_load(),
                            .write_gate = buffer.write_gate(),
                            .write_data = buffer.write_data(),
                            .erase = buffer.erase(),
                            .low_current = buffer.low_current()},
                           now());
  apply_drive_outputs(cabinet);
}

inline void DriveChain::apply_drive_outputs(Cabinet& cabinet) {
  const FloppyDrive::Outputs& pins = cabinet.drive.outputs();
  cabinet.buffer.set_ready(pins.ready);
  cabinet.buffer.set_hole(pins.hole);
  cabinet.buffer.set_track0(pins.track0);
  cabinet.buffer.set_read_pulse(pins.read_pulse);
  cabinet.buffer.settle(now());
}

void DriveChain::combine_replies() {
  FromDrives wired;
  Time next = readiness_change_;
  for (const Cabinet* cabinet : active_) {
    wired.ready_n &= cabinet->buffer.cable_ready_n();
    wired.hole_n &= cabinet->buffer.cable_hole_n();
    wired.track0_n &= cabinet->buffer.cable_track0_n();
    wired.read_data_n &= cabinet->buffer.cable_read_data_n();
    next = std::min({next, cabinet->drive.next_change(), cabinet->buffer.due()});
  }
  wake_at(next);
  if (watched_) publish();
  reply_with(wired);
}

void DriveChain::publish() {
  const auto selected =
      std::ranges::find_if(active_, [](const Cabinet* cabinet) { return cabinet->buffer.selected(); });
  signals_->publish_pins(now(), selected == active_.end() ? -1 : (*selected)->number);
}

void DriveChain::archive(Archive& state) {
  state("cable", cable_);
  state("reply", reply_);
  for (const auto& cabinet : cabinets_) state("buffer" + std::to_string(cabinet->number), cabinet->buffer);
  if (state.loading()) update_all();
}

DriveChain& fit_drive_chain(Machine& machine) {
  DriveSpec drive = pertec_fd400;
  drive.takes_long_diskettes = true;
  return machine.make<DriveChain>(machine, machine.make<DriveBay>(machine, drive, 16, hard_sectored_8_inch));
}

}  // namespace ttl8800
