#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "sim/kernel/scheduler.hpp"
#include "sim/kernel/settings.hpp"
#include "sim/machine/bus/lines.hpp"

namespace ttl8800 {

class Netlist;
class Skip;

// Consecutive memory addresses or port numbers.
struct AddressRange {
  int first;
  int count;
};

// Where a card's jumpers put it. The card still decodes the bus itself; the backplane uses this to refuse
// two boards on one address, to move plain RAM aside, and to leave the card alone in other cycles.
struct Claims {
  std::vector<AddressRange> memory;
  std::vector<AddressRange> inputs;
  std::vector<AddressRange> outputs;
  bool acknowledge = false;  // Hears interrupt-acknowledge cycles.
  bool vectors = false;      // Hears changes of the VI lines.
};

// A board in a slot of the Altair bus.
class Card : public Part {
 public:
  using Part::Part;

  // The addresses and ports that it answers. Asked once, when the card is put in its slot.
  [[nodiscard]] virtual Claims claims() const = 0;

  // Gives the card the bus's lines at `now()`; it answers with `set_reply`. It is called for every step (see
  // BusLines) of a cycle that the card claims, the first step after that, and every change of PINTE and of
  // the reset, clear and protect lines. It may be called more often.
  virtual void hear(const BusLines& bus) = 0;

  // True if the card could still raise an interrupt with no further bus cycle, so that a HLT may end.
  [[nodiscard]] virtual bool may_interrupt() const { return false; }

  // Memory on the card, for --load, --dump and the prompt. Only addresses that it claims arrive. Where a
  // socket is empty, `poke` may do nothing or throw InputError.
  virtual std::uint8_t peek(std::uint16_t /*address*/) { return 0xFF; }
  virtual void poke(std::uint16_t /*address*/, std::uint8_t /*value*/) {}

  // What the card is driving onto the bus.
  [[nodiscard]] const BusReply& reply() const { return reply_; }
  // True while it wants `hear` called for every step of every cycle.
  [[nodiscard]] bool hears_everything() const { return hears_everything_; }

  // For the host: the card's reply, or what it wants to hear, has changed.
  std::function<void()> on_reply;
  std::function<void()> on_hearing;

 protected:
  // Drives the bus. The lines stay so until the next call.
  void set_reply(const BusReply& reply) {
    if (reply == reply_) return;
    reply_ = reply;
    if (on_reply) on_reply();
  }

  // For a card of chips whose inputs are named as the bus's signals are, with `address` or `a`. From now on
  // it hears steps with no strobe, and cycles that it does not claim, only while they could matter to that
  // netlist.
  void hear_what_matters_to(Netlist& netlist);

  // Asks for every step of every cycle, or no longer. A card that pulls PRDY or PHOLD at a time of its own
  // must do so, or the CPU may heed that a cycle late.
  void hear_everything(bool everything) {
    hears_everything_ = everything;
    if (on_hearing) on_hearing();
  }

 private:
  friend class Backplane;  // Keeps the reply in snapshots, and has the card choose again after each step.
  void choose_hearing();

  const Skip* unclaimed_ = nullptr;
  const Skip* quiet_steps_ = nullptr;  // Those with no strobe, in any cycle.
  bool last_step_was_quiet_ = false;
  bool lines_are_stale_ = false;  // What matters to it has changed, so it must hear the next step.
  BusReply reply_;
  bool hears_everything_ = false;
};

// The jumper that takes an interrupt request to PINT, to a VI line or nowhere.
class InterruptJumper {
 public:
  // The setting's values are "none", "pint" and "vi0" to "vi7".
  InterruptJumper(Settings& settings, const std::string& key, const std::string& fallback);

  // False for "none".
  [[nodiscard]] bool fitted() const { return pint_ || vi_ != 0; }
  // Adds the jumpered line to `reply` if `request` is true.
  void pull(BusReply& reply, bool request) const {
    if (!request) return;
    reply.pint |= pint_;
    reply.vi |= vi_;
  }

 private:
  bool pint_ = false;
  std::uint8_t vi_ = 0;
};

// A behavioural card of I/O ports: turns the bus's strobes into one call for each IN and OUT.
class PortCard : public Card {
 public:
  PortCard(Scheduler& scheduler, std::string name, Claims claims);

  [[nodiscard]] Claims claims() const override { return claims_; }
  void hear(const BusLines& bus) override;
  void archive(Archive& state) override;

  // Called once for each IN or OUT at a port that the card claims.
  virtual std::uint8_t input(std::uint8_t /*port*/) { return 0xFF; }
  virtual void output(std::uint8_t /*port*/, std::uint8_t /*value*/) {}

 private:
  Claims claims_;
  bool reading_ = false;
  bool writing_ = false;
};

}  // namespace ttl8800
