#include "sim/machine/find_pin.hpp"

#include <algorithm>

#include "cpp_models/common/text.hpp"
#include "sim/kernel/netlist_cells.hpp"

namespace ttl8800 {
namespace {

struct FittedPackage {
  Netlist* netlist;
  const Package* package;
};

// How to get a board that the program knows and this machine lacks; empty if it is no such board.
std::string how_to_fit(const Machine& machine, const std::string& board) {
  std::string hint;
  for (const NetlistType& type : Registered<NetlistType>::all()) {
    const auto on_board = [&](const Package& package) { return package.board == board; };
    const auto fitted = [&](const auto& scoped) { return &scoped.netlist->layout() == type.layout; };
    const bool named = type.name == board || std::ranges::any_of(type.layout->packages, on_board);
    if (!named || std::ranges::any_of(machine.netlists(), fitted)) continue;
    if (Registered<BoardType>::find(type.name) != nullptr) return fmt::format(": add --board {}", type.name);
    hint = "; `ttl8800 pins` lists the boards";
  }
  return hint;
}

std::vector<FittedPackage> packages_on(const Machine& machine, std::string_view origin,
                                       const std::string& board) {
  std::vector<FittedPackage> found;
  std::vector<std::string> boards;
  for (const Machine::ScopedNetlist& scoped : machine.netlists()) {
    for (const Package& package : scoped.netlist->layout().packages) {
      boards.push_back(board_name(scoped, package));
      if (boards.back() == board) found.push_back({scoped.netlist, &package});
    }
  }
  if (!found.empty()) return found;
  std::string hint = how_to_fit(machine, board);
  if (hint.empty()) hint = boards.empty() ? ", and none made of chips" : did_you_mean(board, boards);
  throw InputError("{}: this machine has no board '{}'{}", origin, board, hint);
}

FittedPackage find_package(const Machine& machine, std::string_view origin, const std::string& board,
                           const std::string& designator) {
  std::vector<std::string> designators;
  for (const FittedPackage& fitted : packages_on(machine, origin, board)) {
    if (designators.emplace_back(lower_case(fitted.package->designator)) == designator) return fitted;
  }
  throw InputError("{}: {} has no IC '{}'{}", origin, board, designator,
                   did_you_mean(designator, designators));
}

// Those of the outputs that share a cell with the register.
std::vector<NetBit> nets_beside(const NetlistLayout& layout, const StateItem& item) {
  std::vector<NetBit> nets;
  if (layout.cells == nullptr) return nets;
  for (const ChipInstance& chip : layout.cells->chips) {
    const auto is_item = [&](const CellFlop& flop) { return &layout.state[chip.state[flop.item]] == &item; };
    for (const CellKind& cell : layout.cells->kinds[chip.kind].cells) {
      if (std::ranges::none_of(cell.flops, is_item)) continue;
      for (const CellOutput& output : cell.outputs) nets.push_back(chip.nets[output.terminal]);
    }
  }
  return nets;
}

const PackagePin& pin_of(const Package& package, const std::string& place, const std::string& number) {
  const PackagePin* found = nullptr;
  for (const PackagePin& pin : package.pins) {
    if (std::to_string(pin.number) == number) found = &pin;
    if (pin.port == number)
      throw InputError("{} has no pin '{}'; did you mean '{}'?", place, number, pin.number);
  }
  if (found != nullptr && found->kind == PackagePin::Kind::supply) {
    throw InputError("{} has its supply ({}) on pin {}, and supplies are not simulated", place, found->port,
                     number);
  }
  if (found != nullptr) return *found;
  const long wanted = std::clamp(std::strtol(number.c_str(), nullptr, 10), 0L, 1000L);
  const auto distance = [&](const PackagePin& pin) {
    return pin.kind == PackagePin::Kind::supply ? 10'000L : std::labs(pin.number - wanted);
  };
  throw InputError("{} has no signal on pin '{}'; did you mean '{}'?", place, number,
                   std::ranges::min(package.pins, {}, distance).number);
}

// The pin that drives the net, or else the first that hears it.
FoundPin pin_on_net(const Machine& machine, std::string_view origin, const std::string& board,
                    const std::string& net) {
  std::vector<std::string> nets;
  const std::vector<FittedPackage> packages = packages_on(machine, origin, board);
  for (const auto& [netlist, package] : packages) {
    if (lower_case(package->designator) == net)
      throw InputError("{}: '{}.{}' is not BOARD.IC.PIN: it lacks the pin's number", origin, board, net);
    for (const PackagePin& pin : package->pins) {
      if (pin.bit < 2 || nets.emplace_back(pin.net) != net) continue;
      const auto& scoped = *std::ranges::find(machine.netlists(), netlist, &Machine::ScopedNetlist::netlist);
      const auto found = [&scoped](const Package& chip, const PackagePin& leg) {
        const std::string name =
            fmt::format("{}.{}.{}", board_name(scoped, chip), chip.designator, leg.number);
        return FoundPin{*scoped.netlist, chip, leg, name};
      };
      for (const Package& other : netlist->layout().packages) {
        for (const PackagePin& leg : other.pins) {
          if (leg.bit == pin.bit && leg.kind == PackagePin::Kind::output) return found(other, leg);
        }
      }
      return found(*package, pin);
    }
  }
  if (const auto bit =
          std::ranges::find_if(nets, [&](const std::string& each) { return each.starts_with(net + "["); });
      bit != nets.end())
    throw InputError("{}: {}.{} has several bits; name one, such as '{}'", origin, board, net, *bit);
  std::erase(nets, "");
  std::ranges::sort(nets);
  nets.erase(std::unique(nets.begin(), nets.end()), nets.end());
  throw InputError("{}: {} has no net '{}'{}", origin, board, net, did_you_mean(net, nets));
}

}  // namespace

std::optional<std::size_t> network_on(const NetlistLayout& layout, const PackagePin& pin) {
  const bool starts_it = pin.port.starts_with("cext");
  if (layout.cells == nullptr || (!starts_it && !pin.port.starts_with("rext"))) return std::nullopt;
  const auto pairs = starts_it ? layout.cells->outputs : layout.cells->inputs;
  for (std::size_t at = 0; at < pairs.size(); at += 2) {
    if (pairs[at] < layout.networks.size() && pairs[at + 1] == pin.bit) return pairs[at];
  }
  return std::nullopt;
}

std::string board_name(const Machine::ScopedNetlist& scoped, const Package& package) {
  return package.board == scoped.netlist->layout().name ? scoped.scope : std::string(package.board);
}

void refuse_if_wrong_pin(const Machine& machine, std::string_view origin, std::string_view name) {
  const std::string plain = lower_case(trim(name));
  const std::vector<std::string> words = split(plain, '.');
  if (words.size() != 3 || machine.signals.find_named(plain) != nullptr) return;
  const bool names_a_bit = plain.ends_with(']') && !machine.signals.paths_on_boards(plain).empty() &&
                           machine.signals.find_named(plain.substr(0, plain.rfind('['))) != nullptr;
  if (names_a_bit || words[2].find_first_not_of("0123456789") == std::string::npos)
    find_pin(machine, origin, name);
}

FoundPin find_pin(const Machine& machine, std::string_view origin, std::string_view name) {
  std::vector<std::string> words = split(lower_case(trim(name)), '.');
  if (words.size() < 2 || words.size() > 3 || std::ranges::any_of(words, &std::string::empty)) {
    throw InputError("{}: '{}' is not BOARD.IC.PIN, such as dcdd1.g3.16, or BOARD.NET", origin, name);
  }
  // Of several boards alike, `pins` prints the name that they share, which stands for the first.
  if (std::ranges::count(machine.netlists(), words[0] + "0", &Machine::ScopedNetlist::scope) > 0)
    words[0] += "0";
  if (words.size() == 2) return pin_on_net(machine, origin, words[0], words[1]);
  const auto [netlist, package] = find_package(machine, origin, words[0], words[1]);
  const std::string place = fmt::format("{}: {}.{}, a {},", origin, words[0], words[1], package->part);
  return {*netlist, *package, pin_of(*package, place, words[2]), join(words, ".")};
}

void refuse_if_no_package(const Machine& machine, std::string_view origin, std::string_view name) {
  const std::vector<std::string> words = split(lower_case(name), '.');
  if (words.size() != 2) throw InputError("{}: '{}' is not BOARD.IC, such as dcdd1.g3", origin, name);
  find_package(machine, origin, words[0], words[1]);
}

std::string pin_showing(const Machine::ScopedNetlist& scoped, const StateItem& item) {
  const NetlistLayout& layout = scoped.netlist->layout();
  const std::vector<NetBit> nets = nets_beside(layout, item);
  for (const Package& package : layout.packages) {
    for (const PackagePin& pin : package.pins) {
      if (pin.kind == PackagePin::Kind::output && std::ranges::count(nets, pin.bit) > 0)
        return fmt::format("{}.{}.{}", board_name(scoped, package), package.designator, pin.number);
    }
  }
  return std::string(item.name);
}

}  // namespace ttl8800
