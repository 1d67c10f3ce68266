#include "sim/boards/panel/panel_cpu.hpp"

#include <algorithm>

#include "sim/boards/panel/clock_circuit.hpp"
#include "sim/kernel/skipping/skip.hpp"

namespace ttl8800 {
namespace {

// The bits of the socket's `to_core`, above the data.
enum CorePin : unsigned { core_reset = 8, core_hold, core_int, core_ready, core_phi2, core_phi1 };

bool level(const PanelNetlist& boards, CorePin pin) { return (boards.to_core() >> pin & 1) != 0; }

I8080::Inputs core_inputs(const PanelNetlist& boards) {
  return {static_cast<std::uint8_t>(boards.to_core()), level(boards, core_ready), level(boards, core_int),
          level(boards, core_hold), level(boards, core_reset)};
}

inline std::uint32_t from_core(const I8080::Outputs& pins) {
  const auto at = [](unsigned place, unsigned value) { return value << place; };
  return at(31, pins.sync) | at(30, pins.dbin) | at(29, pins.wr_n) | at(28, pins.wait) | at(27, pins.hlda) |
         at(26, pins.inte) | at(25, pins.address_driven) | at(24, pins.data_driven) | at(16, pins.data) |
         pins.address;
}

// The longest machine cycle with no wait. A held pin can keep one from ever ending.
constexpr int longest_cycle = 5;

}  // namespace

PanelCpu::PanelCpu(Machine& machine, Backplane& bus)
    : Part(machine.scheduler, "cpu"),
      scheduler_(machine.scheduler),
      bus_(bus),
      crystal_(machine.clock),
      clock_(std::make_unique<ClockCircuit>(machine.clock)) {
  measure_phi2_delay(machine.clock, machine.settings);  // It refuses parts that give no two phases.
  // No card takes over the bus or uses XRDY.
  for (const char* line : {"xrdy", "add_dsb_n", "do_dsb_n", "sta_dsb_n", "cc_dsb_n"}) boards_.set(line, 1);
  boards_.set_from_core(from_core(cpu_.pins()));
  const std::int64_t sense =
      machine.settings.integer("switches", 0, 0, 0xFF, "the sense switches, A15 to A8");
  const bool stopped = machine.settings.boolean("panel.stopped", false, "wait for RUN at the start address");
  switches_ = {static_cast<std::uint16_t>(sense << 8),
               stopped ? std::uint16_t{0} : Switches::bit(Control::run)};
  apply_switches();
  hear_cards();
  switches_.held = 0;
  apply_switches();
  settle();
  bus_.on_reply = [this] { hear_cards(); };
  // The cards work out the bus's CLOCK for themselves.
  std::vector<std::string_view> read;
  for (const Port& port : boards_.layout().outputs) {
    if (port.name != "clock_n") read.push_back(port.name);
  }
  boards_.read_only(read);
  oscillator_ = &boards_.ask_to_skip({{"oscillator_n"}, {}}, [] {});
  for (Netlist* netlist : std::array<Netlist*, 2>{&clock_->netlist, &boards_}) {
    netlist->on_needs_changed([this, netlist] {
      if (!netlist->held_pins().empty()) bus_.expect_anything();
    });
  }
  machine.add_netlist(clock_->netlist, "clock");
  machine.add_netlist(boards_, "panel");
}

PanelCpu::~PanelCpu() = default;

void PanelCpu::run_until(Time time) {
  paused_ = false;
  while (time_ < now()) time_ += crystal_.period();
  for (int overdue = 0; overdue <= 2 * longest_cycle;) {
    scheduler_.advance_to(time_);
    if (reset_states_ != 0) {
      --reset_states_;
      apply_switches();
    }
    run_t_state();
    time_ += crystal_.period();
    ++t_states_;
    if (cpu_.halted() && pauses_at_halt && halted_for_good()) pause();
    if (time_ < time && !paused_) continue;
    if (can_stop_here()) break;
    ++overdue;
  }
  scheduler_.advance_to(time_);
}

// Never during SYNC: a STOP that closed just then would race with the READY flip-flop.
bool PanelCpu::can_stop_here() const {
  return cpu_.at_cycle_start() || cpu_.pins().wait || cpu_.pins().hlda || !boards_.preset_n();
}

void PanelCpu::run_t_state() {
  clock_->begin_period(time_);
  for (Time time; (time = clock_->next_edge()) != never;) {
    scheduler_.advance_to(time);
    const bool core_phi1_was = level(boards_, core_phi1), core_phi2_was = level(boards_, core_phi2);
    const ClockCircuit::Edge& edge = clock_->take_edge();
    if (!oscillator_->allowed()) {
      boards_.set_oscillator_n(edge.oscillator_n);
    } else if (!edge.a_phase_changes) {
      continue;
    }
    boards_.set_phi1_ttl(edge.phi1);
    boards_.set_phi2_ttl(edge.phi2);
    boards_.set_phi1_12v(edge.phi1_12v);
    boards_.set_phi2_12v(edge.phi2_12v);
    settle();
    if (level(boards_, core_phi1) && !core_phi1_was && !awaiting_phi2_) clock_phi1();
    if (level(boards_, core_phi2) && !core_phi2_was && awaiting_phi2_) clock_phi2();
    // The backplane has two steps to a T-state, so the cards hear only the leading edges.
    if (edge.a_phase_rises) {
      bus_phi1_ = boards_.phi1();
      bus_phi2_ = boards_.phi2();
      drive_bus();
    }
  }
}

void PanelCpu::clock_phi1() {
  awaiting_phi2_ = true;
  if (cpu_.at_cycle_start()) cycle_.time = time_;
  const I8080::Inputs inputs = core_inputs(boards_);
  cpu_.phi1(inputs);
  if (cpu_.in_t3()) cycle_.data = inputs.data;
  boards_.set_from_core(from_core(cpu_.pins()));
  settle();
  // By the end of the cycle a hold may have floated the address.
  if (cpu_.pins().sync) cycle_ = {cycle_.time, boards_.address(), boards_.status(), 0};
}

void PanelCpu::clock_phi2() {
  awaiting_phi2_ = false;
  const I8080::Inputs inputs = core_inputs(boards_);
  cpu_.phi2(inputs);
  boards_.set_from_core(from_core(cpu_.pins()));
  settle();
  if (inputs.reset) cycle_.time = never;
  const I8080::Cycle& at_pins = cpu_.cycle_at_pins();
  if (observers.empty() || !cpu_.at_cycle_start() || !at_pins.on_bus || cycle_.time == never) return;
  if (!at_pins.reads() && !at_pins.writes()) cycle_.data = bus_.reply().data_in;
  for (const auto& observer : observers) observer(cycle_);
}

void PanelCpu::drive_bus() {
  bus_.drive({.address = boards_.address(),
              .data_out = boards_.data_out(),
              .status = boards_.status(),
              .phi1 = bus_phi1_,
              .phi2 = bus_phi2_,
              .psync = boards_.psync(),
              .pdbin = boards_.pdbin(),
              .pwr_n = boards_.pwr_n(),
              .pwait = boards_.pwait(),
              .pinte = boards_.pinte(),
              .phlda = boards_.phlda(),
              .mwrite = boards_.mwrite(),
              .preset_n = boards_.preset_n(),
              .ext_clr_n = boards_.ext_clr_n(),
              .protect = boards_.prot(),
              .unprotect = boards_.unprot()});
  if (bus_.reply() != heard_) hear_cards();
}

void PanelCpu::hear_cards() {
  const BusReply& reply = heard_ = bus_.reply();
  boards_.set_data_in(reply.data_in);
  boards_.set_cards_prdy(!reply.not_ready);
  boards_.set_pint_n(!reply.pint);
  boards_.set_phold_n(!reply.phold);
  boards_.set_ps_n(!reply.protect_status);
  settle();
}

inline void PanelCpu::settle() {
  boards_.settle(now());
  if (boards_.due() != due()) wake_at(boards_.due());
  if (meter_) meter_->show(now(), ~boards_.lamps_n());
}

void PanelCpu::wake() {
  settle();
  drive_bus();
}

void PanelCpu::apply_switches() {
  const auto open = [this](Control control) { return !switches_.holding(control); };
  boards_.set_sa_closed(~switches_.up & 0xFFFFU);
  boards_.set_stop_sw_n(open(Control::stop));
  boards_.set_run_sw_n(open(Control::run));
  boards_.set_step_sw_n(open(Control::step));
  boards_.set_exm_sw_n(open(Control::examine));
  boards_.set_exm_nxt_sw_n(open(Control::examine_next));
  boards_.set_dep_sw_n(open(Control::deposit));
  boards_.set_dep_nxt_sw_n(open(Control::deposit_next));
  boards_.set_reset_sw_n(open(Control::reset) && reset_states_ == 0);
  boards_.set_clr_sw_n(open(Control::clr));
  boards_.set_prot_sw_n(open(Control::protect));
  boards_.set_unprot_sw_n(open(Control::unprotect));
}

void PanelCpu::set_switches(Switches switches) {
  switches_ = switches;
  apply_switches();
  wake();
}

LampTotals PanelCpu::lamp_totals() {
  if (!meter_) meter_.emplace(now(), ~boards_.lamps_n());
  return meter_->totals(now());
}

// The data sheet asks for three clock periods.
void PanelCpu::reset() { reset_states_ = 4; }

bool PanelCpu::stopped() const {
  return !boards_.run() && !boards_.prdy() && cpu_.pins().wait && !cpu_.halted() && boards_.due() == never;
}

bool PanelCpu::halted_for_good() const {
  if (reset_states_ != 0) return false;
  return stopped() || (cpu_.halted() && !(cpu_.interrupts_enabled() && bus_.may_interrupt()));
}

// A stopped machine waits in a fetch, with nothing of the instruction done.
bool PanelCpu::between_instructions() const {
  return cpu_.between_instructions() || (stopped() && (cpu_.cycle_at_pins().status & status::m1) != 0);
}

void PanelCpu::archive(Archive& state) {
  state("chip", cpu_);
  state("clock", *clock_);
  state("boards", boards_);
  state("t_states", t_states_);
  state("time", time_);
  state("switches_up", switches_.up);
  state("switches_held", switches_.held);
  state("bus_phi1", bus_phi1_);
  state("bus_phi2", bus_phi2_);
  state("awaiting_phi2", awaiting_phi2_);
  state("reset_states", reset_states_);
  state("cycle_start", cycle_.time);
  state("cycle_address", cycle_.address);
  state("cycle_status", cycle_.status);
  state("cycle_data", cycle_.data);
  heard_.driven = heard_.data_in = 0;  // No reply is like that, so the next is passed on.
}

}  // namespace ttl8800
