#include "tb/netlist/machine_twins.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cpp_models/common/memory_archive.hpp"
#include "cpp_models/common/text.hpp"
#include "sim/boards/panel/front_panel.hpp"
#include "sim/boards/vti/vti_card.hpp"
#include "sim/kernel/registry.hpp"
#include "sim/machine/find_pin.hpp"
#include "tb/netlist/history.hpp"

namespace ttl8800::test {
namespace {

using Program = std::vector<std::size_t>;

// It selects drive 0 of the 88-DCDD and loads its head. Then it works the boards' ports and memories at
// random, for ever.
Program random_program(Dice& dice, bool digital_group) {
  const Program ports = digital_group ? Program{0xF0, 0xF1, 0xF2, 0xF3, 0xF4, 0xF6}
                                      : Program{8, 9, 10, 10, 4, 5, 0x88, 0xFE, 0xFF};
  const Program pages{0x88, 0x89, 0x8B, 0x40, 0x43, 0x08, 0x04, 0x20};
  Program code{0x31, 0x00, 0x30, 0xAF, 0xD3, 0x08, 0x3E, 0x04, 0xD3, 0x09, 0xC3, 0x40, 0x00};
  code.resize(0x38);
  code.push_back(0xC9);
  code.resize(0x40);
  for (int count = 0; count < 40; ++count) {
    const std::size_t port = dice.one_in(8) ? dice.below(256) : dice.among(ports);
    // Most of the time the head stays where it is, so that there is flux.
    const std::size_t byte = dice.below(256) & (dice.one_in(30) ? 0xFF
                                                : port == 8     ? 0
                                                : port == 9     ? 0xF4
                                                                : 0xFF);
    const std::vector<Program> choices{
        {0x3E, byte, 0xD3, port},
        {0xDB, port},
        {0xDB, port},
        {0x32, byte, dice.among(pages)},
        {0x3A, byte, dice.among(pages)},
        {0x21, byte, dice.among(pages), 0x34},
        {dice.one_in(2) ? 0xFBU : 0xF3U},
        {0x06, 1 + dice.below(12), 0x05, 0xC2, (code.size() + 2) % 256, (code.size() + 2) / 256}};
    const Program& chosen = dice.among(choices);
    code.insert(code.end(), chosen.begin(), chosen.end());
  }
  code.insert(code.end(), {0xC3, 0x40, 0x00});
  return code;
}

MachineSpec random_spec(Dice& dice, const std::string& boards, const std::string& disk) {
  MachineSpec spec = boards == "digital-group" ? read_machine_file(boards) : MachineSpec{};
  if (boards != "digital-group") {
    for (const std::string& board : split(boards, ' ')) spec.add_board(board);
  }
  if (spec.has_board("ram1k")) spec.settings.assign("ram1k.address=4000h");
  if (spec.has_board("vti") && dice.one_in(3)) spec.settings.assign("vti.columns=32");
  if (spec.has_board("vti") && dice.one_in(4)) spec.settings.assign("vti.clock=crystal");
  if (spec.has_board("vi") && dice.one_in(2)) spec.settings.assign("vi.clock=10kHz");
  if (spec.has_board("vi") && dice.one_in(3)) spec.settings.assign("vi.divide=10");
  if (!disk.empty()) {
    spec.add_disk(disk);
    spec.discard_writes = true;
    spec.settings.assign("drive.jitter=100ns");
  }
  for (const NetlistType& type : Registered<NetlistType>::all()) {
    const std::string board = type.name == "cpu_clock" ? "panel" : std::string(type.name);
    if (!spec.has_board(board) && !(board == "dg" && boards == "digital-group")) continue;
    for (const RcNetwork& network : type.layout->networks) {
      // Most other values would leave the 8080 without a clock.
      if (network.values.gain == 0 || !dice.one_in(type.name == "cpu_clock" ? 12 : 3)) continue;
      const std::string key =
          network.capacitor.empty() ? std::string(network.name) + ".c" : std::string(network.capacitor);
      spec.settings.assign(
          fmt::format("{}={:.4f}pF", key, network.values.farads * 1e12 * dice.tenth_to_ten()));
    }
  }
  return spec;
}

struct Twin {
  explicit Twin(MachineSpec spec) : machine(std::move(spec)) {}

  void log_cycles() {
    machine.processor->observers.emplace_back([this](const BusCycle& cycle) {
      log.push_back(
          fmt::format("{} ps: {:02X} {:04X} {:02X}", cycle.time, cycle.status, cycle.address, cycle.data));
    });
    machine.violations.listeners.emplace_back([this](const Violation& violation) {
      log.push_back(fmt::format("{} ps: {}", violation.time, violation.kind));
    });
  }

  Machine machine;
  History history{machine.signals};
  std::vector<std::string> log;
};

class MachineTwins {
 public:
  MachineTwins(const std::string& boards, const std::string& disk, unsigned seed) : dice_(seed) {
    MachineSpec spec = random_spec(dice_, boards, disk);
    twins_.push_back(std::make_unique<Twin>(spec));
    spec.evaluate_everything = true;
    twins_.push_back(std::make_unique<Twin>(spec));
    Machine& fast = twins_[0]->machine;
    // The Digital Group's own firmware gets the card reading, which no random program would.
    if (boards != "digital-group" || dice_.one_in(2)) {
      std::uint16_t address = 0;
      for (const std::size_t byte : random_program(dice_, boards == "digital-group"))
        fast.memory->poke(address++, static_cast<std::uint8_t>(byte));
      fast.processor->start_at(0);
    }
    // The reference is spared the wait for the head.
    if (!disk.empty()) fast.processor->run_until(static_cast<Time>(40 + dice_.below(200)) * millisecond);
    copy_state(fast, twins_[1]->machine);
    for (const auto& twin : twins_) twin->log_cycles();
  }

  std::string run(Time span) {
    while (dice_.one_in(3)) hold_a_pin();
    for (int round = 0; round < 3; ++round) {
      touch();
      trace_other_signals();
      // Lines of the bus that a board had no need of are right from the next machine cycle on.
      run_for(5 * microsecond);
      for (const auto& twin : twins_) twin->history.begin();
      run_for(round == 0 ? span * 2 / 3 : span / 6);
      if (std::string difference = compare(); !difference.empty()) return difference;
      if (round == 1) release_pins();
    }
    return {};
  }

  // With nothing traced, so that as much is skipped as can be.
  std::string run_holding(const std::string& name, bool level, Time span) {
    for (const auto& twin : twins_) {
      const FoundPin found = find_pin(twin->machine, "the test", name);
      found.netlist.hold_pin(found.pin, level);
    }
    run_for(span);
    return compare();
  }

 private:
  void run_for(Time span) {
    const Time until = twins_[0]->machine.scheduler.now() + span;
    for (const auto& twin : twins_) twin->machine.processor->run_until(until);
  }

  void hold_a_pin() {
    const auto& netlists = twins_[0]->machine.netlists();
    std::size_t board = dice_.below(netlists.size());
    // Of the sixteen buffers, the first two are enough.
    while (netlists[board].scope.starts_with("buffer") && netlists[board].scope > "buffer1")
      board = dice_.below(netlists.size());
    const PackagePin& pin = dice_.among(dice_.among(netlists[board].netlist->layout().packages).pins);
    const bool level = dice_.one_in(2);
    if (pin.kind == PackagePin::Kind::supply) return;
    for (const auto& twin : twins_) twin->machine.netlists()[board].netlist->hold_pin(pin, level);
  }

  void release_pins() {
    for (const auto& twin : twins_) {
      for (const auto& [scope, netlist] : twin->machine.netlists()) {
        while (!netlist->held_pins().empty()) netlist->release_pin(*netlist->held_pins().back().first);
      }
    }
  }

  // What a person does.
  void touch() {
    const auto key = static_cast<std::uint8_t>(dice_.below(128));
    const Switches switches{static_cast<std::uint16_t>(dice_.bits()),
                            static_cast<std::uint16_t>(dice_.one_in(2) ? 0 : 1U << dice_.below(12))};
    for (const auto& twin : twins_) {
      if (auto* vti = twin->machine.find<VtiCard>()) vti->key(key);
      if (auto* panel = twin->machine.find<FrontPanel>()) panel->set_switches(switches);
    }
  }

  // Nothing, a few signals, or a whole board.
  void trace_other_signals() {
    const Machine& machine = twins_[0]->machine;
    const std::string scope = dice_.among(machine.netlists()).scope + ".";
    const std::size_t kind = dice_.below(5);
    std::vector<std::string> names;
    for (const Signals::Name& name : machine.signals.names()) {
      // Counted dots and the port taps are made only while they are watched.
      if (name.path.find(".bus_") != std::string::npos || name.path.ends_with("line_dots") ||
          name.path.ends_with("dots_counted") || name.path == "cpu.io_pc")
        continue;
      if (kind == 1 ? name.path.starts_with(scope)
                    : kind > 1 && dice_.one_in(machine.signals.names().size() / 6))
        names.push_back(name.path);
    }
    if (machine.spec.has_board("vti") && dice_.one_in(2)) names.emplace_back("vti.video");
    twins_[0]->history.take_late_changes(dice_.one_in(2));
    for (const auto& twin : twins_) twin->history.watch(names);
  }

  std::string compare() {
    twins_[0]->machine.signals.commit();  // A late source catches up.
    const auto &ours = twins_[0]->log, &right = twins_[1]->log;
    const auto [wrong, expected] = std::ranges::mismatch(ours, right);
    if (wrong == ours.end() && expected == right.end())
      return twins_[0]->history.difference(twins_[1]->history);
    return fmt::format("the log has '{}', and the reference's '{}'", wrong == ours.end() ? "" : *wrong,
                       expected == right.end() ? "" : *expected);
  }

  Dice dice_;
  std::vector<std::unique_ptr<Twin>> twins_;
};

}  // namespace

std::string machines_differ(const std::string& boards, const std::string& disk, unsigned seed, Time span) {
  return MachineTwins(boards, disk, seed).run(span);
}

std::string machines_differ_holding(const std::string& boards, const std::string& pin, bool level,
                                    unsigned seed) {
  return MachineTwins(boards, "", seed).run_holding(pin, level, 400 * microsecond);
}

}  // namespace ttl8800::test
