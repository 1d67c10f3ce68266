#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "sim/kernel/netlist_logic.hpp"

namespace ttl8800 {

// The cells of one memory, as Verilator keeps them.
struct Cells {
  std::span<std::byte> bytes;
  std::size_t bytes_in_a_cell;
};

// What the fast builds of all netlists have in common: everything but their logic, which FastChips adds.
class FastModel : public ChipModel {
 public:
  // All that the chips remember.
  struct State {
    std::vector<std::uint64_t> words;
    std::vector<std::byte> cells;
  };

  std::uint64_t read_state(std::size_t item, std::size_t address) override;
  void write_state(std::size_t item, std::size_t address, std::uint64_t value) override;
  void hold(std::size_t pin, bool level) override;
  bool release(std::size_t pin) override;
  [[nodiscard]] std::span<const std::uint32_t> levels() const override;
  void show(std::span<const NetBit> nets) const override;
  [[nodiscard]] std::span<const std::uint64_t> shown_levels() const override;
  void append_registers(std::vector<std::uint64_t>& words) const override;

  // See Position.
  [[nodiscard]] std::span<const std::uint64_t> words() const { return {words_, logic_.words}; }
  [[nodiscard]] std::size_t input_words() const { return logic_.state_at; }
  // Inverts those bits, which is no edge to any chip. The next `settle` brings the rest into line.
  void flip(const Positions& bits);
  // Between these two, no pin may be held.
  void save(State& state) const;
  void restore(const State& state);

 protected:
  explicit FastModel(const NetlistLayout& layout);
  // Call it once, with the verilated arrays.
  void power_up(std::uint64_t* words, std::uint64_t* changed, std::uint8_t* written,
                std::vector<Cells> memories);
  void note_restless();
  // Evaluates the levels that hang on the positions in `changed_`.
  virtual void refresh_levels(std::uint64_t held) const = 0;

  // What has been changed from outside, or was left unsettled, and so must be looked at in the next `settle`.
  std::vector<std::uint64_t> disturbed_;
  bool must_settle_ = false;
  std::uint64_t usable_events_ = 0;  // None while anything is disturbed.
  HoldCost held_{};

 private:
  friend class KnownSteps;  // Puts the words where a step would leave them.

  struct Root {
    std::size_t word;
    std::uint64_t mask;
    std::uint64_t shown;
  };

  void disturb_all();
  void add_cost_of_hold(std::size_t pin);
  [[nodiscard]] std::span<const std::uint64_t> all_levels() const;

  const NetlistLogic& logic_;
  std::uint64_t* words_ = nullptr;
  std::uint64_t* changed_ = nullptr;
  std::uint8_t* written_ =
      nullptr;  // Set by each write to a memory, whose own bit two writes would put back.
  std::vector<Cells> memories_;
  mutable std::vector<Root> roots_;  // The inputs and registers on which the nets to be shown depend.
  mutable bool levels_stale_ = true;
  mutable std::vector<std::uint32_t> halves_;
};

}  // namespace ttl8800
