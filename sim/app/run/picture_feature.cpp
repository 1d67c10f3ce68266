// --screenshot, --raster and --probe.
#include <nlohmann/json.hpp>

#include "cpp_models/common/files.hpp"
#include "sim/app/options.hpp"
#include "sim/app/run/retired_pin.hpp"
#include "sim/boards/vti/probe_lead.hpp"
#include "sim/boards/vti/video_board.hpp"
#include "sim/machine/run.hpp"

namespace ttl8800 {
namespace {

// Time for the monitor to pull in and then draw a whole frame, even if it has to run free.
constexpr Time raster_lead = 60 * millisecond;
constexpr int screenshot_width = 640;
constexpr int dots_per_column = 10;
constexpr int pixels_per_sweep = 2;

class PictureFeature final : public RunFeature {
 public:
  void declare(Options& options) override {
    options.group("Picture");
    options.file("--screenshot", "FILE.png", FileRole::result, screenshot_,
                 "The VTI's last frame, sampled on its dot clock");
    options.file("--raster", "FILE.png", FileRole::result, raster_,
                 "The whole raster, as a tube draws it from video and sync");
    options.value("--probe", "BOARD.IC.PIN", probe_, "Show this pin on the monitor in place of the video");
  }

  void prepare(Run& run) override {
    card_ = run.machine.find<VideoBoard>();
    for (const auto& [flag, path] : {std::pair{"--screenshot", screenshot_}, {"--raster", raster_}}) {
      if (!path.empty() && card_ == nullptr)
        throw InputError("{}: this machine has no VTI; add --board vti", flag);
    }
    if (probe_.empty()) return;
    if (card_ == nullptr) throw InputError("--probe: this machine has no VTI to show it; add --board vti");
    if (!is_retired_pin(run.machine, "--probe", probe_))
      probed_pin_.emplace(find_pin(run.machine, "--probe", probe_));
  }

  void start(Run& run) override {
    poll(run);
    if (probed_pin_ && !card_->monitor_on() && screenshot_.empty() && raster_.empty()) {
      fmt::print(stderr, "ttl8800: --probe shows nothing without --raster, --screenshot or --window\n");
    }
  }

  void poll(Run& run) override {
    if (card_ == nullptr) return;
    if (card_->draws_every_frame() || (!raster_.empty() && run.now() >= run.limit - raster_lead))
      card_->switch_on_monitor();
    if (card_->monitor_on()) clip_lead(run);
    // A person at the window hears of it at once, and only once.
    if (!run.attended || lost_sync_reported_) return;
    if (const auto frame = card_->last_frame()) report_lost_sync(*frame);
  }

  void wind_down(Run& run) override {
    if (screenshot_.empty() && raster_.empty()) return;
    const bool cut_short = run.now() >= run.limit && !run.processor.halted_for_good();
    if (cut_short && run.now() < card_->nominal_frame_time()) {
      throw InputError("{}: --for ends the run before one whole frame, which takes {:.4g} ms",
                       screenshot_.empty() ? "--raster" : "--screenshot",
                       in_seconds(card_->nominal_frame_time()) * 1000);
    }
    // A program that is still at work is shown so, with the specks that its use of the screen makes.
    if (cut_short && !raster_.empty() && card_->viewer().monitor.frames() > 0)
      live_frame_ = card_->last_frame();
    clip_lead(run);
    card_->draw_fresh_frame(!raster_.empty() && !live_frame_, !screenshot_.empty());
    drawn_ = true;
  }

  void finish(Run& run) override {
    if (card_ == nullptr || !card_->monitor_on()) return;
    const VtiViewer& viewer = card_->viewer();
    const Monitor::Frame& frame = live_frame_ ? *live_frame_ : viewer.monitor.last_frame();
    if (!raster_.empty() || card_->draws_every_frame()) {
      run.report()["monitor"] = {{"frames", viewer.monitor.frames()},
                                 {"locked", viewer.monitor.frames() > 0 && frame.trouble.empty()}};
      report_lost_sync(frame);
    }
    if (!drawn_) return;
    if (!raster_.empty()) write_png(raster_, frame.picture());
    if (!screenshot_.empty()) write_screenshot(*viewer.grabber);
  }

 private:
  // Not before the monitor is on, since a probed board is evaluated in full.
  void clip_lead(Run& run) {
    if (!probed_pin_ || lead_) return;
    lead_.emplace(run.machine, *probed_pin_, [this](Time time, bool level) { card_->probe(time, level); });
  }

  void report_lost_sync(const Monitor::Frame& frame) {
    if (frame.trouble.empty() || std::exchange(lost_sync_reported_, true)) return;
    fmt::print(stderr, "ttl8800: the monitor cannot lock: {}\n", frame.trouble);
  }

  void write_screenshot(const FrameGrabber& grabber) const {
    if (!grabber.done() || grabber.dots() == 0) {
      throw InputError(
          "--screenshot: the VTI gave no whole frame, for want of {}; --raster shows what it does give",
          grabber.done() ? "unblanked dots" : "vertical blanking");
    }
    const int whole_line = card_->columns() * dots_per_column;
    if (grabber.dots() < whole_line) {
      fmt::print(stderr,
                 "ttl8800: blanking cuts each line after {} of {} dots; raise vti.width or lower vti.pos\n",
                 grabber.dots(), whole_line);
    }
    write_png(screenshot_, grabber.picture(screenshot_width / whole_line, pixels_per_sweep));
  }

  std::string screenshot_;
  std::string raster_;
  std::string probe_;
  std::optional<FoundPin> probed_pin_;
  std::optional<ProbeLead> lead_;
  VideoBoard* card_ = nullptr;
  std::shared_ptr<const Monitor::Frame> live_frame_;
  bool drawn_ = false;
  bool lost_sync_reported_ = false;
};

const Registered<RunFeatureType> picture{{"picture", 40, make<RunFeature, PictureFeature>}};

}  // namespace
}  // namespace ttl8800
