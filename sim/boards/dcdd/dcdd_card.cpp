#include "sim/boards/dcdd/dcdd_card.hpp"

#include "sim/boards/dcdd/drive_chain.hpp"
#include "sim/machine/bus/port_tap.hpp"

namespace ttl8800 {

DcddCard::DcddCard(Machine& machine)
    : Card(machine.scheduler, "dcdd"),
      clock_(machine.clock),
      jumper_(machine.settings, "dcdd.interrupt", machine.spec.has_board("vi") ? "vi0" : "pint"),
      violations_(machine.violations),
      tap_(std::make_shared<PortTap>(machine.signals, "dcdd", claims().inputs.front())) {
  chips_.set_cable_ready_n(true);
  chips_.set_cable_hole_n(true);
  chips_.set_cable_track0_n(true);
  chips_.set_cable_read_data_n(true);
  chips_.drive_clock("clock", clock_, now());
  apply_bus_inputs(BusLines{});
  hear_what_matters_to(chips_);
  chips_.on_needs_changed([this] { settle(); });
  machine.add_netlist(chips_, "dcdd");
}

Claims DcddCard::claims() const {
  return {.memory = {}, .inputs = {{010, 3}}, .outputs = {{010, 3}}, .acknowledge = true};
}

bool DcddCard::may_interrupt() const { return jumper_.fitted() && chips_.interrupt_enable(); }

void DcddCard::hear(const BusLines& bus) {
  tap_->hear(now(), bus, reply());
  apply_bus_inputs(bus);
}

void DcddCard::apply_bus_inputs(const BusLines& bus) {
  chips_.set_a(bus.address_high());
  chips_.set_data_out(bus.data_out);
  chips_.set_sinp(bus.sinp());
  chips_.set_sout(bus.sout());
  chips_.set_sinta(bus.sinta());
  chips_.set_pdbin(bus.pdbin);
  chips_.set_pwr_n(bus.pwr_n);
  chips_.set_pinte(bus.pinte);
  chips_.set_poc_n(bus.poc_n);
  chips_.set_ext_clr_n(bus.ext_clr_n);
  settle();
}

void DcddCard::hear_drives(const FromDrives& cable) {
  chips_.set_cable_ready_n(cable.ready_n);
  chips_.set_cable_hole_n(cable.hole_n);
  chips_.set_cable_track0_n(cable.track0_n);
  chips_.set_cable_read_data_n(cable.read_data_n);
  settle();
}

void DcddCard::wake() { settle(); }

inline void DcddCard::settle() {
  chips_.settle(now());
  // Most events are flux, and reach no output.
  if (chips_.all_outputs() != last_outputs_) pass_on_outputs();
  if (chips_.due() != due()) wake_at(chips_.due());
}

void DcddCard::pass_on_outputs() {
  last_outputs_ = chips_.all_outputs();
  BusReply reply{.data_in = chips_.di(), .driven = chips_.di_on()};
  jumper_.pull(reply, chips_.interrupt());
  set_reply(reply);
  tap_->answer(now(), reply);
  if (chips_.di_contention() && !contention_) {
    violations_.add(
        {.kind = "contention", .time = now(), .detail = "two of dcdd1's bus drivers are on together"});
  }
  contention_ = chips_.di_contention();

  const ToDrives cable{
      chips_.cable_address_n(),      chips_.cable_select_n(),     chips_.cable_step_in_n(),
      chips_.cable_step_out_n(),     chips_.cable_head_load_n(),  chips_.cable_head_current_n(),
      chips_.cable_write_enable_n(), chips_.cable_write_data_n(), chips_.cable_trim_erase_n()};
  if (cable == cable_) return;
  cable_ = cable;
  if (on_cable) on_cable(cable);
}

void DcddCard::archive(Archive& state) {
  state("chips", chips_);
  state("cable", cable_);
  state("fighting", contention_);
  last_outputs_.reset();
  if (state.loading()) chips_.drive_clock("clock", clock_, now());
  wake_at(chips_.due());
}

namespace {

void fit(Machine& machine) {
  DriveChain& chain = fit_drive_chain(machine);
  auto& card = machine.make<DcddCard>(machine);
  card.on_cable = [&chain](const ToDrives& cable) { chain.hear(cable); };
  chain.on_reply = [&card](const FromDrives& cable) { card.hear_drives(cable); };
}

const Registered<BoardType> registered{{"dcdd", "88-DCDD disk controller and its drives", fit}};

}  // namespace
}  // namespace ttl8800
