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

bool hangs_on_power_up(const Dictionary::Page& page, const Dictionary::Column& column, std::size_t fault) {
  const std::size_t faults = column.of_fault.size() / page.trial.power_ups, first = column.of_fault[fault];
  for (std::size_t row = fault + faults; row < column.of_fault.size(); row += faults) {
    const std::size_t other = column.of_fault[row];
    if (first != other &&
        compare(column.values[first], column.values[other], page.terms(column)) != Fit::same)
      return true;
  }
  return false;
}

bool address_hangs_on_power_up(const Dictionary::Page& page, std::size_t fault) {
  return std::ranges::any_of(page.columns, [&](const Dictionary::Column& column) {
    return column.sort == Sort::address_lamps && hangs_on_power_up(page, column, fault);
  });
}

}  // namespace

MemoryEffects::MemoryEffects(std::span<const Dictionary::Page> pages, const Dictionary::Page& page,
                             const Answer& answer)
    : pages_(pages), page_(page), applies_(page.trial.hangs_on_memory && shows_a_symptom(page, answer)) {}

bool MemoryEffects::may_be_anything(const Dictionary::Column& column, bool looks_sound,
                                    std::size_t fault) const {
  if (!applies_) return false;
  if (hangs_on_power_up(page_, column, fault)) return true;
  if (looks_sound) return false;
  const auto [known, is_new] = runs_memory_.try_emplace(fault);
  // In this trial the simulated power-ups may have ended alike by chance.
  if (is_new) {
    known->second = std::ranges::any_of(
        pages_, [&](const Dictionary::Page& page) { return address_hangs_on_power_up(page, fault); });
  }
  return known->second;
}

}  // namespace ttl8800
