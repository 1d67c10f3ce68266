#include "tb/boards/vti/exercise.hpp"

#include <optional>
#include <random>
#include <stdexcept>
#include <utility>

#include "sim/boards/vti/vti_board.hpp"
#include "tb/boards/vti/screen.hpp"

namespace ttl8800::test {
namespace {

constexpr Time slot = 4'500 * nanosecond;
constexpr Time sweep_time = 13 * slot;

struct Difference : std::runtime_error {
  using std::runtime_error::runtime_error;
};

void require(bool holds, const char* what, int where = 0) {
  if (!holds) throw Difference(fmt::format("{} ({})", what, where));
}

VtiOptions options_of(const std::vector<std::string>& assignments) {
  Settings settings;
  for (const std::string& assignment : assignments) settings.assign(assignment);
  VtiOptions options(settings);
  // Noise in the ROM makes every one of its pins matter.
  std::minstd_rand noise(6571);
  for (std::uint8_t& row : options.font.cells) row = noise() >> 8 & 0x7F;
  return options;
}

class Exercise {
 public:
  Exercise(const std::vector<std::string>& settings, const std::function<void(Netlist&)>& prepare)
      : options_(options_of(settings)), board_(options_, Clock(2e6)), screen_(options_.columns, 0) {
    screen_.font = options_.font;
    board_.power_up(options_);
    prepare(board_.netlist);
  }

  // Writes the picture that `raster` expects, and reads it back.
  void memory() {
    std::minstd_rand noise(2111);
    for (std::uint8_t& code : screen_.ram) code = static_cast<std::uint8_t>(noise() >> 8);
    const int size = static_cast<int>(screen_.ram.size());
    for (int at = 0; at < size; ++at) cycle(Cycle::write, options_.address + at, stored(at));
    for (int bit = 10; bit < 16; ++bit) {
      const int elsewhere = options_.address ^ 1 << bit;
      cycle(Cycle::write, elsewhere, static_cast<std::uint8_t>(~stored(0)));
      require(!cycle(Cycle::read, elsewhere), "answers at another address", bit);
      require(!cycle(Cycle::input, elsewhere), "answers at another port", bit);
    }
    cycle(Cycle::output, options_.address, static_cast<std::uint8_t>(~stored(0)));
    for (int at = 0; at < VtiOptions::block; ++at) {
      require(cycle(Cycle::read, options_.address + at) == (at < size ? stored(at) : 0xFF), "RAM", at);
    }
  }

  void keyboard() {
    const int bit_7 = options_.strobe_on_bit_7 ? 0x80 : 0;
    require(netlist().interrupt_n(), "an interrupt with no key");
    for (const int code : {0x55, 0xAA, 0x0F, 0xF0}) {
      key(code, true);
      require(cycle(Cycle::input, options_.address) == (code | bit_7), "the key that is down", code);
      require(netlist().interrupt_n(), "an interrupt before the strobe ends", code);
      key(code, false);
      key(~code, false);
      require(cycle(Cycle::read, options_.address) == stored(0), "RAM with a key waiting", code);
      cycle(Cycle::input, options_.address ^ 0x400);
      require(!netlist().interrupt_n(), "no interrupt for a key", code);
      require(cycle(Cycle::input, options_.address + 0x303) == (code & ~bit_7), "the latched key", code);
      require(netlist().interrupt_n(), "an interrupt after the key is read", code);
    }
    key(0x41, true);
    key(0x41, false);
    for (const bool level : {false, true}) {
      pins_.poc_n = level;
      board_.present(pins_);
    }
    require(netlist().interrupt_n() && cycle(Cycle::input, options_.address) == 0, "power-on clear");
  }

  // Follows sync and blanking for this many sweeps from power-up, and the dots of a choice of them.
  void raster(int sweeps) {
    make_dots(false);
    Time start = 0;
    for (const bool level : {false, true}) {
      while (netlist().hsync() != level) {
        start = board_.next_change();
        require(start < 2 * sweep_time, "no horizontal sync");
        board_.run_to(start);
      }
    }
    for (int count = 1; count <= sweeps; ++count, start += sweep_time) {
      const int sweep = count % 277;
      const bool with_dots = count <= 30 || sweep % 15 == sweep / 15 % 15;
      make_dots(with_dots);
      dots_.clear();
      for (int number = 0; number < 13; ++number) {
        run_to(start + number * slot + slot / 2);
        check_slot(sweep, number);
      }
      if (with_dots) check_dots(sweep);
    }
  }

 private:
  enum class Cycle { read, write, input, output };

  [[nodiscard]] const VtiNetlist& netlist() const { return board_.netlist; }
  [[nodiscard]] std::uint8_t stored(int at) const { return screen_.ram[static_cast<std::size_t>(at)]; }

  void strobe(int address, bool psync, bool phi1) {
    pins_.address = static_cast<std::uint16_t>(address);
    pins_.psync = psync;
    pins_.phi1 = phi1;
    board_.present(pins_);
  }

  // One machine cycle and the start of the next, elsewhere. Gives what the board drove, if anything.
  std::optional<int> cycle(Cycle kind, int address, std::uint8_t data = 0) {
    strobe(address, true, false);
    require(netlist().data_in_on() == 0, "selected without phi1", address);
    strobe(address, false, true);
    require(netlist().data_in_on() == 0, "selected without sync", address);
    pins_.smemr = kind == Cycle::read;
    pins_.sinp = kind == Cycle::input;
    strobe(address, true, true);
    pins_.data_out = data;
    pins_.mwrite = kind == Cycle::write;
    strobe(address, false, false);
    const int driven = netlist().data_in_on(), answer = netlist().data_in();
    require(driven == 0 || driven == 0xFF, "drives part of the bus", address);
    if (std::exchange(pins_.mwrite, false)) board_.present(pins_);
    strobe(~options_.address, true, true);
    require(netlist().data_in_on() == 0, "stays selected", address);
    return driven != 0 ? std::optional(answer) : std::nullopt;
  }

  void key(int code, bool down) {
    pins_.key_data = static_cast<std::uint8_t>(code);
    pins_.key_down = down;
    board_.present(pins_);
  }

  // Stopping the oscillator saves most of the time.
  void make_dots(bool wanted) {
    board_.netlist.pause_timer(board_.netlist.timer("vti.ic28a"), !wanted, board_.time());
  }

  void run_to(Time time) {
    for (Time next; (next = board_.next_change()) <= time;) {
      const bool was_low = !netlist().dot_clock();
      board_.run_to(next);
      if (was_low && netlist().dot_clock() && !netlist().hblank()) dots_.push_back(netlist().video());
    }
  }

  void check_slot(int sweep, int number) const {
    const bool vertical_sync = sweep >= 248 && sweep < 255;
    require(netlist().hsync() == (number == 0), "horizontal sync", sweep);
    require(netlist().vsync() == vertical_sync, "vertical sync", sweep);
    require(netlist().sync_n() != (vertical_sync ? number != 12 : number == 0), "composite sync", sweep);
    require(netlist().vblank() == (sweep >= 240), "vertical blanking", sweep);
    require(netlist().row_end() == (number == 0 && sweep % 15 == 0), "the end of a row", sweep);
    // It starts with the carry in the last slot, and with POS as set here it lasts about three.
    require(netlist().hblank() == (number < 2 || number == 12), "horizontal blanking", sweep);
    require(!netlist().hblank() || (netlist().dot_blank() && !netlist().video()), "dots in blanking", sweep);
  }

  void check_dots(int sweep) const {
    // IC14 counts up from clear to the first EOC, and the second loads the first symbol.
    constexpr int margin = 15 + 10;
    const int width = 10 * options_.columns;
    require(static_cast<int>(dots_.size()) > margin + width + 10, "too few dots", sweep);
    int dot = -margin;
    for (const bool lit : dots_) {
      require(lit == (sweep < 240 && dot >= 0 && dot < width && screen_.lit(dot, sweep)), "a dot", sweep);
      ++dot;
    }
  }

  VtiOptions options_;
  VtiBoard board_;
  Screen screen_;
  VtiPins pins_;
  std::vector<bool> dots_;
};

}  // namespace

std::string exercise_vti(const std::function<void(Netlist&)>& prepare) {
  try {
    Exercise usual({}, prepare);
    usual.memory();
    usual.keyboard();
    Exercise other({"vti.address=0x7400", "vti.columns=32", "vti.strobe=negative", "vti.bit7=strobe",
                    "vti.crystal=2MHz"},
                   prepare);
    other.memory();
    other.keyboard();
    usual.raster(277 + 17);
    other.raster(130);
  } catch (const Difference& difference) {
    return difference.what();
  }
  return "";
}

}  // namespace ttl8800::test
