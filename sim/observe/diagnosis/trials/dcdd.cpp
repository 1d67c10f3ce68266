// What the owner of an 88-DCDD can be asked to do.
#include <fmt/format.h>

#include "sim/kernel/registry.hpp"
#include "sim/observe/diagnosis/trial.hpp"

namespace ttl8800 {
namespace {

// With room for a slow spindle.
constexpr Time two_sectors = 11 * millisecond, turn_of_diskette = 166'667 * microsecond;

// A sick controller can write without being told to, so every trial takes a diskette that may be lost.
Trial with_diskette(Trial trial, bool writes) {
  trial.needs_diskette = true;
  trial.spoils_diskette = writes;
  trial.options.insert(trial.options.end(), {"--set", "dcdd.interrupt=none"});
  trial.set_up = fmt::format(
      "Put a scratch diskette in drive 0, a copy of any that boots, and leave other drives empty. {} Take "
      "off the controller's interrupt jumper, and take out any I/O board but an 88-2SIO. The head must be on "
      "track "
      "0{}.",
      writes ? "This test WRITES on it, and spoils track 0."
             : "This test does not write, but a sick controller can write by itself. If an earlier test "
               "wrote on the diskette, take a fresh copy.",
      trial.program.empty() ? "; if it may be elsewhere, skip this question"
                            : ": the program, run from address 3, steps it there and halts");
  return trial;
}

Trial reading_test() {
  Trial trial{"read-test", Trial::Kind::printout, "how the controller selects, steps and reads"};
  trial.program = "diagnose-dcdd-read";
  trial.limit = 440 * millisecond;
  const auto add = [&](std::string meaning, bool is_count = false) {
    trial.printed.push_back({std::move(meaning), is_count});
  };
  add("the status with no drive selected");
  for (const int drive : {1, 2, 4, 8, 0}) add(fmt::format("the status with drive {} selected", drive));
  add("the sector port with the head unloaded");
  add("the status with interrupts enabled");
  for (int line = 2; line < 8; ++line) add(fmt::format("what port {:02X}h reads", 8 ^ 1 << line));
  for (const char* command : {"a head load", "a step in", "a step out"}) {
    add(fmt::format("the number of changes of move head after {}", command));
    add(fmt::format("the count while move head is false after {}", command), true);
    add(fmt::format("the count while head status is false after {}", command), true);
    add(fmt::format("the status after {}", command));
  }
  add("the byte of bits in which a sector's number was out of turn");
  add("the count from a sector's start to its first byte", true);
  for (const char* meaning :
       {"the number of a sector's bytes that did not come", "a sector's first byte",
        "the OR of a sector's bytes", "the AND of a sector's bytes", "a sector's stop byte",
        "the flag of a wrong checksum", "the status after an unload", "the sector port after an unload",
        "the status after a deselect"})
    add(meaning);
  return with_diskette(trial, false);
}

Trial writing_test() {
  Trial trial{"write-test", Trial::Kind::printout, "whether the controller reads back what it writes"};
  trial.program = "diagnose-dcdd-write";
  trial.limit = 640 * millisecond;
  trial.printed = {{"E0h plus the number of the first sector with sector true"},
                   {"the count from a sector's start to the first ENWD", true},
                   {"the number of bytes that ENWD did not ask for"},
                   {"move head and head status during a write"},
                   {"the count while move head is false after a write", true},
                   {"the status after a write"},
                   {"the number of written bytes that did not come back"}};
  for (int byte = 1; byte <= 10; ++byte)
    trial.printed.push_back({fmt::format("byte {} as it is read back", byte)});
  return with_diskette(trial, true);
}

Trial disk_loop(const std::string& name, std::string purpose, Time warm_up, Time window) {
  Trial trial{name, Trial::Kind::capture, std::move(purpose)};
  trial.program = "diagnose-dcdd-" + name;
  trial.warm_up = warm_up;
  trial.window = window;
  trial.period = turn_of_diskette;
  return with_diskette(trial, name == "writing");
}

std::vector<Trial> dcdd_trials() {
  // XRA A, OUT 010, IN 010, stopped in the cycle of the input.
  const Trial status = lamps_trial("status", "whether the controller answers on the bus",
                                   "deposit 257 323 010 333 010\nreset\nstep 6\nshow\n");
  Trial commands = disk_loop("commands", "the controller while it selects, loads the head and steps",
                             2 * millisecond, 160 * millisecond);
  commands.most_edges = 300;
  return {with_diskette(status, false),
          reading_test(),
          writing_test(),
          commands,
          disk_loop("reading", "the controller while it reads", 225 * millisecond, two_sectors),
          disk_loop("writing", "the controller while it writes", 190 * millisecond, two_sectors)};
}

const Registered<Subject> dcdd{{"dcdd",
                                {{"dcdd1", "dcdd1", "controller board 1"},
                                 {"dcdd2", "dcdd2", "controller board 2"},
                                 {"buffer", "buffer0", "the buffer board in drive 0's cabinet"}},
                                dcdd_trials}};

}  // namespace
}  // namespace ttl8800
