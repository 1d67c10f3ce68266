#pragma once

#include <span>
#include <vector>

#include "sim/observe/trace/trace_event.hpp"

namespace ttl8800 {

// A queue in one piece of memory, which is much quicker to go through than a std::deque.
class EventQueue {
 public:
  [[nodiscard]] std::span<const TraceEvent> waiting() const { return std::span(events_).subspan(first_); }

  void push_back(const TraceEvent& event) { events_.push_back(event); }
  void append(std::span<const TraceEvent> events) {
    events_.insert(events_.end(), events.begin(), events.end());
  }
  // Puts it ahead of the last `count` events.
  void insert_before_last(std::size_t count, const TraceEvent& event) {
    events_.insert(events_.end() - static_cast<std::ptrdiff_t>(count), event);
  }

  void drop_first(std::size_t count) {
    first_ += count;
    if (first_ <= events_.size() / 4) return;
    events_.erase(events_.begin(), events_.begin() + static_cast<std::ptrdiff_t>(first_));
    first_ = 0;
  }

 private:
  std::vector<TraceEvent> events_;
  std::size_t first_ = 0;
};

}  // namespace ttl8800
