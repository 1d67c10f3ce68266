#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "cpp_models/common/time.hpp"

namespace ttl8800 {

// A recording of a card's `video` and `sync_n`, cut into sweeps and frames with no other signal to go by.
class Raster {
 public:
  struct Stretch {
    Time begin, end;
    [[nodiscard]] Time length() const { return end - begin; }
  };
  // From one leading edge of sync to the next.
  struct Sweep {
    Time begin, end;
    Time sync;                   // How long that lasts.
    std::vector<Stretch> light;  // From `begin`.
    [[nodiscard]] bool is_vertical_sync() const;
    [[nodiscard]] bool is_lit(Time offset) const;
  };
  // From the first sweep of one vertical sync to the last before the next.
  using Frame = std::vector<Sweep>;

  // Takes a word of the card's outputs.
  void note(Time time, std::uint64_t outputs);
  // Starts again, and calls `pass_time` until it has a whole frame, or until that has let 60 ms go by.
  std::optional<Frame> await_frame(const std::function<Time()>& pass_time);
  // All that `await_frame` saw, the last perhaps unfinished.
  [[nodiscard]] const std::vector<Sweep>& sweeps() const { return sweeps_; }

 private:
  std::vector<Sweep> sweeps_;
  std::vector<std::size_t> frame_starts_;
  bool recording_ = false;
  bool video_ = false, sync_ = false;
  Time lit_since_ = 0;
};

// Where the dots lie in a frame. A VTI shows that when every block of its screen is lit.
struct PictureArea {
  std::size_t first_sweep = 0, sweeps = 0;
  Raster::Stretch across{};

  // Of the longest run of sweeps that have any light.
  static PictureArea of_white(const Raster::Frame& frame);
  // Whether that dot, of `dots` in a sweep, is lit in its middle.
  [[nodiscard]] bool is_lit(const Raster::Frame& frame, int sweep, int dot, int dots) const;
};

}  // namespace ttl8800
