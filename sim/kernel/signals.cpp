#include "sim/kernel/signals.hpp"

#include <algorithm>

namespace ttl8800 {

SignalId Signals::declare(std::string path, int width, Cost cost, std::uint64_t value) {
  const auto signal = static_cast<SignalId>(signals_.size());
  signals_.push_back({value, {}, width, cost});
  alias(std::move(path), signal);
  return signal;
}

void Signals::alias(std::string path, SignalId signal) { names_.push_back({std::move(path), signal}); }

SignalId Signals::separate(std::string_view path) {
  const auto signal = static_cast<SignalId>(signals_.size());
  signals_.push_back(signals_[find(path)]);
  for (Name& name : names_) {
    if (name.path == path) name.signal = signal;
  }
  return signal;
}

void Signals::watch(SignalId signal, SignalWatcher& watcher) {
  auto& watchers = signals_[signal].watchers;
  if (std::find(watchers.begin(), watchers.end(), &watcher) == watchers.end()) watchers.push_back(&watcher);
}

bool Signals::may_be_late(SignalId signal) const {
  return std::ranges::all_of(signals_[signal].watchers, &SignalWatcher::takes_late_changes);
}

void Signals::forget(SignalWatcher& watcher) {
  for (Signal& signal : signals_) std::erase(signal.watchers, &watcher);
}

void Signals::commit() {
  for (const auto& handler : commit_handlers_) handler();
}

SignalId Signals::find(std::string_view path) const {
  const auto found =
      std::find_if(names_.begin(), names_.end(), [&](const Name& n) { return n.path == path; });
  return found == names_.end() ? no_signal : found->signal;
}

}  // namespace ttl8800
