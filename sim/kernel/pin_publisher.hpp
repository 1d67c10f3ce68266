#pragma once

#include <functional>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "sim/kernel/netlist_layout.hpp"
#include "sim/kernel/signals.hpp"

namespace ttl8800 {

// Turns a netlist's output ports and inner levels into named signals, for those that are watched.
class PinPublisher {
 public:
  // Declares the signals, below `scope`.
  PinPublisher(const NetlistLayout& layout, Signals& signals, const std::string& scope,
               std::function<Time()> clock);

  // Looks again at what is watched. The next `publish` brings all of it up to date.
  void read_watch_list();
  // True if any port or inner wire was watched at the last `read_watch_list`.
  [[nodiscard]] bool watched() const { return !watched_ports_.empty() || needs_levels(); }
  // True if an inner wire was.
  [[nodiscard]] bool needs_levels() const { return !watched_wires_.empty(); }
  // Publishes the watched signals that have changed. Call it after the model has settled.
  void publish(const PortWords& outputs, const ChipModel& model, Time time) {
    if (ports_changed(outputs)) publish_ports(outputs, model, time);
    if (needs_levels()) publish_wires(model.shown_levels(), time);
  }
  [[nodiscard]] bool may_have_news(const PortWords& outputs) const {
    return needs_levels() || ports_changed(outputs);
  }
  // Adds what is watched: a mask of the outputs, and the inner nets.
  void add_watched(PortWords& outputs, std::vector<NetBit>& nets) const;
  // From the next `read_watch_list` on, these outputs are not published.
  void leave_out(const PortWords& outputs) { left_out_ = outputs; }
  // Shows a held input pin as it is held, and not as its net.
  void show_held(const Package& package, const PackagePin& pin, bool level);
  // Shows it as its net again.
  void show_released(const Package& package, const PackagePin& pin);

  const std::function<Time()> now;  // Gives the machine's time.

  [[deprecated("use read_watch_list")]] void review() { read_watch_list(); }

 private:
  void show_as(const Package& package, const PackagePin& pin, NetBit shown);
  struct PortSignal {
    SignalId signal;
    Field field;
  };
  struct WireSignal {
    SignalId signal;
    std::vector<NetBit> bits;
  };

  // A watched wire, as stretches of the levels' words.
  struct Gathered {
    SignalId signal;
    std::uint32_t first_field, end_field;
  };
  struct Piece {
    std::uint32_t word;
    std::uint8_t from, to;
    std::uint64_t ones;
  };

  [[nodiscard]] bool ports_changed(const PortWords& outputs) const {
    std::uint64_t changed = stale_ ? 1 : 0;
    for (const auto& [word, mask] : watched_words_) changed |= (outputs[word] ^ last_outputs_[word]) & mask;
    return changed != 0;
  }
  [[nodiscard]] std::string scope_of(std::string_view board) const;
  SignalId signal_of(std::vector<NetBit> bits);
  void name_pins();
  void publish_ports(const PortWords& outputs, const ChipModel& model, Time time);
  void publish_wires(std::span<const std::uint64_t> levels, Time time);

  const NetlistLayout& layout_;
  Signals& signals_;
  std::string scope_;
  std::vector<PortSignal> ports_;
  std::vector<WireSignal> wires_;
  std::map<std::vector<NetBit>, SignalId> declared_;
  PortWords left_out_{};

  std::vector<PortSignal> watched_ports_;
  std::vector<std::pair<std::size_t, std::uint64_t>> watched_words_;  // Of the outputs, each with its mask.
  std::vector<std::uint16_t> port_of_bit_;
  PortWords last_outputs_{};

  std::vector<Gathered> watched_wires_;
  std::vector<Piece> pieces_;
  std::vector<NetBit> watched_nets_;
  std::vector<std::uint64_t> watched_levels_, last_levels_;
  std::vector<std::vector<std::uint16_t>> wires_of_bit_;
  std::vector<std::uint64_t> changed_wires_;  // A bit for each of `watched_wires_`.
  bool stale_ = true;
};

}  // namespace ttl8800
