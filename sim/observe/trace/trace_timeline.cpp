#include "sim/observe/trace/trace_timeline.hpp"

#include <algorithm>
#include <utility>

namespace ttl8800 {
namespace {

using Kind = TraceEvent::Kind;

// Longer than any machine cycle without wait states.
constexpr Time reordering_time = 100 * microsecond;
// About 48 MB. A history that needs more is cut short.
constexpr std::size_t most_queued = 2'000'000;

// The order of the queue: by time, and at one time the late changes last.
bool precedes(const TraceEvent& one, const TraceEvent& other) {
  return one.time < other.time || (one.time == other.time && one.kind < other.kind);
}

}  // namespace

TraceTimeline::TraceTimeline(const TraceHeader& header, Writers writers, TextOf text_of)
    : writers_(std::move(writers)), text_of_(std::move(text_of)) {
  for (const TraceVariable& variable : header.variables) {
    if (slots_.size() <= variable.slot) slots_.resize(variable.slot + 1);
    slots_[variable.slot].width = variable.width;
  }
}

void TraceTimeline::take(std::span<const TraceEvent> events) {
  while (!events.empty()) {
    const std::size_t plain = count_plain(events);
    queue_.append(events.first(plain));
    if (plain == events.size()) return;
    take_one(events[plain]);
    events = events.subspan(plain + 1);
  }
}

Time TraceTimeline::time_kept() const { return reordering_time + (begin_ == never ? history_ : 0); }

// The number of first events that `enqueue` would do no more with than add to the end of the queue.
std::size_t TraceTimeline::count_plain(std::span<const TraceEvent> events) const {
  const auto queued = queue_.waiting();
  if (queued.empty() || queued.size() >= most_queued) return 0;
  const std::size_t most = std::min(events.size(), most_queued - queued.size());
  const Time longest = time_kept() + reordering_time;
  const Kind kind = queued.back().kind;
  Time latest = queued.back().time;
  std::size_t count = 0;
  for (; count < most; latest = events[count++].time) {
    const TraceEvent& event = events[count];
    if (event.kind != kind || event.time < latest || event.time - drained_ > longest) break;
  }
  return count;
}

void TraceTimeline::take_one(const TraceEvent& event) {
  switch (event.kind) {
    case Kind::change:
    case Kind::late_change:
      enqueue(event);
      break;
    case Kind::first_level:
      set_level(event);
      break;
    case Kind::watch:
      history_ = static_cast<Time>(event.value);
      drained_ = event.time;
      break;
    case Kind::begin_at:
      begin_ = static_cast<Time>(event.value);
      break;
    case Kind::end_at:
      end_ = static_cast<Time>(event.value);
      break;
    case Kind::present:
      break;
  }
}

void TraceTimeline::enqueue(TraceEvent change) {
  change.time = std::max(change.time, drained_);
  const auto queued = queue_.waiting();
  std::size_t later = 0;
  while (later < queued.size() && precedes(change, queued[queued.size() - 1 - later])) ++later;
  queue_.insert_before_last(later, change);
  if (change.time - drained_ > time_kept() + reordering_time) drain(change.time - time_kept());
  if (queue_.waiting().size() > most_queued) drain(queue_.waiting()[most_queued / 100].time);
}

void TraceTimeline::drain(Time until) {
  std::size_t count = 0;
  for (const TraceEvent& change : queue_.waiting()) {
    if (change.time > until) break;
    ++count;
    if (!writing_ && change.time > std::max(begin_, drained_)) write_first_levels();
    if (change.time > end_ || !set_level(change) || !writing_) continue;
    write_time(change.time);
    write_level(change.slot);
  }
  queue_.drop_first(count);
  if (!writing_ && until >= begin_) write_first_levels();
  drained_ = std::max(drained_, until);
}

// False if the slot had that level already.
inline bool TraceTimeline::set_level(const TraceEvent& change) {
  Slot& slot = slots_[change.slot];
  if (slot.level == change.value && slot.known) return false;
  slot.level = change.value;
  slot.known = true;
  return true;
}

void TraceTimeline::write_first_levels() {
  writing_ = true;
  begin_ = std::max(begin_, drained_);
  write_time(begin_);
  for (std::size_t slot = 0; slot < slots_.size(); ++slot) {
    if (slots_[slot].known) write_level(slot);
  }
}

inline void TraceTimeline::write_time(Time time) {
  if (time <= written_) return;
  written_ = time;
  for (const auto& writer : writers_) writer->set_time(time);
}

inline void TraceTimeline::write_level(std::size_t slot) {
  const Slot& entry = slots_[slot];
  if (entry.width == 0) return write_text(slot);
  for (const auto& writer : writers_) writer->put_bits(slot, entry.width, entry.level);
}

void TraceTimeline::write_text(std::size_t slot) {
  const std::string text = text_of_(slots_[slot].level);
  for (const auto& writer : writers_) writer->put_text(slot, text);
}

void TraceTimeline::require_good() {
  for (const auto& writer : writers_) writer->require_good();
}

void TraceTimeline::finish(Time now) {
  end_ = std::min(end_, now);
  begin_ = std::min(begin_, end_);
  drain(std::max(end_, drained_));
  end_ = std::max(end_, begin_);
  write_time(end_);
}

void TraceTimeline::close() {
  for (const auto& writer : std::exchange(writers_, {})) writer->close();
}

}  // namespace ttl8800
