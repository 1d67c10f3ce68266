#pragma once

#include <cstdint>
#include <vector>

#include "cpp_models/common/time.hpp"

namespace ttl8800 {

// One thing that a TraceRecorder has noted. Its orders go the same way as the changes, so that what they do
// cannot depend on how far behind the writing is.
struct TraceEvent {
  enum class Kind : std::uint32_t {
    change,       // The slot takes the value.
    late_change,  // Likewise, from a source that works behind the machine.
    first_level,  // The slot has the value as watching begins.
    watch,        // Watching begins. The value is the history to keep.
    begin_at,     // The value is the trace's first moment.
    end_at,       // The value is its last.
    present       // Only shows the time, ahead of changes that are dated back.
  };

  Time time;
  std::uint64_t value;
  std::uint32_t slot;
  Kind kind;
};

// Events in the order in which they were noted.
struct EventBatch {
  std::vector<TraceEvent> events;
  Time now = 0;            // The machine's time after the last of them.
  Time late_from = never;  // Late changes may still come for this time and any after it.
};

}  // namespace ttl8800
