#pragma once

#include <functional>

#include "cpp_models/video/font.hpp"
#include "sim/kernel/settings.hpp"

namespace ttl8800 {

// How one VTI is jumpered, populated and adjusted.
struct VtiOptions {
  static constexpr int block = 1024;  // The comparator takes this much at either line length.
  static constexpr int rows = 16;

  // Reads the vti.* settings. Throws InputError.
  explicit VtiOptions(Settings& settings);

  int address;   // Of the screen's memory. Its high byte is the keyboard's port.
  int columns;   // 32 or 64.
  double width;  // The WIDTH and POS pots, from 0 (counter-clockwise) to 1.
  double pos;
  double crystal_hertz;  // 0 if the bus gives the clock.
  bool strobe_negative;  // The keyboard's strobe is low while a key is down.
  bool strobe_on_bit_7;  // Bit 7 of the keyboard's port shows the strobe, and not data.
  bool every_frame;      // Draw even frames that only repeat, to time the drawing.
  Font font;             // What the character ROM holds.
};

// Those of them that the keyboard and the console must know, whichever card is in the VTI's place.
struct VtiJumpers {
  explicit VtiJumpers(Settings& settings);

  int address;
  int columns;
  bool strobe_negative;
  bool strobe_on_bit_7;
};

// The screen's memory as text: characters as ASCII and graphics as spaces, with a line feed after each row.
std::string screen_text(int columns, const std::function<std::uint8_t(int offset)>& peek);

}  // namespace ttl8800
