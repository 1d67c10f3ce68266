#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>

#include "sim/host/console/typist.hpp"
#include "sim/host/panel/hand.hpp"
#include "sim/host/web/probes.hpp"
#include "sim/observe/rules/machine_check.hpp"
#include "sim/observe/trace/bus_log.hpp"

namespace ttl8800::web {

// A machine that is run a little at a time, with a person at its console, its panel and its pins.
//
// The 8080 can stop only between machine cycles, and a board has many edges in one. So the page shows the
// probes as they were at `shown_time`, which is up to a cycle behind the machine.
class LiveMachine {
 public:
  // The result of a `measure`.
  struct Measurement {
    Findings findings;
    Violations violations;
  };

  // Throws InputError.
  explicit LiveMachine(MachineSpec spec);

  Machine machine;
  Probes probes{machine};
  // These two are empty without a front panel.
  std::optional<Hand> hand;
  std::optional<Exposure> lamps;

  [[nodiscard]] Time shown_time() const { return shown_; }
  void show_present() { shown_ = now(); }
  // Moves the shown time on to `time`, or for as far as it gets in `patience` of the host's. True if it has
  // stopped at an edge that the probes await.
  bool advance(Time time, std::chrono::microseconds patience);

  void type(std::string_view keys);
  // Since the last call, with the eighth bit cleared.
  std::string take_printed() { return std::exchange(printed_, {}); }

  // A15 to A0. Without a front panel it does nothing.
  void set_switches(unsigned up);

  // Holds a pin at a level, or with none lets it go. Throws InputError.
  void hold(const std::string& pin, std::optional<bool> level);

  // Applies the timing rules for so long, or until the CPU comes to a halt.
  void measure(Time span);
  // Gives a finished measurement, once.
  std::optional<Measurement> take_measurement() { return std::exchange(measurement_, std::nullopt); }

  // Writes what --bus-log would, until `end` or `finish_bus_log`. Both throw InputError.
  void log_bus(const std::string& path, Time end);
  void finish_bus_log();

 private:
  [[nodiscard]] Time now() const { return machine.scheduler.now(); }
  void run_slice(Time until);
  void attend();

  Time shown_ = 0;
  Time next_attendance_ = 0;
  Typist typist_;
  std::string printed_;
  std::optional<MachineCheck> check_;
  Time check_ends_ = 0;
  bool check_ends_at_halt_ = false;
  std::optional<Measurement> measurement_;
  std::optional<BusLog> bus_log_;
  Time bus_log_ends_ = 0;
};

}  // namespace ttl8800::web
