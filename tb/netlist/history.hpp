#pragma once

#include <map>
#include <random>
#include <string>
#include <vector>

#include "sim/kernel/signals.hpp"

namespace ttl8800::test {

// The standard fixes the generator's numbers, but not those of its distributions.
class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed) {}

  std::uint64_t bits() { return engine_(); }
  std::size_t below(std::size_t limit) { return engine_() % limit; }
  bool one_in(std::size_t count) { return below(count) == 0; }
  // From a tenth to ten, evenly on a logarithmic scale.
  double tenth_to_ten();
  template <class List>
  const auto& among(const List& list) {
    return list[below(list.size())];
  }

 private:
  std::mt19937_64 engine_;
};

// Every change of the signals that it watches.
class History final : private SignalWatcher {
 public:
  explicit History(Signals& signals) : signals_(signals) {}
  History(const History&) = delete;
  History& operator=(const History&) = delete;
  ~History() override { signals_.forget(*this); }

  // As a trace does. Call it before `watch`.
  void take_late_changes(bool wanted) { takes_late_ = wanted; }
  // Drops what it has, and watches these instead.
  void watch(const std::vector<std::string>& names);
  // Drops the changes so far, and keeps the levels now.
  void begin();
  // The first signal whose changes differ, and how; or nothing.
  [[nodiscard]] std::string difference(const History& reference) const;
  // The signals that have changed since `begin`.
  [[nodiscard]] std::vector<std::string> moved() const;

 private:
  using Changes = std::vector<std::pair<Time, std::uint64_t>>;

  void on_change(SignalId signal, Time time, std::uint64_t value) override {
    changes_[signal].emplace_back(time, value);
  }
  [[nodiscard]] bool takes_late_changes() const override { return takes_late_; }
  void on_late_change(SignalId signal, Time time, std::uint64_t value) override {
    on_change(signal, time, value);
  }

  bool takes_late_ = false;
  Signals& signals_;
  std::map<std::string, SignalId> watched_;
  std::map<SignalId, Changes> changes_;
};

}  // namespace ttl8800::test
