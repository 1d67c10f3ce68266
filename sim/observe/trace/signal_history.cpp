#include "sim/observe/trace/signal_history.hpp"

#include <algorithm>

namespace ttl8800 {

void SignalHistory::add(Time time, std::uint64_t value) {
  if (time <= changes_.back().time) {
    time = changes_.back().time;
    changes_.pop_back();
  }
  if (!changes_.empty() && changes_.back().value == value) return;
  changes_.push_back({time, value});
  if (changes_.size() > most_kept_) changes_.pop_front();
}

void SignalHistory::keep_at_most(std::size_t changes) {
  most_kept_ = changes;
  while (changes_.size() > most_kept_) changes_.pop_front();
}

std::size_t SignalHistory::first_after(Time time) const {
  if (time >= changes_.back().time) return changes_.size();
  return static_cast<std::size_t>(std::ranges::upper_bound(changes_, time, {}, &Change::time) -
                                  changes_.begin());
}

std::optional<std::uint64_t> SignalHistory::value_at(Time time) const {
  const std::size_t next = first_after(time);
  return next == 0 ? std::nullopt : std::optional(changes_[next - 1].value);
}

std::size_t SignalHistory::edges_within(Time from, Time to) const {
  return std::max<std::size_t>(first_after(to), 1) - std::max<std::size_t>(first_after(from), 1);
}

Time SignalHistory::edge_after(Time time) const {
  const std::size_t next = std::max<std::size_t>(first_after(time), 1);
  return next == changes_.size() ? never : changes_[next].time;
}

std::optional<Time> SignalHistory::edge_before(Time time) const {
  const std::size_t next = first_after(time - 1);
  return next < 2 ? std::nullopt : std::optional(changes_[next - 1].time);
}

std::vector<SignalHistory::Stretch> SignalHistory::outline(Time from, Time to, Time grain) const {
  std::vector<Stretch> stretches;
  std::size_t next = first_after(from);
  if (next > 0) stretches.push_back({from, changes_[next - 1].value});
  while (next < changes_.size() && changes_[next].time <= to) {
    const Time start = changes_[next].time;
    const std::size_t end = first_after(std::min(start + grain - 1, to));
    const Change& last = changes_[end - 1];
    if (end > next + 1) {
      const std::size_t count = stretches.size();
      const bool follows_on =
          count >= 2 && !stretches[count - 2].value && start - stretches.back().time < grain;
      follows_on ? stretches.pop_back() : stretches.push_back({start, std::nullopt});
    }
    stretches.push_back({last.time, last.value});
    next = end;
  }
  return stretches;
}

}  // namespace ttl8800
