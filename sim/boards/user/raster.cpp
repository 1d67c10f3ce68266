#include "sim/boards/user/raster.hpp"

#include <algorithm>

#include "sim/boards/user/ports.hpp"

namespace ttl8800 {
namespace {

// As in the monitor's sync separator.
constexpr Time shortest_vertical_sync = 24 * microsecond;
constexpr Time longest_wait_for_frame = 60 * millisecond;

}  // namespace

bool Raster::Sweep::is_vertical_sync() const { return sync >= shortest_vertical_sync; }

bool Raster::Sweep::is_lit(Time offset) const {
  const auto stretch = std::ranges::upper_bound(light, offset, {}, &Stretch::end);
  return stretch != light.end() && stretch->begin <= offset;
}

void Raster::note(Time time, std::uint64_t outputs) {
  const bool video = card_port("video").high(outputs), sync = !card_port("sync_n").high(outputs);
  const bool sweep_begins = sync && !sync_;
  if (recording_ && !sweeps_.empty()) {
    Sweep& sweep = sweeps_.back();
    sweep.end = time;
    if (video_ && (!video || sweep_begins) && time > lit_since_)
      sweep.light.push_back({lit_since_ - sweep.begin, time - sweep.begin});
    if (sync_ && !sync) {
      sweep.sync = time - sweep.begin;
      const std::size_t last = sweeps_.size() - 1;
      if (last > 0 && sweep.is_vertical_sync() && !sweeps_[last - 1].is_vertical_sync())
        frame_starts_.push_back(last);
    }
  }
  if (recording_ && sweep_begins) sweeps_.push_back({time, time, 0, {}});
  if (!video_ || sweep_begins) lit_since_ = time;
  video_ = video;
  sync_ = sync;
}

std::optional<Raster::Frame> Raster::await_frame(const std::function<Time()>& pass_time) {
  sweeps_.clear();
  frame_starts_.clear();
  recording_ = true;
  const Time began = pass_time();
  while (frame_starts_.size() < 2 && pass_time() - began < longest_wait_for_frame) {
  }
  recording_ = false;
  if (frame_starts_.size() < 2) return std::nullopt;
  return Frame(sweeps_.begin() + static_cast<std::ptrdiff_t>(frame_starts_[0]),
               sweeps_.begin() + static_cast<std::ptrdiff_t>(frame_starts_[1]));
}

PictureArea PictureArea::of_white(const Raster::Frame& frame) {
  PictureArea area;
  for (std::size_t at = 0, run = 0; at < frame.size(); ++at) {
    run = frame[at].light.empty() ? 0 : run + 1;
    if (run > area.sweeps) area = {at + 1 - run, run};
  }
  if (area.sweeps == 0) return area;
  const auto& light = frame[area.first_sweep + area.sweeps / 2].light;
  area.across = {light.front().begin, light.back().end};
  return area;
}

bool PictureArea::is_lit(const Raster::Frame& frame, int sweep, int dot, int dots) const {
  const std::size_t at = first_sweep + static_cast<std::size_t>(sweep);
  return at < frame.size() && frame[at].is_lit(across.begin + across.length() * (2 * dot + 1) / (2 * dots));
}

}  // namespace ttl8800
