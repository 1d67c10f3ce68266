#include "sim/kernel/pin_publisher.hpp"

#include <algorithm>
#include <bit>
#include <set>
#include <utility>

namespace ttl8800 {

PinPublisher::PinPublisher(const NetlistLayout& layout, Signals& signals, const std::string& scope,
                           std::function<Time()> clock)
    : now(std::move(clock)), layout_(layout), signals_(signals), scope_(scope + ".") {
  for (const Port& port : layout.outputs) {
    const auto cost = port.detailed ? Signals::Cost::detailed : Signals::Cost::cheap;
    const SignalId signal = signals.declare(scope_ + std::string(port.name), port.field.width, cost);
    ports_.push_back({signal, port.field});
  }
  for (const Wire& wire : layout.wires) {
    if (std::ranges::count(layout.outputs, wire.path, &Port::name) == 0)
      signals.alias(scope_ + std::string(wire.path), signal_of({wire.bits.begin(), wire.bits.end()}));
  }
  for (const std::string_view retired : layout.retired_inputs)
    signals.name_quietly(scope_ + std::string(retired), signal_of({0}));
  name_pins();
}

// With its final dot.
std::string PinPublisher::scope_of(std::string_view board) const {
  return board == layout_.name ? scope_ : scope_ + std::string(board) + ".";
}

SignalId PinPublisher::signal_of(std::vector<NetBit> bits) {
  const auto [entry, is_new] = declared_.try_emplace(std::move(bits));
  if (is_new) {
    entry->second = signals_.declare_unnamed(static_cast<int>(entry->first.size()), Signals::Cost::detailed);
    wires_.push_back({entry->second, entry->first});
  }
  return entry->second;
}

void PinPublisher::name_pins() {
  std::set<std::string_view> boards;
  std::set<std::string> bits_of_nets;
  for (const Package& package : layout_.packages) {
    const std::string scope = scope_of(package.board);
    // Of several boards alike, `pins` prints the name that they share, which stands for the first.
    const bool first_of_its_kind =
        package.board != layout_.name || scope_ == std::string(layout_.name) + "0.";
    if (boards.insert(package.board).second && first_of_its_kind)
      signals_.name_board(std::string(package.board), scope.substr(0, scope.size() - 1));
    for (const PackagePin& pin : package.pins) {
      // A probe on one of several wired outputs sees their net.
      if (pin.kind != PackagePin::Kind::supply)
        signals_.name_quietly(scope + std::string(package.designator) + ".pin" + std::to_string(pin.number),
                              signal_of({pin.wire()}));
      if (pin.net.ends_with(']') && bits_of_nets.insert(scope + std::string(pin.net)).second)
        signals_.name_quietly(scope + std::string(pin.net), signal_of({pin.bit}));
    }
  }
}

void PinPublisher::show_held(const Package& package, const PackagePin& pin, bool level) {
  show_as(package, pin, level ? 1 : 0);
}

void PinPublisher::show_released(const Package& package, const PackagePin& pin) {
  show_as(package, pin, pin.wire());
}

void PinPublisher::show_as(const Package& package, const PackagePin& pin, NetBit shown) {
  const std::string chip = scope_of(package.board) + std::string(package.designator) + ".";
  const auto separate = [&](const std::string& path, std::size_t place) {
    const auto wire = std::ranges::find(wires_, signals_.find_named(path)->signal, &WireSignal::signal);
    if (wire == wires_.end()) return;
    std::vector<NetBit> bits = wire->bits;
    bits.at(place) = shown;
    wires_.push_back({signals_.separate(path), std::move(bits)});
  };
  separate(chip + std::string(pin.port.substr(0, pin.port.find('['))), pin.place);
  separate(chip + "pin" + std::to_string(pin.number), 0);
}

void PinPublisher::read_watch_list() {
  watched_ports_.clear();
  watched_words_.clear();
  for (const PortSignal& port : ports_) {
    if (!signals_.watched(port.signal) || port.field.take(left_out_.data()) != 0) continue;
    const std::size_t first = std::size_t{64} * port.field.word + port.field.shift;
    port_of_bit_.resize(first);
    port_of_bit_.resize(first + port.field.width, static_cast<std::uint16_t>(watched_ports_.size()));
    watched_ports_.push_back(port);
    if (watched_words_.empty() || watched_words_.back().first != port.field.word) {
      watched_words_.emplace_back(port.field.word, 0);
    }
    watched_words_.back().second |= port.field.ones() << port.field.shift;
  }
  watched_wires_.clear();
  pieces_.clear();
  watched_nets_.clear();
  NetBit last = 0;
  for (const WireSignal& wire : wires_) last = std::max(last, std::ranges::max(wire.bits));
  watched_levels_.assign(last / 64U + 1, 0);
  wires_of_bit_.assign(64 * watched_levels_.size(), {});
  for (const auto& [signal, bits] : wires_) {
    if (!signals_.watched(signal)) continue;
    const auto first = static_cast<std::uint32_t>(pieces_.size());
    for (std::size_t place = 0; place < bits.size(); ++place) {
      const NetBit bit = bits[place];
      if (place > 0 && bit == bits[place - 1] + 1 && bit % 64 != 0) {
        pieces_.back().ones = pieces_.back().ones << 1 | 1;
      } else {
        pieces_.push_back(
            {bit / 64U, static_cast<std::uint8_t>(bit % 64), static_cast<std::uint8_t>(place), 1});
      }
      if (wires_of_bit_[bit].empty()) watched_nets_.push_back(bit);
      wires_of_bit_[bit].push_back(static_cast<std::uint16_t>(watched_wires_.size()));
      watched_levels_[bit / 64] |= std::uint64_t{1} << bit % 64;
    }
    watched_wires_.push_back({signal, first, static_cast<std::uint32_t>(pieces_.size())});
  }
  changed_wires_.assign((watched_wires_.size() + 63) / 64, 0);
  stale_ = true;
}

void PinPublisher::add_watched(PortWords& outputs, std::vector<NetBit>& nets) const {
  for (const auto& [word, mask] : watched_words_) outputs[word] |= mask;
  nets.insert(nets.end(), watched_nets_.begin(), watched_nets_.end());
}

void PinPublisher::publish_ports(const PortWords& outputs, const ChipModel& model, Time time) {
  const bool stale = std::exchange(stale_, false);
  for (const auto& [word, mask] : watched_words_) {
    const std::uint64_t before = std::exchange(last_outputs_[word], outputs[word]);
    for (std::uint64_t changed = stale ? mask : (before ^ outputs[word]) & mask; changed != 0;) {
      const auto [signal, field] =
          watched_ports_[port_of_bit_[64 * word + static_cast<unsigned>(std::countr_zero(changed))]];
      changed &= ~(field.ones() << field.shift);
      signals_.publish(signal, time, field.take(outputs.data()));
    }
  }
  if (!stale || !needs_levels()) return;
  model.show(watched_nets_);
  const auto levels = model.shown_levels();
  last_levels_.clear();
  for (const std::uint64_t word : levels) last_levels_.push_back(~word);
  publish_wires(levels, time);
}

void PinPublisher::publish_wires(std::span<const std::uint64_t> levels, Time time) {
  if (levels.empty()) return;
  for (std::size_t word = 0; word < watched_levels_.size(); ++word) {
    const std::uint64_t before = std::exchange(last_levels_[word], levels[word]);
    for (auto changed = (before ^ levels[word]) & watched_levels_[word]; changed != 0;
         changed &= changed - 1) {
      for (const unsigned wire : wires_of_bit_[word * 64 + static_cast<unsigned>(std::countr_zero(changed))])
        changed_wires_[wire / 64] |= std::uint64_t{1} << wire % 64;
    }
  }
  for (std::size_t word = 0; word < changed_wires_.size(); ++word) {
    for (auto changed = std::exchange(changed_wires_[word], 0); changed != 0; changed &= changed - 1) {
      const Gathered& wire = watched_wires_[word * 64 + static_cast<unsigned>(std::countr_zero(changed))];
      std::uint64_t value = 0;
      for (std::uint32_t at = wire.first_field; at < wire.end_field; ++at)
        value |= (levels[pieces_[at].word] >> pieces_[at].from & pieces_[at].ones) << pieces_[at].to;
      signals_.publish(wire.signal, time, value);
    }
  }
}

}  // namespace ttl8800
