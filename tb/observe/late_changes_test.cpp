// A trace of a made-up source that works behind the machine.
#include <filesystem>

#include "sim/observe/trace/trace_recorder.hpp"
#include "tb/observe/recorded_trace.hpp"
#include "tb/support/support.hpp"

namespace ttl8800::test {
namespace {

constexpr Time dot_time = 100 * nanosecond;
constexpr Time tick_time = 300 * nanosecond;

// What a signal that starts at 0 and toggles after each `step` does from `begin` to `end`.
Changes square_wave(Time step, Time begin, Time end) {
  Changes changes{{begin, begin / step % 2}};
  for (Time edge = begin / step + 1; edge * step <= end; ++edge) changes.emplace_back(edge * step, edge % 2);
  return changes;
}

// Two square waves: `test.tick` keeps up with the machine, and `test.dot` comes in batches.
struct TwoSources {
  TwoSources() {
    signals.on_commit([this] { deliver_before(run.now() + 1); });
  }

  void record(const std::vector<std::string>& patterns) {
    recorder.emplace(run, select_signals(signals, patterns), TraceRecorder::Files{vcd, ""});
  }

  void deliver_before(Time limit) {
    if (moves_on_first) signals.set_late_from(limit);
    for (; dots * dot_time < limit; ++dots) signals.publish_late(dot, dots * dot_time, dots % 2);
    signals.set_late_from(dots * dot_time);
  }

  // After each `interval` the late source delivers all but the last `lag`.
  void run_to(Time end, Time interval, Time lag) {
    for (; ticks * tick_time <= end; ++ticks) {
      const Time now = ticks * tick_time;
      machine.scheduler.advance_to(now);
      signals.publish(tick, now, ticks % 2);
      if (now % interval < tick_time) deliver_before(now - lag);
    }
    machine.scheduler.advance_to(end);
  }

  Scratch scratch;
  std::string vcd = scratch.path("t.vcd");
  Machine machine{read_machine_file("altair")};
  Run run{machine};
  Signals& signals = machine.signals;
  SignalId tick = signals.declare("test.tick", 1, Signals::Cost::cheap);
  SignalId dot = signals.declare("test.dot", 1, Signals::Cost::cheap);
  Time ticks = 0;
  Time dots = 0;
  bool moves_on_first = false;  // Set `late_from` before a batch is delivered.
  std::optional<TraceRecorder> recorder;
};

TEST_CASE_FIXTURE(TwoSources, "late changes: they take their places in time, after the others of that time") {
  record({"test"});
  recorder->begin_at(0);
  recorder->watch(0);
  CHECK(signals.may_be_late(dot));
  SUBCASE("in short batches") { run_to(20 * millisecond, 7 * microsecond, 0); }
  SUBCASE("far behind") { run_to(20 * millisecond, 3 * millisecond, 8 * millisecond); }
  SUBCASE("only as the recorder stops") { run_to(20 * millisecond, never, 0); }
  SUBCASE("after late_from has moved on") {
    moves_on_first = true;
    run_to(20 * millisecond, 6 * millisecond, millisecond);
  }
  recorder->finish();
  const Trace trace(vcd);
  CHECK((trace.signals.at("test.dot") == square_wave(dot_time, 0, 20 * millisecond)));
  CHECK((trace.signals.at("test.tick") == square_wave(tick_time, 0, 20 * millisecond)));
  const std::string text = contents_of(vcd);
  REQUIRE(contains(text, "$var wire 1 % tick $end\n$var wire 1 & dot $end\n"));
  CHECK(contains(text, "#200000\n0&\n#300000\n1%\n1&\n#400000\n0&\n"));
  CHECK_FALSE(contains(text, "&\n0%"));
  CHECK_FALSE(contains(text, "&\n1%"));
}

TEST_CASE_FIXTURE(TwoSources, "late changes: a trace can begin in the past") {
  record({"test"});
  recorder->watch(2 * millisecond);
  run_to(12 * millisecond, millisecond, 5 * millisecond);
  recorder->begin_at(10 * millisecond);
  recorder->end_at(13 * millisecond);
  run_to(25 * millisecond, millisecond, 5 * millisecond);
  recorder->finish();
  const Trace trace(vcd);
  CHECK((trace.signals.at("test.dot") == square_wave(dot_time, 10 * millisecond, 13 * millisecond)));
  CHECK((trace.signals.at("test.tick") == square_wave(tick_time, 10 * millisecond, 13 * millisecond)));
}

TEST_CASE("late changes: the file does not depend on the batches, even where it is not exact") {
  const auto file_with = [](Time interval, Time lag) {
    TwoSources sources;
    sources.record({"test.dot", "cpu.pc"});
    sources.recorder->watch(millisecond);
    sources.run_to(8 * millisecond, interval, lag);
    sources.recorder->begin_at(0);  // Longer ago than the history.
    for (std::uint16_t fetch = 1; fetch <= 8; ++fetch) {
      sources.run_to(sources.run.now() + 2 * millisecond, interval, lag);
      const Time waited = fetch % 2 == 0 ? millisecond : 2 * microsecond;
      for (const auto& observer : sources.run.processor.observers)
        observer(BusCycle{sources.run.now() - waited, fetch, status::m1, 0});
    }
    sources.recorder->finish();
    CHECK(Trace(sources.vcd).signals.at("cpu.pc").size() == 9);
    return contents_of(sources.vcd);
  };
  const std::string prompt = file_with(tick_time, 0);
  CHECK((file_with(millisecond, 4 * millisecond) == prompt));
  CHECK((file_with(never, 0) == prompt));
}

TEST_CASE_FIXTURE(TwoSources, "late changes: they are written as the run goes, with no others among them") {
  record({"test.dot"});
  recorder->begin_at(0);
  recorder->watch(0);
  // More changes than may wait for the second thread.
  run_to(150 * millisecond, millisecond, 5 * millisecond);
  CHECK(std::filesystem::file_size(vcd) > 1'000'000);
}

}  // namespace
}  // namespace ttl8800::test
