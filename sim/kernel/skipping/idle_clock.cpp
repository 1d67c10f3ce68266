#include "sim/kernel/skipping/idle_clock.hpp"

#include <algorithm>

#include "sim/kernel/skipping/proof.hpp"

namespace ttl8800 {

std::optional<IdleClock> IdleClock::find(const Situation& situation, std::size_t timer) {
  using Level = Influence::Level;
  const NetlistLogic& logic = situation.logic();
  const Timers::Timer& source = situation.timers.all[timer];
  const Position clock = position_of(source.input);
  const auto if_low = situation.influence.levels_given(clock, false);
  // A network restarts itself if its `start`, which has the same position among the outputs, follows `done`.
  const GateNumber start = source.is_clock ? 0 : logic.outputs[timer].gate;
  if (if_low[start] >= Level::either) return std::nullopt;
  const auto if_high = situation.influence.levels_given(clock, true);
  const auto follows = [&](GateNumber gate) {
    return std::max(if_low[gate], if_high[gate]) < Level::either && if_low[gate] != if_high[gate];
  };
  if (!source.is_clock && !follows(start)) return std::nullopt;

  Positions phase(logic), registers(logic);
  phase.add(clock);
  for (const Result& bit : logic.registers) (follows(bit.gate) ? phase : registers).add(bit.position);
  const std::vector<GateNumber> gates = situation.gates_that_matter(phase);

  // The phase is put right only after the settle that ends the idleness. So only edges may matter, and no
  // level.
  Proof at_rest(situation.influence, phase);
  const Proof::Node level = at_rest.stale_variable(clock);
  for (const Result& bit : logic.registers) {
    if (follows(bit.gate))
      at_rest.tie(bit.position, if_high[bit.gate] == Level::high ? level : at_rest.diagram.negation(level));
  }
  if (!at_rest.sure_of(gates, Positions(logic)).is_always(true)) return std::nullopt;

  Condition idle = Proof(situation.influence, phase).sure_of(gates, registers);
  if (idle.is_always(false)) return std::nullopt;
  return IdleClock(std::move(idle), timer, std::move(phase));
}

void IdleClock::set_idle(bool wanted, Circuit& circuit, FastModel& model, Time now) {
  Timers::Timer& timer = circuit.timers.all[timer_];
  if (timer.skipped == wanted) return;
  timer.skipped = wanted;
  if (!wanted && !timer.paused && timer.due <= now) {
    const Time edges = (now - timer.due) / timer.delay + 1;
    timer.due += edges * timer.delay;
    if (edges % 2 != 0) {
      circuit.inputs[timer.input.word] ^= std::uint64_t{1} << timer.input.shift;
      model.flip(phase_);
      // Inputs that the adapter has set, but not yet settled, must wait for that.
      PortWords settled{};
      std::ranges::copy(model.words().first(model.input_words()), settled.begin());
      model.settle(settled, circuit.outputs);
    }
  }
  circuit.timers.find_due();
}

}  // namespace ttl8800
