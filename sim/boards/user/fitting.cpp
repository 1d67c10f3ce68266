#include "sim/boards/user/fitting.hpp"

#include "sim/boards/user/user_card.hpp"

namespace ttl8800 {
namespace {

void fit_beside_the_boards(Machine& machine, CardDesign design) {
  Settings& settings = machine.settings;
  const int first = settings.address("card.memory_start", 0, 0xFFFF, 1, "where the card's memory begins");
  const auto size = settings.size("card.memory", 0, 0x10000 - first,
                                  "bytes of memory on the card, for which plain RAM makes room");
  if (size == 0 && settings.given("card.memory_start"))
    throw InputError("card.memory_start needs card.memory, the number of bytes");
  machine.make<UserCard>(machine, std::move(design),
                         std::vector<AddressRange>{{first, static_cast<int>(size)}});
}

CardBuild build_for(MachineSpec& spec) {
  Settings& settings = spec.settings;
  // As a setting that was given it goes into a snapshot, whose state fits only the one build.
  if (!settings.given("card.signals")) settings.set("card.signals", "false", "--card");
  return {settings.quantity("card.clock", 50e6, 1e5, 2e9, "Hz", "the clock on the card's port clk"),
          settings.boolean("card.signals", false,
                           "keep the card's own signals; true with a trace, a prompt or a snapshot")};
}

CardFitter usual_fitter(const std::string& replaced) {
  if (replaced == "dcdd") return fit_as_dcdd;
  if (replaced == "pio") return fit_as_pio;
  return replaced == "vti" ? fit_as_vti : fit_beside_the_boards;
}

}  // namespace

const std::vector<std::string>& replaceable_boards() {
  static const std::vector<std::string> boards{"dcdd", "pio", "vti"};
  return boards;
}

void keep_card_signals(MachineSpec& spec) {
  if (spec.stand_ins.contains(user_card_board) && !spec.settings.given("card.signals"))
    spec.settings.set("card.signals", "true", "--card");
}

void add_user_card(MachineSpec& spec, DesignSource source, const std::string& replaced, CardFitter fit) {
  if (fit == nullptr) fit = usual_fitter(replaced);
  if (!replaced.empty()) {
    spec.add_board(replaced);
    spec.stand_ins[replaced] = [](Machine& /*machine*/) {};
  }
  spec.add_board(user_card_board);
  spec.stand_ins[user_card_board] = [source = std::move(source), fit](Machine& machine) {
    fit(machine, source(machine, build_for(machine.spec)));
  };
}

}  // namespace ttl8800
