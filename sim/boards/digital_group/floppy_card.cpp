#include "sim/boards/digital_group/floppy_card.hpp"

#include <algorithm>
#include <cmath>

#include "sim/boards/digital_group/console_card.hpp"
#include "sim/machine/machine.hpp"

namespace ttl8800::digital_group {
namespace {

constexpr int ports = 8;

}  // namespace

FloppyCard::FloppyCard(Machine& machine, DriveCable cable, bool mini)
    : Part(machine.scheduler, "dg"), cable_(cable), violations_(machine.violations) {
  fit_parts(machine.settings, mini);
  netlist_.on_needs_changed([this] { wake_at(now()); });
  machine.add_netlist(netlist_, "dg");
  cable_.bay().on_change([this](int /*drive*/) {
    listen_to_drives();
    settle();
  });
  listen_to_drives();
}

void FloppyCard::fit_parts(Settings& settings, bool mini) {
  const int address =
      settings.address("dg.address", 0xF0, 0xF8, ports, "the first of the floppy card's eight ports");
  if (address == ConsoleCard::port) throw InputError("dg.address: the console has port {}", address);
  netlist_.set_port_jumpers(static_cast<unsigned>(address / ports));

  netlist_.set_mini_jumper(settings.boolean("dg.mini", mini, "the write clock's jumper for mini drives"));
  if (mini) {
    // The separator's windows must grow with the bit cell.
    for (const char* name : {"dg.ic6a", "dg.ic6b"}) {
      RcValues values = netlist_.rc_values(netlist_.timer(name));
      values.farads *= 2;
      netlist_.set_rc_values(netlist_.timer(name), values);
    }
  }

  constexpr double y1 = 18e6;
  const double crystal =
      settings.quantity("dg.crystal", y1, y1 / 2, y1 * 2, "Hz", "the floppy card's crystal");
  for (const char* name : {"dg.y1_phases", "dg.y1_osc"}) {
    RcValues values = netlist_.rc_values(netlist_.timer(name));
    values.fixed = std::llround(static_cast<double>(values.fixed) * y1 / crystal);
    netlist_.set_rc_values(netlist_.timer(name), values);
  }
}

void FloppyCard::hear(const IoLines& lines) {
  netlist_.set_port(lines.port);
  netlist_.set_data_to_io(lines.data);
  netlist_.set_read_n(!lines.read);
  netlist_.set_write_n(!lines.write);
  netlist_.set_reset_n(!lines.reset);
  settle();
}

void FloppyCard::wake() {
  if (now() >= cable_.next_change()) listen_to_drives();
  settle();
}

void FloppyCard::settle() {
  netlist_.settle(now());
  // Most events are the crystal's, and reach no output.
  if (netlist_.all_outputs() != last_outputs_) pass_on_outputs();
  const Time next = std::min(netlist_.due(), cable_.next_change());
  if (next != due()) wake_at(next);
}

void FloppyCard::pass_on_outputs() {
  last_outputs_ = netlist_.all_outputs();
  const DriveCable::FromCard lines{.selects = netlist_.drive_select_n() ^ 0xFU,
                                   .head_load = !netlist_.head_load_n(),
                                   .step_in = !netlist_.step_in_n(),
                                   .step = !netlist_.step_n(),
                                   .write_gate = !netlist_.write_gate_n(),
                                   .write_data = !netlist_.write_data_n(),
                                   .low_current = !netlist_.low_current_n(),
                                   .fault_reset = !netlist_.fault_reset_n()};
  if (lines != cable_.from_card()) {
    cable_.send(lines, now());
    listen_to_drives();
    settle();
  }
  if (netlist_.contention() != contention_) {
    contention_ = !contention_;
    if (contention_)
      violations_.add(
          {.kind = "contention", .time = now(), .detail = "two drivers on the data pins of dg.ic4"});
  }
}

void FloppyCard::listen_to_drives() {
  const DriveCable::ToCard lines = cable_.receive(now());
  netlist_.set_read_data_n(!lines.read_data);
  netlist_.set_index_n(!lines.index);
  netlist_.set_track0_n(!lines.track0);
  netlist_.set_ready_n(!lines.ready);
  netlist_.set_write_fault_n(!lines.write_fault);
}

void FloppyCard::archive(Archive& state) {
  state("netlist", netlist_);
  state("cable", cable_);
  state("contention", contention_);
  last_outputs_.reset();
  wake_at(std::min(netlist_.due(), cable_.next_change()));
}

}  // namespace ttl8800::digital_group
