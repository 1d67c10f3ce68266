#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "sim/kernel/netlist_layout.hpp"
#include "sim/observe/diagnosis/trial.hpp"

namespace ttl8800 {

// What the netlists say of a subject: its chips, where a probe can go, and all that can be wrong with it.
struct Anatomy {
  // Or a timing part that belongs to no chip.
  struct Chip {
    std::string name;  // "dcdd1.b3"
    std::string part, job, source;
    std::string place;                             // Its board, in words.
    std::vector<std::string> outputs{}, inputs{};  // The probes on their nets.
  };

  // An output pin, which stands for its net. A fault inside an input cannot be seen at that input, so none is
  // ever probed.
  struct Probe {
    std::string pin;  // "dcdd1.b3.13"
    std::string net;  // Empty if it leads nowhere.
    std::size_t chip;
    bool is_used;  // Something reads it.
    bool is_high_voltage;
    std::string port;  // The data sheet's name of the pin.
  };

  struct Fault {
    std::size_t chip;
    std::string description;  // "pin 13 is stuck low"
    double weight = 1;        // How likely it is, against one stuck input.
    std::vector<std::pair<std::string, bool>> held{};
    // For a timing part: its network, and by how much the time is off.
    std::string network{};
    double factor = 1;
    // Another fault may do the same to every net but those of `flat_probes`. Only that one is simulated.
    std::size_t stand_in = 0;
    std::vector<std::pair<std::size_t, bool>> flat_probes{};
  };

  explicit Anatomy(const Subject& subject);

  std::vector<Chip> chips;
  std::vector<Probe> probes;
  // The first is the sound board. Faults that can change nothing, as in a spare gate, are left out.
  std::vector<Fault> faults;
  std::uint64_t digest = 0;  // Changes when a netlist does.
};

inline constexpr std::size_t sound_board = 0;

}  // namespace ttl8800
