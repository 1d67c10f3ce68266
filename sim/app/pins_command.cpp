// `ttl8800 pins`: the parts list and the wire list of each board.
#include <algorithm>
#include <map>

#include "cpp_models/common/error.hpp"
#include "cpp_models/common/text.hpp"
#include "sim/app/options.hpp"
#include "sim/kernel/netlist_layout.hpp"
#include "sim/kernel/quantities.hpp"
#include "sim/machine/find_pin.hpp"

namespace ttl8800 {
namespace {

using Kind = PackagePin::Kind;

// A board may lie in two netlists, as the CPU board and its clock do.
struct Chip {
  const NetlistLayout* layout;
  const Package* package;
};
using Board = std::vector<Chip>;

// So that ic2 comes before ic10, and z before aa.
auto natural_order(const Chip& chip) {
  const std::string_view name = chip.package->designator;
  const std::string_view letters = name.substr(0, name.find_first_of("0123456789"));
  return std::tuple(letters.size(), letters, name.size(), name);
}

std::map<std::string, Board> all_boards() {
  std::map<std::string, Board> boards;
  for (const NetlistType& type : Registered<NetlistType>::all()) {
    for (const Package& package : type.layout->packages)
      boards[std::string(package.board)].push_back({type.layout, &package});
  }
  for (auto& [name, board] : boards) std::ranges::sort(board, {}, natural_order);
  return boards;
}

std::string_view direction(Kind kind) {
  return kind == Kind::input ? "in" : kind == Kind::output ? "out" : kind == Kind::both ? "in/out" : "supply";
}

bool tied(const PackagePin& pin) { return pin.bit < 2; }

bool on_a_net(const PackagePin& pin) { return !tied(pin) && !pin.net.empty(); }

// The pins of `among` that are on the net of `pin`, outputs first. Between two netlists a net goes by its
// name.
std::vector<std::string> pins_on_net(const Board& among, const Chip& own, const PackagePin& pin,
                                     bool with_itself) {
  std::vector<std::string> outputs, others;
  for (const auto& [layout, package] : among) {
    const bool same_board = package->board == own.package->board;
    for (const PackagePin& other : package->pins) {
      const bool joined =
          layout == own.layout ? other.wire() == pin.wire() : same_board && other.net == pin.net;
      if (!joined || !on_a_net(other) || (&other == &pin && !with_itself)) continue;
      const std::string board = same_board ? "" : std::string(package->board) + ".";
      (other.kind == Kind::output ? outputs : others)
          .push_back(fmt::format("{}{}.{}", board, package->designator, other.number));
    }
  }
  outputs.insert(outputs.end(), others.begin(), others.end());
  return outputs;
}

// The resistor and capacitor on a one-shot's timing pin, with their designators where those are known.
std::string timing_parts(const Chip& chip, const PackagePin& pin) {
  const bool has_resistor = pin.port.starts_with("rext");
  const auto index = network_on(*chip.layout, pin);
  if (!index) return "";
  const RcNetwork* network = &chip.layout->networks[*index];
  const auto part = [](std::string_view key, double value, std::string_view unit) {
    return std::string(
        trim(fmt::format("{} {}", key.substr(key.find('.') + 1), format_quantity(value, unit))));
  };
  return fmt::format("({}{})",
                     has_resistor ? part(network->resistor, network->values.ohms, "ohm") + ", " : "",
                     part(network->capacitor, network->values.farads, "F"));
}

void print_package(const std::string& board, const Chip& chip, const Board& every_chip) {
  fmt::print("{}.{}  {}  {}\n", board, chip.package->designator, chip.package->part, chip.package->source);
  for (const PackagePin& pin : chip.package->pins) {
    const std::string_view net = pin.kind == Kind::supply ? ""
                                 : tied(pin)              ? (pin.bit == 0 ? "tied low" : "tied high")
                                 : pin.net.empty()        ? "not connected"
                                                          : pin.net;
    const std::string others = on_a_net(pin) ? join(pins_on_net(every_chip, chip, pin, false), " ") : "";
    fmt::print("  {:>2}  {}\n", pin.number,
               trim(fmt::format("{:<6} {:<9} {:<22} {}", direction(pin.kind), pin.port, net,
                                others + timing_parts(chip, pin))));
  }
}

void print_nets(const std::string& name, const Board& board) {
  std::map<std::string_view, std::vector<std::string>> nets;
  for (const Chip& chip : board) {
    for (const PackagePin& pin : chip.package->pins) {
      if (on_a_net(pin) && !nets.contains(pin.net)) nets[pin.net] = pins_on_net(board, chip, pin, true);
    }
  }
  for (const auto& [net, pins] : nets)
    fmt::print("{:<30} {}\n", name + "." + std::string(net), join(pins, " "));
}

class PinsCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.argument("BOARD[.IC]", wanted_, "The board or the one IC to list; without it, the boards", false);
    options.flag("--nets", by_net_, "List each net with its pins, a driving pin first");
    options.examples(
        {"ttl8800 pins", "ttl8800 pins dcdd1", "ttl8800 pins dcdd1.g3", "ttl8800 pins dcdd2 --nets"});
  }

  int run() override {
    if (wanted_.empty()) {
      for (const auto& [name, board] : boards_)
        by_net_ ? print_nets(name, board) : print_summary(name, board);
      return 0;
    }
    const std::vector<std::string> words = split(lower_case(wanted_), '.');
    if (words.size() > 2) throw InputError("pins: '{}' is neither BOARD nor BOARD.IC", wanted_);
    Board every_chip;
    for (const auto& [name, board] : boards_) every_chip.insert(every_chip.end(), board.begin(), board.end());
    for (auto [name, board] : boards_named(words[0])) {
      if (words.size() == 2) board = {chip_named(name, board, words[1])};
      if (by_net_) print_nets(name, board);
      for (const Chip& chip : board) {
        if (!by_net_) print_package(name, chip, every_chip);
      }
    }
    return 0;
  }

 private:
  static void print_summary(const std::string& name, const Board& board) {
    std::size_t pins = 0;
    std::map<std::string_view, int> sources;
    for (const Chip& chip : board) {
      pins += chip.package->pins.size();
      ++sources[chip.package->source];
    }
    std::vector<std::string> counts;
    counts.reserve(sources.size());
    for (const auto& [source, count] : sources) counts.push_back(fmt::format("{} {}", count, source));
    fmt::print("{:<12} {:>3} ICs {:>5} pins  {}\n", name, board.size(), pins, join(counts, ", "));
  }

  // A board; one of several alike, such as buffer3; or all the boards of a netlist, such as dcdd.
  [[nodiscard]] std::map<std::string, Board> boards_named(const std::string& wanted) const {
    if (boards_.contains(wanted)) return {*boards_.find(wanted)};
    std::map<std::string, Board> found;
    std::vector<std::string> names;
    for (const auto& [name, board] : boards_) {
      names.push_back(name);
      for (const Chip& chip : board) {
        if (chip.layout->name == wanted) found[name].push_back(chip);
      }
      const bool numbered = wanted.substr(0, wanted.find_last_not_of("0123456789") + 1) == name;
      if (numbered && Registered<BoardType>::find(name) == nullptr) found[wanted] = board;
    }
    if (found.empty())
      throw InputError("pins: there is no board '{}'{}", wanted, did_you_mean(wanted, names));
    return found;
  }

  static Chip chip_named(const std::string& name, const Board& board, const std::string& wanted) {
    std::vector<std::string> designators;
    for (const Chip& chip : board) {
      if (designators.emplace_back(lower_case(chip.package->designator)) == wanted) return chip;
    }
    throw InputError("pins: {} has no IC '{}'{}", name, wanted, did_you_mean(wanted, designators));
  }

  const std::map<std::string, Board> boards_ = all_boards();
  std::string wanted_;
  bool by_net_ = false;
};

const Registered<CommandType> registered{
    {"pins", "List each board's ICs, pins and nets", make<Command, PinsCommand>}};

}  // namespace
}  // namespace ttl8800
