#pragma once

#include <string>

#include "sim/observe/diagnosis/dictionary.hpp"

namespace ttl8800 {

// Fills the dictionary from the user's cache. If it is not there, it is compiled, with progress on standard
// error, and kept. With no cache that can be written, it is kept in `fallback`.
void load_or_compile(Dictionary& dictionary, const std::string& fallback);

}  // namespace ttl8800
