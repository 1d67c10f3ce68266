#include "sim/observe/trace/late_merger.hpp"

#include <algorithm>

namespace ttl8800 {
namespace {

bool is_late(const TraceEvent& event) { return event.kind == TraceEvent::Kind::late_change; }

// Removes and returns the first events, up to one at `limit` or after it.
std::span<const TraceEvent> take_before(std::span<const TraceEvent>& events, Time limit) {
  std::size_t count = 0;
  while (count < events.size() && events[count].time < limit) ++count;
  const auto taken = events.first(count);
  events = events.subspan(count);
  return taken;
}

}  // namespace

void LateMerger::take(const EventBatch& batch) {
  if (batch.late_from == never && ordinary_.waiting().empty() && late_.waiting().empty() &&
      std::ranges::none_of(batch.events, is_late)) {
    timeline_.take(batch.events);
    return;
  }
  for (const TraceEvent& event : batch.events) (is_late(event) ? late_ : ordinary_).push_back(event);
  merge(batch.now, batch.late_from);
}

void LateMerger::merge(Time now, Time late_from) {
  auto ordinary = ordinary_.waiting();
  auto late = late_.waiting();
  for (;;) {
    timeline_.take(take_before(ordinary, late.empty() ? late_from : std::min(late_from, late[0].time + 1)));
    const auto run = take_before(late, std::min(late_from, ordinary.empty() ? now : ordinary[0].time));
    if (run.empty()) break;
    timeline_.take(run);
  }
  ordinary_.drop_first(ordinary_.waiting().size() - ordinary.size());
  late_.drop_first(late_.waiting().size() - late.size());
}

}  // namespace ttl8800
