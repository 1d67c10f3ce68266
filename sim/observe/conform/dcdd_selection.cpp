// The 88-DCDD's ports, and OUT 08h.
#include "sim/observe/conform/disk_bench.hpp"

namespace ttl8800::conform::dcdd {
namespace {

constexpr CardPort select_n = card_port("cable_select_n");

std::string last_status(const DiskBench& disk, const std::string& when) {
  return fmt::format("status {:02X}h {}", disk.bus.answer().data_in, when);
}

bool check_enabled(DiskBench& disk, std::string_view row, bool wanted, const std::string& when) {
  const bool is_enabled = disk.is_enabled();
  return disk.bench.check(row, is_enabled == wanted, last_status(disk, when));
}

void check_addresses(DiskBench& disk, std::string_view row, int spare_bits) {
  for (int number = 15; number >= 0; --number) {
    const auto value = static_cast<std::uint8_t>(number | ((number % 7 + 1) << 4 & spare_bits));
    disk.select(value);
    const int addressed = card_port("cable_address_n").byte(~disk.bench.card.outputs());
    const bool is_selected = !disk.bench.high(select_n);
    if (is_selected && addressed == number) continue;
    disk.bench.check(row, false,
                     fmt::format("{:02X}h selected {}", value,
                                 is_selected ? fmt::format("drive {}", addressed) : "no drive"));
  }
  disk.bench.check(row, true, "each of the 16 was selected");
}

void check_other_addresses(DiskBench& disk) {
  // To port 08h this would clear the controller, and to port 09h step the head and load it.
  constexpr std::uint8_t loud = clear_control | head_load | step_in;
  const auto check_quiet = [&](Time since, const std::string& what) {
    disk.bus.idle(promptly);
    if (disk.bench.edges(outputs_to("dcdd"), false, since).empty() && disk.is_enabled()) return;
    disk.bench.require("ports", false, "it acted on " + what);
  };
  for (int number = 0; number <= 0xFF; ++number) {
    const auto port = static_cast<std::uint8_t>(number);
    const Time since = disk.bench.now();
    disk.bus.in(port);
    check_quiet(since, fmt::format("IN {:02X}h", port));
    if (port >= status_port && port <= data_port) {
      for (const int times : {0x001, 0x100, 0x101}) {
        const auto address = static_cast<std::uint16_t>(port * times);
        disk.bus.read(address);
        disk.bus.write(address, loud);
        check_quiet(since, fmt::format("a memory cycle at {:04X}h", address));
      }
    } else {
      disk.bus.out(port, loud);
      check_quiet(since, fmt::format("OUT {:02X}h", port));
    }
  }
  disk.bench.check("ports", true, "no other port, and no memory cycle, had an effect");
}

void check_clear(DiskBench& disk) {
  for (const std::uint8_t value : {clear_control, std::uint8_t{0xFF}, std::uint8_t{0x81}}) {
    disk.select(0);
    disk.select(value);
    check_enabled(disk, "select.clear", false, fmt::format("after {:02X}h", value));
    if (!disk.bench.high(select_n)) disk.bench.check("select.clear", false, "the drive stayed selected");
  }
  disk.select(clear_control);
  disk.command(step_in | head_load | write_enable);
  disk.bus.idle(promptly);
  disk.select(0);
  const char* obeyed = disk.drive().track() != 0          ? "a step"
                       : disk.drive().inputs().head_load  ? "a head load"
                       : disk.drive().inputs().write_gate ? "a write"
                                                          : nullptr;
  disk.bench.check(
      "control.disabled", obeyed == nullptr,
      obeyed == nullptr ? "none reached the drive" : fmt::format("{} reached the drive", obeyed));
}

void check_door(DiskBench& disk) {
  disk.bay.set_door_open(1, true);
  disk.select(1);
  disk.bus.idle(millisecond);
  check_enabled(disk, "select.not_ready", false, "for a drive whose door is open");
  disk.select(0);
  disk.bus.idle(millisecond);
  for (const bool is_open : {true, false}) {
    disk.bay.set_door_open(0, is_open);
    disk.bus.idle(millisecond);
    check_enabled(disk, "select.door", false,
                  is_open ? "with the door open" : "when the door was shut again");
  }
  disk.select(0);
  check_enabled(disk, "select.enable", true, "at a select after the door was shut");
}

void check_reset(DiskBench& disk, std::string_view row, bool& line, const std::string& when) {
  disk.select(0);
  line = false;
  disk.bus.idle(promptly);
  line = true;
  check_enabled(disk, row, false, when);
}

void try_selection(Bench& bench) {
  DiskBench disk(bench);
  // So that one status bit of an enabled controller is sure to be true.
  disk.bus.lines.pinte = true;
  disk.bus.idle(promptly);
  check_enabled(disk, "status.disabled", false, "before any select");
  disk.select(0);
  if (!check_enabled(disk, "select.enable", true, "after drive 0 was selected")) return;
  bench.check("status.unused", (disk.status() & unused_bits) == 0,
              fmt::format("D4 and D3 were {:02b}", disk.status() >> 3 & 3));
  for (const bool pinte : {false, true}) {
    disk.bus.lines.pinte = pinte;
    disk.bus.idle(promptly);
    const bool is_true = (disk.status() & inte) == 0;
    bench.check("status.inte", is_true == pinte,
                is_true == pinte
                    ? "it followed PINTE"
                    : fmt::format("D5 was {:d} with PINTE {}", !is_true, pinte ? "high" : "low"));
  }
  check_addresses(disk, "select.address", 0);
  check_addresses(disk, "select.spare_bits", 0x70);
  check_door(disk);
  check_reset(disk, "select.clr", disk.bus.lines.ext_clr_n, "after CLR");
  check_reset(disk, "select.poc", disk.bus.lines.poc_n, "after POC");
  check_clear(disk);
  disk.select(clear_control);
  disk.select(0);
  check_other_addresses(disk);
}

}  // namespace

Procedure selection() {
  const std::string source = "2-5 C.2 a, selection", status = "2-5 C.2 b, status";
  const std::vector<std::string> cable{"cable_select_n", "cable_address_n"}, ready{"cable_ready_n"};
  std::vector<Requirement> rows = bus_requirements("2-5 C.1, address codes");
  rows.insert(
      rows.end(),
      {
          {"ports", "Only OUT 08h, 09h and 0Ah command the controller", "2-5 C.1, address codes"},
          {"status.disabled", "All status bits are false until the controller is enabled", status},
          {"select.enable", "OUT 08h enables the controller", source, cable},
          {"select.address", "D0 to D3 select one of 16 drives", source, cable},
          {"select.spare_bits", "D4 to D6 play no part in selecting a drive", source, cable},
          {"select.clear", "D7 disables the controller, and all status is then false", source, cable},
          {"select.not_ready", "A drive that is not ready cannot be enabled", source + ", notes", ready},
          {"select.door", "Opening the drive's door clears disk control", source + " D7", ready},
          {"select.clr", "The panel's CLR clears disk control", ""},
          {"select.poc", "Power-on clear clears disk control", ""},
          {"control.disabled", "OUT 09h does nothing while the controller is disabled", "2-5 C.2 c, control"},
          {"status.unused", "Status bits D3 and D4 are 0", status + " D3, D4"},
          {"status.inte", "INTE is the bus's interrupt enable, PINTE", status + " D5", {"pinte"}},
      });
  return {try_selection, rows};
}

}  // namespace ttl8800::conform::dcdd
