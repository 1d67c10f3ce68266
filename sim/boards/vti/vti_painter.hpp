#pragma once

#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>
#include <variant>
#include <vector>

#include "sim/boards/vti/vti_board.hpp"

namespace ttl8800 {

// Makes the dots on a thread of its own, for the monitor or for a trace. A second copy of the board gets the
// same inputs at the same simulated times, and runs a little behind the machine. Nothing flows back into the
// machine, so the run stays deterministic. While the frame would only repeat, the painter rests.
// Where no thread can be started, as in a browser, the machine's own does the painting.
class VtiPainter {
 public:
  // Copies `board`. Others may touch the viewer, if there is one, only between a `finish` and the next
  // `paint_to`.
  VtiPainter(VtiBoard& board, const VtiOptions& options, VtiViewer* viewer);
  VtiPainter(VtiBoard& board, const VtiOptions& options, VtiViewer& viewer)
      : VtiPainter(board, options, &viewer) {}
  VtiPainter(const VtiPainter&) = delete;
  VtiPainter& operator=(const VtiPainter&) = delete;
  ~VtiPainter();

  // Queue for the copy what was done to the machine's board at `time`. Times must not go back.
  void present(Time time, const VtiPins& pins) { pending_.push_back({time, pins}); }
  void poke(Time time, int offset, std::uint8_t value) { pending_.push_back({time, Poke{offset, value}}); }
  // Lets the painter go on to `time`. Waits only if it has fallen far behind.
  void paint_to(Time time);
  // As `paint_to`, but returns only when the painter has got there.
  void finish(Time time);

  // Call it after a `finish`. From then on each change of those outputs is kept. Returns the outputs now.
  std::uint64_t record(std::uint64_t outputs);
  // Replaces `changes` with those kept since the last call. Returns the time that the painter has reached.
  Time take_changes(std::vector<VtiBoard::Change>& changes);

 private:
  struct Poke {
    int offset;
    std::uint8_t value;
  };
  // Both move the copy on to the event's time, but the first lets it rest while the picture only repeats.
  struct RunUnlessRepeating {};
  struct RunTo {};
  struct Event {
    Time time;
    std::variant<RunUnlessRepeating, RunTo, VtiPins, Poke> what;
  };

  void work();
  void offer_recording();
  [[nodiscard]] bool picture_repeats() const;
  void paint(const std::vector<Event>& events);

  VtiBoard board_;
  VtiViewer* viewer_;
  bool every_frame_;
  std::vector<Event> pending_;
  bool records_ = false;
  std::vector<VtiBoard::Change> recording_;

  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<std::vector<Event>> batches_;  // The first stays here while it is being painted.
  std::vector<VtiBoard::Change> recorded_;
  Time reached_;
  bool stopping_ = false;
  std::thread thread_;
};

}  // namespace ttl8800
