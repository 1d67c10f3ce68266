#pragma once

#include "sim/observe/trace/event_queue.hpp"
#include "sim/observe/trace/trace_timeline.hpp"

namespace ttl8800 {

// Puts late changes where they would have come if their source had kept up with the machine, after the other
// events of the same time. So what the timeline gets does not depend on when they were delivered.
class LateMerger {
 public:
  explicit LateMerger(TraceTimeline& timeline) : timeline_(timeline) {}

  // Passes on every event that nothing still to come can precede.
  void take(const EventBatch& batch);

 private:
  void merge(Time now, Time late_from);

  TraceTimeline& timeline_;
  EventQueue ordinary_;
  EventQueue late_;
};

}  // namespace ttl8800
