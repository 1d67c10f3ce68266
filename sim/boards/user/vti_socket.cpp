// A user's card with the VTI's keyboard and monitor.
#include "sim/boards/user/fitting.hpp"
#include "sim/boards/user/raster.hpp"
#include "sim/boards/user/user_card.hpp"
#include "sim/boards/vti/video_board.hpp"
#include "sim/boards/vti/vti_keyboard.hpp"
#include "sim/boards/vti/vti_options.hpp"
#include "sim/machine/pane.hpp"

namespace ttl8800 {
namespace {

constexpr int dots_per_symbol = 10;
constexpr Time frame_states = Time{9} * 13 * 277;

VtiViewer::Levels levels_in(std::uint64_t outputs) {
  return {{card_port("video").high(outputs), false, false, false}, !card_port("sync_n").high(outputs)};
}

std::uint64_t key_word(const VtiJumpers& jumpers, std::uint8_t code, bool down) {
  return card_port("key_data").holding(code) |
         card_port("key_strobe").holding(down != jumpers.strobe_negative);
}

class VtiSocket final : public Part, public VideoBoard, public Pane {
 public:
  VtiSocket(Machine& machine, UserCard& card, const VtiJumpers& jumpers)
      : Part(machine.scheduler, "vti.monitor"),
        card_(card),
        jumpers_(jumpers),
        period_(machine.clock.period()),
        keyboard_(machine.make<VtiKeyboard>(machine.scheduler,
                                            machine.console_card == "vti" ? &machine.console : nullptr,
                                            jumpers.strobe_on_bit_7)) {
    keyboard_.on_lines = [this](std::uint8_t code, bool down) {
      if (down) has_interrupted_ = false;
      card_.set_socket(card_port("key_data").mask() | card_port("key_strobe").mask(),
                       key_word(jumpers_, code, down));
    };
    keyboard_.would_interrupt = [this] { return card_.may_interrupt() && pinte_; };
    card.on_bus = [this](const BusLines& bus) {
      pinte_ = bus.pinte;
      if (bus.pdbin && bus.sinp() && (bus.address_low() & 0xFC) == jumpers_.address >> 8)
        keyboard_.port_read(has_interrupted_);
    };
    card.output_listeners.emplace_back([this](std::uint64_t outputs, std::uint64_t changed) {
      has_interrupted_ |= (changed & ~outputs & interrupt_outputs) != 0;
      if (viewer_ && !is_frozen_ && (changed & outputs_to("vti")) != 0)
        viewer_->input(now(), levels_in(outputs));
    });
    if (machine.console_card != "vti") return;
    machine.console.screen = [this] {
      return screen_text(jumpers_.columns, [this](int offset) {
        return card_.peek(static_cast<std::uint16_t>(jumpers_.address + offset));
      });
    };
  }

  [[nodiscard]] int columns() const override { return jumpers_.columns; }
  [[nodiscard]] Time nominal_frame_time() const override { return frame_states * period_; }
  [[nodiscard]] bool monitor_on() const override { return viewer_ != nullptr; }

  void switch_on_monitor() override {
    if (viewer_) return;
    viewer_ = std::make_unique<VtiViewer>(now());
    viewer_->input(now(), levels_in(card_.outputs()));
    wake_at(now());
  }

  VtiViewer& viewer() override {
    switch_on_monitor();
    if (!is_frozen_) viewer_->run_to(now());
    return *viewer_;
  }

  [[nodiscard]] std::shared_ptr<const Monitor::Frame> last_frame() const override {
    return viewer_ ? viewer_->last_frame() : nullptr;
  }

  void probe(Time time, bool level) override {
    if (!is_frozen_) viewer().probe(time, level);
  }

  // A card may be timed by the bus's clock phases, which stop with the CPU. So a copy of it draws the frame.
  void draw_fresh_frame(bool on_monitor, bool grabbed) override {
    VtiViewer& display = viewer();
    is_frozen_ = true;
    CardInstance copy(card_.instance());
    BusMaster bus(copy, period_, now());
    bus.program = static_cast<std::uint16_t>(~jumpers_.address);
    Raster raster;
    bool is_shown = on_monitor;
    copy.on_outputs = [&](Time time, std::uint64_t outputs) {
      raster.note(time, outputs);
      if (is_shown) display.input(time, levels_in(outputs));
    };
    const auto pass_time = [&] {
      bus.idle(millisecond);
      return copy.time();
    };
    pass_time();
    const std::optional<Raster::Frame> frame = raster.await_frame(pass_time);
    if (std::exchange(is_shown, false)) display.run_to(copy.time());
    if (!grabbed) return;
    display.grabber.emplace();
    if (!frame) return;
    for (int offset = 0; offset < VtiOptions::block; ++offset)
      bus.write(static_cast<std::uint16_t>(jumpers_.address + offset), 0);
    if (const auto white = raster.await_frame(pass_time))
      grab(*display.grabber, *frame, PictureArea::of_white(*white));
  }

  void wake() override {
    if (!viewer_) return;
    viewer();
    wake_at(now() + millisecond);
  }

  void archive(Archive& state) override {
    state("pinte", pinte_);
    state("has_interrupted", has_interrupted_);
  }

  [[nodiscard]] int place() const override { return 10; }
  void open() override {
    picture_ = Monitor::Frame{}.picture();
    switch_on_monitor();
  }
  const Picture& picture() override {
    const auto frame = last_frame();
    if (frame && frame != frame_in_picture_) picture_ = frame->picture();
    frame_in_picture_ = frame;
    return picture_;
  }
  bool key(std::uint8_t code) override {
    keyboard_.type(code);
    return true;
  }

 private:
  // The card has no port for its dot clock, so that is made from where a white screen lies.
  void grab(FrameGrabber& grabber, const Raster::Frame& frame, const PictureArea& area) const {
    const int dots = jumpers_.columns * dots_per_symbol;
    grabber.input({false, false, true, true});
    for (int sweep = 0; sweep < static_cast<int>(area.sweeps); ++sweep) {
      for (int dot = 0; dot < dots; ++dot) {
        for (const bool clock : {false, true})
          grabber.input({area.is_lit(frame, sweep, dot, dots), clock, false, false});
      }
      grabber.input({false, false, true, false});
    }
    grabber.input({false, false, true, false});
    grabber.input({false, false, true, true});
  }

  UserCard& card_;
  VtiJumpers jumpers_;
  Time period_;
  VtiKeyboard& keyboard_;
  bool pinte_ = false;
  bool has_interrupted_ = false;  // Since the key went down. A card may do so at either edge of the strobe.
  std::unique_ptr<VtiViewer> viewer_;
  bool is_frozen_ = false;  // The monitor has been given frames from after the machine's time.
  std::shared_ptr<const Monitor::Frame> frame_in_picture_;
  Picture picture_;
};

}  // namespace

void fit_as_vti(Machine& machine, CardDesign design) {
  const VtiJumpers jumpers(machine.settings);
  auto& card = machine.make<UserCard>(machine, std::move(design),
                                      std::vector<AddressRange>{{jumpers.address, VtiOptions::block}},
                                      idle_levels(CardPort::Word::socket) | key_word(jumpers, 0, false));
  machine.make<VtiSocket>(machine, card, jumpers);
}

}  // namespace ttl8800
