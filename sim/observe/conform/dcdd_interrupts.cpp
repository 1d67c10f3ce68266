// The 88-DCDD's interrupt.
#include "sim/observe/conform/disk_bench.hpp"

namespace ttl8800::conform::dcdd {
namespace {

void check_none(DiskBench& disk, std::string_view row, Time since, const std::string& when) {
  const Time came = disk.bench.first_edge(interrupt_outputs, false, since);
  const bool is_quiet = came == never && !disk.bench.interrupts();
  disk.judge.check(row, is_quiet, is_quiet ? "there was none" : "there was a request " + when,
                   std::min(came, disk.bench.now()));
}

void pass_two_sectors(DiskBench& disk) {
  disk.await_sector();
  disk.await_sector();
  disk.bus.idle(millisecond);
}

// A card may hold its request until the acknowledge, or only while sector true lasts.
bool check_sector(DiskBench& disk, const std::string& when) {
  Bench& bench = disk.bench;
  const Time since = bench.now();
  const DiskBench::Sector sector = disk.await_sector();
  disk.bus.idle_until(sector.begin + promptly);
  const Time came = bench.first_edge(interrupt_outputs, false, since);
  if (!disk.judge.check_time("interrupt.sector", sector.hole, came,
                             {0, sector.begin + promptly - sector.hole}, 0, "after the sector's hole" + when))
    return false;
  disk.bus.acknowledge_interrupt();
  disk.bus.idle(60 * microsecond);
  disk.bus.lines.pinte = true;
  disk.bus.idle(promptly);
  return bench.check("interrupt.end", !bench.interrupts(),
                     bench.interrupts() ? "it stayed after sector true and an acknowledge" : "it went");
}

void check_index(DiskBench& disk) {
  for (int count = 0; disk.sector_at(disk.bench.now()).place != 31; ++count) {
    if (count == 32 || !check_sector(disk, "")) return;
  }
  const Time since = disk.bench.now();
  disk.bus.idle(3 * disk.sector_time() / 4);
  check_none(disk, "interrupt.index", since, "in the middle of sector 31");
}

void try_interrupts(Bench& bench) {
  DiskBench disk(bench);
  disk.bus.lines.pinte = true;
  disk.make_ready();
  pass_two_sectors(disk);
  check_none(disk, "interrupt.idle", 0, "before any D4");
  disk.command(interrupt_on);
  if (check_sector(disk, "") && check_sector(disk, ", in the second sector")) {
    disk.command(0);
    if (check_sector(disk, ", after a command with neither D4 nor D5")) check_index(disk);
  }
  disk.command(interrupt_off);
  disk.bus.idle(promptly);
  Time since = bench.now();
  pass_two_sectors(disk);
  check_none(disk, "interrupt.disable", since, "after D5");

  since = disk.command(interrupt_on | head_unload);
  disk.bus.idle(2 * disk.sector_time());
  const bool came = bench.first_edge(interrupt_outputs, false, since) != never;
  bench.check("interrupt.unloaded", came, came ? "there was a request" : "there was none");
  disk.select(clear_control);
  since = bench.now();
  disk.make_ready();
  pass_two_sectors(disk);
  check_none(disk, "interrupt.clear", since, "after a clear and a select");
}

}  // namespace

Procedure interrupts() {
  const std::string control = "2-5 C.2 c, control ";
  const std::vector<std::string> line{"pint_n|vi_n"};
  return {try_interrupts,
          {
              {"interrupt.idle", "There is no interrupt until it is enabled", control + "D4"},
              {"interrupt.sector", "After D4, each sector requests an interrupt while sector true lasts",
               control + "D4", line},
              {"interrupt.end", "The request does not outlast both sector true and the acknowledge",
               control + "D4", line},
              {"interrupt.index", "The index hole requests no interrupt", control + "D4", line},
              {"interrupt.disable", "D5 disables the interrupt", control + "D5", line},
              {"interrupt.clear", "Clearing disk control disables the interrupt", control + "D5", line},
              {"interrupt.unloaded",
               "Sectors interrupt with the head unloaded too; Timesharing BASIC needs that", ""},
          }};
}

}  // namespace ttl8800::conform::dcdd
