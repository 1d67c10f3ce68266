#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "cpp_models/common/time.hpp"

namespace ttl8800 {

// Keeps count of the program's reads of ports that no board answers. Snapshots do not hold it.
class UnansweredPolls {
 public:
  // Reads of one port with no long pause between them.
  struct Streak {
    std::uint8_t port = 0;
    std::uint16_t instruction = 0;  // The address of the latest IN.
    std::int64_t reads = 0;
    Time first = 0;
    Time last = 0;
    Time pause = 0;  // Before the last read.
  };

  void note(std::uint8_t port, std::uint16_t instruction, Time now) {
    Streak& streak = streaks_[port];
    if (streak.reads == 0 || now - streak.last > longest_pause)
      streak = {.port = port, .first = now, .last = now};
    streak.pause = now - streak.last;
    streak.instruction = instruction;
    streak.last = latest_ = now;
    ++streak.reads;
  }

  // A card that claims no port has answered this one.
  void forget(std::uint8_t port) { streaks_[port].reads = 0; }

  // The ports that are being polled at this time.
  [[nodiscard]] std::vector<Streak> under_way(Time now) const {
    std::vector<Streak> found;
    if (latest_ == never || now - latest_ > longest_pause) return found;
    for (const Streak& streak : streaks_) {
      const bool is_long = streak.reads >= fewest_reads && streak.last - streak.first >= shortest_streak;
      if (is_long && now - streak.last <= std::max(tight_loop, 2 * streak.pause)) found.push_back(streak);
    }
    return found;
  }

 private:
  // A loop in BASIC comes round within the first of these, and one that waits on purpose within the second.
  static constexpr Time tight_loop = 50 * millisecond;
  static constexpr Time longest_pause = 1500 * millisecond;
  // A program that looks for a board reads its port a few times, and goes on.
  static constexpr std::int64_t fewest_reads = 32;
  static constexpr Time shortest_streak = 5 * millisecond;

  std::array<Streak, 256> streaks_{};
  Time latest_ = never;
};

}  // namespace ttl8800
