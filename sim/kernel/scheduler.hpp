#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "cpp_models/common/archive.hpp"
#include "cpp_models/common/time.hpp"

namespace ttl8800 {

class Scheduler;

// Anything in a machine that has state or acts at a time of its own choosing.
class Part {
 public:
  // Joins the scheduler until it is destroyed. `name` is its key in snapshots, so no two may share one.
  Part(Scheduler& scheduler, std::string name);
  Part(const Part&) = delete;
  Part& operator=(const Part&) = delete;
  virtual ~Part();

  [[nodiscard]] const std::string& name() const { return name_; }
  // When it has asked to be woken, or `never`.
  [[nodiscard]] Time due() const { return due_; }

  // The time given to `wake_at` has come. The part is then not due until it asks again.
  virtual void wake() {}
  // True while work is under way that the end of a run must wait for, such as a disk write.
  [[nodiscard]] virtual bool finishing() const { return false; }
  // True while that work would be spoilt if the program did not go on to feed it.
  [[nodiscard]] virtual bool needs_program() const { return false; }
  // For `power_up=random`, once the chips' flip-flops have been filled: fills any RAM of its own from the
  // seed, and gives any reset that comes with the power.
  virtual void power_up_at_random(std::uint64_t /*seed*/) {}
  // Everything that a snapshot needs but the due time, which the scheduler keeps.
  virtual void archive(Archive& state) = 0;

 protected:
  [[nodiscard]] Time now() const;
  // Asks for one call of `wake` at that time, in place of any earlier request. `never` cancels.
  void wake_at(Time time);
  // Within `wake`: no other part, and no bus master, will act before this time.
  [[nodiscard]] Time undisturbed_until() const;

 private:
  friend class Scheduler;
  Scheduler& scheduler_;
  std::string name_;
  Time due_ = never;
  bool waiting_ = false;  // It is in the scheduler's list of that name.
};

// Another simulation kernel, which keeps time in the scheduler's place.
class TimeHost {
 public:
  virtual ~TimeHost() = default;
  // Returns once every part that is due up to and including `time` has been woken.
  virtual void wait_until(Time time) = 0;
  // The part has called `wake_at`; `part.due()` is the new time.
  virtual void due_changed(Part& part) = 0;
};

// Owns simulated time. Parts that are due together wake in the order in which they were made.
class Scheduler {
 public:
  [[nodiscard]] Time now() const { return now_; }
  // No part is due before this time.
  [[nodiscard]] Time horizon() const { return horizon_; }
  [[nodiscard]] const std::vector<Part*>& parts() const { return parts_; }

  // Moves time on to `time`, waking on the way every part that is due up to and including it.
  void advance_to(Time time) {
    if (time >= horizon_) wake_parts(time);
    now_ = time;
  }

  // Lets `host` keep time from now on; null takes it back.
  void hand_over(TimeHost* host);
  // For the host: sets the time without waking anything, and wakes one part that is due.
  void set_now(Time time) { now_ = time; }
  static void wake(Part& part);

  // Saves or restores the time and every part.
  void archive(Archive& state);

 private:
  friend class Part;
  void find_earliest();
  void note_waiting(Part& part);
  void wake_parts(Time limit);

  std::vector<Part*> parts_;
  // The few that may be due at some time, in the same order. Most parts never ask to be woken.
  std::vector<Part*> waiting_;
  Time now_ = 0;
  Time horizon_ = never;
  // The part that is due first. One part often has many events in a row, so the others are searched only when
  // it is no longer the first.
  Part* earliest_ = nullptr;
  Time others_due_ = never;  // No part but the leader is due before this.
  Time limit_ = 0;           // Of the advance that is under way.
  TimeHost* host_ = nullptr;
};

inline Time Part::now() const { return scheduler_.now_; }

inline Time Part::undisturbed_until() const {
  return scheduler_.host_ != nullptr ? now() : std::min(scheduler_.limit_, scheduler_.others_due_);
}

inline void Part::wake_at(Time time) {
  due_ = time;
  if (!waiting_ && time != never) [[unlikely]]
    scheduler_.note_waiting(*this);
  if (time < scheduler_.horizon_) scheduler_.horizon_ = time;
  if (this != scheduler_.earliest_ && time < scheduler_.others_due_) scheduler_.others_due_ = time;
  if (scheduler_.host_ != nullptr) [[unlikely]]
    scheduler_.host_->due_changed(*this);
}

}  // namespace ttl8800
