#include "sim/observe/trace/trace_recorder.hpp"

#include <algorithm>

#include "sim/observe/trace/batch_worker.hpp"
#include "sim/observe/trace/late_merger.hpp"
#include "sim/observe/trace/trace_timeline.hpp"

namespace ttl8800 {
namespace {

using Kind = TraceEvent::Kind;

constexpr std::uint32_t no_slot = ~std::uint32_t{0};
// 384 KB: enough that waking the second thread costs little.
constexpr std::size_t events_in_a_batch = 16'384;

TraceEvent order(Kind kind, Time now, Time value = 0) {
  return {now, static_cast<std::uint64_t>(value), no_slot, kind};
}

TraceTimeline::Writers make_writers(const TraceRecorder::Files& files, const TraceHeader& header) {
  TraceTimeline::Writers writers;
  if (!files.vcd.empty())
    writers.push_back((files.vcd_bits ? make_bitwise_vcd_writer : make_vcd_writer)(files.vcd, header));
  if (!files.fst.empty()) writers.push_back(make_fst_writer(files.fst, header));
  return writers;
}

}  // namespace

// The timeline and the merger belong to the worker's thread until that has finished. The FST writer forks
// before the thread exists.
struct TraceRecorder::Pipeline {
  Pipeline(const TraceHeader& header, const Files& files, const InstructionTrack& instructions)
      : timeline(header, make_writers(files, header),
                 [instructions](std::uint64_t instruction) { return instructions.text(instruction); }) {}

  TraceTimeline timeline;
  LateMerger merger{timeline};
  BatchWorker worker{[this](const EventBatch& full) {
    merger.take(full);
    timeline.require_good();
  }};
  EventBatch batch;
};

TraceRecorder::TraceRecorder(Run& run, const Selection& selection, const Files& files)
    : run_(run), slot_of_(run.machine.signals.count(), no_slot), instructions_(run.machine) {
  TraceHeader header{{}, run.machine.clock.period()};
  std::uint32_t slots = 0;
  if (selection.pc) header.variables.push_back({pc_variable, 16, pc_slot_.emplace(slots++)});
  if (selection.instruction)
    header.variables.push_back({instruction_variable, 0, instruction_slot_.emplace(slots++)});
  for (const Signals::Name& name : selection.names) {
    if (slot_of_[name.signal] == no_slot) {
      slot_of_[name.signal] = slots++;
      signals_.push_back(name.signal);
    }
    header.variables.push_back({name.path, run.machine.signals.width(name.signal), slot_of_[name.signal]});
  }
  pipeline_ = std::make_unique<Pipeline>(header, files, instructions_);
  begin_batch();
}

TraceRecorder::~TraceRecorder() { stop_watching(); }

inline void TraceRecorder::note(const TraceEvent& event) {
  *next_++ = event;
  if (next_ == batch_end_) hand_over();
}

void TraceRecorder::begin_batch() {
  std::vector<TraceEvent>& events = pipeline_->batch.events;
  events.resize(events_in_a_batch);
  next_ = events.data();
  batch_end_ = next_ + events.size();
}

void TraceRecorder::hand_over() {
  EventBatch& batch = pipeline_->batch;
  batch.now = run_.now();
  batch.late_from = run_.machine.signals.late_from();
  // A source may move `late_from` on before it has delivered all that lies before.
  if (const TraceEvent& last = batch.events.back(); last.kind == Kind::late_change)
    batch.late_from = std::min(batch.late_from, last.time);
  pipeline_->worker.exchange(batch);
  begin_batch();
}

void TraceRecorder::watch(Time history) {
  Signals& signals = run_.machine.signals;
  for (const SignalId signal : signals_) signals.watch(signal, *this);
  signals.commit();
  const Time now = run_.now();
  note(order(Kind::watch, now, history));
  for (const SignalId signal : signals_)
    note({now, signals.value(signal), slot_of_[signal], Kind::first_level});
  if (pc_slot_) note({now, run_.processor.instruction_address(), *pc_slot_, Kind::first_level});
  if (pc_slot_ || instruction_slot_)
    tap_.emplace(run_.processor, [this](const BusCycle& cycle) { on_cycle(cycle); });
  watching_ = true;
}

void TraceRecorder::begin_at(Time time) {
  begin_ = time;
  note(order(Kind::begin_at, run_.now(), time));
}

void TraceRecorder::end_at(Time time) {
  end_ = time;
  note(order(Kind::end_at, run_.now(), time));
}

void TraceRecorder::stop_watching() {
  if (!watching_) return;
  Signals& signals = run_.machine.signals;
  signals.commit();  // A late source catches up.
  watching_ = false;
  tap_.reset();
  signals.forget(*this);
  signals.commit();

  EventBatch& last = pipeline_->batch;
  last.events.resize(static_cast<std::size_t>(next_ - last.events.data()));
  last.now = last.late_from = never;
  pipeline_->worker.finish();
  pipeline_->worker.exchange(last);
  begin_batch();
}

void TraceRecorder::on_change(SignalId signal, Time time, std::uint64_t value) {
  if (watching_) note({time, value, slot_of_[signal], Kind::change});
}

void TraceRecorder::on_late_change(SignalId signal, Time time, std::uint64_t value) {
  if (watching_) note({time, value, slot_of_[signal], Kind::late_change});
}

void TraceRecorder::on_cycle(const BusCycle& cycle) {
  const auto instruction = instructions_.begun_by(cycle);
  if (!instruction) return;
  note(order(Kind::present, run_.now()));
  if (pc_slot_) note({cycle.time, cycle.address, *pc_slot_, Kind::change});
  if (instruction_slot_) note({cycle.time, *instruction, *instruction_slot_, Kind::change});
}

void TraceRecorder::require_good() { pipeline_->worker.require_good(); }

void TraceRecorder::finish() {
  if (!watching_) watch(0);
  stop_watching();
  TraceTimeline& timeline = pipeline_->timeline;
  timeline.finish(run_.now());
  begin_ = timeline.beginning();
  end_ = timeline.ending();
  timeline.close();
  require_good();
}

}  // namespace ttl8800
