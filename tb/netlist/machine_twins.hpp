#pragma once

#include <string>

#include "cpp_models/common/time.hpp"

namespace ttl8800::test {

// Runs a random program on a machine with these boards, as usual and with everything evaluated, for about
// `span`. Parts, held pins and traced signals are random too. Gives the first difference in the bus cycles,
// the traced signals or the violations; or nothing. `boards` may be "digital-group".
std::string machines_differ(const std::string& boards, const std::string& disk, unsigned seed, Time span);
// The same for a short run with that one pin held.
std::string machines_differ_holding(const std::string& boards, const std::string& pin, bool level,
                                    unsigned seed);

}  // namespace ttl8800::test
