#pragma once

#include <cstdint>
#include <deque>
#include <functional>

#include "sim/kernel/scheduler.hpp"
#include "sim/machine/console.hpp"

namespace ttl8800 {

// An ASCII keyboard on the VTI's socket. Whoever types on it waits until the program has read each key, so
// none is lost.
class VtiKeyboard : public Part {
 public:
  // `console` is null unless this is the console's keyboard. `polled`: the program can see the strobe.
  VtiKeyboard(Scheduler& scheduler, Console* console, bool polled);

  // Called when a key goes down or comes up. The card must set this and `would_interrupt`.
  std::function<void(std::uint8_t code, bool down)> on_lines;
  // Whether the end of a strobe would interrupt the program now.
  std::function<bool()> would_interrupt;

  // Queues an ASCII key, ahead of any that wait at the console.
  void type(std::uint8_t code);
  // The card calls this when the program reads the keyboard's port, which lets the next key come.
  // `was_asked_for` says that the card has already requested an interrupt for this key.
  void port_read(bool was_asked_for = false);
  // True while a key is down or `type` has queued more.
  [[nodiscard]] bool busy() const { return down_ || !keys_.empty(); }

  void wake() override;
  void archive(Archive& state) override;

 private:
  void wake_if_idle();
  void set_unread(bool unread);

  Console* console_;
  bool polled_;
  std::deque<std::uint8_t> keys_;
  std::uint8_t code_ = 0;
  bool down_ = false;
  bool unread_ = false;
};

}  // namespace ttl8800
