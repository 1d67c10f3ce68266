#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>

#include "sim/boards/user/card_instance.hpp"
#include "sim/boards/user/card_signals.hpp"
#include "sim/machine/machine.hpp"

namespace ttl8800 {

// A user's design in a slot. It hears every step of the bus, and decodes its addresses itself.
//
// `clk` has far more edges than the scheduler could take. So the design runs ahead to the next moment at
// which an input could change, or to the first change of its outputs, which is passed on when its time comes.
class UserCard final : public Card {
 public:
  // `memory` is where plain RAM makes room for it. `socket` is on the cable's inputs at power-up.
  UserCard(Machine& machine, CardDesign design, std::vector<AddressRange> memory,
           std::uint64_t socket = idle_levels(CardPort::Word::socket));

  [[nodiscard]] const CardDesign& design() const { return design_; }
  // Brought up to the machine's time.
  CardInstance& instance();

  // Changes those bits of the cable's inputs.
  void set_socket(std::uint64_t mask, std::uint64_t levels);
  [[nodiscard]] std::uint64_t outputs() const { return shown_; }
  // Each is called with every change of the outputs, and told which bits changed.
  std::vector<std::function<void(std::uint64_t outputs, std::uint64_t changed)>> output_listeners;
  // Told of each step of the bus, after the card.
  std::function<void(const BusLines&)> on_bus;

  // Throws InputError if the design has stopped itself, or cannot go on.
  void require_running() const;

  [[nodiscard]] Claims claims() const override { return {.memory = memory_, .inputs = {}, .outputs = {}}; }
  void hear(const BusLines& bus) override;
  [[nodiscard]] bool may_interrupt() const override { return design_.can_interrupt(); }
  // By bus cycles, which for `peek` go to a copy of the card.
  std::uint8_t peek(std::uint16_t address) override;
  void poke(std::uint16_t address, std::uint8_t value) override;

  void wake() override;
  void power_up_at_random(std::uint64_t seed) override;
  void archive(Archive& state) override;

 private:
  void follow_watch_list();
  void pass_on_outputs();

  CardDesign design_;
  std::vector<AddressRange> memory_;
  Clock bus_clock_;
  std::unique_ptr<CardInstance> instance_;
  CardSignals signals_;
  BusLines lines_;
  std::uint64_t shown_ = idle_levels(CardPort::Word::outputs);
  bool passing_on_ = false;
  std::map<int, Bytes> peeked_;  // By kilobyte, since the last write.
};

}  // namespace ttl8800
