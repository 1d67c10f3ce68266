#include "sim/kernel/skipping/lag.hpp"

#include <algorithm>

#include "sim/kernel/skipping/proof.hpp"

namespace ttl8800 {
namespace {

Positions timer_inputs(const Situation& situation) {
  Positions positions(situation.logic());
  for (const Timers::Timer& timer : situation.timers.all) positions.add(timer.input);
  return positions;
}

// The adapter's inputs, and the memories that they fill.
Positions from_outside(const Situation& situation) {
  const Positions timers = timer_inputs(situation);
  Positions positions(situation.logic());
  for (const Port& port : situation.layout.inputs) {
    if (!timers.has(position_of(port.field))) positions.add(port.field);
  }
  for (const Storage& item : situation.logic().storage) {
    if (item.is_memory) positions.add(item.field);
  }
  return positions;
}

bool independent(const Situation& situation, const Positions& stale, std::span<const GateNumber> gates) {
  return Proof(situation.influence, stale).sure_of(gates, Positions(situation.logic())).is_always(true);
}

// A held pin can keep a board from forgetting, unless its net is one that the inputs alone decide.
bool holds_only_input_nets(const Situation& situation) {
  const NetlistLogic& logic = situation.logic();
  std::vector<std::uint64_t> words(situation.words.begin(), situation.words.end());
  const auto holds = std::span(words).subspan(logic.holds_at, 2 * logic.hold_words);
  if (std::ranges::all_of(holds, [](std::uint64_t word) { return word == 0; })) return true;
  std::ranges::fill(holds, 0);
  const Influence sound(situation.layout, words);
  const auto by_timers = sound.levels(sound.spread(timer_inputs(situation)));
  const auto by_inputs = sound.levels(sound.spread(from_outside(situation)));
  for (const Package& package : situation.layout.packages) {
    for (const PackagePin& pin : package.pins) {
      const std::uint64_t* low = &situation.words[logic.holds_at + pin.hold / 64];
      if (pin.kind == PackagePin::Kind::supply ||
          ((low[0] | low[logic.hold_words]) >> pin.hold % 64 & 1) == 0)
        continue;
      const GateNumber net = logic.levels[pin.bit];
      if (by_timers[net] == Influence::Level::reached || by_inputs[net] != Influence::Level::reached)
        return false;
    }
  }
  return true;
}

}  // namespace

std::uint64_t Lag::unobserved_timers(const Situation& situation, bool must_catch_up) {
  const std::vector<Timers::Timer>& timers = situation.timers.all;
  const Positions outside = situation.influence.spread(from_outside(situation));
  const auto fixed_by_itself = [&](const Timers::Timer& timer) {
    return !timer.paused && !outside.has(position_of(timer.input));
  };
  if (timers.empty() || !timers.back().is_clock || !std::ranges::all_of(timers, fixed_by_itself)) return 0;
  std::vector<GateNumber> writes;
  for (const Result& bit : situation.logic().writes) writes.push_back(bit.gate);
  if ((must_catch_up && !holds_only_input_nets(situation)) ||
      !independent(situation, situation.influence.spread(timer_inputs(situation)), writes))
    return 0;
  std::uint64_t unobserved = 0;
  for (std::size_t index = 0; index < timers.size(); ++index) {
    Positions own(situation.logic());
    own.add(timers[index].input);
    if (independent(situation, situation.influence.spread(own), situation.observed))
      unobserved |= std::uint64_t{1} << index;
  }
  return unobserved;
}

Lag::Lag(const Situation& situation, Circuit& circuit, FastModel& model, Time memory, Time now)
    : circuit_(circuit),
      model_(model),
      memory_(memory),
      timed_(situation.influence.spread(timer_inputs(situation))),
      began_(now),
      first_timers_(circuit.timers.all),
      first_starts_(circuit.outputs[0]) {
  model.save(first_state_);
  begin(older_, now);
  begin(newer_, now);
}

void Lag::stop(std::uint64_t timers) {
  stopped_ = timers;
  for (std::size_t index = 0; index < circuit_.timers.all.size(); ++index)
    circuit_.timers.all[index].skipped = (timers >> index & 1) != 0;
  circuit_.timers.find_due();
}

void Lag::begin(Checkpoint& checkpoint, Time now) const {
  checkpoint.time = now;
  checkpoint.times.clear();
  checkpoint.inputs.clear();
  model_.save(checkpoint.state);
}

void Lag::note_inputs(Time now) {
  const auto settled = model_.words().first(model_.input_words());
  std::uint64_t changed = 0;
  for (std::size_t word = 1; word < settled.size(); ++word) changed |= settled[word] ^ circuit_.inputs[word];
  if (changed == 0) return;
  if (now - newer_.time > memory_) {
    std::swap(older_, newer_);
    begin(newer_, now);
  }
  newer_.times.push_back(now);
  newer_.inputs.insert(newer_.inputs.end(), circuit_.inputs.data(), circuit_.inputs.data() + settled.size());
}

void Lag::take_inputs(const std::uint64_t* words) {
  for (std::size_t word = 0; word < model_.input_words(); ++word)
    circuit_.inputs[word] ^= (circuit_.inputs[word] ^ words[word]) & ~timed_.words[word];
}

void Lag::run_to(Time time) {
  while (circuit_.timers.due() <= time) circuit_.step(circuit_.timers.due());
  circuit_.time = time;
}

void Lag::run_leaving_out_periods(Time time) {
  const Time cycle = 2 * circuit_.timers.all.back().delay;
  Time period = 0;
  for (Recurrence recurrence; period == 0 && circuit_.time + cycle <= time;
       period = recurrence.period(circuit_, circuit_.time))
    run_to(circuit_.time + cycle);
  if (period != 0) circuit_.shift((time - circuit_.time) / period * period);
  run_to(time);
}

void Lag::catch_up(Time now) {
  const PortWords unsettled = circuit_.inputs;
  FastModel::State state = older_.state;
  for (std::size_t word = 0; word < state.words.size(); ++word)
    state.words[word] ^= (state.words[word] ^ first_state_.words[word]) & timed_.words[word];
  model_.restore(state);
  std::ranges::copy(std::span(state.words).first(model_.input_words()), circuit_.inputs.begin());
  circuit_.timers.all = first_timers_;
  circuit_.timers.find_due();
  circuit_.outputs[0] = first_starts_;
  circuit_.step(began_);

  const Time remembered = std::max(began_, now - memory_);
  for (const Checkpoint* checkpoint : {&older_, &newer_}) {
    const std::uint64_t* inputs = checkpoint->inputs.data();
    for (const Time time : checkpoint->times) {
      if (time >= remembered && circuit_.time < remembered) run_leaving_out_periods(remembered);
      if (time >= remembered) run_to(time);
      take_inputs(inputs);
      circuit_.step(circuit_.time);
      inputs += model_.input_words();
    }
  }
  if (circuit_.time < remembered) run_leaving_out_periods(remembered);
  run_to(now);
  take_inputs(unsettled.data());
}

}  // namespace ttl8800
