#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "sim/observe/conform/conformance.hpp"

namespace ttl8800::conform {

// No row has failed, and each that could was reached.
bool conforms(const std::vector<Row>& rows);
// The rows for a person, then the failures again, then the verdict.
std::string describe(const Standard& standard, const Conformance& result);
nlohmann::ordered_json report_of(const Standard& standard, const Conformance& result);

}  // namespace ttl8800::conform
