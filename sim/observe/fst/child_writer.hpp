#pragma once

#include <functional>
#include <memory>
#include <string>

#include "sim/observe/trace/trace_writer.hpp"

namespace ttl8800 {

// Makes a writer for the file of that name. Its InputErrors must name the trace's real path.
using MakeWriter = std::function<std::unique_ptr<TraceWriter>(const std::string& name)>;

// An FST file cannot be read until it is finished. So its writer is made and called in a child process, which
// finishes it even if the run is killed, and `path` appears only once the file is whole. Throws InputError.
std::unique_ptr<TraceWriter> write_fst_in_child(const std::string& path, const MakeWriter& make_writer);

}  // namespace ttl8800
