#include "sim/observe/diagnosis/probe_meters.hpp"

namespace ttl8800 {

ProbeMeters::ProbeMeters(Signals& signals, std::span<const std::string> pins, Time from, Time to)
    : meters_(pins.size(), {from, to}), meter_of_(signals.count()) {
  for (std::size_t at = 0; at < pins.size(); ++at) {
    const SignalId signal = signals.find_named(pins[at])->signal;
    meter_of_[signal] = at;
    meters_[at].change(0, signals.value(signal) != 0);
    signals.watch(signal, *this);
  }
  signals.commit();
}

void ProbeMeters::on_change(SignalId signal, Time time, std::uint64_t value) {
  meters_[meter_of_[signal]].change(time, value != 0);
}

std::vector<Behaviour> ProbeMeters::finish() {
  std::vector<Behaviour> found;
  found.reserve(meters_.size());
  for (BehaviourMeter& meter : meters_) found.push_back(meter.finish());
  return found;
}

}  // namespace ttl8800
