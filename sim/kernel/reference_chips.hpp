#pragma once

#include <algorithm>
#include <utility>

#include "sim/kernel/netlist_logic.hpp"
#include "sim/kernel/shared_context.hpp"

namespace ttl8800 {

// Runs the reference build of a netlist: the board as it is written, inside the top module of
// scripts/netlist/reference_harness.py. It is ticked until a tick changes nothing. `Board` has its class and
// its sizes.
template <class Board>
class ReferenceChips final : public ChipModel {
 public:
  explicit ReferenceChips(const NetlistLayout& layout)
      : logic_(*layout.logic),
        registers_(logic_.state_words),
        flips_(logic_.state_words),
        levels_(logic_.level_words) {
    for (std::size_t word = 0; word < logic_.hold_words; ++word) model_.low[word] = model_.high[word] = 0;
    model_.tick = model_.load = model_.hold = model_.write = 0;
    model_.eval();
  }

  bool settle(const PortWords& inputs, PortWords& outputs) override {
    bool changed = std::exchange(must_settle_, false);
    for (std::size_t word = 0; word < Board::input_words; ++word)
      changed |= std::exchange(model_.inputs[word], inputs[word]) != inputs[word];
    if (!changed) return false;
    pulse(model_.load);
    registers_changed();
    // A write to a memory goes unseen, and shows in a register a tick later.
    const std::uint32_t enough = logic_.writes.empty() ? 1 : 2;
    std::uint32_t quiet = 0;
    for (std::uint32_t ticks = 0; quiet < enough && ticks < most_ticks; ++ticks) {
      pulse(model_.tick);
      quiet = registers_changed() ? 0 : quiet + 1;
    }
    restless = quiet == 0 ? logic_.item_among(flips_.data()) : none;
    for (std::uint32_t word = 0; word < Board::output_words; ++word) outputs[word] = harness_.outputs(word);
    return true;
  }

  std::uint64_t read_state(std::size_t item, std::size_t address) override {
    return harness_.state(static_cast<std::uint32_t>(item), static_cast<std::uint32_t>(address));
  }

  void write_state(std::size_t item, std::size_t address, std::uint64_t value) override {
    must_settle_ = true;
    if (read_state(item, address) == value) return;
    model_.item = static_cast<std::uint32_t>(item);
    model_.address = static_cast<std::uint32_t>(address);
    model_.value = value;
    pulse(model_.write);
  }

  void hold(std::size_t pin, bool level) override {
    const auto bit = std::uint64_t{1} << pin % 64;
    // Under UBSan, g++ 12 miscompiles a subscript of `level ? high : low`.
    std::uint64_t &high = model_.high[pin / 64], &low = model_.low[pin / 64];
    (level ? high : low) |= bit;
    (level ? low : high) &= ~bit;
    pulse(model_.hold);
    must_settle_ = true;
  }

  bool release(std::size_t pin) override {
    hold(pin, false);
    model_.low[pin / 64] &= ~(std::uint64_t{1} << pin % 64);
    pulse(model_.hold);
    return true;
  }

  [[nodiscard]] std::span<const std::uint32_t> levels() const override {
    split_levels(shown_levels(), halves_);
    return halves_;
  }

  [[nodiscard]] std::span<const std::uint64_t> shown_levels() const override {
    for (std::uint32_t word = 0; word < levels_.size(); ++word) levels_[word] = harness_.levels(word);
    return levels_;
  }

  void append_registers(std::vector<std::uint64_t>& words) const override {
    words.insert(words.end(), registers_.begin(), registers_.end());
  }

 private:
  // The fall is evaluated by itself, so that Verilator can see the next rise.
  void pulse(CData& input) {
    input = 1;
    model_.eval();
    input = 0;
    model_.eval();
  }

  bool registers_changed() {
    std::uint64_t any = 0;
    for (std::uint32_t word = 0; word < registers_.size(); ++word) {
      const std::uint64_t value = harness_.registers(word);
      any |= flips_[word] = std::exchange(registers_[word], value) ^ value;
    }
    return any != 0;
  }

  const NetlistLogic& logic_;
  typename Board::Model model_{shared_context()};
  typename Board::Harness& harness_ = *model_.harness;
  bool must_settle_ = true;  // State was written or a pin held, which no input shows.
  std::vector<std::uint64_t> registers_, flips_;
  mutable std::vector<std::uint64_t> levels_;
  mutable std::vector<std::uint32_t> halves_;
};

}  // namespace ttl8800
