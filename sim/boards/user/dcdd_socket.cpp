// A user's card on the 88-DCDD's cable.
#include "sim/boards/dcdd/drive_chain.hpp"
#include "sim/boards/user/fitting.hpp"
#include "sim/boards/user/user_card.hpp"

namespace ttl8800 {
namespace {

constexpr std::uint64_t word_of(const FromDrives& cable) {
  return card_port("cable_ready_n").holding(cable.ready_n) | card_port("cable_hole_n").holding(cable.hole_n) |
         card_port("cable_track0_n").holding(cable.track0_n) |
         card_port("cable_read_data_n").holding(cable.read_data_n);
}

ToDrives cable_in(std::uint64_t outputs) {
  return {.address_n = card_port("cable_address_n").byte(outputs),
          .select_n = card_port("cable_select_n").high(outputs),
          .step_in_n = card_port("cable_step_in_n").high(outputs),
          .step_out_n = card_port("cable_step_out_n").high(outputs),
          .head_load_n = card_port("cable_head_load_n").high(outputs),
          .head_current_n = card_port("cable_head_current_n").high(outputs),
          .write_enable_n = card_port("cable_write_enable_n").high(outputs),
          .write_data_n = card_port("cable_write_data_n").high(outputs),
          .trim_erase_n = card_port("cable_trim_erase_n").high(outputs)};
}

}  // namespace

void fit_as_dcdd(Machine& machine, CardDesign design) {
  DriveChain& chain = fit_drive_chain(machine);
  auto& card = machine.make<UserCard>(machine, std::move(design), std::vector<AddressRange>());
  card.output_listeners.emplace_back([&chain](std::uint64_t outputs, std::uint64_t changed) {
    if ((changed & outputs_to("dcdd")) != 0) chain.hear(cable_in(outputs));
  });
  chain.on_reply = [&card](const FromDrives& cable) {
    card.set_socket(word_of(FromDrives{}), word_of(cable));
  };
}

}  // namespace ttl8800
