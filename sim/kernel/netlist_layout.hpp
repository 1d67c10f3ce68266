#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "cpp_models/common/time.hpp"

namespace ttl8800 {

// What the build knows about a netlist: tables that scripts/netlist writes, and the model that they describe.

// A run of bits within one of an array of words.
struct Field {
  std::uint8_t word;
  std::uint8_t shift;
  std::uint8_t width;

  // A mask of `width` ones, not shifted.
  [[nodiscard]] constexpr std::uint64_t ones() const { return ~std::uint64_t{0} >> (64 - width); }
  // Read and write the field in `words`.
  [[nodiscard]] constexpr std::uint64_t take(const std::uint64_t* words) const {
    return words[word] >> shift & ones();
  }
  constexpr void put(std::uint64_t* words, std::uint64_t value) const {
    words[word] = (words[word] & ~(ones() << shift)) | (value & ones()) << shift;
  }
};

// Word 0 of each direction belongs to the RC networks, one bit each. The ports follow.
using PortWords = std::array<std::uint64_t, 32>;

// An input or output of the top module, and its place in PortWords.
struct Port {
  std::string_view name;
  Field field;
  bool detailed = false;  // An output that is too busy for a trace of the board's outputs.
  bool jumper = false;    // An input that is set before the run, and then stays.
  int first = 0;          // The index of its lowest bit, as it is declared.
};

// An index into a model's levels. The first two are the constants 0 and 1.
using NetBit = std::uint16_t;

// A net or a chip's port, as a trace shows it. Least significant bit first.
struct Wire {
  std::string_view path;  // Below the netlist's scope: "dcdd1.g3.q".
  std::span<const NetBit> bits;
};

// One leg of an IC.
struct PackagePin {
  enum class Kind { input, output, both, supply };
  int number;
  Kind kind;
  std::string_view port;  // "q[2]", "vcc"
  std::string_view net;   // "read_byte[2]"; "0" or "1" if tied; empty if not connected.
  std::uint8_t place;     // Which bit of the port it is: 2 for "q[2]".
  NetBit bit;             // Where `ChipModel::levels` has its level.
  std::uint16_t hold;     // Its number for `ChipModel::hold`.
  NetBit wired_to = 0;    // If `bit` is only one output's share of a net, the net's own.

  // The same for all the pins that a wire joins.
  [[nodiscard]] NetBit wire() const { return wired_to != 0 ? wired_to : bit; }
};

// One IC on a board.
struct Package {
  std::string_view board;       // "dcdd1"
  std::string_view designator;  // "g3"
  std::string_view part;        // "74L75"
  std::span<const PackagePin> pins;
  std::string_view source = "inferred";  // Or "schematic" or "manual": where its place and wiring come from.
  std::string_view job{};                // "sync detector", if the netlist says.
};

// A register, or a memory of `depth` words.
struct StateItem {
  std::string_view name;  // "dcdd1.g3.q"
  std::uint32_t depth;
  std::string_view path;  // In the SystemVerilog source, below the top.
};

// The delay is gain * (ohms + inner_ohms) * farads + fixed, the form of every one-shot's data sheet.
struct RcValues {
  double ohms;
  double farads;
  double gain;
  double inner_ohms;
  Time fixed;
  bool is_123 = false;  // It has the 74123's term for small capacitors, and its limit on retriggering.
};

// The resistor and capacitor of a one-shot or oscillator. The host times it, since the RTL has no delays.
struct RcNetwork {
  std::string_view name;  // "dcdd1.f4a"
  RcValues values;
  std::string_view path;  // In the SystemVerilog source, below the top.
  bool is_hot = false;    // It runs out often.
  // The keys of its settings. One is empty if that part cannot be set; both are for NAME.r and NAME.c.
  std::string_view resistor{}, capacitor{};
};

// A board whose registers still change after so many ticks does not settle. A held pin can make such a loop.
inline constexpr std::uint32_t most_ticks = 100;

// One verilated build of a netlist.
class ChipModel {
 public:
  static constexpr std::size_t none = ~std::size_t{0};

  virtual ~ChipModel() = default;
  // Takes the inputs, evaluates the chips until none changes, and gives the outputs. False, with `outputs`
  // left alone, if nothing had changed since the last call.
  virtual bool settle(const PortWords& inputs, PortWords& outputs) = 0;
  // Read and write a word of `NetlistLayout::state[item]`. A register has only address 0.
  virtual std::uint64_t read_state(std::size_t item, std::size_t address) = 0;
  virtual void write_state(std::size_t item, std::size_t address, std::uint64_t value) = 0;
  // Sticks the pin with that `PackagePin::hold` at a level.
  virtual void hold(std::size_t pin, bool level) = 0;
  // Ends that. False, with nothing changed, from a build that cannot.
  virtual bool release(std::size_t /*pin*/) { return false; }
  // The level of every net, 32 to a word, indexed by NetBit.
  [[nodiscard]] virtual std::span<const std::uint32_t> levels() const = 0;

  // Says which nets `shown_levels` must have right from now on.
  virtual void show(std::span<const NetBit> /*nets*/) const {}
  // Their levels, 64 to a word. Empty if the model knows that none has changed since the last call.
  [[nodiscard]] virtual std::span<const std::uint64_t> shown_levels() const {
    const auto halves = levels();
    paired_.assign((halves.size() + 1) / 2, 0);
    for (std::size_t at = 0; at < halves.size(); ++at)
      paired_[at / 2] |= std::uint64_t{halves[at]} << at % 2 * 32;
    return paired_;
  }
  // Adds the registers, packed.
  virtual void append_registers(std::vector<std::uint64_t>& /*words*/) const {}

  // If the last `settle` gave up, an item of the state that was still changing.
  std::size_t restless = none;

 private:
  mutable std::vector<std::uint64_t> paired_;
};

struct NetlistCells;
struct NetlistLogic;

// The description of one netlist, and the makers of its two builds (see Netlist).
struct NetlistLayout {
  std::string_view name;  // The top module.
  std::span<const Port> inputs;
  std::span<const Port> outputs;
  std::span<const Wire> wires;
  std::span<const Package> packages;
  std::span<const StateItem> state;
  std::span<const RcNetwork> networks;
  std::unique_ptr<ChipModel> (*make_fast)();
  std::unique_ptr<ChipModel> (*make_probed)();  // The reference.
  // Null in a layout that is written by hand. Nothing is then skipped, and only the reference shows pins.
  const NetlistLogic* logic = nullptr;
  std::span<const std::string_view> retired_inputs{};  // A release had them; they are accepted and ignored.
  const NetlistCells* cells = nullptr;                 // Without them it cannot run with delays.
};

// Every netlist in the program, through Registered<NetlistType>.
struct NetlistType {
  std::string_view name;
  const NetlistLayout* layout;
};

}  // namespace ttl8800
