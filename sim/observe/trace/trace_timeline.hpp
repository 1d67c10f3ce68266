#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "sim/observe/trace/event_queue.hpp"
#include "sim/observe/trace/trace_writer.hpp"

namespace ttl8800 {

// Gives a trace's writers the changes between its first and last moment, in order of time. Changes wait in a
// queue, so that a trace can begin in the past, and so that an instruction, which is known only once it is
// fetched, takes its place in time.
class TraceTimeline {
 public:
  using Writers = std::vector<std::unique_ptr<TraceWriter>>;
  // The text for a value of a slot whose width is 0.
  using TextOf = std::function<std::string(std::uint64_t)>;

  TraceTimeline(const TraceHeader& header, Writers writers, TextOf text_of);

  // The files do not depend on how the events are divided between calls.
  void take(std::span<const TraceEvent> events);
  // Throws InputError if a write has failed.
  void require_good();
  // Writes what is still queued, up to `now` at most.
  void finish(Time now);
  // Closes the files. Throws InputError.
  void close();

  [[nodiscard]] Time beginning() const { return begin_; }
  [[nodiscard]] Time ending() const { return end_; }

 private:
  struct Slot {
    std::uint64_t level = 0;
    int width = 0;
    bool known = false;
  };

  [[nodiscard]] Time time_kept() const;
  [[nodiscard]] std::size_t count_plain(std::span<const TraceEvent> events) const;
  void take_one(const TraceEvent& event);
  void enqueue(TraceEvent change);
  void drain(Time until);
  bool set_level(const TraceEvent& change);
  void write_first_levels();
  void write_time(Time time);
  void write_level(std::size_t slot);
  void write_text(std::size_t slot);

  Writers writers_;
  TextOf text_of_;
  std::vector<Slot> slots_;

  bool writing_ = false;
  Time history_ = 0;
  Time begin_ = never;
  Time end_ = never;
  Time drained_ = 0;  // `level` holds each slot's value at this time.
  Time written_ = -1;
  EventQueue queue_;
};

}  // namespace ttl8800
