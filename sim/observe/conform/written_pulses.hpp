#pragma once

#include <utility>
#include <vector>

#include "cpp_models/common/files.hpp"
#include "cpp_models/common/time.hpp"

namespace ttl8800::conform {

// Decodes the FM pulses of one write, of which the first is a clock pulse.
struct WrittenPulses {
  // The first 1 from `earliest_sync` on is the sync bit.
  WrittenPulses(const std::vector<Time>& pulses, Time earliest_sync);

  Bytes bytes;
  Time sync = never;
  // From the sync bit on, the time furthest from 4 µs between two clock pulses, and from 2 µs between a clock
  // pulse and a data pulse; each with when it ended.
  std::pair<Time, Time> worst_cell{4 * microsecond, 0}, worst_data_pulse{2 * microsecond, 0};
};

}  // namespace ttl8800::conform
