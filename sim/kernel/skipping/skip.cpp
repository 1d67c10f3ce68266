#include "sim/kernel/skipping/skip.hpp"

#include <algorithm>
#include <map>

#include "sim/kernel/skipping/proof.hpp"
#include "sim/kernel/skipping/situation.hpp"

namespace ttl8800 {

void Skip::work_out(const Situation* situation) {
  condition_ = Condition(false);
  if (situation == nullptr) return;
  const NetlistLogic& logic = situation->logic();
  Positions stale(logic), untold(logic);
  for (const Port& port : situation->layout.inputs) {
    if (std::ranges::count(withheld_.inputs, port.name) > 0) {
      stale.add(port.field);
    } else if (std::ranges::count(withheld_.told, port.name) == 0) {
      untold.add(port.field);
    }
  }
  for (const Timers::Timer& timer : situation->timers.all) untold.add(timer.input);
  for (const Storage& item : logic.storage) {
    if (item.is_memory) untold.add(item.field);
  }
  // The answer must not hang on anything that can change while the adapter is not looking.
  Positions known = situation->influence.spread(untold);
  for (std::uint64_t& word : known.words) word = ~word;

  Proof proof(situation->influence, stale);
  std::map<std::pair<std::string, int>, Diagram::Node> outside;
  const auto line = [&](const std::string& name, int index) {
    const auto port = std::ranges::find(situation->layout.inputs, name, &Port::name);
    if (port != situation->layout.inputs.end() && index >= port->first &&
        index < port->first + port->field.width)
      return proof.stale_variable(static_cast<Position>(position_of(port->field) + index - port->first));
    const auto [entry, is_new] = outside.try_emplace({name, index});
    if (is_new) entry->second = proof.outside_variable();
    return entry->second;
  };
  if (withheld_.promise) proof.assume(withheld_.promise(proof.diagram, line));
  condition_ = proof.sure_of(situation->gates_that_matter(stale), known);
  words_ = situation->words.data();
}

}  // namespace ttl8800
