#include "sim/kernel/skipping/known_steps.hpp"

#include <algorithm>
#include <utility>

namespace ttl8800 {
namespace {

constexpr std::size_t most_words = std::tuple_size_v<Step::Words>;
// They are all forgotten when there are so many.
constexpr std::size_t most_steps = 10'000;
constexpr std::size_t most_followers = 16;
// Working a step out costs about as much as evaluating so many.
constexpr std::size_t cost_of_learning = 100;

}  // namespace

bool KnownSteps::suits(const NetlistLayout& layout) {
  const NetlistLogic* logic = layout.logic;
  return logic != nullptr && std::ranges::none_of(logic->storage, &Storage::is_memory) &&
         std::max<std::size_t>(
             {logic->state_at, logic->state_words, logic->outputs.back().position / 64U + 1}) <= most_words;
}

KnownSteps::KnownSteps(std::unique_ptr<FastModel> chips, const PortWords& passing)
    : chips_(std::move(chips)),
      logic_(chips_->logic_),
      words_(chips_->words_),
      input_words_(logic_.state_at),
      state_words_(logic_.state_words) {
  std::copy_n(passing.begin(), most_words, passing_.begin());
}

inline void KnownSteps::take(Known& step, const PortWords& inputs) {
  ++taken_;
  last_ = &step;
  std::uint64_t* const words = words_;
  const std::size_t input_words = input_words_, state_words = state_words_;
#pragma GCC unroll 4
  for (std::size_t word = 0; word < most_words; ++word) {
    if (word < input_words) words[word] = inputs[word];
    if (word < state_words) words[input_words + word] = step.registers[word];
  }
}

bool KnownSteps::settle(const PortWords& inputs, PortWords& outputs) {
  for (const Follower& follower : last_->followers) {
    if (!follower.when.holds(inputs)) continue;
    std::uint64_t moved = follower.has_same_wires ? 0 : 1;
#pragma GCC unroll 4
    for (std::size_t word = 1; word < most_words; ++word)
      moved |= (inputs[word] ^ words_[word]) & passing_[word];
    if (moved == 0) {
#pragma GCC unroll 4
      for (std::size_t word = 0; word < most_words; ++word) outputs[word] ^= follower.flips[word];
    } else {
      follower.step->give(inputs, outputs);
    }
    take(*follower.step, inputs);
    return true;
  }
  return settle_afresh(inputs, outputs);
}

[[gnu::noinline]] bool KnownSteps::settle_afresh(const PortWords& inputs, PortWords& outputs) {
  if (worth_learning_ && steps_.size() == most_steps) {
    worth_learning_ = taken_ > cost_of_learning * most_steps;
    forget();
  }
  if (Known* step = worth_learning_ ? find_or_learn(inputs) : nullptr) {
    if (last_ != &unknown_ && last_->followers.size() < most_followers) {
      Follower& follower = last_->followers.emplace_back(
          Follower{step->when, step, step->wires == last_->wires, step->outputs});
      for (std::size_t word = 0; word < most_words; ++word) follower.flips[word] ^= last_->outputs[word];
    }
    step->give(inputs, outputs);
    take(*step, inputs);
    return true;
  }
  // A board that does not come to rest would be worked out in vain at every step.
  if (std::exchange(worth_learning_, false)) forget();
  const bool changed = chips_->settle(inputs, outputs);
  restless = chips_->restless;
  return changed;
}

KnownSteps::Known* KnownSteps::find_or_learn(const PortWords& inputs) {
  Step::Words registers{}, others{};
  std::copy_n(words_ + logic_.state_at, logic_.state_words, registers.begin());
  for (std::size_t word = 0; word < logic_.state_at; ++word) others[word] = inputs[word] & ~passing_[word];
  std::vector<Known*>& alike = index_[{registers, others}];
  const auto found = std::ranges::find_if(alike, [&](const Known* step) { return step->when.holds(inputs); });
  if (found != alike.end()) return *found;
  std::optional<Step> step = work_out_step(logic_, chips_->words(), inputs, passing_);
  return step ? alike.emplace_back(&steps_.emplace_back(Known{std::move(*step), {}})) : nullptr;
}

void KnownSteps::forget() {
  last_ = &unknown_;
  index_.clear();
  steps_.clear();
  taken_ = 0;
  // The nets that the model stores have not kept up.
  chips_->disturb_all();
}

void KnownSteps::write_state(std::size_t item, std::size_t address, std::uint64_t value) {
  last_ = &unknown_;
  chips_->write_state(item, address, value);
}

void KnownSteps::hold(std::size_t pin, bool level) {
  forget();
  chips_->hold(pin, level);
}

bool KnownSteps::release(std::size_t pin) {
  forget();
  return chips_->release(pin);
}

}  // namespace ttl8800
