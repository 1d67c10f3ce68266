#include "sim/kernel/skipping/skipping.hpp"

#include <algorithm>

namespace ttl8800 {

Skipping::Skipping(const NetlistLayout& layout, Circuit& circuit)
    : layout_(layout), circuit_(circuit), model_(dynamic_cast<FastModel*>(circuit.model.get())) {}

Skip& Skipping::add(Withheld withheld, std::function<void()> changed) {
  forget_proofs();
  review_at_ = 0;
  return skips_.emplace_back(std::move(withheld), std::move(changed));
}

void Skipping::wake_clocks(Time now) {
  for (IdleClock& clock : clocks_) clock.set_idle(false, circuit_, *model_, now);
  watched_.clear();
}

void Skipping::catch_up(Time now) {
  review_at_ = 0;
  wake_clocks(now);
  if (lag_) lag_->catch_up(now);
  lag_.reset();
}

void Skipping::abandon() {
  review_at_ = 0;
  lag_.reset();
  clocks_.clear();
  watched_.clear();
  for (Timers::Timer& timer : circuit_.timers.all) timer.skipped = false;
  circuit_.timers.find_due();
  forget_proofs();
}

void Skipping::skip_nothing() {
  for (Skip& skip : skips_) skip.work_out(nullptr);
  model_ = nullptr;
  clocks_.clear();
  unobserved_timers_ = 0;
  forget_proofs();
}

Situation Skipping::situation(const Observed& observed) const {
  Situation found{layout_, circuit_.timers, model_->words(), Influence(layout_, model_->words()), {}};
  for (const Result& bit : layout_.logic->outputs) {
    const bool is_port = bit.position >= 64;
    if (is_port && (observed.outputs[bit.position / 64] >> bit.position % 64 & 1) != 0)
      found.observed.push_back(bit.gate);
  }
  for (const NetBit net : observed.nets) found.observed.push_back(layout_.logic->levels[net]);
  return found;
}

void Skipping::work_out(const Observed& observed) {
  clocks_.clear();
  if (model_ == nullptr) return;
  const Situation present = situation(observed);
  for (Skip& skip : skips_) skip.work_out(&present);
  unobserved_timers_ =
      lag_memory_ == never || observed.inputs ? 0 : Lag::unobserved_timers(present, must_catch_up_);
  if (lag_memory_ != never || observed.inputs) return;
  for (std::size_t timer = 0; timer < circuit_.timers.all.size(); ++timer) {
    if (auto clock = IdleClock::find(present, timer)) clocks_.push_back(std::move(*clock));
  }
}

bool Skipping::review(const Observed& observed, Time now) {
  const bool afresh = observed_ != observed;
  if (afresh) {
    wake_clocks(now);
    work_out(observed);
    observed_ = observed;
  }
  if (lag_ && (lag_->stopped() & ~unobserved_timers_) != 0) catch_up(now);
  // What the inputs leave in the registers at power-up may stay there, so that much is always run.
  const bool too_soon = unobserved_timers_ != 0 && now < lag_memory_;
  review_at_ = too_soon ? lag_memory_ : never;
  if (unobserved_timers_ != 0 && !too_soon) {
    if (!lag_) lag_.emplace(situation(observed), circuit_, *model_, lag_memory_, now);
    lag_->stop(unobserved_timers_);
  }
  choose_idle_clocks(now);
  return afresh;
}

void Skipping::tell_skips() const {
  for (const Skip& skip : skips_) skip.on_change();
}

void Skipping::choose_idle_clocks(Time now) {
  watched_.clear();
  for (IdleClock& clock : clocks_) {
    const std::uint64_t* words = model_->words().data();
    const auto watch = [&](std::uint32_t position) {
      const std::uint64_t* word = words + position / 64;
      auto entry = std::ranges::find(watched_, word, &Watched::word);
      if (entry == watched_.end()) entry = watched_.insert(entry, {word, 0, 0});
      entry->mask |= std::uint64_t{1} << position % 64;
      entry->value = *word & entry->mask;
    };
    clock.set_idle(clock.idle.holds(words, watch), circuit_, *model_, now);
  }
}

}  // namespace ttl8800
