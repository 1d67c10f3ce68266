#pragma once

#include <memory>

#include "sim/boards/vti/vti_viewer.hpp"

namespace ttl8800 {

// What the flags for pictures need of the VTI, or of a user's card in its place.
class VideoBoard {
 public:
  virtual ~VideoBoard() = default;

  [[nodiscard]] virtual int columns() const = 0;
  // The monitor is to be on, even if nobody looks.
  [[nodiscard]] virtual bool draws_every_frame() const { return false; }
  [[nodiscard]] virtual Time nominal_frame_time() const = 0;

  // Switches the monitor on, if it is off. No picture is drawn until then.
  virtual void switch_on_monitor() = 0;
  [[nodiscard]] virtual bool monitor_on() const = 0;
  // The monitor, on and up to date. Use it only until the machine next runs.
  virtual VtiViewer& viewer() = 0;
  // The last whole frame that has been drawn, without waiting for one; or null.
  [[nodiscard]] virtual std::shared_ptr<const Monitor::Frame> last_frame() const = 0;
  // Shows a probe lead's level on the monitor in place of the video, from the first call on. Call it with
  // each change at the lead's tip.
  virtual void probe(Time time, bool level) = 0;
  // For a picture at the end of a run, which the stopped CPU's last address must not spoil. By the time that
  // no part is `finishing`, a whole new frame has reached the monitor (if `on_monitor`) and a new frame
  // grabber (if `grabbed`).
  virtual void draw_fresh_frame(bool on_monitor, bool grabbed) = 0;
};

}  // namespace ttl8800
