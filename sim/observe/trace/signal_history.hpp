#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <vector>

#include "cpp_models/common/time.hpp"

namespace ttl8800 {

// The latest changes of one signal, in memory, for a viewer that draws them while the machine runs.
class SignalHistory {
 public:
  struct Change {
    Time time;
    std::uint64_t value;
    bool operator==(const Change&) const = default;
  };
  // From `time` to the next stretch the signal has that value, or with none, changes too often to be drawn.
  struct Stretch {
    Time time;
    std::optional<std::uint64_t> value;
    bool operator==(const Stretch&) const = default;
  };

  SignalHistory(Time now, std::uint64_t value, std::size_t most_kept)
      : changes_{{now, value}}, most_kept_(most_kept) {}

  // Times must not go back. Of the changes in one instant only the outcome is kept.
  void add(Time time, std::uint64_t value);
  void keep_at_most(std::size_t changes);

  // The first entry is the level at the earliest time that is still known, and the others are edges.
  [[nodiscard]] const std::deque<Change>& changes() const { return changes_; }
  // None for a time before that.
  [[nodiscard]] std::optional<std::uint64_t> value_at(Time time) const;
  // The number of edges after `from`, up to and including `to`.
  [[nodiscard]] std::size_t edges_within(Time from, Time to) const;
  // The first edge after `time`, or `never`; and the last edge before it, or none.
  [[nodiscard]] Time edge_after(Time time) const;
  [[nodiscard]] std::optional<Time> edge_before(Time time) const;
  // What is known of `from` to `to`. Edges less than `grain` apart run together, so that there are at most a
  // few stretches to a grain.
  [[nodiscard]] std::vector<Stretch> outline(Time from, Time to, Time grain) const;

 private:
  // The index of the first entry that is later than `time`.
  [[nodiscard]] std::size_t first_after(Time time) const;

  std::deque<Change> changes_;
  std::size_t most_kept_;
};

}  // namespace ttl8800
