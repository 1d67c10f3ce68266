// The VTI's sync and picture, from the two outputs that a monitor has.
#include <algorithm>
#include <bit>
#include <cctype>
#include <set>

#include "cpp_models/common/mixing.hpp"
#include "sim/boards/user/raster.hpp"
#include "sim/boards/vti/vti_options.hpp"
#include "sim/observe/conform/vti.hpp"

namespace ttl8800::conform::vti {
namespace {

constexpr int rows = 16, symbol_dots = 10, symbol_sweeps = 15, block_side = 5;
constexpr std::size_t picture_sweeps = std::size_t{rows} * symbol_sweeps, frame_sweeps = 277;
constexpr std::uint8_t white = 0x00, dark = 0x7F, character = 0x80;
// The manual's own crystal, in place of the bus's 2 MHz.
constexpr double crystal_slowness = 2 / 1.9445;

// The dots of one symbol, with the leftmost in bit 9 of each sweep.
using Symbol = std::array<unsigned, symbol_sweeps>;

Symbol graphic(std::uint8_t code) {
  Symbol symbol{};
  for (int sweep = 0; sweep < symbol_sweeps; ++sweep) {
    const int right_bit = 2 - sweep / block_side;
    symbol.at(static_cast<std::size_t>(sweep)) =
        ((code >> (right_bit + 3) & 1) == 0 ? 0x3E0U : 0) | ((code >> right_bit & 1) == 0 ? 0x1FU : 0);
  }
  return symbol;
}

// The graphic that a symbol is, if it is one.
std::optional<std::uint8_t> code_of(const Symbol& symbol) {
  for (std::uint8_t code = 0; code < 64; ++code) {
    if (graphic(code) == symbol) return code;
  }
  return std::nullopt;
}

bool has_light(unsigned dots) { return dots != 0; }

// As an L has them: the stem to the left of the foot's middle, and the foot below the stem's.
bool is_upright_l(const Symbol& symbol) {
  const auto top = std::ranges::find_if(symbol, has_light);
  if (top == symbol.end()) return false;
  const unsigned foot = *std::find_if(symbol.rbegin(), symbol.rend(), has_light);
  return std::popcount(foot) > std::popcount(*top) && std::countr_zero(foot) < std::countr_zero(*top);
}

Limits with_crystal(std::string_view rule) {
  const Limits limits = Limits::of_rule(rule);
  return {limits.least, static_cast<Time>(static_cast<double>(limits.most) * crystal_slowness)};
}

class Screen {
 public:
  explicit Screen(Bench& bench) : bench_(bench), judge_(bench.judge), base_(find_block(bench)) {
    bench.card.output_listeners.emplace_back(
        [raster = raster_, &bench](std::uint64_t outputs, std::uint64_t changed) {
          if ((changed & outputs_to("vti")) != 0) raster->note(bench.now(), outputs);
        });
    raster_->note(bench.now(), bench.card.outputs());
  }

  void run() {
    show([](int /*offset*/) { return white; });
    check_sync();
    check_area();
    check_columns();
    if (check_graphics()) check_order();
    check_characters();
  }

 private:
  // Downwards, since a board of half a block may answer twice.
  void show(const std::function<std::uint8_t(int offset)>& byte_at) {
    for (int offset = block; offset-- > 0;)
      bench_.bus.write(static_cast<std::uint16_t>(base_ + offset), byte_at(offset));
    const auto frame = raster_->await_frame([this] {
      bench_.bus.idle(100 * microsecond);
      return bench_.now();
    });
    if (!frame && raster_->sweeps().size() < 2) bench_.require("sweep.period", false, "there was no sync");
    if (!frame)
      bench_.require("vsync.width", false, "there was no vertical sync that came again within 60 ms");
    frame_ = frame.value_or(frame_);
  }

  void check_count(std::string_view row, std::size_t count, std::size_t wanted, Time moment) {
    judge_.check(row, count == wanted, fmt::format("{} sweeps", count), moment);
  }

  // Where sync is not cut at each sweep, one Sweep stands for several.
  [[nodiscard]] std::size_t sweeps_in(Time time) const {
    return static_cast<std::size_t>((time + period_ / 2) / period_);
  }

  void check_sync() {
    const Raster::Sweep& middle = frame_[frame_.size() / 2];
    period_ = middle.end - middle.begin;
    Time sync_end = 0;
    for (const Raster::Sweep& sweep : frame_) {
      const bool is_vertical = sweep.is_vertical_sync();
      if (is_vertical) sync_end = sweep.begin + sweep.sync;
      // Vertical sync may start with the slot before horizontal sync, and so move one edge.
      const bool is_at_its_edge = &sweep == &frame_.front() || &sweep == &frame_.back();
      const Time leeway = is_at_its_edge ? period_ / 12 : 0;
      judge_.check_time(is_vertical ? "vsync.serration" : "sweep.period", sweep.begin, sweep.end,
                        with_crystal("vti.hsync.period"), leeway);
      if (!is_vertical)
        judge_.check_time("hsync.width", sweep.begin, sweep.begin + sweep.sync,
                          with_crystal("vti.hsync.width"), 0);
    }
    check_count("vsync.width", sweeps_in(sync_end - frame_.front().begin), 7, sync_end);
    check_count("frame.sweeps", sweeps_in(frame_.back().end - frame_.front().begin), frame_sweeps,
                frame_.back().end);
  }

  void check_area() {
    area_ = PictureArea::of_white(frame_);
    if (area_.sweeps == 0) bench_.require("graphics", false, "a screen of 00h was dark");
    const Time picture_end = frame_[area_.first_sweep + area_.sweeps - 1].end;
    const auto lit_sweeps =
        std::ranges::count_if(frame_, [](const Raster::Sweep& sweep) { return !sweep.light.empty(); });
    check_count("picture.sweeps", static_cast<std::size_t>(lit_sweeps), picture_sweeps, picture_end);
    check_count("vsync.delay", sweeps_in(frame_.back().end - picture_end), 8, frame_.back().end);
    for (const Raster::Sweep& sweep : frame_) {
      if (sweep.light.empty()) continue;
      const Time before = sweep.end - sweep.begin - sweep.light.back().end,
                 after = sweep.light.front().begin - sweep.sync;
      judge_.check("picture.blanking", after >= 0 && before >= Limits::of_rule("vti.hblank.lead").least,
                   fmt::format("it was dark from {} before sync to {} after", describe_time(before),
                               describe_time(after)),
                   sweep.end);
    }
    if (area_.sweeps != picture_sweeps) throw Judge::GiveUp();
  }

  [[nodiscard]] Symbol symbol_at(int offset) const {
    Symbol symbol{};
    for (int sweep = 0; sweep < symbol_sweeps; ++sweep) {
      unsigned& dots = symbol.at(static_cast<std::size_t>(sweep));
      for (int dot = 0; dot < symbol_dots; ++dot) {
        const bool is_lit = area_.is_lit(frame_, offset / columns_ * symbol_sweeps + sweep,
                                         offset % columns_ * symbol_dots + dot, columns_ * symbol_dots);
        dots = dots << 1 | (is_lit ? 1 : 0);
      }
    }
    return symbol;
  }

  [[nodiscard]] Time moment_of(int offset) const {
    const std::size_t sweep =
        area_.first_sweep + static_cast<std::size_t>(offset / columns_ * symbol_sweeps + 5);
    return frame_[std::min(sweep, frame_.size() - 1)].end;
  }

  [[nodiscard]] std::string place_of(int offset) const {
    return fmt::format("line {}, column {}", offset / columns_, offset % columns_);
  }

  void check_columns() {
    show([](int offset) { return offset % 2 == 0 ? white : dark; });
    const Raster::Sweep& sweep = frame_[std::min(area_.first_sweep + area_.sweeps / 2, frame_.size() - 1)];
    columns_ = 2 * static_cast<int>(sweep.light.size());
    const bool is_given = bench_.machine.settings.given("vti.columns");
    const bool fits =
        is_given ? columns_ == VtiJumpers(bench_.machine.settings).columns : columns_ == 32 || columns_ == 64;
    // An odd last symbol is as likely lit as dark, so the white screen's width tells how many there are.
    const Time pair =
        columns_ < 4 ? 0 : (sweep.light.back().begin - sweep.light.front().begin) / (columns_ / 2 - 1);
    const auto symbols =
        pair == 0 ? columns_ : static_cast<int>((4 * area_.across.length() + pair) / (2 * pair));
    judge_.require("picture.columns", fits && symbols == columns_,
                   fmt::format("{} symbols", fits ? symbols : columns_), sweep.end);
  }

  bool check_graphics() {
    const auto code_at = [](int offset) { return static_cast<std::uint8_t>(offset / 4 % 128); };
    show(code_at);
    // The middle of each run of four, so that a fault of order is left to its own row.
    bool is_right = true;
    for (int offset = 2; offset < 4 * 128 && is_right; offset += 4) {
      const Symbol seen = symbol_at(offset);
      is_right = seen == graphic(code_at(offset));
      const auto other = code_of(seen);
      const std::string what = other ? fmt::format("as {:02X}h", *other)
                                     : "with blocks that are not 5 dots by 5, or that do not stand still";
      if (!is_right)
        judge_.check("graphics", false,
                     fmt::format("{:02X}h at {} showed {}", code_at(offset), place_of(offset), what),
                     moment_of(offset));
    }
    return bench_.check("graphics", is_right, "all 128 codes were right");
  }

  void check_order() {
    const auto code_at = [](int offset) {
      return static_cast<std::uint8_t>(scramble(static_cast<std::uint64_t>(offset)) % 64);
    };
    show(code_at);
    for (int offset = 0; offset < rows * columns_; ++offset) {
      if (symbol_at(offset) != graphic(code_at(offset)))
        judge_.check("picture.order", false,
                     fmt::format("{} did not show the byte at {:04X}h", place_of(offset), base_ + offset),
                     moment_of(offset));
    }
    bench_.check("picture.order", true, "each place showed its own byte");
  }

  // The manual leaves the shapes to a ROM, so only their room and their variety are judged.
  void check_characters() {
    show([](int offset) { return static_cast<std::uint8_t>(character | offset); });
    std::set<Symbol> shapes;
    for (int code = 0; code < 128; ++code) {
      const Symbol symbol = symbol_at(code);
      const auto height = std::find_if(symbol.rbegin(), symbol.rend(), has_light).base() -
                          std::ranges::find_if(symbol, has_light);
      const std::string name = fmt::format("character {:02X}h", code);
      if (std::ranges::any_of(symbol, [](unsigned dots) { return dots >> 7 != 0; }))
        judge_.check("characters.margin", false, name + " lit one of them", moment_of(code));
      if (height > 9)
        judge_.check("characters.height", false, fmt::format("{} was {} high", name, height),
                     moment_of(code));
      if (code == ' ' && height > 0)
        judge_.check("characters", false, "the space was not dark", moment_of(code));
      if (symbol != symbol_at(code + 3 * 128))
        judge_.check("characters", false, name + " differed from place to place", moment_of(code + 3 * 128));
      // A font may draw O as 0, and I or 1 as l.
      const bool is_told_apart =
          std::isalnum(code) != 0 &&
          std::string_view("0Il1").find(static_cast<char>(code)) == std::string_view::npos;
      if (is_told_apart && (height <= 0 || !shapes.insert(symbol).second))
        judge_.check(
            "characters", false,
            fmt::format("'{}' was {}", static_cast<char>(code), height <= 0 ? "dark" : "the same as another"),
            moment_of(code));
    }
    const bool is_upright = is_upright_l(symbol_at('L'));
    bench_.check("characters.upright", is_upright,
                 is_upright ? "it did" : "it looked mirrored, upside down or like no L");
    bench_.check("characters", true, "each letter and digit had a shape of its own");
    bench_.check("characters.margin", true, "they were dark");
    bench_.check("characters.height", true, "none was higher");
  }

  Bench& bench_;
  Judge& judge_;
  std::uint16_t base_;
  // The card keeps it after this object has gone.
  std::shared_ptr<Raster> raster_ = std::make_shared<Raster>();
  Raster::Frame frame_;
  Time period_ = 0;
  PictureArea area_;
  int columns_ = 0;
};

}  // namespace

Procedure picture() {
  const std::vector<std::string> sync{"sync_n"}, both{"video", "sync_n"};
  return {
      [](Bench& bench) { Screen(bench).run(); },
      {
          {"sweep.period", "A sweep takes 58.5 µs, or 60.2 with the board's own crystal", "2.2.2, 1.8", sync},
          {"hsync.width", "Horizontal sync lasts a thirteenth of a sweep", "2.2.2", sync},
          {"frame.sweeps", "A frame has 277 sweeps", "2.2.2, 3.3.1", sync},
          {"vsync.width", "Vertical sync lasts 7 sweeps", "2.2.2", sync},
          {"vsync.serration", "Vertical sync is cut at each sweep, to keep horizontal sync", "2.2.2", sync},
          {"vsync.delay", "Vertical sync starts 8 sweeps after the picture", "2.2.2", both},
          {"picture.sweeps", "The picture is 240 sweeps high, and the others are dark", "2.2.2", both},
          {"picture.blanking", "The video is dark from a slot before horizontal sync to its end",
           "2.2.2, 3.2.5", both},
          {"picture.columns", "A line has 32 or 64 symbols", "1.4, 2.2.3", both},
          {"picture.order", "The lowest address is at the top left, and the lines follow one another",
           "2.2.1", both},
          {"graphics", "With bit 7 clear, bits 5 to 0 are six blocks, and 0 is lit", "4.2", both},
          {"characters", "With bit 7 set, a byte is an ASCII character", "2.2.1", both},
          {"characters.upright", "An L has its foot at the bottom, pointing right", ""},
          {"characters.margin", "The first three dots of a character's place are dark", "2.2.1", both},
          {"characters.height", "A character is 9 dots high at most", "2.2", both},
      }};
}

}  // namespace ttl8800::conform::vti
