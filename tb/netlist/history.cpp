#include "tb/netlist/history.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace ttl8800::test {

double Dice::tenth_to_ten() { return std::pow(10.0, static_cast<double>(below(2001)) / 1000 - 1); }

void History::watch(const std::vector<std::string>& names) {
  signals_.forget(*this);
  watched_.clear();
  const auto& listed = signals_.names();
  std::map<std::string_view, SignalId> by_path;
  for (const Signals::Name& name : listed) by_path[name.path] = name.signal;
  for (const std::string& name : names) {
    const auto found = by_path.find(name);
    signals_.watch(
        watched_[name] = found != by_path.end() ? found->second : signals_.find_named(name)->signal, *this);
  }
  begin();
}

void History::begin() {
  signals_.commit();
  changes_.clear();
  for (const auto& [name, signal] : watched_) changes_[signal] = {{0, signals_.value(signal)}};
}

std::string History::difference(const History& reference) const {
  for (const auto& [name, signal] : watched_) {
    const Changes &ours = changes_.at(signal), &right = reference.changes_.at(reference.watched_.at(name));
    if (ours == right) continue;
    const auto [wrong, expected] = std::ranges::mismatch(ours, right);
    const auto shown = [](const Changes& all, Changes::const_iterator at) {
      return at == all.end() ? "nothing more" : fmt::format("{:X}h at {} ps", at->second, at->first);
    };
    return fmt::format("{} gives {}, and the reference {}", name, shown(ours, wrong), shown(right, expected));
  }
  return {};
}

std::vector<std::string> History::moved() const {
  std::vector<std::string> names;
  for (const auto& [name, signal] : watched_) {
    if (changes_.at(signal).size() > 1) names.push_back(name);
  }
  return names;
}

}  // namespace ttl8800::test
