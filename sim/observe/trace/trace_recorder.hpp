#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sim/machine/run.hpp"
#include "sim/observe/trace/cycle_tap.hpp"
#include "sim/observe/trace/instruction_track.hpp"
#include "sim/observe/trace/selection.hpp"
#include "sim/observe/trace/trace_writer.hpp"

namespace ttl8800 {

struct TraceEvent;

// One trace, on its way from a machine to its files. The machine's thread only notes each change; a second
// thread puts them in order and writes them.
class TraceRecorder : private SignalWatcher {
 public:
  // Where the trace goes.
  struct Files {
    std::string vcd;  // Either may be empty.
    std::string fst;
    bool vcd_bits = false;  // Write each bit of a vector by itself.
  };

  // Creates the files. It costs the machine nothing until `watch`. Throws InputError.
  TraceRecorder(Run& run, const Selection& selection, const Files& files);
  ~TraceRecorder() override;

  // Begins to follow the signals. Until `begin_at` is called it keeps the last `history` of them, so that the
  // trace can begin that far back. Call it between instructions or from a poll, not from a watcher or an
  // observer.
  void watch(Time history);
  [[nodiscard]] bool watching() const { return watching_; }

  // Set the trace's first and last moment. It begins later if nothing so early has been kept.
  void begin_at(Time time);
  void end_at(Time time);
  // Those moments; after `finish`, the ones that the file really has.
  [[nodiscard]] Time beginning() const { return begin_; }
  [[nodiscard]] Time ending() const { return end_; }

  // Throws InputError if a write has failed. Writing goes on behind the machine, so that may show only later.
  void require_good();
  // Writes what is still queued, closes the files, and throws likewise.
  void finish();

 private:
  struct Pipeline;

  void on_change(SignalId signal, Time time, std::uint64_t value) override;
  [[nodiscard]] bool takes_late_changes() const override { return true; }
  void on_late_change(SignalId signal, Time time, std::uint64_t value) override;
  void on_cycle(const BusCycle& cycle);
  void note(const TraceEvent& event);
  void begin_batch();
  void hand_over();
  void stop_watching();

  Run& run_;
  std::vector<SignalId> signals_;
  std::vector<std::uint32_t> slot_of_;  // By signal.
  std::optional<std::uint32_t> pc_slot_;
  std::optional<std::uint32_t> instruction_slot_;
  InstructionTrack instructions_;
  std::optional<CycleTap> tap_;

  bool watching_ = false;
  Time begin_ = never;
  Time end_ = never;

  std::unique_ptr<Pipeline> pipeline_;
  // The room that is left in the batch being filled.
  TraceEvent* next_ = nullptr;
  TraceEvent* batch_end_ = nullptr;
};

}  // namespace ttl8800
