#include "sim/app/run/trace_feature.hpp"

#include <algorithm>

#include "cpp_models/common/paths.hpp"
#include "cpp_models/common/text.hpp"
#include "sim/boards/user/fitting.hpp"
#include "sim/kernel/quantities.hpp"
#include "sim/machine/find_pin.hpp"

namespace ttl8800 {
namespace {

constexpr Time default_before = millisecond;
constexpr Time default_after = 10 * millisecond;
// A violation is judged up to a poll after it happened.
constexpr Time trigger_delay = millisecond;
// More than any instruction takes without wait states.
constexpr int t_states_of_grace = 32;

const Registered<RunFeatureType> feature{{"trace", 50, make<RunFeature, TraceFeature>}};

Selection select(const Machine& machine, const std::vector<std::string>& patterns) {
  for (const std::string& pattern : split(join(patterns, ","), ','))
    refuse_if_wrong_pin(machine, "--trace", pattern);
  return select_signals(machine.signals, patterns);
}

void list_signals(const Signals& signals, const Selection& selection) {
  if (selection.pc) fmt::print("{} [15:0]\n", pc_variable);
  if (selection.instruction) fmt::print("{}\n", instruction_variable);
  for (const Signals::Name& name : selection.names) {
    const int width = signals.width(name.signal);
    fmt::print("{}{}\n", name.path, width > 1 ? fmt::format(" [{}:0]", width - 1) : "");
  }
}

}  // namespace

void TraceFeature::declare(Options& options) {
  const auto duration = [&](const std::string& flag, auto& time, const std::string& help) {
    options.each(
        flag, "T", [flag, &time](const std::string& text) { time = parse_duration(flag, text); }, help);
  };
  options.group("Traces");
  options.file("--vcd", "FILE", FileRole::result, files_.vcd, "Write a trace as VCD");
  options.flag("--vcd-bits", files_.vcd_bits,
               "Write each bit of a vector by itself, as sigrok and PulseView need");
  options.file("--fst", "FILE", FileRole::result, files_.fst, "Write a trace as FST, which is far smaller");
  options.file("--bus-log", "FILE", FileRole::result, bus_log_path_,
               "Write a line for each machine cycle: time in µs, status, address, data");
  duration("--from", from_, "Begin the trace and the bus log at this simulated time");
  duration("--to", to_, "End them at this time");
  options.each(
      "--trace", "SIGNALS", [this](const std::string& text) { patterns_.push_back(text); },
      "Trace only these: a signal, a pin such as dcdd1.b3.13, a net, a scope such as dcdd or dcdd.dcdd1.g3, "
      "a pattern such as 'bus.p*', "
      "named (status and sync), rules (what `check` times), checked (all that it uses), outputs or "
      "BOARD.outputs; repeatable");
  options.flag("--list-signals", list_signals_, "List the signals that a trace would hold, and stop");
  options.each(
      "--trigger", "EVENT", [this](const std::string& text) { trigger_.add(text); },
      "Trace around the first pc=ADDR, in=PORT, out=PORT, port=PORT, rise=SIGNAL, fall=SIGNAL, "
      "edge=SIGNAL or violation; repeatable");
  duration("--before", before_, "History to keep before the trigger (1ms)");
  duration("--after", after_, "How long to trace after it (10ms, or up to --to)");
}

void TraceFeature::configure(MachineSpec& spec) {
  const bool traced = !files_.vcd.empty() || !files_.fst.empty();
  if (traced || list_signals_) keep_card_signals(spec);
  if (from_ >= to_) throw InputError("--to must be later than --from");
  if ((before_ || after_) && !trigger_.given())
    throw InputError("{} needs --trigger", before_ ? "--before" : "--after");
  if (files_.vcd_bits && files_.vcd.empty()) throw InputError("--vcd-bits needs --vcd");
  if (!traced && trigger_.given()) throw InputError("--trigger needs --vcd or --fst");
  if (!traced && !list_signals_ && !patterns_.empty()) throw InputError("--trace needs --vcd or --fst");
  if (!traced && bus_log_path_.empty() && (from_ != 0 || to_ != never)) {
    throw InputError("{} needs --vcd, --fst or --bus-log", from_ != 0 ? "--from" : "--to");
  }
}

void TraceFeature::prepare(Run& run) {
  if (files_.vcd.empty() && files_.fst.empty() && !list_signals_) return;
  require_fit_for_fst(files_.fst);
  selection_ = select(run.machine, patterns_);
  trigger_.prepare(run);
}

void TraceFeature::start(Run& run) {
  if (list_signals_) {
    list_signals(run.machine.signals, selection_);
    run.end();
    return;
  }
  if (!files_.vcd.empty() || !files_.fst.empty()) {
    recorder_ = std::make_unique<TraceRecorder>(run, selection_, files_);
    recorder_->end_at(to_);
  }
  if (!bus_log_path_.empty()) bus_log_ = std::make_unique<BusLog>(bus_log_path_, from_, to_);
  if (ready_time(run) > run.now()) run.poll_at(ready_time(run));
  if (to_ != never && to_ > run.now()) run.poll_at(to_);
  poll(run);
}

// A poll may come an instruction late, so watching begins a little before the window.
Time TraceFeature::ready_time(const Run& run) const {
  return from_ - t_states_of_grace * run.machine.clock.period();
}

void TraceFeature::poll(Run& run) {
  if (recorder_) poll_trace(run);
  if (bus_log_) poll_bus_log(run);
}

void TraceFeature::poll_trace(Run& run) {
  if (stage_ == Stage::before_window && run.now() >= ready_time(run)) {
    if (trigger_.given()) {
      stage_ = Stage::awaiting_trigger;
      trigger_.arm(from_);
      // With no history to keep, the machine runs at full speed until the trigger.
      if (before_ != 0) recorder_->watch(before_.value_or(default_before) + trigger_delay);
    } else {
      stage_ = Stage::recording;
      recorder_->begin_at(from_);
      recorder_->watch(0);
    }
  }
  if (const auto fired = trigger_.fired(); fired && stage_ == Stage::awaiting_trigger) take_trigger(*fired);
  recorder_->require_good();
  if (run.now() > recorder_->ending()) stop_trace();
}

void TraceFeature::take_trigger(Time time) {
  if (time > to_) return;
  stage_ = Stage::recording;
  trigger_.disarm();
  if (!recorder_->watching()) recorder_->watch(0);
  recorder_->begin_at(std::max(from_, time - before_.value_or(default_before)));
  if (after_ || to_ == never) recorder_->end_at(time + std::min(to_ - time, after_.value_or(default_after)));
}

void TraceFeature::poll_bus_log(Run& run) {
  if (!bus_log_->watching() && run.now() >= ready_time(run)) bus_log_->watch(run.processor);
  bus_log_->require_good();
  if (run.now() - t_states_of_grace * run.machine.clock.period() > to_)
    std::exchange(bus_log_, nullptr)->finish();
}

void TraceFeature::start_trace(Run& run, const std::string& path, const std::vector<std::string>& patterns) {
  if (recorder_) throw InputError("a trace is already under way");
  run.machine.spec.require_output(path);
  const bool fst = extension_of(path) == ".fst";
  recorder_ = std::make_unique<TraceRecorder>(run, select(run.machine, patterns),
                                              TraceRecorder::Files{fst ? "" : path, fst ? path : ""});
  stage_ = Stage::recording;
  recorder_->begin_at(run.now());
  recorder_->watch(0);
}

bool TraceFeature::stop_trace() {
  if (!recorder_) return false;
  const auto recorder = std::move(recorder_);
  trigger_.disarm();
  recorder->finish();
  const auto fired = trigger_.fired();
  trigger_.clear();
  if (stage_ == Stage::before_window) {
    fmt::print(stderr, "ttl8800: warning: the run ended before --from, so the trace is empty\n");
  } else if (stage_ == Stage::awaiting_trigger) {
    fmt::print(stderr, "ttl8800: warning: the trigger never came, so the trace is empty\n");
  } else if (fired) {
    fmt::print(stderr, "ttl8800: triggered at {:.3f} µs; the trace is from {:.3f} to {:.3f} µs\n",
               in_microseconds(*fired), in_microseconds(recorder->beginning()),
               in_microseconds(recorder->ending()));
  }
  return true;
}

void TraceFeature::finish(Run& /*run*/) {
  const auto bus_log = std::move(bus_log_);
  if (const auto fired = trigger_.fired(); fired && recorder_ && stage_ == Stage::awaiting_trigger)
    take_trigger(*fired);
  stop_trace();
  if (bus_log) bus_log->finish();
}

}  // namespace ttl8800
