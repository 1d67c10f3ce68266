// What the page is told of a machine, as JSON. protocol.ts has the types.
#pragma once

#include <memory>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "cpp_models/video/monitor.hpp"
#include "sim/host/web/live_machine.hpp"

namespace ttl8800::web {

using Json = nlohmann::json;

// A letter for each wire: 0, 1, ~ if it has had several edges after `since`, or ? if it is not followed.
std::string wire_levels(const LiveMachine& live, const std::vector<std::string>& wires, Time since);
// Each row from `from` to `to`, with its value at the shown time.
Json waveforms(const LiveMachine& live, const std::vector<std::string>& rows, Time from, Time to, Time grain);
Json drives(const Machine& machine);
Json timing(const LiveMachine::Measurement& measured);

// The VTI's monitor.
class Screen {
 public:
  // Null if the picture is as at the last call. Otherwise its size, and where its pixels are, as RGBA.
  Json look(const Machine& machine);

 private:
  std::shared_ptr<const Monitor::Frame> frame_;
  std::vector<std::uint32_t> pixels_;
};

}  // namespace ttl8800::web
