#include "sim/kernel/scheduler.hpp"

#include <algorithm>

namespace ttl8800 {

Part::Part(Scheduler& scheduler, std::string name) : scheduler_(scheduler), name_(std::move(name)) {
  scheduler_.parts_.push_back(this);
}

Part::~Part() {
  std::erase(scheduler_.parts_, this);
  std::erase(scheduler_.waiting_, this);
  scheduler_.earliest_ = nullptr;
}

void Scheduler::hand_over(TimeHost* host) {
  host_ = host;
  horizon_ = now_;  // Under a host it is never raised, so every advance calls `wake_parts`.
}

void Scheduler::wake(Part& part) {
  part.due_ = never;
  part.wake();
}

void Scheduler::note_waiting(Part& part) {
  part.waiting_ = true;
  waiting_.clear();
  std::ranges::copy_if(parts_, std::back_inserter(waiting_), &Part::waiting_);
}

void Scheduler::find_earliest() {
  Part* earliest = nullptr;
  Time first = never;
  Time next = never;
  for (Part* part : waiting_) {
    next = std::min(next, std::max(first, part->due_));
    if (part->due_ < first) {
      first = part->due_;
      earliest = part;
    }
  }
  earliest_ = earliest;
  others_due_ = next;
}

void Scheduler::wake_parts(Time limit) {
  if (host_ != nullptr) return host_->wait_until(limit);
  limit_ = limit;
  for (;;) {
    if (earliest_ == nullptr || earliest_->due_ >= others_due_) find_earliest();
    horizon_ = earliest_ == nullptr ? never : earliest_->due_;
    if (earliest_ == nullptr || horizon_ > limit) return;
    now_ = std::max(now_, horizon_);
    wake(*earliest_);
  }
}

void Scheduler::archive(Archive& state) {
  state("now", now_);
  for (Part* part : parts_) state(part->name_, *part);
  for (Part* part : parts_) state(part->name_ + ".due", part->due_);
  for (Part* part : parts_) {
    if (part->due_ != never) note_waiting(*part);
  }
  earliest_ = nullptr;
  horizon_ = now_;
}

}  // namespace ttl8800
