#pragma once

#include <optional>
#include <vector>

#include "sim/observe/diagnosis/case.hpp"
#include "sim/observe/diagnosis/dictionary.hpp"

namespace ttl8800 {

// With some faults the 8080 runs, or the lamps show, whatever memory held at power-up. What the owner then
// sees cannot be foretold from the few power-ups that were simulated.
class MemoryEffects {
 public:
  MemoryEffects(const Dictionary::Page& page, const Answer& answer, std::size_t faults);

  // `looks_sound` says that the owner saw this item as on a sound board.
  [[nodiscard]] bool may_be_anything(const Dictionary::Column& column, bool looks_sound,
                                     std::size_t fault) const;

 private:
  [[nodiscard]] bool hangs_on_power_up(const Dictionary::Column& column, std::size_t fault) const;

  const Dictionary::Page& page_;
  bool applies_;
  // By fault: whether the 8080's address hangs on the power-up. It is worked out when it is first asked.
  mutable std::vector<std::optional<bool>> runs_memory_;
};

}  // namespace ttl8800
