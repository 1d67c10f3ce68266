#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sim/boards/vti/video_board.hpp"
#include "sim/boards/vti/vti_board.hpp"
#include "sim/boards/vti/vti_keyboard.hpp"
#include "sim/machine/machine.hpp"
#include "sim/machine/pane.hpp"

namespace ttl8800 {

class PaintedSignals;
class VtiPainter;

// The VTI in its slot, with its keyboard and its monitor.
//
// The card reads only the netlist's bus side, so the raster and the dots stand still unless a signal of them
// is watched. A picture comes from a VtiPainter, and so does a trace of the video.
class VtiCard : public Card, public Pane, public VideoBoard {
 public:
  explicit VtiCard(Machine& machine);
  ~VtiCard() override;

  [[nodiscard]] const VtiOptions& options() const { return options_; }
  // The screen's memory as text: characters as ASCII and graphics as spaces, with a line feed after each row.
  std::string text();

  [[nodiscard]] int columns() const override { return options_.columns; }
  [[nodiscard]] bool draws_every_frame() const override { return options_.every_frame; }
  [[nodiscard]] Time nominal_frame_time() const override { return board_.nominal_frame_time(); }
  void switch_on_monitor() override;
  [[nodiscard]] bool monitor_on() const override { return viewer_ != nullptr; }
  VtiViewer& viewer() override;
  [[nodiscard]] std::shared_ptr<const Monitor::Frame> last_frame() const override;
  void probe(Time time, bool level) override;
  void draw_fresh_frame(bool on_monitor, bool grabbed) override;

  [[nodiscard]] Claims claims() const override;
  void hear(const BusLines& bus) override;
  [[nodiscard]] bool may_interrupt() const override;
  std::uint8_t peek(std::uint16_t address) override;
  void poke(std::uint16_t address, std::uint8_t value) override;

  void wake() override;
  [[nodiscard]] bool finishing() const override { return fresh_frame_.has_value(); }
  void archive(Archive& state) override;

  [[nodiscard]] int place() const override { return 10; }
  void open() override;
  const Picture& picture() override;
  bool key(std::uint8_t code) override;

  [[deprecated("use switch_on_monitor")]] void look() { switch_on_monitor(); }
  [[deprecated("use monitor_on")]] [[nodiscard]] bool looked_at() const { return monitor_on(); }
  [[deprecated("use last_frame")]] [[nodiscard]] std::shared_ptr<const Monitor::Frame> shown() const {
    return last_frame();
  }

 private:
  struct FreshFrame {
    Time asked;
    bool on_monitor;
  };

  void apply_inputs(const VtiPins& pins);
  void update_reply();
  void choose_evaluation();
  void choose_outputs();
  void stop_painter();
  void schedule();
  void advance_picture();

  VtiOptions options_;
  InterruptJumper interrupt_;
  bool is_console_;
  VtiBoard board_;
  VtiKeyboard& keyboard_;
  std::unique_ptr<DotCounter> dot_counter_;
  std::unique_ptr<PaintedSignals> painted_;
  bool counts_dots_ = false;
  VtiPins pins_;
  bool pinte_ = false;

  bool draws_itself_ = false;
  bool probed_ = false;
  bool in_window_ = false;
  Time next_picture_update_ = never;
  std::optional<FreshFrame> fresh_frame_;
  std::optional<std::string> text_;
  std::unique_ptr<VtiViewer> viewer_;
  std::unique_ptr<VtiPainter> painter_;
  std::vector<std::pair<const PackagePin*, bool>> painter_holds_;  // As it copied the board.
  std::shared_ptr<const Monitor::Frame> frame_in_picture_;         // The frame that `picture_` shows.
  Picture picture_;
};

}  // namespace ttl8800
