#pragma once

#include <optional>
#include <span>

#include "sim/observe/diagnosis/odds.hpp"

namespace ttl8800 {

// The question that costs least among those that are worth asking; none if there is no such.
//
// A question's worth is the chance that it tells apart two faults of different chips, both drawn by their
// present odds. Skipped trials are considered only if `even_skipped`.
std::optional<Question> choose_question(const Dictionary& dictionary, std::span<const Answer> answers,
                                        const Odds& odds, bool even_skipped);

// A look at the likeliest chip's own inputs and outputs, if it was named with few captures or fits poorly.
// Two faults elsewhere can look like it from afar.
std::optional<Question> choose_confirmation(const Dictionary& dictionary, std::span<const Answer> answers,
                                            const Odds& odds);

// Whether any item of any trial differs enough between the two faults.
bool can_tell_apart(const Dictionary& dictionary, std::size_t one, std::size_t other);

}  // namespace ttl8800
