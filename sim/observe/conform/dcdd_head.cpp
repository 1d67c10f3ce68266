// The 88-DCDD's steps, and the loading of its head.
#include "sim/observe/conform/disk_bench.hpp"

namespace ttl8800::conform::dcdd {
namespace {

constexpr CardPort head_load_n = card_port("cable_head_load_n");

// Times from a command to the end of the time for which it makes a status bit false.
Time check_false_for(DiskBench& disk, std::string_view row, const DiskBench::StatusLog& log, std::uint8_t bit,
                     Time given, std::string_view rule, const std::string& when) {
  const Time began = log.when(bit, false, given);
  if (began > given + promptly) {
    disk.judge.check(row, false, "it was still true " + describe_time(promptly) + " " + when,
                     given + promptly);
    return never;
  }
  const Time ended = log.when(bit, true, began);
  disk.judge.check_time(row, given, ended, Limits::of_rule(rule), disk.bench.poll_time(), when);
  return ended;
}

void check_step(DiskBench& disk, std::uint8_t direction, bool is_loaded) {
  const bool inwards = direction == step_in;
  const Time before = disk.bench.now(), given = disk.command(direction);
  const DiskBench::StatusLog log = disk.log_status(settling);
  const auto pulses = [&](const CardPort& line) {
    return disk.bench.edges(line.mask(), false, before).size();
  };
  const std::size_t in = pulses(card_port("cable_step_in_n")), out = pulses(card_port("cable_step_out_n"));
  disk.judge.check(inwards ? "step.in" : "step.out", in == (inwards ? 1 : 0) && in + out == 1,
                   fmt::format("pulses on the cable: {} in, {} out", in, out), given);

  const std::string when = inwards ? "after a step in" : "after a step out";
  if (is_loaded) {
    check_false_for(disk, "head_status.step", log, head_status, given, "dcdd.head_status.step", when);
  } else {
    const Time became_true = log.when(head_status, true, given);
    disk.judge.check("head_status.unloaded", became_true == never,
                     became_true == never ? "it stayed false" : "it was true " + when, became_true);
  }
  const Time opened =
      check_false_for(disk, "move_head.step", log, move_head, given, "dcdd.move_head.step", when);
  if (opened == never) return;
  const Time closed = log.when(move_head, false, opened), resolution = disk.bench.poll_time();
  disk.judge.check_time("move_head.window", opened, closed, Limits::of_rule("dcdd.move_head.window"),
                        resolution, when);
  if (closed == never) return;
  disk.judge.check_time("move_head.settle", closed, log.when(move_head, true, closed),
                        Limits::of_rule("dcdd.move_head.settle"), resolution, when);
}

void check_track_0(DiskBench& disk) {
  const bool is_there = disk.drive().outputs().track0, is_true = (disk.status() & track_0) == 0;
  disk.bench.check("status.track_0", is_true == is_there,
                   is_true == is_there ? "it followed the drive's line"
                                       : fmt::format("D6 was {:d} with the head {} on track {}", !is_true,
                                                     disk.drive().inputs().head_load ? "loaded" : "unloaded",
                                                     disk.drive().track()));
}

// Each step is given as soon as move head allows it. Returns the time of the last.
Time seek(DiskBench& disk, int steps) {
  const int goal = disk.drive().track() + steps;
  Time given = disk.command(step_in);
  for (int step = 1; step < steps; ++step) {
    disk.bus.idle(promptly);
    disk.judge.check_time("move_head.seek", given, disk.bench.await(status_port, move_head, 0, settling),
                          Limits::of_rule("dcdd.move_head.step"), disk.bench.poll_time(),
                          fmt::format("after step {} of a seek", step));
    given = disk.command(step_in);
  }
  disk.bus.idle(promptly / 2);
  // A card that gives no pulse at all has failed another row.
  if (disk.drive().track() != goal && disk.drive().track() != goal - steps)
    disk.bench.check("move_head.seek", false,
                     fmt::format("the head reached track {}, not {}", disk.drive().track(), goal));
  return given;
}

void check_load(DiskBench& disk, const std::string& when) {
  const Time given = disk.command(head_load);
  const DiskBench::StatusLog log = disk.log_status(settling);
  const Time loaded = disk.bench.first_edge(head_load_n.mask(), false, given);
  const bool is_held = loaded <= given + promptly && !disk.bench.high(head_load_n);
  disk.judge.check(
      "head.load", is_held,
      is_held ? "the line went low, and stayed so" : "the line did not go low and stay so " + when, given);
  check_false_for(disk, "head_status.load", log, head_status, given, "dcdd.head_status.load", when);
  check_false_for(disk, "move_head.load", log, move_head, given, "dcdd.move_head.load", when);
}

void check_other_commands(DiskBench& disk) {
  for (const std::uint8_t bits : {std::uint8_t{0}, interrupt_on, interrupt_off}) {
    const Time before = disk.bench.now();
    disk.command(bits);
    disk.bus.idle(promptly);
    const bool moved = !disk.bench.edges(outputs_to("dcdd"), false, before).empty() ||
                       !disk.bench.edges(outputs_to("dcdd"), true, before).empty();
    const bool is_ready = (disk.status() & (head_status | move_head)) == 0;
    disk.bench.check("control.bits", !moved && is_ready,
                     moved      ? fmt::format("{:02X}h moved a line of the cable", bits)
                     : is_ready ? "00h, 10h and 20h left the head alone"
                                : fmt::format("head status or move head was false after {:02X}h", bits));
  }
}

void check_stays_false(DiskBench& disk, std::string_view row, Time length, const std::string& when) {
  const Time became_true = disk.bench.await(status_port, head_status, 0, length);
  disk.judge.check(row, became_true == never,
                   became_true == never ? "it stayed false" : "it was true " + when, became_true);
}

void try_head(Bench& bench) {
  DiskBench disk(bench);
  const Time soonest_load = Limits::of_rule("dcdd.head_status.load").least - millisecond;
  disk.select(0);
  const bool may_move = bench.await(status_port, move_head, 0, settling) != never;
  bench.check("move_head.rest", may_move,
              may_move ? "it was true" : "it was false for " + describe_time(settling));
  for (const std::uint8_t direction : {step_in, step_out}) {
    check_track_0(disk);
    check_step(disk, direction, false);
  }
  check_track_0(disk);

  check_load(disk, "after a load");
  check_track_0(disk);
  check_other_commands(disk);
  const Time last_step = seek(disk, 3);
  check_false_for(disk, "head_status.step", disk.log_status(settling), head_status, last_step,
                  "dcdd.head_status.step", "after the last step of a seek");
  for (const std::uint8_t direction : {step_out, step_in}) check_step(disk, direction, true);
  check_track_0(disk);
  const Time again = disk.command(head_load);
  check_false_for(disk, "head_status.reload", disk.log_status(settling), head_status, again,
                  "dcdd.head_status.load", "after a second load");

  disk.command(head_unload);
  disk.bus.idle(promptly);
  bench.check("head.unload", bench.high(head_load_n),
              bench.high(head_load_n) ? "the line went high" : "the line stayed low");
  check_stays_false(disk, "head_status.unloaded", settling, "after an unload");
  check_load(disk, "after an unload and a load");
  disk.select(clear_control);
  disk.select(0);
  check_stays_false(disk, "head_status.cleared", soonest_load, "too soon after a clear and a select");
  disk.make_ready();
  disk.select(1);
  check_stays_false(disk, "head_status.other_drive", soonest_load,
                    "too soon after another drive was selected");
}

}  // namespace

Procedure head() {
  const std::string control = "2-5 C.2 c, control ", status = "2-5 C.2 b, status ";
  const std::vector<std::string> load{"cable_head_load_n"};
  return {try_head,
          {
              {"step.in", "D0 steps the head in by one track", control + "D0", {"cable_step_in_n"}},
              {"step.out", "D1 steps the head out by one track", control + "D1", {"cable_step_out_n"}},
              {"status.track_0",
               "Track 0 is true only on the outermost track",
               status + "D6",
               {"cable_track0_n"}},
              {"move_head.rest", "Move head is true while the head is at rest", status + "D1"},
              {"move_head.step", "After a step, move head is false for 10 ms", status + "D1"},
              {"move_head.window", "10 ms after a step, move head is true for 1 ms", status + "D1"},
              {"move_head.settle", "After that 1 ms, move head is false for 20 ms", status + "D1"},
              {"move_head.seek", "The head may be stepped every 10 ms", status + "D1"},
              {"move_head.load", "Move head is false for 40 ms after a head load", ""},
              {"head.load", "D2 loads the head", control + "D2", load},
              {"head.unload", "D3 unloads the head", control + "D3", load},
              {"control.bits", "A command's other bits leave the head alone", control + "D0 to D5"},
              {"head_status.load", "Head status is true 40 ms after a load", status + "D2"},
              {"head_status.step", "Head status is false until 40 ms after a step", status + "D2"},
              {"head_status.unloaded", "Head status is false while the head is not loaded", status + "D2"},
              {"head_status.cleared", "After a clear, which lifts the head, head status is false for 40 ms",
               status + "D2"},
              {"head_status.reload", "Loading a loaded head makes head status false for 40 ms", ""},
              {"head_status.other_drive", "Head status is false for 40 ms after a change of drive", ""},
          }};
}

}  // namespace ttl8800::conform::dcdd
