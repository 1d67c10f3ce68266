#include "sim/observe/diagnosis/memory_effects.hpp"

#include <algorithm>

namespace ttl8800 {
namespace {

bool shows_a_symptom(const Dictionary::Page& page, const Answer& answer) {
  return std::ranges::any_of(answer.seen, [&](const auto& item) {
    const Dictionary::Column* column = page.find(item.first);
    return column != nullptr &&
           compare(column->values[sound_board], item.second, page.terms(*column)) != Fit::same;
  });
}

}  // namespace

MemoryEffects::MemoryEffects(const Dictionary::Page& page, const Answer& answer, std::size_t faults)
    : page_(page),
      applies_(page.trial.hangs_on_memory && shows_a_symptom(page, answer)),
      runs_memory_(faults) {}

bool MemoryEffects::may_be_anything(const Dictionary::Column& column, bool looks_sound,
                                    std::size_t fault) const {
  if (!applies_) return false;
  if (hangs_on_power_up(column, fault)) return true;
  if (looks_sound) return false;
  std::optional<bool>& runs = runs_memory_[fault];
  if (!runs) {
    runs = std::ranges::any_of(page_.columns, [&](const Dictionary::Column& each) {
      return each.sort == Sort::address_lamps && hangs_on_power_up(each, fault);
    });
  }
  return *runs;
}

bool MemoryEffects::hangs_on_power_up(const Dictionary::Column& column, std::size_t fault) const {
  const std::size_t faults = runs_memory_.size(), first = column.of_fault[fault];
  for (std::size_t row = fault + faults; row < column.of_fault.size(); row += faults) {
    const std::size_t other = column.of_fault[row];
    if (first != other &&
        compare(column.values[first], column.values[other], page_.terms(column)) != Fit::same)
      return true;
  }
  return false;
}

}  // namespace ttl8800
