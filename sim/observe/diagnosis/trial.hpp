#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "cpp_models/common/time.hpp"

namespace ttl8800 {

// Something that the owner of a sick board can be asked to do. A trial knows how its board is programmed, and
// nothing of its chips: what they then do is found by simulation.
struct Trial {
  // What the answer is, in the order of the effort that it costs.
  enum class Kind { lamps, printout, capture };
  // One value of a printout: a byte, or a count of two bytes, which may be off as a time may.
  struct Printed {
    std::string meaning;
    bool is_count = false;
  };

  std::string name;
  Kind kind;
  std::string purpose;                 // "whether the controller answers"
  std::string set_up{};                // Sentences on boards, jumpers and diskettes.
  std::vector<std::string> options{};  // Those of `run` that make such a machine.
  bool needs_diskette = false;
  bool spoils_diskette = false;
  std::string program{};  // A firmware's name.
  std::string script{};   // For the panel, with numbers in octal.
  std::vector<Printed> printed{};
  std::string
      while_it_runs{};  // What the owner must do then, and where the printout comes if not on a terminal.
  Time limit = 0;       // For a printout: a program that has not ended by then never will.

  // A capture's start is passed over for `warm_up`, and then it is measured for `window`. If the board
  // repeats itself, it does so after `period`. If not, the switches are worked during the capture, at a
  // person's pace.
  Time warm_up = 0, window = 0, period = 0;
  // Nets that have more edges than this on a sound board are left to other trials, since they are slow to
  // watch. If it is set, so are outputs that lead nowhere.
  std::uint32_t most_edges = 0;

  // Nor are the nets of this name probed, since the owner's character generator is not ours.
  std::string font_nets{};

  // Where a fault can leave a flip-flop or memory as it came up, each is simulated from so many states.
  unsigned power_ups = 1;
  // Those states are only samples, as of memory. What differs between them may then be anything.
  bool hangs_on_memory = false;

  void allow_for_memory() {
    power_ups = 2;
    hangs_on_memory = true;
  }
  [[nodiscard]] bool is_by_hand() const { return kind == Kind::capture && period == 0; }
  // What the owner is asked for: a little more than is measured.
  [[nodiscard]] Time capture_length() const {
    return ((warm_up + window) * 21 / 20 / millisecond + 1) * millisecond;
  }
  [[nodiscard]] std::string_view program_hex() const;
  // Changes when what the owner has to do changes.
  [[nodiscard]] std::uint64_t digest() const;
};

// What `diagnose` can be asked about. Each registers itself.
struct Subject {
  // One printed circuit.
  struct Board {
    std::string_view in_netlist;  // "buffer"
    std::string_view in_machine;  // "buffer0"
    std::string_view place;       // "the buffer board in drive 0's cabinet"
  };

  std::string_view name;
  std::vector<Board> boards;
  std::vector<Trial> (*trials)();
};

// The start of every script, which leaves any sound machine stopped at address 0, and how long it takes.
inline constexpr std::string_view stop_and_reset = "hold stop\nhold reset\nrelease reset\nrelease stop\n";
inline constexpr Time stop_and_reset_time = 13 * millisecond;
inline constexpr Time press_time = 6 * millisecond;

// A trial that begins so, and whose answer is the lamps at each `show` of the script.
Trial lamps_trial(std::string name, std::string purpose, std::string_view script);
// One that begins so, and is captured during the script's presses.
Trial by_hand_trial(std::string name, std::string purpose, std::string_view script, int presses);

// The printout of memory_test.inc, for a board at that address.
std::vector<Trial::Printed> memory_test_printout(int address);

}  // namespace ttl8800
