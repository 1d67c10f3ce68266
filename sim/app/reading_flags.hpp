#pragma once

#include <string>

#include "sim/app/options.hpp"
#include "sim/observe/readers/trace_reader.hpp"

namespace ttl8800 {

// A frequency from 1 kHz to 100 GHz. Throws InputError, which names the flag.
double parse_hertz(const std::string& flag, const std::string& text);

// --sample-rate, --time-unit and --threshold, for a command that reads captures. `usual_rate` ends the help
// of the first.
void declare_reading(Options& options, ReadOptions& reading, const std::string& usual_rate);

}  // namespace ttl8800
