// What section 3.2 of the manual says that the screen shows with the test lead on each pin.
#include <algorithm>
#include <cmath>
#include <functional>
#include <list>
#include <memory>
#include <numeric>

#include "sim/boards/vti/probe_lead.hpp"
#include "tb/boards/vti/bench.hpp"

namespace ttl8800::test {
namespace {

constexpr double slot = 4.5;
constexpr double dot = 1 / 15.91;  // µs, with WIDTH in the middle.
constexpr int a_line = first_picture_line + 20;

// One monitor for each of many leads, so that a single run shows them all.
class Monitors {
 public:
  Monitors(Bench& bench, const std::vector<std::string>& pins) {
    const auto clip = [&](const std::string& pin, std::function<void(Time, bool)> tip) {
      leads_.emplace_back(bench.machine, find_pin(bench.machine, "the test", "vti." + pin), std::move(tip));
    };
    for (const std::string& pin : pins) {
      Tube& tube = tubes_.try_emplace(pin, Tube{Monitor(bench.machine.scheduler.now())}).first->second;
      clip(pin,
           [&tube, this](Time time, bool level) { tube.monitor.input(time, tube.level = level, sync_); });
    }
    clip("ic30.10", [this](Time time, bool level) {
      sync_ = !level;
      for (auto& [pin, tube] : tubes_) tube.monitor.input(time, tube.level, sync_);
    });
    const Time limit = bench.machine.scheduler.now() + 40 * millisecond;
    while (tubes_.begin()->second.monitor.frames() == 0 && bench.machine.scheduler.now() < limit) {
      bench.run_to(bench.machine.scheduler.now() + 200 * microsecond);
      for (auto& [pin, tube] : tubes_) tube.monitor.run_to(bench.machine.scheduler.now());
    }
  }

  const Monitor::Frame& operator[](const std::string& pin) const {
    return tubes_.at(pin).monitor.last_frame();
  }

 private:
  struct Tube {
    Monitor monitor;
    bool level = false;
  };
  bool sync_ = false;
  std::map<std::string, Tube> tubes_;
  std::list<ProbeLead> leads_;
};

Screen mixed_screen() {
  Screen screen(64, 0);
  for (std::size_t at = 0; at < screen.ram.size(); ++at)
    screen.ram[at] = static_cast<std::uint8_t>(at * at / 3);
  return screen;
}

void add_pins(std::vector<std::string>& pins, const std::string& ic, const std::vector<int>& numbers) {
  for (const int number : numbers) pins.push_back(fmt::format("{}.{}", ic, number));
}

const std::vector<int> register_inputs{1, 2, 3, 4, 5, 11, 12, 13, 14};

const Monitors& good_board() {
  static const auto bench = std::make_unique<Bench>();
  static const Monitors monitors = [] {
    std::vector<std::string> pins;
    add_pins(pins, "ic1", {2, 11, 12, 14, 15});
    add_pins(pins, "ic2", {2, 14, 15});
    add_pins(pins, "ic3", {9});
    add_pins(pins, "ic4", {1, 13});
    add_pins(pins, "ic11", {15, 12});
    add_pins(pins, "ic14", {2, 13, 14, 15});
    add_pins(pins, "ic16", {1, 2, 3, 4, 5, 6, 8, 9, 10, 11, 13});
    add_pins(pins, "ic17", {2, 3, 4, 5, 8, 9, 10, 11, 12, 13});
    add_pins(pins, "ic20", {4, 7});
    add_pins(pins, "ic28", {6, 7});
    add_pins(pins, "ic30", {2, 8, 9});
    add_pins(pins, "ic31", {2, 4, 5, 8});
    add_pins(pins, "ic32", {1});
    add_pins(pins, "ic33", {5, 9, 13});
    add_pins(pins, "ic34", {6, 7, 9});
    add_pins(pins, "ic34", register_inputs);
    add_pins(pins, "ic36", {17});
    add_pins(pins, "ic37", {10});
    add_pins(pins, "ic38", {10});
    add_pins(pins, "ic39", {2, 3, 11});
    bench->show(mixed_screen());
    bench->run_to(14 * millisecond);
    return Monitors(*bench, pins);
  }();
  return monitors;
}

const Monitor::Frame& on(const std::string& pin) { return good_board()[pin]; }
std::vector<Bar> bars_on(const std::string& pin, int line = a_line) { return bars(on(pin), line); }

bool near(double a, double b, double margin = 0.07) { return a > b - margin && a < b + margin; }

// Whole bars, away from the ends of the line.
void check_stripes(const std::string& pin, double period, double width, double from = 11.5,
                   double to = 53.9) {
  CAPTURE(pin);
  auto found = bars_on(pin);
  std::erase_if(found, [&](const Bar& bar) { return bar.from < from || bar.to > to; });
  REQUIRE(static_cast<double>(found.size()) > std::max(0.0, (to - from) / period - 2));
  for (std::size_t i = 0; i < found.size(); ++i) {
    CHECK(near(found[i].width(), width));
    if (i > 0) CHECK(near(found[i].from - found[i - 1].from, period));
  }
}

void check_bar(const std::string& pin, double from, double to) {
  CAPTURE(pin);
  const auto found = bars_on(pin);
  REQUIRE(found.size() == 1);
  CHECK(near(found[0].from, from));
  CHECK(near(found[0].to, to));
}

bool bright(const Monitor::Frame& frame, int line, double time) {
  return frame.light[static_cast<std::size_t>(line) * Monitor::width + static_cast<std::size_t>(time * 16)] >=
         128;
}

// Down the middle of the screen: W for a white sweep and b for a black one.
std::string sweeps(const Monitor::Frame& frame, int from, int count) {
  std::string shades;
  for (int line = from; line < from + count; ++line) shades += bright(frame, line, 30) ? 'W' : 'b';
  return shades;
}

std::string repeated(const std::string& text, int times) {
  return times == 0 ? "" : text + repeated(text, times - 1);
}
std::string run_of(int count, char shade) { return std::string(static_cast<std::size_t>(count), shade); }

// The middle of the time for which a symbol is in the latch; it is on the screen one symbol later.
double latched(int column) { return bars_on("ic31.8").at(0).from + (column - 0.5) * 10 * dot; }

bool same_lines(const Monitor::Frame& frame, int a, int b) {
  const double start = latched(0);
  for (int column = 0; column < 64; ++column) {
    if (bright(frame, a, start + column * 10 * dot) != bright(frame, b, start + column * 10 * dot))
      return false;
  }
  return true;
}

TEST_CASE("3.2.2: the video passes from IC34-6 through IC30, and EOC is a dark bar every tenth dot") {
  CHECK(bars_on("ic34.6").size() > 30);
  CHECK((on("ic30.9").light == on("ic34.6").light));
  // The manual has pins 2, 4, 6 and 8 on one junction, so pin 8 has the dots with their blanking.
  CHECK(bars_on("ic30.8").size() > 30);
  CHECK((on("ic30.8").light == on("ic30.2").light));
  check_stripes("ic34.7", 10 * dot, 9 * dot);
  CHECK(near(bars_on("ic34.7").at(0).from, slot));
  CHECK(bars_on("ic34.7").at(0).width() > 4);  // Unbroken where the dot clock is stopped.
}

TEST_CASE("3.2.2: the shift register's inputs change only from symbol to symbol") {
  const double edge = bars_on("ic31.8").at(0).from;
  std::vector<std::string> pins{"ic36.17", "ic37.10", "ic38.10"};
  add_pins(pins, "ic34", register_inputs);
  for (const std::string& pin : pins) {
    CAPTURE(pin);
    CHECK(bars_on(pin).size() > 3);
    for (const Bar& bar : bars_on(pin)) {
      if (bar.from > edge) CHECK(near(std::remainder(bar.from - edge, 10 * dot), 0, 0.1));
    }
  }
}

TEST_CASE("3.2.2: graphics change every 5 sweeps and the latch every 15, and IC32-1 shows which are which") {
  for (const auto& [pin, height] : {std::pair{"ic37.10", 5}, {"ic38.10", 5}, {"ic39.2", 15}}) {
    for (int sweep = 1; sweep < 45; ++sweep) {
      const int line = first_picture_line + sweep;
      CAPTURE(sweep);
      CHECK(same_lines(on(pin), line - 1, line) == (sweep % height != 0));
    }
  }
  const Screen screen = mixed_screen();
  for (int column = 0; column < 64; ++column) {
    const int code = screen.ram[64 + static_cast<std::size_t>(column)];
    CHECK(bright(on("ic32.1"), a_line, latched(column)) == (code >= 0x80));
    // A bit is on the data bus one symbol before it is in the latch.
    CHECK(bright(on("ic39.2"), a_line, latched(column)) == (code % 2 == 1));
    CHECK(bright(on("ic39.3"), a_line, latched(column - 1)) == (code % 2 == 1));
  }
}

TEST_CASE("3.2.3: the dot counter's bars") {
  check_stripes("ic14.15", 10 * dot, dot);
  CHECK((on("ic17.13").light == on("ic14.15").light));
  // IC14-13 is black, white, black, white, white, in steps of two dots; IC14-14 changes with every dot.
  const double start = latched(10) + 5 * dot;
  for (int step = 0; step < 5; ++step) {
    CHECK(bright(on("ic14.13"), a_line, start + (2 * step + 1) * dot) == ("WbWbW"[step] == 'W'));
  }
  CHECK(near(static_cast<double>(bars_on("ic14.14").size()),
             5.0 * static_cast<double>(bars_on("ic14.15").size()), 12));
  // The latch's clock is a dark half dot, too fine for the tube to show as more than a grey line.
  const auto* line = &on("ic39.11").light[a_line * Monitor::width];
  CHECK(std::accumulate(line + 200, line + 800, 0.0) / 600 / 255 == doctest::Approx(0.95).epsilon(0.01));
}

TEST_CASE("3.2.3, 3.2.4: dots are at IC28-7, IC14-2 and IC34-9, and can be counted with WIDTH turned down") {
  Bench bench({"vti.columns=32", "vti.width=0"});
  bench.run_to(14 * millisecond);
  const Monitors slow(bench, {"ic28.7", "ic14.2", "ic34.9", "ic14.14"});
  CHECK((slow["ic34.9"].light == slow["ic28.7"].light));
  const auto count = [&](const char* pin) { return static_cast<double>(bars(slow[pin], a_line).size()); };
  CHECK(near(count("ic14.2"), 5.13 * 44.0, 3));  // MHz times unblanked µs.
  CHECK(near(count("ic28.7"), count("ic14.2"), 3));
  CHECK(near(count("ic14.14"), count("ic14.2") / 2, 2));
}

TEST_CASE("3.2.4, 3.2.5: horizontal blanking is bright at both sides, and follows the carry") {
  for (const char* pin : {"ic28.6", "ic33.5", "ic17.2", "ic17.12"}) {
    const auto found = bars_on(pin);
    REQUIRE(found.size() == 2);
    CHECK((found[0].to > 5.5 && found[0].to < 15.5));
    CHECK(found[1].from == 54);
  }
  check_bar("ic1.15", 54, 58.5);
  check_bar("ic33.9", slot, 54);
  // Sync hides what coincides with it.
  CHECK(bars_on("ic4.13").empty());
  check_bar("ic4.1", slot, 58.5);
  CHECK(sweeps(on("ic4.1"), 0, 9) == "bbbbbbbWW");
}

TEST_CASE("3.2.5: the clock, and its division by nine and by thirteen") {
  check_stripes("ic2.2", 0.5, 0.25);
  check_stripes("ic2.15", slot, 0.5);
  check_stripes("ic1.2", slot, 4);
  std::string counts;
  for (int half = 0; half < 18; ++half) counts += bright(on("ic2.14"), a_line, 9.75 + half * 0.5) ? 'W' : 'b';
  CHECK(counts == repeated("bWbWbWbWW", 2));
  check_bar("ic1.11", 5 * slot, 58.5);
  CHECK(bars_on("ic1.12").size() == 2);
  check_stripes("ic1.14", 2 * slot, slot);  // 3.3.1: the bars by which to calibrate time.
}

TEST_CASE("3.2.6: the sweep counter") {
  check_bar("ic16.1", 54, 58.5);
  CHECK(sweeps(on("ic16.3"), first_picture_line, 30) == repeated("bWbWbWbWbWbWbWb", 2));
  CHECK(sweeps(on("ic16.4"), first_picture_line, 30) == repeated("bbWWbbWWbbWWbbW", 2));
  CHECK(sweeps(on("ic16.5"), first_picture_line, 30) == repeated("bbbbWWWWbbbbWWW", 2));
  CHECK(sweeps(on("ic16.6"), first_picture_line, 30) == repeated("bbbbbbbbWWWWWWW", 2));
  // The reset lies under sync.
  CHECK(bars_on("ic16.2", first_picture_line + 15).empty());
}

TEST_CASE("3.2.6: the line counter, and blanking after its last bright trace") {
  const auto halves = [](int height) {
    return repeated(run_of(height, 'b') + run_of(height, 'W'), 120 / height);
  };
  CHECK(sweeps(on("ic16.11"), first_picture_line, 240) == halves(15));
  CHECK(sweeps(on("ic16.10"), first_picture_line, 240) == halves(30));
  CHECK(sweeps(on("ic16.9"), first_picture_line, 240) == halves(60));
  CHECK(sweeps(on("ic16.8"), first_picture_line, 240) == halves(120));
  CHECK(sweeps(on("ic3.9"), 7, 270) == run_of(22, 'W') + run_of(240, 'b') + run_of(8, 'W'));
  // Through the multiplexers and the decoder to the RAM.
  CHECK((on("ic20.4").light == on("ic17.11").light));
  CHECK((on("ic20.7").light == on("ic16.10").light));
  CHECK(sweeps(on("ic11.15"), first_picture_line, 240) == run_of(60, 'b') + run_of(180, 'W'));
  CHECK(sweeps(on("ic11.12"), first_picture_line, 240) == run_of(180, 'W') + run_of(60, 'b'));
}

TEST_CASE("3.2.6: the symbol counter gives fewer and wider bars, and the dot-blank flip-flops one each") {
  double width = 10 * dot;
  for (const int pin : {11, 10, 9, 8, 3, 4}) {
    check_stripes(fmt::format("ic17.{}", pin), 2 * width, width);
    width *= 2;
  }
  const Bar picture = bars_on("ic31.8").at(0);
  CHECK(near(picture.width(), 640 * dot));
  check_bar("ic17.5", picture.to - 20 * dot, 54);
  check_bar("ic31.2", picture.to - 20 * dot, 54);
  check_bar("ic31.4", picture.from - 25.5 * dot, 54);
  CHECK(near(bars_on("ic31.5").at(1).from, picture.to - 10 * dot));
  CHECK(std::ranges::count(on("ic33.13").light, 0) == std::ssize(on("ic33.13").light));
}

TEST_CASE("3.2.5, 3.2.6: with no sync, the pulses that it hides come into view") {
  Bench bench;
  bench.hold("ic30.11", true);
  const Monitors torn(bench, {"ic4.13", "ic16.2", "ic16.13", "ic33.13"});
  const auto lit = [&](const char* pin) {
    return std::accumulate(torn[pin].light.begin(), torn[pin].light.end(), 0.0) / 255 / 16;  // µs
  };
  const double frame = 281 * 64;
  CHECK(torn["ic4.13"].trouble == "there is no horizontal sync");
  CHECK(lit("ic4.13") / frame == doctest::Approx(1.0 / 13).epsilon(0.002));
  CHECK(near(lit("ic16.2") / slot, 21, 1.5));  // Nineteen in each 277 sweeps.
  CHECK(near(frame - lit("ic16.13"), lit("ic16.2"), 70));
  CHECK(near(lit("ic33.13"), 0.12, 0.05));  // One or two specks of 81 ns.
}

TEST_CASE("3.2.6: grounding IC13-4 and IC13-5 repeats vertical sync every 37 sweeps") {
  Bench bench;
  bench.hold("ic13.4", false);
  bench.hold("ic13.5", false);
  const Monitors seen(bench, {"ic30.8", "ic13.12"});
  CHECK(sweeps(seen["ic30.8"], 0, 4 * 37) == repeated(run_of(7, 'b') + run_of(30, 'W'), 4));
  CHECK(sweeps(seen["ic13.12"], 0, 4 * 37) ==
        repeated(run_of(7, 'b') + run_of(8, 'W') + run_of(7, 'b') + run_of(15, 'W'), 4));
}

TEST_CASE("3.2.6: grounding IC33-1 unlocks the picture vertically") {
  Bench bench;
  bench.hold("ic33.1", false);
  CHECK(bench.raster().trouble == "there is no vertical sync");
}

TEST_CASE("3.2.2: grounding pin 1 of the multiplexers shows every code as graphics") {
  Bench bench;
  Screen screen = mixed_screen();
  bench.show(screen);
  bench.run_to(15 * millisecond);
  bench.hold("ic32.1", false);
  bench.hold("ic35.1", false);
  for (std::uint8_t& code : screen.ram) code &= 0x7F;
  CHECK(screen.wrong_pixels(bench.screenshot()) == 0);
}

TEST_CASE("--probe puts a pin of the VTI, or of another board, on the monitor") {
  const Scratch scratch;
  const std::string halt = scratch.write("halt.bin", "\x76") + "@0", png = scratch.path("probe.png");
  REQUIRE(ttl8800({"run", "--board", "vti", "--load", halt, "--probe", "vti.ic16.8", "--screenshot", png})
              .status == 0);
  Screen halves(64, 0);
  std::fill_n(halves.ram.begin(), 512, 0x7F);
  CHECK(halves.wrong_pixels(read_png(png)) == 0);

  const auto brightness = [&](const std::string& level) {
    REQUIRE(ttl8800({"run", "--board", "vti", "--board", "pio", "--load", halt, "--fault", "pio.g.4=" + level,
                     "--probe", "pio.g.4", "--raster", png})
                .status == 0);
    return read_png(png).at(100, 20);
  };
  CHECK(brightness("1") == 0xFFFFFF);
  CHECK(brightness("0") < 0x202020);

  check_refused(ttl8800({"run", "--board", "vti", "--probe", "vti.ic99.1"}), "did you mean");
  check_refused(ttl8800({"run", "--probe", "vti.ic2.15"}), "--board vti");
}

}  // namespace
}  // namespace ttl8800::test
