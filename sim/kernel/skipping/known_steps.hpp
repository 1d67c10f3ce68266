#pragma once

#include <deque>
#include <map>

#include "sim/kernel/fast_model.hpp"
#include "sim/kernel/skipping/step.hpp"

namespace ttl8800 {

// A fast build that remembers each Step, and takes it again without evaluating anything. That suits a board
// with few states, through which addresses and data only pass: the CPU board and the panel.
class KnownSteps final : public ChipModel {
 public:
  // False if the netlist has a memory, or more ports or registers than a Step has room for.
  static bool suits(const NetlistLayout& layout);
  // `passing` marks the inputs that mostly just pass through. It never changes a result.
  KnownSteps(std::unique_ptr<FastModel> chips, const PortWords& passing);

  bool settle(const PortWords& inputs, PortWords& outputs) override;
  std::uint64_t read_state(std::size_t item, std::size_t address) override {
    return chips_->read_state(item, address);
  }
  void write_state(std::size_t item, std::size_t address, std::uint64_t value) override;
  void hold(std::size_t pin, bool level) override;
  bool release(std::size_t pin) override;
  [[nodiscard]] std::span<const std::uint32_t> levels() const override { return chips_->levels(); }
  void show(std::span<const NetBit> nets) const override { chips_->show(nets); }
  [[nodiscard]] std::span<const std::uint64_t> shown_levels() const override {
    return chips_->shown_levels();
  }
  void append_registers(std::vector<std::uint64_t>& words) const override { chips_->append_registers(words); }

 private:
  struct Known;
  // A step that has come after another. Mostly it only inverts some of that one's outputs.
  struct Follower {
    Step::Condition when;
    Known* step;
    bool has_same_wires;
    Step::Words flips;
  };
  struct Known : Step {
    std::vector<Follower> followers;
  };

  bool settle_afresh(const PortWords& inputs, PortWords& outputs);
  Known* find_or_learn(const PortWords& inputs);
  void take(Known& step, const PortWords& inputs);
  void forget();

  std::unique_ptr<FastModel> chips_;
  const NetlistLogic& logic_;
  std::uint64_t* words_;
  std::size_t input_words_, state_words_;
  Step::Words passing_{};
  std::deque<Known> steps_;
  // By the registers before them, and the inputs that always matter.
  std::map<std::pair<Step::Words, Step::Words>, std::vector<Known*>> index_;
  Known unknown_;  // Stands for the last step when the state has been changed in some other way.
  Known* last_ = &unknown_;
  std::size_t taken_ = 0;
  bool worth_learning_ = true;
};

}  // namespace ttl8800
