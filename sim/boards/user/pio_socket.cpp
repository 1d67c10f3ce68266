// A user's card on the 88-PIO's cable.
#include "sim/boards/pio/pio_device.hpp"
#include "sim/boards/user/fitting.hpp"
#include "sim/boards/user/user_card.hpp"
#include "sim/machine/peripherals/peripheral.hpp"
#include "sim/machine/peripherals/tape_user.hpp"

namespace ttl8800 {
namespace {

constexpr std::uint64_t cable_word(const ParallelDevice::ToBoard& cable) {
  return card_port("cable_di").holding(cable.data) | card_port("cable_sbi").holding(cable.sbi) |
         card_port("cable_sbo").holding(cable.sbo);
}

class PioSocket final : public Part, public TapeUser {
 public:
  PioSocket(Machine& machine, UserCard& card, const std::string& device)
      : Part(machine.scheduler, "pio.cable"),
        card_(card),
        address_(pio_address_setting(machine, device)),
        far_end_(console_or_files(machine, "pio")),
        device_(make_pio_device(machine, device, *far_end_)) {
    card.output_listeners.emplace_back([this](std::uint64_t /*outputs*/, std::uint64_t changed) {
      if ((changed & outputs_to("pio")) != 0) wake_at(now());
    });
    card.on_bus = [this](const BusLines& bus) { hear(bus); };
    far_end_->on_byte = [this] { wake_at(now()); };
    wake_at(0);
  }

  // A change of the card's outputs asks for another call.
  void wake() override {
    const std::uint64_t outputs = card_.outputs();
    device_->update(now(), {card_port("cable_do").byte(outputs), card_port("bo").high(outputs),
                            card_port("bin").high(outputs)});
    wake_at(device_->due());
    card_.set_socket(cable_word({0xFF, true, true}), cable_word(device_->lines()));
  }

  [[nodiscard]] std::vector<const Peripheral*> far_ends() override { return {far_end_.get()}; }

  void archive(Archive& state) override {
    state("far_end", *far_end_);
    state("device", *device_);
    state("reading", reading_);
  }

 private:
  // The console must know when the program looks for a key, and when it leaves that to an interrupt.
  void hear(const BusLines& bus) {
    const bool is_ours = (bus.address_low() & 0xFE) == address_;
    const bool was_reading = std::exchange(reading_, is_ours && bus.sinp() && bus.pdbin);
    if (reading_ && !was_reading && card_port("bin").high(card_.outputs()) && !device_->printing())
      far_end_->note_look();
    if (bus.address_low() == address_ && bus.sout() && !bus.pwr_n)
      far_end_->note_interrupts(card_.may_interrupt() && (bus.data_out & 2) != 0);
  }

  UserCard& card_;
  int address_;
  std::unique_ptr<Peripheral> far_end_;
  std::unique_ptr<ParallelDevice> device_;
  bool reading_ = false;
};

}  // namespace

void fit_as_pio(Machine& machine, CardDesign design) {
  auto& card = machine.make<UserCard>(machine, std::move(design), std::vector<AddressRange>());
  machine.make<PioSocket>(machine, card, pio_device_setting(machine));
}

}  // namespace ttl8800
