#include "sim/boards/vti/vti_options.hpp"

#include "sim/kernel/assets.hpp"

namespace ttl8800 {
namespace {

Font fitted_font(Settings& settings) {
  const std::string path = settings.path(
      "vti.chargen", "character ROM: a dump of 2048 or 1152 bytes, or a font drawn in a .txt file");
  const std::string own = "data/vti-font.txt";
  return path.empty() ? parse_font(find_asset(own)->contents, own) : read_font(path);
}

double fitted_crystal(Settings& settings) {
  const bool given = settings.given("vti.crystal");
  const double hertz =
      settings.quantity("vti.crystal", 1.9445e6, 1e5, 1e7, "Hz", "the on-board clock's crystal");
  const auto source = settings.choice("vti.clock", given ? "crystal" : "bus", {"bus", "crystal"},
                                      "where the raster's clock comes from");
  return source == "crystal" ? hertz : 0;
}

int address_setting(Settings& settings) {
  return settings.address("vti.address", 0x8800, 0xFC00, VtiOptions::block,
                          "start of the screen; its high byte is the keyboard's port");
}

int columns_setting(Settings& settings) {
  return std::stoi(settings.choice("vti.columns", "64", {"32", "64"}, "characters in a line"));
}

bool is_strobe_negative(Settings& settings) {
  return settings.choice("vti.strobe", "positive", {"positive", "negative"},
                         "which way the keyboard's strobe goes") == "negative";
}

bool is_strobe_on_bit_7(Settings& settings) {
  return settings.choice("vti.bit7", "data", {"data", "strobe"}, "what bit 7 of the keyboard port shows") ==
         "strobe";
}

}  // namespace

VtiOptions::VtiOptions(Settings& settings)
    : address(address_setting(settings)),
      columns(columns_setting(settings)),
      width(settings.quantity("vti.width", 0.5, 0, 1, "",
                              "WIDTH pot: 0 is the slowest dot clock, 1 the fastest")),
      pos(settings.quantity("vti.pos", 0.35, 0, 1, "", "POS pot: 0 is the shortest blanking, 1 the longest")),
      crystal_hertz(fitted_crystal(settings)),
      strobe_negative(is_strobe_negative(settings)),
      strobe_on_bit_7(is_strobe_on_bit_7(settings)),
      every_frame(settings.boolean("vti.every_frame", false, "draw frames that nobody sees, to time it")),
      font(fitted_font(settings)) {}

VtiJumpers::VtiJumpers(Settings& settings)
    : address(address_setting(settings)),
      columns(columns_setting(settings)),
      strobe_negative(is_strobe_negative(settings)),
      strobe_on_bit_7(is_strobe_on_bit_7(settings)) {}

std::string screen_text(int columns, const std::function<std::uint8_t(int offset)>& peek) {
  std::string text;
  for (int offset = 0; offset < columns * VtiOptions::rows; ++offset) {
    const int code = peek(offset) - 0x80;
    text += code >= ' ' && code <= '~' ? static_cast<char>(code) : ' ';
    if ((offset + 1) % columns == 0) text += '\n';
  }
  return text;
}

}  // namespace ttl8800
