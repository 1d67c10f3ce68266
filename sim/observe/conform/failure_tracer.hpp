#pragma once

#include <memory>
#include <vector>

#include "sim/machine/run.hpp"
#include "sim/observe/conform/requirement.hpp"
#include "sim/observe/trace/trace_recorder.hpp"

namespace ttl8800::conform {

// Writes each row's VCD around the moment of its failure, as its procedure runs a second time. Tracing is
// slow, and a run is the same each time.
class FailureTracer {
 public:
  FailureTracer(Machine& machine, const std::vector<const Row*>& failed);

  // Call it every few microseconds. False once every trace is written. These two throw InputError.
  bool poll();
  void finish();

 private:
  struct Window {
    Time begin, end;
    std::string path;
    std::unique_ptr<TraceRecorder> recorder{};
  };

  Run run_;
  std::vector<Window> windows_;
};

}  // namespace ttl8800::conform
