#pragma once

#include <vector>

#include "sim/boards/vti/vti_painter.hpp"

namespace ttl8800 {

// Publishes the VTI's outputs that change with the dots from a painter's copy of the board. The machine's own
// copy then need not make the dots. That is for watchers that take late changes, as a trace does.
class PaintedSignals {
 public:
  PaintedSignals(Signals& signals, VtiNetlist& netlist);

  // The bits of those outputs, if some are watched and all of those may be late; else 0.
  [[nodiscard]] std::uint64_t wanted() const;
  // Catches up, and from `now` on publishes those bits in the netlist's place.
  void follow(VtiPainter& painter, std::uint64_t outputs, Time now);
  // Publishes what the painter has done so far.
  void pass_on(VtiPainter& painter);

 private:
  struct Output {
    std::string_view name;
    SignalId signal;
    std::uint64_t bit;
  };

  Signals& signals_;
  VtiNetlist& netlist_;
  std::vector<Output> all_, followed_;
  std::vector<VtiBoard::Change> changes_;
};

}  // namespace ttl8800
