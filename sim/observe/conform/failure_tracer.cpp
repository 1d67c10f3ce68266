#include "sim/observe/conform/failure_tracer.hpp"

#include <algorithm>

namespace ttl8800::conform {
namespace {

// Enough for the start of a sector and its first byte.
constexpr Time traced_before = 400 * microsecond, traced_after = 50 * microsecond;

}  // namespace

FailureTracer::FailureTracer(Machine& machine, const std::vector<const Row*>& failed) : run_(machine) {
  for (const Row* row : failed) {
    const Time moment = row->moment.value_or(0);
    windows_.push_back({moment - traced_before, moment + traced_after, row->vcd});
  }
  poll();
}

bool FailureTracer::poll() {
  for (Window& window : windows_) {
    if (window.recorder && run_.now() > window.end) window.recorder->finish();
    if (window.recorder || run_.now() < window.begin) continue;
    window.recorder = std::make_unique<TraceRecorder>(
        run_, select_signals(run_.machine.signals, {"bus", "card"}), TraceRecorder::Files{window.path, ""});
    window.recorder->begin_at(run_.now());
    window.recorder->end_at(window.end);
    window.recorder->watch(0);
  }
  std::erase_if(windows_,
                [](const Window& window) { return window.recorder && !window.recorder->watching(); });
  return !windows_.empty();
}

// The procedure may have given up before a deadline that it reported.
void FailureTracer::finish() {
  while (poll()) run_.machine.scheduler.advance_to(run_.now() + 10 * microsecond);
}

}  // namespace ttl8800::conform
