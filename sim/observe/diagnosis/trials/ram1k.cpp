// What the owner of a 1K static memory board can be asked to do.
#include "sim/kernel/registry.hpp"
#include "sim/observe/diagnosis/trial.hpp"

namespace ttl8800 {
namespace {

Trial with_ram1k(Trial trial) {
  trial.options.insert(trial.options.end(), {"--board", "ram1k"});
  trial.set_up =
      "Jumper the 1K board for address 0, with all eight RAM chips fitted, and take out any other memory at "
      "that address.";
  return trial;
}

// The protect flip-flop comes up either way. After these presses it is the same each time, even if one fails.
Trial unprotected(std::string name, std::string purpose, const std::string& script) {
  return with_ram1k(lamps_trial(std::move(name), std::move(purpose), "protect\nunprotect\n" + script));
}

Trial with_program(Trial::Kind kind, std::string name, std::string purpose, std::string program) {
  Trial trial = unprotected(std::move(name), std::move(purpose), "examine 2000\nrun\n");
  trial.kind = kind;
  trial.program = std::move(program);
  trial.options = {"--set", "panel.stopped=true", "--board", "ram1k"};
  trial.set_up += " The program needs 1K of other memory at 002000 (400h).";
  return trial;
}

std::vector<Trial> ram1k_trials() {
  const Trial pages = unprotected("pages", "whether the board's first and last pages keep a byte",
                                  "deposit 125\nshow\ndeposit 252\nshow\n"
                                  "examine 1777\ndeposit 125\nshow\ndeposit 252\nshow\n");
  const Trial protection = unprotected("protection", "whether the board can be protected",
                                       "deposit 125\nprotect\ndeposit 252\nshow\n"
                                       "examine 100000\nshow\nunprotect\nreset\nshow\nunprotect\nshow\n"
                                       "examine 100000\nprotect\nreset\nshow\n");
  Trial memory = with_program(Trial::Kind::printout, "memory-test", "which bits of the board fail",
                              "diagnose-ram1k-test");
  memory.printed = memory_test_printout(0);
  memory.limit = 190 * millisecond;
  Trial loop = with_program(Trial::Kind::capture, "loop", "the board while the 8080 writes and reads it",
                            "diagnose-ram1k-loop");
  loop.warm_up = stop_and_reset_time + 4 * press_time + millisecond;
  loop.window = loop.period = 2 * millisecond;
  const Trial switches =
      by_hand_trial("switches", "the board while it is protected and written",
                    "protect\nunprotect\nprotect\ndeposit 125\nunprotect\ndeposit 252\n", 6);
  std::vector<Trial> trials{pages, protection, memory, loop, with_ram1k(switches)};
  for (Trial& trial : trials) {
    if (trial.kind != Trial::Kind::capture) trial.allow_for_memory();
  }
  return trials;
}

const Registered<Subject> ram1k{{"ram1k", {{"ram1k", "ram1k", "the 1K memory board"}}, ram1k_trials}};

}  // namespace
}  // namespace ttl8800
