// What the owner of an 88-PIO can be asked to do.
#include <fmt/format.h>

#include "sim/kernel/registry.hpp"
#include "sim/observe/diagnosis/trial.hpp"

namespace ttl8800 {
namespace {

Trial with_pio(Trial trial, const std::string& device, const std::string& interrupt) {
  trial.options.insert(trial.options.end(), {"--board", "pio", "--set", "pio.device=" + device, "--set",
                                             "pio.interrupt=" + interrupt});
  // Nothing but a write clears the interrupt enables.
  if (interrupt != "none" || trial.kind == Trial::Kind::capture) trial.power_ups = 6;
  trial.set_up = fmt::format(
      "Jumper the 88-PIO for ports 4 and 5, {}. Take out any other I/O board but an 88-2SIO. {}",
      interrupt == "none" ? "with no interrupt" : "and wire its pad BOTH to PINT",
      device == "none"
          ? "Take off its cable, and tie SBI and SBO to ground."
          : "Fit a loop-back plug: each DO line to its DI line, and a one-shot that pulses SBI and SBO "
            "high for about 1 µs when BO rises. Half a 74123 with 10k and 330pF will do, with BO on its B "
            "input, A low and CLR high.");
  return trial;
}

Trial echo_test() {
  Trial trial{"echo-test", Trial::Kind::printout, "whether bytes go out and come back"};
  trial.program = "diagnose-pio-test";
  trial.limit = 30 * millisecond;
  for (const char* byte : {"00h", "FFh", "55h", "AAh"}) {
    trial.printed.push_back({fmt::format("the status after sending {}", byte)});
    trial.printed.push_back({fmt::format("what comes back for {}", byte)});
    trial.printed.push_back({fmt::format("the status after reading {}", byte)});
  }
  trial.printed.push_back({"the status after a write to the control port"});
  trial.printed.push_back({"the data after a write to the control port"});
  for (int line = 1; line < 8; ++line)
    trial.printed.push_back({fmt::format("the data after a write to port {:02X}h", 5 ^ 1 << line)});
  return with_pio(trial, "loopback", "none");
}

Trial interrupt_test() {
  Trial trial{"interrupt-test", Trial::Kind::printout, "when the board interrupts"};
  trial.program = "diagnose-pio-interrupts";
  trial.limit = 30 * millisecond;
  int step = 0;
  for (const int enables : {0, 1, 0, 2, 0, 3, 1, 3, 2, 0}) {
    ++step;
    for (const char* state : {"waiting", "read"}) {
      trial.printed.push_back({fmt::format(
          "the flag of an interrupt in step {}, with enables {} and a byte {}", step, enables, state)});
    }
  }
  return with_pio(trial, "loopback", "pint");
}

std::vector<Trial> pio_trials() {
  // OUT 005, IN 005, IN 004, stopped in the cycle of the last input.
  const Trial status = lamps_trial("status", "whether the board answers, and clears its flags",
                                   "deposit 323 005 333 005 333 004\nreset\nstep 8\nshow\n");
  Trial loop{"loop", Trial::Kind::capture, "the board while it sends and receives"};
  loop.program = "diagnose-pio-loop";
  loop.warm_up = millisecond;
  loop.window = loop.period = 2 * millisecond;
  return {with_pio(status, "none", "none"), echo_test(), interrupt_test(),
          with_pio(loop, "loopback", "none")};
}

const Registered<Subject> pio{{"pio", {{"pio", "pio", "the 88-PIO"}}, pio_trials}};

}  // namespace
}  // namespace ttl8800
