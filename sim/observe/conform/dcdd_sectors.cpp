// The 88-DCDD's port 09h.
#include "sim/observe/conform/disk_bench.hpp"

namespace ttl8800::conform::dcdd {
namespace {

// The manual gives no time. A later one would end read clear too near the sync bit of a real diskette.
constexpr Limits hole_to_sector_true{0, 100 * microsecond};
// Polls are ten T-states apart. Each sector is polled one T-state later than the last, so three rounds of ten
// give a pulse's width to a T-state. The rest take the survey past the index hole.
constexpr int sectors_timed = 30, sectors_surveyed = 34;

struct Pulse {
  Time begin, end;
  int number;
};

std::vector<Pulse> pulses_until(DiskBench& disk, Time end) {
  std::vector<Pulse> pulses;
  for (bool was_true = false; disk.bench.now() < end;) {
    const std::uint8_t bits = disk.bus.in(sector_port);
    const Time time = disk.bus.strobe_time() - disk.bench.poll_time() / 2;
    const bool is_true = (bits & sector_true) == 0;
    if (is_true) {
      const int number = bits >> 1 & 31;
      if (!was_true) pulses.push_back({time, time, number});
      pulses.back().end = time + disk.bench.poll_time();
      if (number != pulses.back().number)
        disk.bench.check("sector.steady", false,
                         fmt::format("it went from {} to {}", pulses.back().number, number));
      if (!was_true || bits < 0xC0)
        disk.bench.check("sector.unused", bits >= 0xC0, fmt::format("D7 and D6 were {:02b}", bits >> 6));
    }
    was_true = is_true;
  }
  return pulses;
}

void check_number(DiskBench& disk, std::string_view row, int number, int place, Time moment,
                  const std::string& when) {
  disk.judge.check(row, number == place, fmt::format("sector {} was called {}{}", place, number, when),
                   moment);
}

// Returns whether the numbers were right.
bool survey(DiskBench& disk) {
  Judge& judge = disk.judge;
  const Time lead = 60 * microsecond, state = disk.bench.machine.clock.period();
  Time widths = 0, last_end = 0;
  int previous = -1, timed = 0;
  bool numbers_hold = true;
  disk.bus.idle(2 * lead + 3 * disk.sector_time() / 4);
  for (int count = 0; count < sectors_surveyed; ++count) {
    const DiskBench::Sector sector = disk.sector_at(disk.bench.now() + disk.sector_time() / 2);
    disk.bus.idle_until(sector.hole - lead + count % 10 * state);
    const std::vector<Pulse> pulses = pulses_until(disk, sector.hole + disk.sector_time() - 2 * lead);
    if (pulses.empty()) {
      judge.check("sector.true", false, fmt::format("there was none in sector {}", sector.place),
                  sector.hole + lead);
      previous = -1;
      continue;
    }
    const Pulse& pulse = pulses.front();
    judge.check_time("sector.start", sector.hole, pulse.begin, hole_to_sector_true, disk.bench.poll_time());
    if (sector.place == 31 || pulses.size() > 1)
      judge.check(
          sector.place == 31 ? "sector.index" : "sector.true", pulses.size() == 1,
          fmt::format("sector {} had {} pulse{}", sector.place, pulses.size(), pulses.size() == 1 ? "" : "s"),
          pulses.back().begin);
    if (previous >= 0 && pulse.number != (previous + 1) % 32)
      numbers_hold = judge.check("sector.order", false, fmt::format("{} followed {}", pulse.number, previous),
                                 pulse.begin);
    if (sector.place == 0) {
      check_number(disk, "sector.zero", pulse.number, 0, pulse.begin, "");
      numbers_hold &= pulse.number == 0;
    }
    previous = pulse.number;
    if (count >= sectors_timed) continue;
    widths += pulse.end - pulse.begin;
    last_end = pulse.end;
    ++timed;
  }
  if (timed == 0) return false;
  judge.check_time("sector_true.width", last_end - widths / timed, last_end,
                   Limits::of_rule("dcdd.sector_true.width"), 2 * state);
  judge.check("sector.true", true, fmt::format("it came once in each of {} sectors", sectors_surveyed), 0);
  judge.check("sector.order", true, "each was one more than the last", 0);
  judge.check("sector.steady", true, "it did not change", 0);
  return numbers_hold;
}

// For that long, or until head status is true.
void check_hidden(DiskBench& disk, Time length, const std::string& when) {
  disk.bus.idle(promptly);
  for (const Time end = disk.bench.now() + length; disk.bench.now() < end;) {
    const std::uint8_t bits = disk.bus.in(sector_port);
    if ((disk.status() & head_status) == 0) break;
    if ((bits & sector_true) == 0) disk.bench.check("sector.hidden", false, "sector true showed " + when);
    if (bits != 0xFF)
      disk.bench.check("sector.floating", false, fmt::format("it read {:02X}h {}", bits, when));
  }
  disk.bench.check("sector.hidden", true, "it did not show");
  disk.bench.check("sector.floating", true, "it read FFh");
}

void try_sectors(Bench& bench) {
  DiskBench disk(bench);
  const Time two_sectors = 2 * disk.sector_time();
  disk.make_ready();
  const DiskBench::Sector first = disk.await_sector();
  const bool numbers_hold = survey(disk);
  disk.command(step_in);
  check_hidden(disk, settling, "while the head settled after a step");
  disk.command(head_unload);
  check_hidden(disk, two_sectors, "with the head unloaded");
  disk.command(head_load);
  check_hidden(disk, settling, "while the head settled after a load");
  if (numbers_hold) {
    check_number(disk, "sector.first", first.number, first.place, first.begin, ", at first");
    // Its diskette is at another angle.
    disk.make_ready(1);
    const DiskBench::Sector other = disk.await_sector();
    check_number(disk, "sector.first", other.number, other.place, other.begin, ", after a change of drive");
  }
  disk.select(clear_control);
  check_hidden(disk, two_sectors, "with the controller disabled");
}

}  // namespace

Procedure sectors() {
  const std::string source = "2-5 C.2 d, sector position",
                    holes = "2-2 B.2 d and n, 32 sectors and an index hole";
  const std::vector<std::string> hole{"cable_hole_n"};
  return {
      try_sectors,
      {
          {"sector.true", "Sector true comes once in every sector", source + " D0", hole},
          {"sector.start", "Sector true comes as the sector's hole does", holes + "; the limit is ours",
           hole},
          {"sector.index", "The index hole starts no sector", holes, hole},
          {"sector_true.width", "Sector true lasts 30 µs", source + " D0", hole},
          {"sector.order", "The sector's number counts up by one, from 31 to 0", source + " D1 to D5", hole},
          {"sector.zero", "Sector 0 is the first after the index hole", holes + "; its place is second-hand",
           hole},
          {"sector.first", "The very first number that shows with sector true is right", source + " D1 to D5",
           hole},
          {"sector.steady", "The sector's number holds while sector true lasts", source + " D1 to D5", hole},
          {"sector.unused", "Bits D6 and D7 of the sector port are 1", source + " D6, D7"},
          {"sector.hidden", "Sector true does not show while head status is false", "2-5 C.2 b, status D2"},
          {"sector.floating", "The sector port reads FFh while head status is false", ""},
      }};
}

}  // namespace ttl8800::conform::dcdd
