// What the owner of a VTI can be asked to do.
#include "sim/kernel/registry.hpp"
#include "sim/observe/diagnosis/trial.hpp"

namespace ttl8800 {
namespace {

constexpr Time sweep = 58'500 * nanosecond, frame = 277 * sweep;

Trial with_vti(Trial trial) {
  trial.options.insert(trial.options.end(), {"--board", "vti"});
  trial.set_up =
      "Jumper the VTI for address 104000 (8800h), 64 columns and the bus's clock, and take out any other "
      "memory at that address. " +
      trial.set_up;
  return trial;
}

Trial vti_loop(const std::string& name, std::string purpose, Time warm_up, Time window) {
  Trial trial{name, Trial::Kind::capture, std::move(purpose),
              "Turn the WIDTH pot to its middle, and the POS pot a third of the way up."};
  trial.program = "diagnose-vti-" + name;
  trial.warm_up = warm_up;
  trial.window = window;
  trial.period = frame;
  return with_vti(trial);
}

std::vector<Trial> vti_trials() {
  Trial lamps = lamps_trial("deposit", "whether the board's memory keeps a byte",
                            "examine 104000\ndeposit 125\nshow\ndeposit 252\nshow\n");
  lamps.allow_for_memory();
  Trial memory{"memory-test", Trial::Kind::printout, "which bits of the board's memory fail"};
  memory.program = "diagnose-vti-memory";
  memory.printed = memory_test_printout(0x8800);
  memory.limit = 140 * millisecond;
  memory.allow_for_memory();
  Trial keys{"keys", Trial::Kind::printout, "whether keys arrive, and interrupt",
             "Wire its interrupt to PINT, and jumper it for a positive strobe."};
  keys.while_it_runs =
      "When the VTI's screen shows TEST:, type a capital U and then * on its keyboard. The answer appears on "
      "that screen.";
  keys.program = "diagnose-vti-keys";
  keys.options = {"--set", "console=vti", "--expect", "TEST:", "--send", "U*"};
  keys.printed = {{"the flag of an interrupt before any key"},
                  {"the code of U"},
                  {"the flag of an interrupt by U"},
                  {"the code of *"}};
  keys.limit = 330 * millisecond;
  Trial picture = vti_loop("picture", "the board while it shows a test picture", 5 * millisecond, frame);
  picture.most_edges = 8000;
  Trial loop = vti_loop("loop", "the board while the 8080 writes and reads it", millisecond / 5, 4 * sweep);
  picture.font_nets = loop.font_nets = "glyph";
  return {with_vti(lamps),
          with_vti(memory),
          with_vti(keys),
          picture,
          vti_loop("text", "the board while it shows underlines", 4200 * microsecond, 15 * sweep),
          loop};
}

const Registered<Subject> vti{{"vti", {{"vti", "vti", "the VTI"}}, vti_trials}};

}  // namespace
}  // namespace ttl8800
