#pragma once

#include <array>
#include <cstdint>
#include <stdexcept>
#include <string_view>

#include "sim/machine/bus/lines.hpp"

namespace ttl8800 {

// A name that a port of a user's card may have, and its place in one of CardModel's words.
struct CardPort {
  enum class Word { clk, bus, socket, outputs };

  std::string_view name;
  Word word;
  int shift;
  int width = 1;
  std::uint64_t idle = 0;    // Its level while nothing drives it.
  std::string_view board{};  // The board whose place the card must take, for it to be connected.

  [[nodiscard]] constexpr bool is_output() const { return word == Word::outputs; }
  [[nodiscard]] constexpr std::uint64_t mask() const { return ((std::uint64_t{1} << width) - 1) << shift; }
  [[nodiscard]] constexpr std::uint8_t byte(std::uint64_t levels) const {
    return static_cast<std::uint8_t>((levels & mask()) >> shift);
  }
  [[nodiscard]] constexpr bool high(std::uint64_t levels) const { return (levels & mask()) != 0; }
  [[nodiscard]] constexpr std::uint64_t holding(std::uint64_t level) const { return level << shift & mask(); }
};

inline constexpr auto card_ports = [] {
  using enum CardPort::Word;
  return std::to_array<CardPort>({
      {"clk", clk, 0},
      {"address", bus, 0, 16},
      {"data_out", bus, 16, 8},
      // In the order of the 8080's status byte.
      {"sinta", bus, 24},
      {"swo_n", bus, 25},
      {"sstack", bus, 26},
      {"shlta", bus, 27},
      {"sout", bus, 28},
      {"sm1", bus, 29},
      {"sinp", bus, 30},
      {"smemr", bus, 31},
      {"bus_vi_n", bus, 32, 8},
      {"phi1", bus, 40},
      {"phi2", bus, 41},
      {"psync", bus, 42},
      {"pdbin", bus, 43},
      {"pwr_n", bus, 44},
      {"pwait", bus, 45},
      {"pinte", bus, 46},
      {"phlda", bus, 47},
      {"mwrite", bus, 48},
      {"preset_n", bus, 49},
      {"ext_clr_n", bus, 50},
      {"poc_n", bus, 51},
      {"prot", bus, 52},
      {"unprot", bus, 53},
      {"clock", bus, 54},
      {"data_in", outputs, 0, 8, 0xFF},
      {"data_in_on", outputs, 8, 8},
      {"vi_n", outputs, 16, 8, 0xFF},
      {"prdy", outputs, 24, 1, 1},
      {"pint_n", outputs, 25, 1, 1},
      {"phold_n", outputs, 26, 1, 1},

      {"cable_read_data_n", socket, 0, 1, 1, "dcdd"},
      {"cable_ready_n", socket, 1, 1, 1, "dcdd"},
      {"cable_hole_n", socket, 2, 1, 1, "dcdd"},
      {"cable_track0_n", socket, 3, 1, 1, "dcdd"},
      {"cable_address_n", outputs, 28, 4, 0xF, "dcdd"},
      {"cable_select_n", outputs, 32, 1, 1, "dcdd"},
      {"cable_step_in_n", outputs, 33, 1, 1, "dcdd"},
      {"cable_step_out_n", outputs, 34, 1, 1, "dcdd"},
      {"cable_head_load_n", outputs, 35, 1, 1, "dcdd"},
      {"cable_head_current_n", outputs, 36, 1, 1, "dcdd"},
      {"cable_write_enable_n", outputs, 37, 1, 1, "dcdd"},
      {"cable_write_data_n", outputs, 38, 1, 1, "dcdd"},
      {"cable_trim_erase_n", outputs, 39, 1, 1, "dcdd"},

      {"key_data", socket, 8, 8, 0, "vti"},
      {"key_strobe", socket, 16, 1, 0, "vti"},
      {"video", outputs, 40, 1, 0, "vti"},
      {"sync_n", outputs, 41, 1, 1, "vti"},

      {"cable_di", socket, 24, 8, 0xFF, "pio"},
      {"cable_sbi", socket, 32, 1, 0, "pio"},
      {"cable_sbo", socket, 33, 1, 0, "pio"},
      {"bo", outputs, 42, 1, 1, "pio"},
      {"bin", outputs, 43, 1, 1, "pio"},
      {"cable_do", outputs, 48, 8, 0, "pio"},
  });
}();

// Null if no port has that name.
constexpr const CardPort* find_card_port(std::string_view name) {
  for (const CardPort& port : card_ports) {
    if (port.name == name) return &port;
  }
  return nullptr;
}

// A wrong name does not compile.
consteval CardPort card_port(std::string_view name) {
  for (const CardPort& port : card_ports) {
    if (port.name == name) return port;
  }
  throw std::invalid_argument("no such port");
}

constexpr std::uint64_t idle_levels(CardPort::Word word) {
  std::uint64_t levels = 0;
  for (const CardPort& port : card_ports) levels |= port.word == word ? port.holding(port.idle) : 0;
  return levels;
}

// The bits of the outputs that go to that board's cable.
consteval std::uint64_t outputs_to(std::string_view board) {
  std::uint64_t bits = 0;
  for (const CardPort& port : card_ports) bits |= port.is_output() && port.board == board ? port.mask() : 0;
  return bits;
}

// All but `clock`, which is not among the lines.
constexpr std::uint64_t bus_word(const BusLines& bus) {
  return card_port("address").holding(bus.address) | card_port("data_out").holding(bus.data_out) |
         std::uint64_t{bus.status} << card_port("sinta").shift |
         card_port("bus_vi_n").holding(~std::uint64_t{bus.vi}) | card_port("phi1").holding(bus.phi1) |
         card_port("phi2").holding(bus.phi2) | card_port("psync").holding(bus.psync) |
         card_port("pdbin").holding(bus.pdbin) | card_port("pwr_n").holding(bus.pwr_n) |
         card_port("pwait").holding(bus.pwait) | card_port("pinte").holding(bus.pinte) |
         card_port("phlda").holding(bus.phlda) | card_port("mwrite").holding(bus.mwrite) |
         card_port("preset_n").holding(bus.preset_n) | card_port("ext_clr_n").holding(bus.ext_clr_n) |
         card_port("poc_n").holding(bus.poc_n) | card_port("prot").holding(bus.protect) |
         card_port("unprot").holding(bus.unprotect);
}

constexpr BusReply reply_in(std::uint64_t outputs) {
  return {.data_in = card_port("data_in").byte(outputs),
          .driven = card_port("data_in_on").byte(outputs),
          .vi = card_port("vi_n").byte(~outputs),
          .pint = !card_port("pint_n").high(outputs),
          .not_ready = !card_port("prdy").high(outputs),
          .phold = !card_port("phold_n").high(outputs)};
}

inline constexpr std::uint64_t interrupt_outputs = card_port("pint_n").mask() | card_port("vi_n").mask();

}  // namespace ttl8800
