// The 88-PIO. Its manual gives the order of events and no times.
#include <fmt/ranges.h>

#include "sim/boards/pio/pio_device.hpp"
#include "sim/observe/conform/bench.hpp"

namespace ttl8800::conform {
namespace {

constexpr CardPort cable_di = card_port("cable_di"), cable_do = card_port("cable_do");
// For a change to cross the card. The strobe is that of our own devices, which is ample for an 8212.
constexpr Time soon = 4 * microsecond, strobe_width = microsecond;
constexpr std::array<std::uint8_t, 12> patterns{0x01, 0x02, 0x04, 0x08, 0x10, 0x20,
                                                0x40, 0x80, 0xFF, 0x00, 0x55, 0xAA};

// One direction of the cable.
struct Side {
  std::string name;
  std::uint8_t bit;  // Of the status, and of the interrupt's enable.
  CardPort strobe, busy;
};
const Side output_side{"output", 1, card_port("cable_sbo"), card_port("bo")};
const Side input_side{"input", 2, card_port("cable_sbi"), card_port("bin")};

// Ends a strobe between two bus cycles.
class StrobeTimer final : public Part {
 public:
  explicit StrobeTimer(Bench& bench) : Part(bench.machine.scheduler, "strobe"), card_(bench.card) {}
  void pulse(const CardPort& line) {
    card_.set_socket(line_ = line.mask(), line.mask());
    wake_at(now() + strobe_width);
  }
  void wake() override { card_.set_socket(line_, 0); }
  void archive(Archive& /*state*/) override {}

 private:
  UserCard& card_;
  std::uint64_t line_ = 0;
};

class PioBench {
 public:
  explicit PioBench(Bench& bench) : bench_(bench), bus_(bench.bus), timer_(bench) {}

  void run() {
    find_address();
    check_latches();
    for (const Side* side : {&output_side, &input_side}) check_handshake(*side);
    check_other_addresses();
    check_interrupts();
  }

 private:
  [[nodiscard]] std::uint8_t data_port() const { return control_port_ | 1; }
  std::uint8_t flags() { return bus_.in(control_port_)&3; }
  void strobe(const Side& side) {
    timer_.pulse(side.strobe);
    bus_.idle(strobe_width + soon);
  }
  // What the program does about that side's flag.
  void serve(const Side& side) {
    if (&side == &input_side) bus_.in(data_port());
    if (&side == &output_side) bus_.out(data_port(), 0x3C);
    bus_.idle(soon);
  }
  void serve_both() {
    serve(input_side);
    serve(output_side);
  }

  // Jumpers choose it, so unless it is given it is wherever the card answers.
  void find_address() {
    std::vector<int> ports;
    for (int port = 0; port <= 0xFF; ++port) {
      const std::uint8_t bits = bus_.in(static_cast<std::uint8_t>(port));
      if (!bench_.answered()) continue;
      if (ports.empty())
        bench_.check("power_up", (bits & 3) == 0, fmt::format("the flags were {:02b}", bits & 3));
      ports.push_back(port);
    }
    const bool is_given = bench_.machine.settings.given("pio.address");
    const int first =
        is_given || ports.empty() ? pio_address_setting(bench_.machine, "") : ports.front() & 0xFE;
    const std::string seen = ports.empty() ? "no port"
                             : ports.size() > 4
                                 ? fmt::format("{} ports, from {:02X}h on", ports.size(), ports.front())
                                 : fmt::format("IN {:02X}h", fmt::join(ports, "h, "));
    bench_.require("address", ports == std::vector{first, first + 1},
                   "it answered " + seen + (is_given ? fmt::format("; pio.address is {:02X}h", first) : ""));
    control_port_ = static_cast<std::uint8_t>(first);
    bus_.program = static_cast<std::uint16_t>((first ^ 0x30) * 0x101);
    bench_.may_answer = [first](const BusLines& lines) {
      return lines.sinp() && (lines.address_low() & 0xFE) == first;
    };
    bus_.in(control_port_);
    bench_.check("status.floating", bus_.answer().driven == 3,
                 fmt::format("it drove the bits {:08b}", bus_.answer().driven));
  }

  void check_latches() {
    for (const std::uint8_t byte : patterns) {
      bus_.out(data_port(), byte);
      bus_.idle(soon);
      const std::uint8_t shown = cable_do.byte(bench_.card.outputs());
      bench_.check("write.data", shown == byte,
                   fmt::format("{:02X}h was on the cable after OUT of {:02X}h", shown, byte));
      bench_.card.set_socket(cable_di.mask(), cable_di.holding(byte));
      bus_.idle(soon);
      strobe(input_side);
      const std::uint8_t read = bus_.in(data_port());
      bench_.check("read.data", read == byte,
                   fmt::format("IN gave {:02X}h for {:02X}h on the cable", read, byte));
      bench_.card.set_socket(cable_di.mask(), cable_di.holding(~unsigned{byte}));
      bus_.out(control_port_, 0);
      strobe(output_side);
      const std::uint8_t kept = bus_.in(data_port()), still_shown = cable_do.byte(bench_.card.outputs());
      bench_.check("read.latch", kept == read,
                   fmt::format("IN gave {:02X}h, and {:02X}h when the cable had changed", read, kept));
      bench_.check("write.latch", still_shown == shown,
                   fmt::format("the cable had {:02X}h, and {:02X}h after other cycles", shown, still_shown));
    }
  }

  void check_handshake(const Side& side) {
    const Side& other = &side == &input_side ? output_side : input_side;
    const auto check = [&](const std::string& row, std::uint8_t wanted, const std::string& when) {
      const std::uint8_t seen = flags();
      const bool is_set = (seen & side.bit) != 0;
      bench_.check(side.name + row, seen == wanted, fmt::format("D1 and D0 were {:02b} {}", seen, when));
      bench_.check(side.name + ".line", bench_.high(side.busy) != is_set,
                   fmt::format("it was {} with the flag {}", bench_.high(side.busy) ? "high" : "low",
                               is_set ? "set" : "clear"));
      return seen == wanted;
    };
    serve_both();
    const std::uint8_t others = flags() & other.bit;
    if (!check(".served", others, "after the data port was used")) return;
    strobe(side);
    if (!check(".flag", side.bit | others, "after the strobe")) return;
    bus_.out(control_port_, 0);
    serve(other);
    check(".held", side.bit | others, "after other transfers");
    if (&side == &output_side) check_data_before_bo();
    serve(side);
    check(".served", others, "after the data port was used");
  }

  void check_data_before_bo() {
    const Time since = bench_.now();
    bus_.out(data_port(), 0xC3);
    bus_.idle(soon);
    const Time rose = bench_.first_edge(output_side.busy.mask(), true, since);
    if (rose == never) return;
    const bool is_late = !bench_.edges(cable_do.mask(), true, rose + 1).empty() ||
                         !bench_.edges(cable_do.mask(), false, rose + 1).empty();
    bench_.judge.check("write.order", !is_late,
                       is_late ? "the data changed after BO had risen" : "the data came first", rose);
  }

  void check_other_addresses() {
    serve_both();
    bus_.out(control_port_, 0);
    strobe(input_side);
    strobe(output_side);
    // Twice, since a flag that a read of the status clears is another row's fault.
    flags();
    const std::uint8_t before = flags();
    for (int number = 0; number <= 0xFF; ++number) {
      const auto port = static_cast<std::uint8_t>(number);
      const Time since = bench_.now();
      const bool is_ours = (port & 0xFE) == control_port_;
      if (!is_ours) bus_.in(port);
      if (!is_ours) bus_.out(port, 0xFF);
      bus_.write(static_cast<std::uint16_t>(port * 0x101), 0xFF);
      bus_.read(static_cast<std::uint16_t>(port * 0x101));
      if (flags() == before && bench_.edges(cable_do.mask(), true, since).empty() &&
          bench_.edges(interrupt_outputs, false, since).empty())
        continue;
      bench_.check("ports", false,
                   fmt::format("it acted on a memory cycle at {0:02X}{0:02X}h{1}", port,
                               is_ours ? "" : ", or on that port"));
      break;
    }
    bench_.check("ports", true, "no other port, and no memory cycle, had an effect");
  }

  void check_enable_is_held(const Side& side) {
    bus_.out(control_port_, side.bit);
    serve_both();
    flags();
    bus_.write(static_cast<std::uint16_t>(control_port_ * 0x101), 0);
    for (int line = 1; line < 8; ++line) bus_.out(static_cast<std::uint8_t>(control_port_ ^ 1 << line), 0);
    strobe(side);
    bench_.check("interrupt.held", bench_.interrupts(),
                 fmt::format("there was {} request for {} after other transfers",
                             bench_.interrupts() ? "a" : "no", side.name));
  }

  // Only one of the pads may be wired, so a side that never interrupts is no fault while the other does.
  void check_interrupts() {
    bus_.lines.pinte = true;
    unsigned working = 0;
    for (const Side* side : {&output_side, &input_side}) {
      for (const int enables : {int{side->bit}, 3, 3 - side->bit, 0}) {
        serve_both();
        bus_.out(control_port_, static_cast<std::uint8_t>(0xA8 | enables));
        bus_.idle(soon);
        bench_.check("interrupt.idle", !bench_.interrupts(),
                     bench_.interrupts() ? "there was a request with both flags clear" : "there was none");
        if (bench_.interrupts()) continue;
        strobe(*side);
        const std::string seen = fmt::format("there was {} request for {}, with D1 and D0 {:02b}",
                                             bench_.interrupts() ? "a" : "no", side->name, enables);
        if ((enables & side->bit) == 0) bench_.check("interrupt.disable", !bench_.interrupts(), seen);
        if (enables == side->bit && bench_.interrupts()) working |= side->bit;
        if (enables == 3 && (working & side->bit) != 0)
          bench_.check("interrupt.enable", bench_.interrupts(), seen);
      }
    }
    for (const Side* side : {&output_side, &input_side}) {
      if ((working & side->bit) != 0) check_enable_is_held(*side);
    }
    bench_.check("interrupt.enable", working != 0, "neither side ever made a request");
    bench_.check("interrupt.both", working == 3,
                 working == 3   ? "both did"
                 : working == 0 ? "neither did"
                                : fmt::format("only {} did", working == 1 ? "output" : "input"));
  }

  Bench& bench_;
  BusMaster& bus_;
  StrobeTimer timer_;
  std::uint8_t control_port_ = 0;
};

std::vector<Procedure> pio_procedures() {
  const std::string control = "Control Channel", data = "Data Channel",
                    reset = "Control Channel, and the schematic's 8212s";
  const std::vector<std::string> line{"pint_n|vi_n"}, sbi{"cable_sbi"}, sbo{"cable_sbo"},
      reading{"cable_di", "cable_sbi"}, writing{"cable_do"};
  std::vector<Requirement> rows = bus_requirements("Card Select");
  rows.insert(
      rows.end(),
      {
          {"address", "The board answers at an even port and the next", "Card Select, Channel Select"},
          {"ports", "No other port and no memory cycle works the board", "Card Select"},
          {"power_up", "Power-on clear leaves both flags clear", "the schematic"},
          {"status.floating", "The control port drives only D0 and D1", ""},
          {"write.data", "OUT to the data port puts its byte on the cable", data, writing},
          {"write.latch", "The output byte stays on the cable", data, writing},
          {"write.order", "The output byte is on the cable when BO rises", ""},
          {"read.data", "IN from the data port gives the byte that SBI strobed", data, reading},
          {"read.latch", "The input byte is latched", data, reading},
          {"output.flag", "SBO sets status bit D0, and no other", control, sbo},
          {"output.held", "D0 stays set until the data port is written", control, sbo},
          {"output.served", "Writing the data port clears D0", reset},
          {"output.line", "BO is low while D0 is set", control, {"bo"}},
          {"input.flag", "SBI sets status bit D1, and no other", control, sbi},
          {"input.held", "D1 stays set until the data port is read", control, sbi},
          {"input.served", "Reading the data port clears D1", reset},
          {"input.line", "BIN is low while D1 is set", control, {"bin"}},
          {"interrupt.enable", "D0 and D1 of the control port let the flags request an interrupt",
           control + ", Interrupt", line},
          {"interrupt.held", "Only the control port changes those enables", control, line},
          {"interrupt.disable", "A flag whose bit is 0 makes no request", control, line},
          {"interrupt.idle", "A flag that is clear makes no request", control, line},
          {"interrupt.both", "Input and output both interrupt, as from the pad BOTH", ""},
      });
  return {{[](Bench& bench) { PioBench(bench).run(); }, rows}};
}

void fit_with_bare_cable(Machine& machine, CardDesign design) {
  pio_address_setting(machine, "");
  machine.make<UserCard>(machine, std::move(design), std::vector<AddressRange>());
}

const Registered<Standard> registered{
    {"pio", "MITS's Parallel I/O Board documentation", fit_with_bare_cable, pio_procedures}};

}  // namespace
}  // namespace ttl8800::conform
