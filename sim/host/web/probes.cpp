#include "sim/host/web/probes.hpp"

#include <algorithm>
#include <cstdlib>
#include <tuple>

#include "cpp_models/common/text.hpp"
#include "sim/machine/find_pin.hpp"
#include "sim/observe/trace/trace_writer.hpp"

namespace ttl8800::web {
namespace {

// A row keeps half a second of the pulses from a diskette, in 4 MB.
constexpr std::size_t changes_of_a_row = 1 << 18;
constexpr std::size_t changes_of_a_wire = 1 << 12;

std::uint64_t bits_of(const Probes::Probe& probe, std::uint64_t value) {
  return value >> probe.first_bit & ~std::uint64_t{0} >> (64 - probe.width);
}

}  // namespace

std::optional<Probes::Probe> Probes::locate(const std::string& name) const {
  const Signals& signals = machine_.signals;
  const SignalHistory empty(machine_.scheduler.now(), 0, 1);
  if (const Signals::Name* whole = signals.find_named(name))
    return Probe{whole->path, whole->signal, 0, signals.width(whole->signal), empty};
  // A bit has a name of its own only if it is on some package's pin.
  const std::size_t bracket = name.rfind('[');
  const Signals::Name* vector =
      bracket == std::string::npos ? nullptr : signals.find_named(name.substr(0, bracket));
  for (int bit = 0; vector != nullptr && bit < signals.width(vector->signal); ++bit) {
    if (name.substr(bracket) == fmt::format("[{}]", bit))
      return Probe{vector->path + name.substr(bracket), vector->signal, bit, 1, empty};
  }
  return std::nullopt;
}

void Probes::require(const std::string& name) const {
  if (locate(name)) return;
  refuse_if_wrong_pin(machine_, "waveform", name);
  const std::string board = name.substr(0, name.find('.'));
  if (Registered<BoardType>::find(board) != nullptr && !machine_.spec.has_board(board))
    throw InputError("waveform: '{}' needs the board {}, which this machine lacks", name, board);
  throw InputError("waveform: this machine has no signal '{}'{}", name,
                   did_you_mean(name, machine_.signals.all_spellings()));
}

bool Probes::follow(const std::vector<std::string>& rows, const std::vector<std::string>& wires) {
  std::map<std::string, Probe> wanted;
  bool any_is_new = false;
  const auto take = [&](const std::string& name, std::size_t memory) {
    std::optional<Probe> probe = wanted.contains(name) ? std::nullopt : locate(name);
    if (!probe) return;
    // A pin inherits the past of its wire.
    const auto same_bits = [&](const auto& old) {
      return std::tie(old.second.signal, old.second.first_bit, old.second.width) ==
             std::tie(probe->signal, probe->first_bit, probe->width);
    };
    const auto old = probes_.contains(name) ? probes_.find(name) : std::ranges::find_if(probes_, same_bits);
    if (old != probes_.end()) probe->history = old->second.history;
    any_is_new |= old == probes_.end();
    probe->history.keep_at_most(memory);
    wanted.emplace(name, std::move(*probe));
  };
  for (const std::string& name : rows) take(name, changes_of_a_row);
  for (const std::string& name : wires) take(name, changes_of_a_wire);
  awaited_.clear();
  probes_ = std::move(wanted);
  reconnect();
  return any_is_new;
}

void Probes::reconnect() {
  Signals& signals = machine_.signals;
  by_signal_.clear();
  signals.forget(*this);
  for (auto& [name, probe] : probes_) signals.watch(probe.signal = locate(name)->signal, *this);
  signals.commit();
  by_signal_.resize(signals.count());
  for (auto& [name, probe] : probes_) {
    by_signal_[probe.signal].push_back(&probe);
    probe.history.add(machine_.scheduler.now(), bits_of(probe, signals.value(probe.signal)));
  }
}

const Probes::Probe* Probes::find(const std::string& name) const {
  const auto found = probes_.find(name);
  return found == probes_.end() ? nullptr : &found->second;
}

void Probes::on_change(SignalId signal, Time time, std::uint64_t value) {
  if (signal >= by_signal_.size()) return;  // `reconnect` is under way, or is to come.
  for (Probe* probe : by_signal_[signal]) {
    const std::uint64_t bits = bits_of(*probe, value);
    probe->history.add(time, bits);
    for (const Awaited& edge : awaited_) {
      if (edge.probe == probe && edge.value.value_or(bits) == bits) machine_.processor->pause();
    }
  }
}

void Probes::await(const std::vector<Edge>& edges) {
  awaited_.clear();
  for (const auto& [name, value] : edges) {
    if (const Probe* probe = find(name)) awaited_.push_back({probe, value});
  }
}

Time Probes::awaited_after(Time time) const {
  Time first = never;
  for (const auto& [probe, value] : awaited_) {
    Time edge = probe->history.edge_after(time);
    while (edge != never && value && probe->history.value_at(edge) != value)
      edge = probe->history.edge_after(edge);
    first = std::min(first, edge);
  }
  return first;
}

void Probes::write_vcd(const std::string& path, const std::vector<std::string>& names, Time end) const {
  TraceHeader header{{}, machine_.clock.period()};
  std::vector<std::tuple<Time, std::size_t, std::uint64_t>> changes;
  for (const std::string& name : names) {
    const Probe* probe = find(name);
    if (probe == nullptr || std::ranges::count(header.variables, probe->path, &TraceVariable::path) > 0)
      continue;
    const std::size_t slot = header.variables.size();
    header.variables.push_back({probe->path, probe->width, slot});
    for (const auto& [time, value] : probe->history.changes()) {
      if (time <= end) changes.emplace_back(time, slot, value);
    }
  }
  if (changes.empty()) throw InputError("there is no trace to save: add a pin to the waveforms");
  std::sort(changes.begin(), changes.end());
  const auto writer = make_vcd_writer(path, header);
  Time written = never;
  for (const auto& [time, slot, value] : changes) {
    if (time != written) writer->set_time(written = time);
    writer->put_bits(slot, header.variables[slot].width, value);
  }
  if (end != written) writer->set_time(end);
  writer->close();
}

}  // namespace ttl8800::web
