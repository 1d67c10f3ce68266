#include "sim/app/signal_on_pin.hpp"

#include <algorithm>

#include "cpp_models/common/error.hpp"
#include "cpp_models/common/text.hpp"
#include "sim/kernel/netlist_layout.hpp"
#include "sim/kernel/registry.hpp"

namespace ttl8800 {
namespace {

// The rules name a board's ports as a trace does.
std::string signal_of(const NetlistLayout& layout, NetBit bit, const std::vector<std::string>& signals) {
  for (const Wire& wire : layout.wires) {
    std::string path = fmt::format("{}.{}", layout.name, wire.path);
    if (wire.bits.size() == 1 && wire.bits[0] == bit && std::ranges::count(signals, path) > 0) return path;
  }
  return {};
}

}  // namespace

std::string with_signal_for_pin(const std::string& argument, const std::vector<std::string>& signals) {
  const std::size_t equals = std::min(argument.find('='), argument.size());
  const std::string given = lower_case(argument.substr(0, equals));
  if (std::ranges::count(signals, given) > 0) return argument;
  for (const NetlistType& type : Registered<NetlistType>::all()) {
    for (const Package& package : type.layout->packages) {
      for (const PackagePin& pin : package.pins) {
        if (given != fmt::format("{}.{}.{}", package.board, package.designator, pin.number) &&
            (pin.net.empty() || given != fmt::format("{}.{}", package.board, pin.net)))
          continue;
        const std::string signal = signal_of(*type.layout, pin.bit, signals);
        if (signal.empty())
          throw InputError("--map: no rule reads {} by itself; `ttl8800 rules` lists what they read", given);
        return signal + argument.substr(equals);
      }
    }
  }
  return argument;
}

}  // namespace ttl8800
