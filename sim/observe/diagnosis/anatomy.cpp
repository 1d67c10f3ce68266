#include "sim/observe/diagnosis/anatomy.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "cpp_models/common/mixing.hpp"
#include "cpp_models/common/text.hpp"
#include "sim/kernel/quantities.hpp"
#include "sim/kernel/registry.hpp"
#include "sim/observe/diagnosis/wiring.hpp"

namespace ttl8800 {
namespace {

using Kind = PackagePin::Kind;

// A time that lies between two of these is taken for the nearer: see `slack_of_wrong_values`.
constexpr std::array wrong_factors{0.01, 0.1, 0.22, 0.5, 2.0, 4.5, 10.0, 25.0, 100.0};
// The weights are guesses: no count of real failures was found.
constexpr double weight_of_output = 1.2, weight_of_dead_package = 2, weight_of_wrong_value = 0.5;

std::string job_of(const Package& package) {
  if (!package.job.empty()) return std::string(package.job);
  std::vector<std::string> nets;
  for (const PackagePin& pin : package.pins) {
    const std::string net(pin.net.substr(0, pin.net.find('[')));
    if (pin.kind == Kind::output && !is_timing_pin(pin) && !net.empty() && std::ranges::count(nets, net) == 0)
      nets.push_back(net);
  }
  return "driver of " + join(nets, ", ");
}

std::string stuck_in_words(const PackagePin& pin, bool level) {
  // An open TTL input reads high.
  const char* how = pin.kind == Kind::input && level ? "is open or stuck high"
                    : level                          ? "is stuck high"
                                                     : "is stuck low";
  return fmt::format("pin {} ({}) {}", pin.number, pin.kind == Kind::input ? "an input" : "an output", how);
}

std::string part_in_words(std::string_view key, double value, std::string_view unit) {
  const std::string designator = upper_case(key.substr(key.find('.') + 1));
  return (key.empty() ? "" : designator + ", ") + format_quantity(value, unit);
}

// Adds what one netlist has of the subject.
class Dissection {
 public:
  Dissection(Anatomy& anatomy, const Subject& subject, const NetlistLayout& layout)
      : anatomy_(anatomy), subject_(subject), layout_(layout), wiring_(layout) {}

  void add() {
    for (const Package& package : layout_.packages) {
      if (const Subject::Board* board = board_named(package.board)) add_package(package, *board);
    }
    for (const auto& [package, chip] : chip_of_) list_probes(*package, anatomy_.chips[chip]);
    for (const auto& [fault, held] : stuck_) find_stand_in(anatomy_.faults[fault], held);
    for (std::size_t network = 0; network < layout_.networks.size(); ++network) add_wrong_values(network);
    anatomy_.digest = mix(anatomy_.digest, wiring_.digest());
  }

 private:
  [[nodiscard]] const Subject::Board* board_named(std::string_view name) const {
    const auto found = std::ranges::find(subject_.boards, name, &Subject::Board::in_netlist);
    return found == subject_.boards.end() ? nullptr : &*found;
  }

  std::size_t add_fault(Anatomy::Fault fault) {
    fault.stand_in = anatomy_.faults.size();
    return anatomy_.faults.emplace_back(std::move(fault)).stand_in;
  }

  void add_package(const Package& package, const Subject::Board& board) {
    const std::size_t chip = chip_of_[&package] = anatomy_.chips.size();
    const std::string name = fmt::format("{}.{}", board.in_machine, package.designator);
    anatomy_.chips.push_back({name, std::string(package.part), job_of(package), std::string(package.source),
                              std::string(board.place)});
    std::vector<std::string> outputs;
    for (const PackagePin& pin : package.pins) {
      const std::string pin_name = fmt::format("{}.{}", name, pin.number);
      for (const bool level : {false, true}) {
        if (!wiring_.matters({&package, &pin, level})) continue;
        const std::size_t fault = add_fault({chip,
                                             stuck_in_words(pin, level),
                                             pin.kind == Kind::input ? 1 : weight_of_output,
                                             {{pin_name, level}}});
        stuck_.emplace_back(fault, Wiring::Held{&package, &pin, level});
        fault_of_[{&pin, level}] = fault;
      }
      if (pin.kind == Kind::input || pin.kind == Kind::supply || is_timing_pin(pin)) continue;
      outputs.push_back(pin_name);
      // A two-way pin's trace shows its level when it is held.
      if (pin.kind == Kind::output && !wiring_.shares_the_bus(package, pin) &&
          probe_of_.try_emplace(pin.wire(), anatomy_.probes.size()).second)
        anatomy_.probes.push_back({pin_name, net_name(pin), chip, wiring_.matters({&package, &pin, false}),
                                   net_name(pin).ends_with("_12v"), std::string(pin.port)});
    }
    for (const bool level : {false, true}) {
      Anatomy::Fault dead{chip, fmt::format("it is dead, with every output {}", level ? "high" : "low"),
                          weight_of_dead_package};
      for (const std::string& output : outputs) dead.held.emplace_back(output, level);
      add_fault(dead);
    }
  }

  void list_probes(const Package& package, Anatomy::Chip& chip) const {
    for (const PackagePin& pin : package.pins) {
      const auto probe = probe_of_.find(pin.wire());
      if (pin.kind == Kind::supply || probe == probe_of_.end()) continue;
      (pin.kind == Kind::input ? chip.inputs : chip.outputs).push_back(anatomy_.probes[probe->second].pin);
    }
  }

  // Of wired outputs, the name of their junction.
  [[nodiscard]] std::string net_name(const PackagePin& pin) const {
    if (pin.net.starts_with("unused")) return "";
    if (pin.wired_to == 0) return std::string(pin.net);
    for (const Wire& wire : layout_.wires) {
      const auto found = std::ranges::find(wire.bits, pin.wired_to);
      if (found == wire.bits.end()) continue;
      const std::string_view name = wire.path.substr(wire.path.rfind('.') + 1);
      return wire.bits.size() == 1 ? std::string(name)
                                   : fmt::format("{}[{}]", name, found - wire.bits.begin());
    }
    return std::string(pin.net);
  }

  // Follows the fault downstream for as long as it has only one way to go. No loop is made of gates alone.
  void find_stand_in(Anatomy::Fault& fault, Wiring::Held held) {
    while (true) {
      const bool is_input = held.pin->kind == Kind::input;
      const auto next = is_input ? wiring_.fixed_output(held) : wiring_.only_reader(held);
      if (!next || !fault_of_.contains({next->pin, next->level})) return;
      if (!is_input && probe_of_.contains(held.pin->wire()))
        fault.flat_probes.emplace_back(probe_of_[held.pin->wire()], held.level);
      held = *next;
      fault.stand_in = fault_of_[{held.pin, held.level}];
    }
  }

  void add_wrong_values(std::size_t index) {
    const RcNetwork& network = layout_.networks[index];
    const Subject::Board* board = board_named(network.name.substr(0, network.name.find('.')));
    if (board == nullptr || network.values.gain == 0) return;
    const std::string capacitor = part_in_words(network.capacitor, network.values.farads, "F");
    const std::string resistor = part_in_words(network.resistor, network.values.ohms, "ohm");
    const Package* package = wiring_.starter_of(index);
    if (package == nullptr) {
      anatomy_.chips.push_back({std::string(network.capacitor.empty() ? network.name : network.capacitor),
                                "capacitor",
                                "timing capacitor of " + format_quantity(network.values.farads, "F"),
                                anatomy_.chips.back().source, std::string(board->place)});
    }
    for (const double factor : wrong_factors) {
      add_fault({.chip = package == nullptr ? anatomy_.chips.size() - 1 : chip_of_.at(package),
                 .description = fmt::format("the timing capacitor ({}) or resistor ({}) is too {}", capacitor,
                                            resistor, factor < 1 ? "small" : "large"),
                 .weight = weight_of_wrong_value,
                 .network = std::string(network.name),
                 .factor = factor});
    }
  }

  Anatomy& anatomy_;
  const Subject& subject_;
  const NetlistLayout& layout_;
  Wiring wiring_;
  std::map<const Package*, std::size_t> chip_of_;
  std::map<NetBit, std::size_t> probe_of_;
  std::map<std::pair<const PackagePin*, bool>, std::size_t> fault_of_;
  std::vector<std::pair<std::size_t, Wiring::Held>> stuck_;
};

}  // namespace

Anatomy::Anatomy(const Subject& subject) {
  faults.push_back({.chip = ~std::size_t{0}, .description = "nothing is wrong"});
  std::map<std::string_view, const NetlistLayout*> layouts;
  for (const NetlistType& type : Registered<NetlistType>::all()) {
    for (const Package& package : type.layout->packages) {
      if (std::ranges::count(subject.boards, package.board, &Subject::Board::in_netlist) > 0)
        layouts[type.name] = type.layout;
    }
  }
  for (const auto& [name, layout] : layouts) Dissection(*this, subject, *layout).add();
  for (const Probe& probe : probes) digest = mix(digest, probe.pin);
  for (const Fault& fault : faults) digest = mix(mix(digest, fault.description), fault.stand_in);
}

}  // namespace ttl8800
