// The VTI's memory and keyboard port.
#include <fmt/ranges.h>

#include "cpp_models/common/mixing.hpp"
#include "sim/boards/vti/vti_options.hpp"
#include "sim/observe/conform/vti.hpp"

namespace ttl8800::conform::vti {
namespace {

constexpr CardPort key_data = card_port("key_data"), key_strobe = card_port("key_strobe");
// Shorter than any keyboard's strobe.
constexpr Time key_time = 100 * microsecond;

std::uint8_t byte_for(int offset, int round) {
  return static_cast<std::uint8_t>(scramble(static_cast<std::uint64_t>(offset)) ^ (round == 0 ? 0 : 0xFF));
}

// The number of bytes from the start of the block that hold this round's.
int bytes_kept(Bench& bench, std::uint16_t base, int round, std::string& wrong) {
  for (int offset = 0; offset < block; ++offset) {
    const std::uint8_t read = bench.bus.read(static_cast<std::uint16_t>(base + offset));
    if (read == byte_for(offset, round)) continue;
    wrong = fmt::format("{:04X}h gave {:02X}h, not {:02X}h", base + offset, read, byte_for(offset, round));
    return offset;
  }
  return block;
}

// Downwards, since a board of half a block may answer twice.
void check_memory(Bench& bench, std::uint16_t base) {
  std::string wrong;
  int size = block;
  for (const int round : {0, 1}) {
    for (int offset = block; offset-- > 0;)
      bench.bus.write(static_cast<std::uint16_t>(base + offset), byte_for(offset, round));
    size = std::min(size, bytes_kept(bench, base, round, wrong));
    // A byte of the missing half may be right by chance.
    if (size < block / 2 || (size > block / 2 + 2 && size < block)) bench.require("memory", false, wrong);
  }
  bench.check("memory", true, size == block ? "it kept 1024 bytes" : "it kept 512 bytes");
  for (int page = 0; page < 0x100; ++page) {
    const auto address = static_cast<std::uint16_t>(page * 0x101);
    if (address / block != base / block) bench.bus.write(address, 0x5A);
    bench.bus.out(static_cast<std::uint8_t>(page), 0x5A);
  }
  const bool is_whole = bytes_kept(bench, base, 1, wrong) >= size;
  bench.check("memory.others", is_whole, is_whole ? "none did" : wrong);
}

class Keyboard {
 public:
  Keyboard(Bench& bench, std::uint16_t base) : bench_(bench), port_(static_cast<std::uint8_t>(base >> 8)) {}

  // A jumper chooses the strobe's polarity, which shows in whether a key is latched.
  void run() {
    Settings& settings = bench_.machine.settings;
    is_negative_ = settings.given("vti.strobe") ? VtiJumpers(settings).strobe_negative
                                                : !keeps_a_key(false) && keeps_a_key(true);
    check_keys();
    check_notice();
  }

 private:
  void present(std::uint8_t code, bool is_down) {
    bench_.card.set_socket(key_data.mask(), key_data.holding(code));
    bench_.bus.idle(key_time / 10);
    bench_.card.set_socket(key_strobe.mask(), key_strobe.holding(is_down != is_negative_ ? 1 : 0));
    bench_.bus.idle(key_time);
  }
  // The lines change again after the strobe.
  void type(std::uint8_t code) {
    present(code, true);
    present(code, false);
    present(static_cast<std::uint8_t>(~code), false);
  }
  bool keeps_a_key(bool is_negative) {
    is_negative_ = is_negative;
    present(0, false);
    type(0x55);
    return (bench_.bus.in(port_)&0x7F) == 0x55;
  }

  void check_keys() {
    present(0, false);
    for (int bit = 0; bit <= 8; ++bit) {
      const auto code = static_cast<std::uint8_t>((bit == 8 ? 0x7F : 1 << bit) & 0x7F);
      present(code, true);
      present(code, false);
      const std::uint8_t read = bench_.bus.in(port_)&0x7F;
      present(static_cast<std::uint8_t>(~code), false);
      const std::uint8_t kept = bench_.bus.in(port_)&0x7F;
      if (!bench_.check("keyboard.data", read == code,
                        fmt::format("IN {:02X}h gave {:02X}h for the key {:02X}h", port_, read, code)))
        return;
      bench_.check("keyboard.latch", kept == code,
                   fmt::format("it gave {:02X}h when the lines had changed, with a {} strobe", kept,
                               is_negative_ ? "negative" : "positive"));
    }
    type(0x2A);
    for (int offset = 3; offset >= 0; --offset) {
      const std::uint8_t first = bench_.bus.in(port_),
                         read = bench_.bus.in(static_cast<std::uint8_t>(port_ + offset));
      bench_.check("keyboard.ports", read == first,
                   read == first ? "all four gave the key"
                                 : fmt::format("IN {:02X}h gave {:02X}h", port_ + offset, read));
    }
  }

  void check_notice() {
    bench_.bus.lines.pinte = true;
    std::string bit_7;
    for (const std::uint8_t code : {std::uint8_t{0x41}, std::uint8_t{0xC1}}) {
      for (const bool is_down : {true, false}) {
        present(code, is_down);
        bit_7 += (bench_.bus.in(port_)&0x80) != 0 ? '1' : '0';
      }
    }
    const bool shows_strobe = bit_7 == "1010" || bit_7 == "0101",
               shows_data = bit_7[1] == '0' && bit_7[3] == '1';
    const Settings& settings = bench_.machine.settings;
    const bool fits = !settings.given("vti.bit7")                           ? shows_strobe || shows_data
                      : VtiJumpers(bench_.machine.settings).strobe_on_bit_7 ? shows_strobe
                                                                            : shows_data;
    bench_.check("keyboard.bit_7", fits,
                 shows_strobe ? "it was the strobe"
                 : shows_data ? "it was data"
                              : "it was neither");

    bench_.bus.idle(key_time);
    const bool stays = bench_.interrupts();
    bench_.check("keyboard.served", !stays,
                 stays ? "there was a request after the key was read" : "there was none after a read");
    type(0x42);
    for (int port = 0; port <= 0xFF; ++port) {
      if ((port & 0xFC) != port_) bench_.bus.in(static_cast<std::uint8_t>(port));
    }
    bench_.bus.read(static_cast<std::uint16_t>(port_ << 8));
    bench_.bus.idle(key_time);
    const bool interrupts = bench_.interrupts();
    bench_.check("keyboard.notice", interrupts || shows_strobe,
                 interrupts     ? "by an interrupt"
                 : shows_strobe ? "by bit 7"
                                : "no request waited for the key to be read, and bit 7 is not the strobe");
  }

  Bench& bench_;
  std::uint8_t port_;
  bool is_negative_ = false;
};

void try_bus_side(Bench& bench) {
  const std::uint16_t base = find_block(bench);
  Keyboard(bench, base).run();
  check_memory(bench, base);
}

void fit_with_bare_sockets(Machine& machine, CardDesign design) {
  const VtiJumpers jumpers(machine.settings);
  machine.make<UserCard>(
      machine, std::move(design), std::vector<AddressRange>(),
      idle_levels(CardPort::Word::socket) | key_strobe.holding(jumpers.strobe_negative ? 1 : 0));
}

const Registered<Standard> registered{
    {"vti", "PolyMorphic's Video Terminal Interface Manual", fit_with_bare_sockets, [] {
       return std::vector{bus_side(), picture()};
     }}};

}  // namespace

std::uint16_t find_block(Bench& bench) {
  std::vector<int> blocks;
  for (int address = 0; address <= 0xFFFF; address += block) {
    bench.bus.read(static_cast<std::uint16_t>(address));
    if (bench.answered()) blocks.push_back(address);
  }
  const bool is_given = bench.machine.settings.given("vti.address");
  const int base = is_given || blocks.empty() ? VtiJumpers(bench.machine.settings).address : blocks.front();
  const std::string seen = blocks.empty() ? "no memory read"
                           : blocks.size() > 4
                               ? fmt::format("in {} blocks, from {:04X}h on", blocks.size(), blocks.front())
                               : fmt::format("at {:04X}h", fmt::join(blocks, "h, "));
  bench.require("address", blocks == std::vector{base},
                "it answered " + seen + (is_given ? fmt::format("; vti.address is {:04X}h", base) : ""));
  bench.bus.program = static_cast<std::uint16_t>(base ^ 0x3434);
  bench.may_answer = [base](const BusLines& lines) { return lines.address / block == base / block; };
  return static_cast<std::uint16_t>(base);
}

Procedure bus_side() {
  const std::vector<std::string> keys{"key_data", "key_strobe"};
  std::vector<Requirement> rows = bus_requirements("1.5, 2.2.4");
  rows.insert(rows.end(),
              {
                  {"address", "The board is one block of memory, at a multiple of 1K", "1.5"},
                  {"memory", "Each of its 1024 bytes, or 512, keeps what is written", "1.5, 2.2.4"},
                  {"memory.others", "No OUT, and no write elsewhere, changes its memory", "2.2.4"},
                  {"keyboard.data", "The port at the block's high byte gives the key", "1.5, 1.7", keys},
                  {"keyboard.ports", "The port's two lowest bits are not compared", "1.5", keys},
                  {"keyboard.latch", "The strobe latches the key", "1.7, 2.2.4", keys},
                  {"keyboard.bit_7", "Bit 7 is the key's eighth bit, or the strobe", "1.7.2", keys},
                  {"keyboard.notice",
                   "The program learns of a key by an interrupt, or by bit 7",
                   "1.7.2",
                   {"key_strobe"}},
                  {"keyboard.served", "A key that has been read requests no interrupt", "1.7.2"},
              });
  return {try_bus_side, rows};
}

}  // namespace ttl8800::conform::vti
