#include "sim/boards/vti/vti_keyboard.hpp"

namespace ttl8800 {
namespace {

constexpr Time strobe_time = 2 * millisecond;
constexpr Time between_keys = 8 * millisecond;

}  // namespace

VtiKeyboard::VtiKeyboard(Scheduler& scheduler, Console* console, bool polled)
    : Part(scheduler, "vti.keyboard"), console_(console), polled_(polled) {
  if (console_ != nullptr) console_->on_key = [this] { wake_if_idle(); };
}

void VtiKeyboard::type(std::uint8_t code) {
  keys_.push_back(console_ != nullptr ? console_->code_of(code) : code);
  wake_if_idle();
}

void VtiKeyboard::wake_if_idle() {
  if (due() == never) wake_at(now());
}

void VtiKeyboard::set_unread(bool unread) {
  unread_ = unread;
  if (console_ != nullptr) console_->key_unread = unread;
}

void VtiKeyboard::port_read(bool was_asked_for) {
  if (!unread_ || (down_ && !polled_ && !was_asked_for)) return;
  set_unread(false);
  if (!down_) wake_at(now() + between_keys);
}

void VtiKeyboard::wake() {
  if (down_) {
    // A program that polls must see the strobe, so the key is held until it has.
    if (polled_ && unread_ && !would_interrupt()) return wake_at(now() + strobe_time);
    down_ = false;
    on_lines(code_, false);
    return wake_at(now() + between_keys);
  }
  if (unread_) return;
  if (!keys_.empty()) {
    code_ = keys_.front();
    keys_.pop_front();
  } else if (console_ != nullptr && console_->key_waiting()) {
    code_ = console_->take_key();
  } else {
    return;
  }
  down_ = true;
  set_unread(true);
  on_lines(code_, true);
  wake_at(now() + strobe_time);
}

void VtiKeyboard::archive(Archive& state) {
  state("keys", keys_);
  state("code", code_);
  state("down", down_);
  state("unread", unread_);
}

}  // namespace ttl8800
