#include "sim/observe/diagnosis/wiring.hpp"

#include <algorithm>
#include <string>

#include "cpp_models/common/mixing.hpp"
#include "sim/kernel/timed/cell_logic.hpp"

namespace ttl8800 {
namespace {

constexpr std::size_t most_gate_inputs = 10;

bool has_input(const ChipKind& kind, const CellKind& cell, int pin) {
  return std::ranges::any_of(cell.inputs,
                             [&](std::size_t input) { return kind.terminals[input].pin == pin; });
}

// The one level that a gate gives with that pin held, whatever its other inputs do.
std::optional<bool> constant_output(const ChipKind& kind, const ChipInstance& chip, const CellKind& cell,
                                    int pin, bool level) {
  CellLogic logic(cell);
  std::set<std::uint64_t> outputs;
  for (std::uint64_t inputs = 0; inputs >> cell.inputs.size() == 0; ++inputs) {
    std::uint64_t bits = inputs;
    for (std::size_t place = 0; place < cell.inputs.size(); ++place) {
      const NetBit net = chip.nets[cell.inputs[place]];
      if (net < 2) put_bit(&bits, place, net == 1);
      if (kind.terminals[cell.inputs[place]].pin == pin) put_bit(&bits, place, level);
    }
    outputs.insert(logic.settle(&bits, {}).outputs);
  }
  return outputs.size() == 1 ? std::optional(*outputs.begin() != 0) : std::nullopt;
}

}  // namespace

bool is_timing_pin(const PackagePin& pin) {
  return pin.port.starts_with("cext") || pin.port.starts_with("rext") || pin.port.starts_with("cx");
}

Wiring::Wiring(const NetlistLayout& layout) : layout_(layout), cells_(*layout.cells) {
  for (const ChipInstance& chip : cells_.chips) {
    for (std::size_t input = 0; input < cells_.kinds[chip.kind].input_count; ++input)
      readers_[chip.nets[input]].emplace_back(&chip, input);
  }
  for (std::size_t at = 1; at < cells_.outputs.size(); at += 2) outputs_.insert(cells_.outputs[at]);
}

const ChipInstance& Wiring::instance_of(const Package& package) const {
  return *std::ranges::find(cells_.chips, &package - layout_.packages.data(), &ChipInstance::package);
}

Wiring::Held Wiring::held_at(const ChipInstance& chip, std::size_t terminal, bool level) const {
  const Package& package = layout_.packages[static_cast<std::size_t>(chip.package)];
  const int number = cells_.kinds[chip.kind].terminals[terminal].pin;
  return {&package, &*std::ranges::find(package.pins, number, &PackagePin::number), level};
}

bool Wiring::matters(Held held) const {
  if (held.pin->kind == PackagePin::Kind::supply) return false;
  if (held.pin->kind == PackagePin::Kind::input && held.pin->bit == (held.level ? 1 : 0)) return false;
  const ChipInstance& chip = instance_of(*held.package);
  const ChipKind& kind = cells_.kinds[chip.kind];
  for (const CellKind& cell : kind.cells) {
    const bool feeds_cell = has_input(kind, cell, held.pin->number);
    for (const CellOutput& output : cell.outputs) {
      const bool reached = feeds_cell || kind.terminals[output.terminal].pin == held.pin->number;
      if (reached && is_read(chip.nets[output.terminal])) return true;
    }
  }
  return false;
}

std::optional<Wiring::Held> Wiring::fixed_output(Held input) const {
  const ChipInstance& chip = instance_of(*input.package);
  const ChipKind& kind = cells_.kinds[chip.kind];
  const auto is_fed = [&](const CellKind& cell) { return has_input(kind, cell, input.pin->number); };
  if (input.pin->kind != PackagePin::Kind::input || std::ranges::count_if(kind.cells, is_fed) != 1) return {};
  const CellKind& cell = *std::ranges::find_if(kind.cells, is_fed);
  const bool is_gate = cell.flops.empty() && cell.memory < 0 && cell.outputs.size() == 1 &&
                       cell.inputs.size() <= most_gate_inputs &&
                       kind.terminals[cell.outputs[0].terminal].pin != 0;
  // To hold a three-state output is also to switch it on.
  const auto is_enable = [](const Terminal& terminal) { return terminal.port.ends_with("_on"); };
  if (!is_gate || std::ranges::any_of(kind.terminals, is_enable)) return {};
  const std::optional<bool> level = constant_output(kind, chip, cell, input.pin->number, input.level);
  return level ? std::optional(held_at(chip, cell.outputs[0].terminal, *level)) : std::nullopt;
}

std::optional<Wiring::Held> Wiring::only_reader(Held output) const {
  const PackagePin& pin = *output.pin;
  const auto found = readers_.find(pin.bit);
  if (pin.kind != PackagePin::Kind::output || pin.wired_to != 0 || outputs_.contains(pin.bit) ||
      found == readers_.end() || found->second.size() != 1)
    return {};
  const auto [chip, terminal] = found->second[0];
  if (chip->package < 0 || cells_.kinds[chip->kind].terminals[terminal].pin == 0) return {};
  const Held reader = held_at(*chip, terminal, output.level);
  return reader.pin->kind == PackagePin::Kind::input ? std::optional(reader) : std::nullopt;
}

bool Wiring::shares_the_bus(const Package& package, const PackagePin& pin) const {
  const ChipInstance& chip = instance_of(package);
  const std::span<const Terminal> terminals = cells_.kinds[chip.kind].terminals;
  const std::string enable = std::string(pin.port.substr(0, pin.port.find('['))) + "_on";
  const auto found = std::ranges::find_if(
      terminals, [&](const Terminal& each) { return each.port == enable && each.place == pin.place; });
  if (found == terminals.end() || !is_read(chip.nets[static_cast<std::size_t>(found - terminals.begin())]))
    return false;
  const auto readers = readers_.find(pin.wire());
  return readers == readers_.end() ||
         std::ranges::none_of(readers->second, [](const auto& reader) { return reader.first->package >= 0; });
}

const Package* Wiring::starter_of(std::size_t network) const {
  for (std::size_t at = 0; at < cells_.outputs.size(); at += 2) {
    if (cells_.outputs[at] != network) continue;
    for (const Package& package : layout_.packages) {
      const auto starts = [&](const PackagePin& pin) {
        return pin.kind == PackagePin::Kind::output && pin.bit == cells_.outputs[at + 1];
      };
      if (std::ranges::any_of(package.pins, starts)) return &package;
    }
  }
  return nullptr;
}

std::uint64_t Wiring::digest() const {
  std::uint64_t key = 0;
  for (const Gate& gate : layout_.logic->gates) key = mix(mix(mix(key, gate.select), gate.high), gate.low);
  for (const Result& bit : layout_.logic->registers) key = mix(key, bit.gate);
  for (const ChipInstance& chip : cells_.chips) {
    for (const NetBit net : chip.nets) key = mix(key, net);
  }
  for (const RcNetwork& network : layout_.networks) {
    const RcValues& values = network.values;
    const double picoseconds = values.gain * (values.ohms + values.inner_ohms) * values.farads * second;
    key = mix(key, static_cast<std::uint64_t>(picoseconds) + static_cast<std::uint64_t>(values.fixed));
  }
  return key;
}

}  // namespace ttl8800
