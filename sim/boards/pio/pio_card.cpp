// The 88-PIO in its slot: the netlist between the bus and the device on its cable.

#include <algorithm>
#include <optional>
#include <utility>

#include "netlists/pio.hpp"
#include "sim/boards/pio/pio_device.hpp"
#include "sim/machine/bus/port_tap.hpp"
#include "sim/machine/peripherals/peripheral.hpp"
#include "sim/machine/peripherals/tape_user.hpp"

namespace ttl8800 {
namespace {

// The manual has either the OUT and IN pads in use or the BOTH pad.
std::string usual_both(const Machine& machine) {
  const bool apart =
      machine.settings.given("pio.out.interrupt") || machine.settings.given("pio.in.interrupt");
  return apart ? "none" : usual_interrupt(machine, 6);
}

class PioCard final : public Card, public TapeUser {
 public:
  PioCard(Machine& machine, const std::string& device)
      : Card(machine.scheduler, "pio"),
        address_(pio_address_setting(machine, device)),
        both_(machine.settings, "pio.interrupt", usual_both(machine)),
        out_(machine.settings, "pio.out.interrupt", "none"),
        in_(machine.settings, "pio.in.interrupt", "none"),
        takes_stray_reads_(machine.settings.boolean(
            "pio.stray_reads", false,
            "with no delays too, the board decodes the address that follows an IN, while SINP lasts")),
        far_end_(console_or_files(machine, "pio")),
        device_(make_pio_device(machine, device, *far_end_)),
        signals_(machine.signals),
        violations_(machine.violations),
        tap_(signals_, "pio", {address_, 2}),
        device_byte_(signals_.declare("pio.device_byte", 8, Signals::Cost::cheap)) {
    board_.set_address_jumpers(static_cast<std::uint8_t>(address_ >> 1));
    apply_inputs(BusLines{});
    apply_inputs(device_->lines());
    board_.settle(now());
    hear_what_matters_to(board_);
    board_.on_needs_changed([this] { wake_at(now()); });
    machine.add_netlist(board_, "pio");
    far_end_->on_byte = [this] { wake(); };
    wake_at(0);
  }

  [[nodiscard]] Claims claims() const override {
    return {.memory = {}, .inputs = {{address_, 2}}, .outputs = {{address_, 2}}};
  }

  void hear(const BusLines& lines) override {
    const bool no_byte = board_.bin() != 0;
    BusLines bus = lines;
    if (!bus.psync) stray_address_.reset();
    const bool stray = is_stray_read(bus), timed = board_.circuit().is_timed;
    if (stray && timed) {
      if (!no_byte) stray_address_ = bus.address;
    } else if (stray) {
      if (!no_byte && bus.address_low() != address_ && bus.phi2) report_stray_read(bus.address);
      if (!takes_stray_reads_) bus.status &= ~status::inp & 0xFF;
    }
    const bool read_begins = bus.sinp() && !sinp_;
    sinp_ = bus.sinp();
    // To this board a read is SINP alone. A broken one that does not answer may never hear that end.
    bus.pdbin = lines.pdbin || lines.psync || reply().driven != 0;
    tap_.hear(now(), bus, reply());
    bus.pdbin = lines.pdbin;
    apply_inputs(bus);
    board_.settle(now());
    if (from_board() != device_->board()) run_device();
    update_reply();
    const bool answers = timed ? (bus.address_low() & 0xFE) == address_ : reply().driven != 0;
    if (read_begins && answers && no_byte && !device_->printing()) far_end_->note_look();
    if (!bus.pwr_n) far_end_->note_interrupts(input_interrupts());
  }

  void wake() override {
    run_device();
    update_reply();
  }

  [[nodiscard]] bool may_interrupt() const override {
    return (input_interrupts() && device_->may_strobe_input()) ||
           (board_.out_enabled() != 0 && (both_.fitted() || out_.fitted()) && device_->may_strobe_output());
  }

  [[nodiscard]] std::vector<const Peripheral*> far_ends() override { return {far_end_.get()}; }

  void archive(Archive& state) override {
    state("board", board_);
    state("far_end", *far_end_);
    state("device", *device_);
    state("sinp", sinp_);
    if (state.loading()) signals_.publish(device_byte_, now(), device_->lines().data);
  }

 private:
  [[nodiscard]] bool input_interrupts() const {
    return board_.in_enabled() != 0 && (both_.fitted() || in_.fitted());
  }

  // SINP outlasts an IN, and the next instruction's address may look like one of the ports. Whether the
  // board's slow gates decode it before SINP falls is a race, which gates with no delay cannot settle.
  [[nodiscard]] bool is_stray_read(const BusLines& bus) const {
    return bus.psync && bus.sinp() && (bus.data_out & status::inp) == 0 &&
           (bus.address_low() & 0xFE) == address_;
  }

  void report_stray_read(std::uint16_t address) {
    violations_.add(
        {.kind = "stray_read",
         .time = now(),
         .pc = address,
         .detail = "the address after an IN ends in the 88-PIO's data port, and may clear its input flag",
         .warning = true});
  }

  [[nodiscard]] ParallelDevice::FromBoard from_board() const {
    return {static_cast<std::uint8_t>(board_.cable_do()), board_.bo() != 0, board_.bin() != 0};
  }

  void apply_inputs(const BusLines& bus) {
    board_.set_address(bus.address_low());
    board_.set_data_out(bus.data_out);
    board_.set_sinp(bus.sinp());
    board_.set_sout(bus.sout());
    board_.set_pdbin(bus.pdbin);
    board_.set_pwr_n(bus.pwr_n);
    board_.set_poc_n(bus.poc_n);
  }

  void apply_inputs(const ParallelDevice::ToBoard& cable) {
    signals_.publish(device_byte_, now(), cable.data);
    board_.set_cable_di(cable.data);
    board_.set_cable_sbi(cable.sbi);
    board_.set_cable_sbo(cable.sbo);
  }

  // The device's strobes come on timers, so this ends once it has seen the board's answer to the last.
  void run_device() {
    do {
      device_->update(now(), from_board());
      apply_inputs(device_->lines());
      board_.settle(now());
    } while (from_board() != device_->board());
    wake_at(device_->due());
  }

  void update_reply() {
    BusReply lines{.data_in = static_cast<std::uint8_t>(board_.data_in()),
                   .driven = static_cast<std::uint8_t>(board_.data_in_on())};
    both_.pull(lines, board_.both_n() == 0);
    out_.pull(lines, board_.out_n() == 0);
    in_.pull(lines, board_.in_n() == 0);
    set_reply(lines);
    tap_.answer(now(), lines);
    if (board_.due() < due()) wake_at(board_.due());
    // With delays, the gates themselves have settled the race.
    if (stray_address_ && board_.data_read_n() == 0) report_stray_read(*std::exchange(stray_address_, {}));
  }

  int address_;
  InterruptJumper both_;
  InterruptJumper out_;
  InterruptJumper in_;
  bool takes_stray_reads_;
  std::unique_ptr<Peripheral> far_end_;
  std::unique_ptr<ParallelDevice> device_;
  Signals& signals_;
  Violations& violations_;
  PortTap tap_;
  SignalId device_byte_;
  PioNetlist board_;
  bool sinp_ = false;
  std::optional<std::uint16_t> stray_address_;  // While a byte is waiting that it might lose.
};

void fit(Machine& machine) { machine.make<PioCard>(machine, pio_device_setting(machine)); }

const Registered<BoardType> pio{{"pio", "88-PIO parallel board, chip by chip", fit}};

}  // namespace
}  // namespace ttl8800
