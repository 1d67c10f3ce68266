// Compiled in place of fst_reader.cpp when the build has no FST library.
#include "sim/observe/fst/converted.hpp"
#include "sim/observe/readers/trace_formats.hpp"

namespace ttl8800 {

std::unique_ptr<TraceReader> read_fst_header(const std::string& path, const ReadOptions& options) {
  return read_through_fst2vcd(path, options);
}

}  // namespace ttl8800
