#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "sim/kernel/netlist_layout.hpp"

namespace ttl8800 {

// The times that the host keeps for a netlist: its RC networks, in their order, and after them perhaps a
// clock. When one runs out it inverts a bit of the inputs.
class Timers {
 public:
  struct Timer {
    Field input;
    bool is_hot = false;
    bool is_clock = false;  // It starts again by itself.
    Time delay = 0;
    Time due = never;
    bool paused = false;   // By the adapter.
    bool skipped = false;  // By Skipping. Either way it does not run out.

    [[nodiscard]] bool runs() const { return !paused && !skipped; }
  };

  // The next to run out does so then.
  [[nodiscard]] Time due() const { return due_; }

  // `due` is wrong from here until `start` is called.
  void expire(Time now, PortWords& inputs) {
    for (const std::size_t index : hot_) expire_if_due(all[index], now, inputs);
    if (now >= others_due_) [[unlikely]] {
      for (Timer& timer : all) {
        if (timer.runs()) expire_if_due(timer, now, inputs);
      }
      find_due();
    }
  }

  // `started` has a bit for each network, or none.
  void start(std::uint64_t started, Time now) {
    if ((started & ~hot_bits_) != 0) [[unlikely]] {
      for (; started != 0; started &= started - 1) {
        Timer& timer = all[static_cast<std::size_t>(std::countr_zero(started))];
        timer.due = now + timer.delay;
      }
      return find_due();
    }
    Time next = others_due_;
    for (const std::size_t index : hot_) {
      Timer& timer = all[index];
      if ((started >> index & 1) != 0) timer.due = now + timer.delay;
      next = std::min(next, timer.due);
    }
    due_ = next;
  }

  // Call it after any change to `all`.
  void find_due() {
    hot_.clear();
    hot_bits_ = 0;
    due_ = others_due_ = never;
    for (std::size_t index = 0; index < all.size(); ++index) {
      const Timer& timer = all[index];
      if (!timer.runs()) continue;
      due_ = std::min(due_, timer.due);
      if (timer.is_hot) {
        hot_.push_back(index);
        hot_bits_ |= std::uint64_t{1} << index;
      } else {
        others_due_ = std::min(others_due_, timer.due);
      }
    }
  }

  std::vector<Timer> all;

 private:
  static void expire_if_due(Timer& timer, Time now, PortWords& inputs) {
    while (timer.due <= now) {
      timer.due = timer.is_clock ? timer.due + timer.delay : never;
      inputs[timer.input.word] ^= std::uint64_t{1} << timer.input.shift;
    }
  }

  // The few that run out often are always looked at in turn. Going straight to the one that is due would make
  // the processor wait for each event's result before it could begin the next.
  std::vector<std::size_t> hot_;
  std::uint64_t hot_bits_ = 0;
  Time others_due_ = never;
  Time due_ = never;
};

}  // namespace ttl8800
