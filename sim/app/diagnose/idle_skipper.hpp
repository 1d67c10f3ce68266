#pragma once

#include <tuple>

#include "sim/boards/panel/front_panel.hpp"
#include "sim/machine/run.hpp"

namespace ttl8800 {

// A press of a switch takes milliseconds, and for nearly all of them the 8080 only waits. This lets that time
// pass without the clock, which makes the panel's trials ten times as fast. Only the lamps and slow nets stay
// right.
class IdleSkipper {
 public:
  IdleSkipper(Run& run, const FrontPanel& panel);

  // Call it at each poll, after the script's. It skips nothing beyond `limit`.
  void poll(Time limit);

 private:
  [[nodiscard]] Time next_one_shot() const;

  Run& run_;
  const FrontPanel& panel_;
  std::uint64_t cycles_ = 0;
  std::tuple<std::uint64_t, Switches, Time> last_seen_{};
  Time quiet_since_ = 0;
};

}  // namespace ttl8800
