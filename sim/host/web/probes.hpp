#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "sim/machine/machine.hpp"
#include "sim/observe/trace/signal_history.hpp"

namespace ttl8800::web {

// Keeps the recent past of the signals that the page shows. They are named as for --trace.
class Probes : private SignalWatcher {
 public:
  struct Probe {
    std::string path;  // In a trace file.
    SignalId signal;
    int first_bit;
    int width;
    SignalHistory history;
  };
  // An edge of that signal; with a value, only one that leads to it.
  struct Edge {
    std::string name;
    std::optional<std::uint64_t> value;
  };

  explicit Probes(Machine& machine) : machine_(machine) {}
  Probes(const Probes&) = delete;
  Probes& operator=(const Probes&) = delete;
  ~Probes() override { machine_.signals.forget(*this); }

  // Follows these from now on, the rows with a long memory. A name that the machine lacks is passed over.
  // True if some probe is new, and knows nothing of the past.
  bool follow(const std::vector<std::string>& rows, const std::vector<std::string>& wires);
  // Call it when a pin has been held or let go, which gives its name another signal.
  void reconnect();
  // Null if it is not followed.
  [[nodiscard]] const Probe* find(const std::string& name) const;
  // Throws an InputError that says why the machine has no such signal.
  void require(const std::string& name) const;

  // Has the processor pause soon after any of these.
  void await(const std::vector<Edge>& edges);
  // The first of them after `time`, or `never`.
  [[nodiscard]] Time awaited_after(Time time) const;

  // All that is known of those signals up to `end`. Throws InputError.
  void write_vcd(const std::string& path, const std::vector<std::string>& names, Time end) const;

 private:
  struct Awaited {
    const Probe* probe;
    std::optional<std::uint64_t> value;
  };

  [[nodiscard]] std::optional<Probe> locate(const std::string& name) const;
  void on_change(SignalId signal, Time time, std::uint64_t value) override;

  Machine& machine_;
  std::map<std::string, Probe> probes_;
  std::vector<std::vector<Probe*>> by_signal_;
  std::vector<Awaited> awaited_;
};

}  // namespace ttl8800::web
