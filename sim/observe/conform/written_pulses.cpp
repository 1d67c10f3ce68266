#include "sim/observe/conform/written_pulses.hpp"

#include <cstdlib>

namespace ttl8800::conform {

WrittenPulses::WrittenPulses(const std::vector<Time>& pulses, Time earliest_sync) {
  const auto keep_worst = [&](std::pair<Time, Time>& worst, Time nominal, Time from, Time to) {
    if (std::abs(to - from - nominal) >= std::abs(worst.first - nominal)) worst = {to - from, to};
  };
  unsigned byte = 0, bits = 0;
  for (std::size_t clock = 0; clock + 2 < pulses.size();) {
    const bool is_one = pulses[clock + 1] - pulses[clock] < 3 * microsecond;
    const std::size_t next = clock + (is_one ? 2 : 1);
    if (is_one && sync == never && pulses[clock] >= earliest_sync) sync = pulses[clock];
    if (sync != never) {
      keep_worst(worst_cell, 4 * microsecond, pulses[clock], pulses[next]);
      if (is_one) keep_worst(worst_data_pulse, 2 * microsecond, pulses[clock], pulses[clock + 1]);
      byte = byte << 1 | (is_one ? 1 : 0);
      if (++bits % 8 == 0) bytes.push_back(static_cast<std::uint8_t>(byte));
    }
    clock = next;
  }
}

}  // namespace ttl8800::conform
