#include "sim/kernel/signals.hpp"

#include <algorithm>

namespace ttl8800 {

SignalId Signals::declare(std::string path, int width, Cost cost, std::uint64_t value) {
  const auto signal = static_cast<SignalId>(signals_.size());
  signals_.push_back({value, {}, width, cost});
  alias(std::move(path), signal);
  return signal;
}

SignalId Signals::declare_unnamed(int width, Cost cost) {
  signals_.push_back({0, {}, width, cost});
  return static_cast<SignalId>(signals_.size() - 1);
}

void Signals::alias(std::string path, SignalId signal) { names_.push_back({std::move(path), signal}); }

SignalId Signals::separate(std::string_view path) {
  const auto signal = static_cast<SignalId>(signals_.size());
  signals_.push_back(signals_[find_named(path)->signal]);
  for (auto* names : {&names_, &quiet_names_}) {
    for (Name& name : *names) {
      if (name.path == path) name.signal = signal;
    }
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

std::vector<std::string> Signals::paths_on_boards(std::string_view name) const {
  const std::size_t length = std::min(name.find('.'), name.size());
  std::vector<std::string> paths;
  for (const auto& [board, scope] : boards_) {
    if (board == name.substr(0, length)) paths.push_back(scope + std::string(name.substr(length)));
  }
  return paths;
}

const Signals::Name* Signals::find_named(std::string_view name) const {
  std::vector<std::string> paths = paths_on_boards(name);
  paths.emplace(paths.begin(), name);
  for (std::string& path : paths) {
    const std::size_t last = path.rfind('.') + 1;
    if (last < path.size() && path.find_first_not_of("0123456789", last) == std::string::npos)
      path.insert(last, "pin");
    for (const auto* names : {&names_, &quiet_names_}) {
      if (const auto found = std::ranges::find(*names, path, &Name::path); found != names->end())
        return &*found;
    }
  }
  return nullptr;
}

std::vector<std::string> Signals::all_spellings() const {
  std::vector<std::string> spellings;
  for (const auto* names : {&names_, &quiet_names_}) {
    for (const Name& name : *names) {
      std::string path = name.path;
      const std::size_t last = path.rfind('.') + 1;
      const bool is_pin = names == &quiet_names_ && path.back() != ']' && path.compare(last, 3, "pin") == 0;
      if (is_pin) path.erase(last, 3);
      for (const auto& [board, scope] : boards_) {
        if (path.starts_with(scope + ".")) spellings.push_back(board + path.substr(scope.size()));
      }
      spellings.push_back(path);
    }
  }
  return spellings;
}

}  // namespace ttl8800
