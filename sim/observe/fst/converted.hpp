#pragma once

#include <memory>
#include <string>

#include "sim/observe/readers/trace_reader.hpp"

namespace ttl8800 {

// FST with no FST library: VCD streams from GTKWave's fst2vcd, and is never stored.
std::unique_ptr<TraceReader> read_through_fst2vcd(const std::string& path, const ReadOptions& options = {});

}  // namespace ttl8800
