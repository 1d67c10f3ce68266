#pragma once

#include <string>
#include <vector>

namespace ttl8800 {

// For a --map argument, SIGNAL=NAME. If SIGNAL is a pin or a net as `ttl8800 pins` prints it, it is replaced
// by the one of `signals` that it carries. Throws InputError if it carries none.
std::string with_signal_for_pin(const std::string& argument, const std::vector<std::string>& signals);

}  // namespace ttl8800
