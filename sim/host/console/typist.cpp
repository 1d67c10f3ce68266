#include "sim/host/console/typist.hpp"

#include <algorithm>

namespace ttl8800 {
namespace {

constexpr Time wait_before_line = 10 * millisecond;
constexpr Time wait_within_line = 2 * millisecond;

// Where the program's waiting cannot be seen, keys come after pauses such as a person would make.
constexpr Time pause_within_line = 50 * millisecond;
constexpr Time pause_when_invited = 200 * millisecond;
constexpr Time pause_after_line = 1 * second;
constexpr Time longest_pause = 2 * second;

// A program may glance once or twice on its way to the disk.
constexpr std::uint64_t fewest_quiet_looks = 4;

bool ends_line(char key) { return key == '\r' || key == '\n'; }
bool is_break(char key) { return static_cast<unsigned char>(key) < ' ' && !ends_line(key) && key != '\t'; }

}  // namespace

Typist::Typist(Console& console, Time t_state, Time patience, Time now)
    : console_(console),
      t_state_(t_state),
      patience_(patience),
      now_(now),
      last_key_(now),
      last_work_(now),
      quiet_since_(now),
      waiting_since_(now),
      looks_(console.looks) {}

void Typist::add(std::string_view text, bool invited) {
  if (keys_.empty()) {
    invited_ = invited;
    last_key_ = now_;
  }
  keys_.insert(keys_.end(), text.begin(), text.end());
}

void Typist::take_typed(char key, bool follows_return) {
  constexpr char control_c = 3;
  if (key != control_c && (follows_return || keys_left() > 0)) {
    add({&key, 1}, false);
  } else {
    console_.type(static_cast<std::uint8_t>(key));
  }
}

void Typist::observe(Time now, bool output) {
  const std::uint64_t looks = console_.looks - looks_;
  looks_ = console_.looks;
  const bool looping = static_cast<Time>(looks + 1) * slowest_wait_loop * t_state_ > now - now_;
  now_ = now;
  if (output || !looping) waiting_since_ = now;
  if (output) {
    quiet_since_ = now;
    first_quiet_look_ = never;
    quiet_looks_ = 0;
  } else if (looks > 0) {
    first_quiet_look_ = std::min(first_quiet_look_, now);
    quiet_looks_ += looks;
  }
  if (quiet_looks_ < fewest_quiet_looks) waiting_since_ = now;
  has_waited_ |= waiting_for() >= wait_before_line;
}

bool Typist::looking_for(Time time) const {
  return quiet_looks_ >= fewest_quiet_looks && now_ - first_quiet_look_ >= time;
}

bool Typist::wanted(char key) const {
  if (waiting_for() >= (within_line_ ? wait_within_line : wait_before_line)) return true;
  if (since_last_key() >= patience_ && now_ - last_work_ >= pause_after_line) return true;
  const Time pause = invited_ ? pause_when_invited : within_line_ ? pause_within_line : pause_after_line;
  if (blind()) {
    // A screen may never hold still, for its cursor or its game.
    const bool waited_long_enough =
        !console_.counts_looks && since_last_key() >= (within_line_ ? 5 * pause : longest_pause);
    if (quiet_for() >= pause || waited_long_enough) return true;
  }
  // A program that has a wait loop and is not in it is busy, and would drop anything but a break.
  const bool expected = invited_ || !has_waited_ || (is_break(key) && !within_line_);
  if ((expected || within_line_) && looking_for(pause)) return true;
  return invited_ && is_break(key) && since_last_key() >= longest_pause;
}

void Typist::type_if_wanted() {
  if (keys_.empty() || console_.key_waiting()) return;
  if (console_.key_unread && (console_.counts_looks || since_last_key() < longest_pause)) return;
  const char key = keys_.front();
  if (!wanted(key)) return;
  keys_.pop_front();
  invited_ = false;
  within_line_ = static_cast<unsigned char>(key) >= ' ' || key == '\t';
  last_key_ = quiet_since_ = waiting_since_ = now_;
  first_quiet_look_ = never;
  quiet_looks_ = 0;
  console_.type(static_cast<std::uint8_t>(key));
}

}  // namespace ttl8800
