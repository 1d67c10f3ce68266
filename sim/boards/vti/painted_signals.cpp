#include "sim/boards/vti/painted_signals.hpp"

namespace ttl8800 {

PaintedSignals::PaintedSignals(Signals& signals, VtiNetlist& netlist) : signals_(signals), netlist_(netlist) {
  for (const std::string_view name : {"video", "dot_blank", "dot_clock"})
    all_.push_back({name, signals.find("vti." + std::string(name)), output_bits(netlist, {name})});
}

std::uint64_t PaintedSignals::wanted() const {
  std::uint64_t bits = 0;
  for (const Output& output : all_) {
    if (!signals_.may_be_late(output.signal)) return 0;
    if (signals_.watched(output.signal)) bits |= output.bit;
  }
  return bits;
}

void PaintedSignals::follow(VtiPainter& painter, std::uint64_t outputs, Time now) {
  if (followed_.empty() && outputs == 0) return;
  painter.finish(now);
  pass_on(painter);
  const std::uint64_t levels = painter.record(outputs);
  followed_.clear();
  std::vector<std::string_view> names;
  for (const Output& output : all_) {
    if ((outputs & output.bit) == 0) continue;
    followed_.push_back(output);
    names.push_back(output.name);
    signals_.publish(output.signal, now, (levels & output.bit) != 0 ? 1 : 0);
  }
  netlist_.leave_to_adapter(names);
  signals_.set_late_from(outputs == 0 ? never : now);
}

void PaintedSignals::pass_on(VtiPainter& painter) {
  if (followed_.empty()) return;
  const Time reached = painter.take_changes(changes_);
  for (const auto& [time, outputs] : changes_) {
    for (const Output& output : followed_)
      signals_.publish_late(output.signal, time, (outputs & output.bit) != 0 ? 1 : 0);
  }
  signals_.set_late_from(reached);
}

}  // namespace ttl8800
