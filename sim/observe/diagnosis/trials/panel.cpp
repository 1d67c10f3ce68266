// What the owner of a front panel and CPU board can be asked to do.
#include "sim/kernel/registry.hpp"
#include "sim/observe/diagnosis/trial.hpp"

namespace ttl8800 {
namespace {

Trial clock_trial() {
  Trial trial = lamps_trial("clock", "the clock, and the machine while it waits", "");
  trial.kind = Trial::Kind::capture;
  trial.script = "hold stop\nhold reset\nrelease reset\n";
  trial.warm_up = stop_and_reset_time;
  trial.window = trial.period = 100 * microsecond;
  return trial;
}

std::vector<Trial> panel_trials() {
  Trial examine = lamps_trial("examine", "whether RESET and EXAMINE work", "");
  examine.script =
      "hold stop\nhold reset\nshow\nrelease reset\nrelease stop\nshow\n"
      "examine 125252\nshow\nexamine 052525\nshow\nexamine next\nshow\n";
  const Trial deposit =
      lamps_trial("deposit", "whether DEPOSIT and EXAMINE NEXT work",
                  "deposit 125\nshow\ndeposit next 252\nshow\nreset\nshow\nexamine next\nshow\n");
  // IN 377 and STA 000252 copy the sense switches; then a JMP to itself.
  const Trial run = lamps_trial("run", "whether RUN, STOP and the sense switches work",
                                "deposit 333 377 062 252 000 303 005 000\n"
                                "reset\nsense 125\nrun\nshow\nstop\nshow\nexamine 252\nshow\n"
                                "reset\nsense 252\nrun\nstop\nexamine 252\nshow\n");
  // LXI SP,125125, EI, POP B, OUT 376, IN 376, HLT.
  const Trial step =
      lamps_trial("step", "whether SINGLE STEP works, and each kind of cycle",
                  "deposit 061 125 252 373 301 323 376 333 376 166\n"
                  "reset\nstep\nshow\nstep 4\nshow\nstep 4\nshow\nstep 3\nshow\nstep 2\nshow\n");
  Trial protection = lamps_trial("protection", "whether PROTECT and UNPROTECT work",
                                 "unprotect\nshow\nprotect\nshow\nunprotect\nshow\n");
  protection.options.insert(protection.options.end(), {"--board", "ram1k"});
  std::vector<Trial> trials{
      examine, deposit, run, step, protection, clock_trial(),
      by_hand_trial("examining", "the panel during EXAMINE and EXAMINE NEXT",
                    "examine 177777\nexamine 0\nexamine next\n", 3),
      by_hand_trial("depositing", "the panel during DEPOSIT, PROTECT and SINGLE STEP",
                    "deposit 000\ndeposit next 377\nprotect\nunprotect\nreset\nstep\n", 6),
      // IN 377, and a JMP to itself.
      by_hand_trial("running", "the machine while it is started and stopped",
                    "deposit 333 377 303 002 000\nreset\nrun\nstop\n", 8)};
  for (Trial& trial : trials) {
    // RUN/STOP comes up either way. After RUN and then STOP it is the same each time, even if one of them
    // fails.
    trial.script.insert(0, "run\n");
    if (trial.kind == Trial::Kind::capture) trial.warm_up += press_time;
    if (trial.kind == Trial::Kind::lamps) trial.allow_for_memory();
    trial.set_up =
        trial.name == protection.name
            ? "Fit a good memory board that can be protected, such as MITS's 1K, at address 0."
            : "Fit a good memory board at address 0, not protected, and take out the other boards.";
  }
  return trials;
}

const Registered<Subject> panel{
    {"panel",
     {{"panel", "panel", "the display/control board"}, {"cpu", "cpu", "the CPU board"}},
     panel_trials}};

}  // namespace
}  // namespace ttl8800
