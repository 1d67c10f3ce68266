#pragma once

#include <span>
#include <unordered_map>

#include "sim/observe/diagnosis/case.hpp"
#include "sim/observe/diagnosis/dictionary.hpp"

namespace ttl8800 {

// With some faults the 8080 runs, or the lamps show, whatever memory held at power-up. What the owner then
// sees cannot be foretold from the few power-ups that were simulated.
class MemoryEffects {
 public:
  // For an answer to `page`, which is one of `pages`.
  MemoryEffects(std::span<const Dictionary::Page> pages, const Dictionary::Page& page, const Answer& answer);

  // `looks_sound` says that the owner saw this item as on a sound board.
  [[nodiscard]] bool may_be_anything(const Dictionary::Column& column, bool looks_sound,
                                     std::size_t fault) const;

 private:
  std::span<const Dictionary::Page> pages_;
  const Dictionary::Page& page_;
  bool applies_;
  // By fault: whether the 8080's address hangs on the power-up. It is worked out when it is first asked.
  mutable std::unordered_map<std::size_t, bool> runs_memory_;
};

}  // namespace ttl8800
