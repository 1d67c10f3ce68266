#include "sim/boards/vti/vti_painter.hpp"

#include <system_error>
#include <utility>

namespace ttl8800 {
namespace {

constexpr std::size_t most_batches = 32;

}  // namespace

VtiPainter::VtiPainter(VtiBoard& board, const VtiOptions& options, VtiViewer* viewer)
    : board_(board, options), viewer_(viewer), every_frame_(options.every_frame), reached_(board.time()) {
  try {
    thread_ = std::thread([this] { work(); });
  } catch (const std::system_error&) {
    // `paint_to` then does the work.
  }
}

VtiPainter::~VtiPainter() {
  {
    const std::lock_guard lock(mutex_);
    stopping_ = true;
  }
  changed_.notify_all();
  if (thread_.joinable()) thread_.join();
}

void VtiPainter::paint_to(Time time) {
  pending_.push_back({time, RunUnlessRepeating{}});
  if (!thread_.joinable()) {
    paint(std::exchange(pending_, {}));
    return offer_recording();
  }
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [this] { return batches_.size() < most_batches; });
  batches_.push_back(std::exchange(pending_, {}));
  changed_.notify_all();
}

void VtiPainter::finish(Time time) {
  pending_.push_back({time, RunTo{}});
  paint_to(time);
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [this] { return batches_.empty(); });
}

std::uint64_t VtiPainter::record(std::uint64_t outputs) {
  records_ = outputs != 0;
  board_.record(outputs, &recording_);
  return board_.netlist.all_outputs()[0];
}

Time VtiPainter::take_changes(std::vector<VtiBoard::Change>& changes) {
  changes.clear();
  const std::lock_guard lock(mutex_);
  changes.swap(recorded_);
  return reached_;
}

void VtiPainter::work() {
  std::unique_lock lock(mutex_);
  for (;;) {
    changed_.wait(lock, [this] { return stopping_ || !batches_.empty(); });
    if (stopping_) return;
    const std::vector<Event> events = std::move(batches_.front());
    lock.unlock();
    paint(events);
    lock.lock();
    offer_recording();
    batches_.pop_front();
    changed_.notify_all();
  }
}

void VtiPainter::offer_recording() {
  recorded_.insert(recorded_.end(), recording_.begin(), recording_.end());
  recording_.clear();
  reached_ = board_.time();
}

bool VtiPainter::picture_repeats() const {
  if (every_frame_ || records_ || !board_.knows_frame()) return false;
  return viewer_ == nullptr || (viewer_->monitor.last_frame().trouble.empty() && !viewer_->grabber);
}

void VtiPainter::paint(const std::vector<Event>& events) {
  board_.connect(viewer_);  // It may have been given a frame grabber since the last batch.
  for (const auto& [time, what] : events) {
    if (picture_repeats()) {
      board_.repeat_frames(time);
      if (std::holds_alternative<RunUnlessRepeating>(what)) continue;
    }
    board_.run_to(time);
    if (const auto* pins = std::get_if<VtiPins>(&what)) board_.present(*pins);
    if (const auto* poke = std::get_if<Poke>(&what)) board_.poke(poke->offset, poke->value);
  }
  if (viewer_ != nullptr) viewer_->run_to(board_.time());
}

}  // namespace ttl8800
