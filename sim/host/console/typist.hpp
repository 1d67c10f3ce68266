#pragma once

#include <cstdint>
#include <deque>
#include <string_view>

#include "cpp_models/common/time.hpp"
#include "sim/machine/console.hpp"

namespace ttl8800 {

// Types scripted text one key at a time, each when the program wants it.
//
// Quiet output is not enough to go by: BASIC reads and drops keys while it runs a program, and CP/M's DIR,
// silent while the disk turns, stops at any key. What tells them apart from a prompt is how often they look
// at the console. A program that wants a key looks again and again; one that only checks for a break
// glances now and then.
class Typist {
 public:
  // In T-states. A wait loop looks every 25 to 100, and BASIC's shortest statement takes over 300.
  static constexpr Time slowest_wait_loop = 200;

  // `patience` is how long a key is held back from a program that shows no sign of wanting it.
  Typist(Console& console, Time t_state, Time patience, Time now);

  // Queues text. `invited` means that an --expect has just been met, so the program is known to be ready.
  void add(std::string_view text, bool invited);
  // A key from a person. It goes straight to the machine, unless it is of a pasted line after the first,
  // which a program at work would lose. `follows_return` means that it came together with a CR before it.
  void take_typed(char key, bool follows_return);
  // Notes what the program has done since the last call; `output` is true if it printed. Call it about once a
  // millisecond.
  void observe(Time now, bool output);
  // Tells it that a disk's head or a tape has moved, so the program is at work although it prints nothing.
  void note_work() { quiet_since_ = last_work_ = now_; }
  // Types the next key if the program seems ready for it. Call it after `observe`.
  void type_if_wanted();

  [[nodiscard]] std::size_t keys_left() const { return keys_.size(); }
  // For how long the program has done nothing but ask for a key.
  [[nodiscard]] Time waiting_for() const { return now_ - waiting_since_; }
  // For how long nothing has been typed, printed or sought on a disk.
  [[nodiscard]] Time quiet_for() const { return now_ - quiet_since_; }
  [[nodiscard]] Time since_last_key() const { return now_ - last_key_; }
  // True if it cannot see the program wait: keys come by interrupt, or the card cannot tell when it is read.
  [[nodiscard]] bool blind() const { return !console_.counts_looks || console_.key_interrupts; }

 private:
  [[nodiscard]] bool wanted(char key) const;
  [[nodiscard]] bool looking_for(Time time) const;

  Console& console_;
  Time t_state_;
  Time patience_;
  std::deque<char> keys_;
  bool invited_ = false;
  bool within_line_ = false;
  bool has_waited_ = false;  // The program is of the kind that waits for its keys in a loop.

  Time now_;
  Time last_key_;
  Time last_work_;
  Time quiet_since_;
  Time waiting_since_;
  Time first_quiet_look_ = never;  // Since the quiet began.
  std::uint64_t quiet_looks_ = 0;  // Looks at the console since then.
  std::uint64_t looks_;
};

}  // namespace ttl8800
