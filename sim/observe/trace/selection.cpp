#include "sim/observe/trace/selection.hpp"

#include <fnmatch.h>

#include <algorithm>
#include <set>

#include "cpp_models/common/error.hpp"
#include "cpp_models/common/text.hpp"
#include "sim/kernel/assets.hpp"
#include "sim/observe/rules/checker.hpp"

namespace ttl8800 {
namespace {

std::string with_slashes(std::string path) {
  std::ranges::replace(path, '.', '/');
  return path;
}

bool matches(const std::string& pattern, const std::string& path, bool cheap) {
  constexpr std::string_view of_one_board = ".outputs";
  if (pattern == "outputs") return cheap;
  if (pattern.ends_with(of_one_board))
    return cheap && matches(pattern.substr(0, pattern.size() - of_one_board.size()), path, cheap);
  if (pattern == "rules") return std::ranges::count(signals_of_timed_rules(), path) > 0;
  if (pattern == "checked") return std::ranges::count(signals_of_rules(), path) > 0;
  if (pattern == "named") return rules::is_named(path);
  // "dcdd.*" is a scope's own signals; "dcdd" is all that lies below it.
  const int below = pattern.ends_with('*') ? 0 : FNM_LEADING_DIR;
  return fnmatch(with_slashes(pattern).c_str(), with_slashes(lower_case(path)).c_str(),
                 FNM_PATHNAME | below) == 0;
}

// A name given without its scope is nearer than one that is spelt alike.
std::string suggestion(const std::string& wrong, const std::vector<std::string>& known) {
  std::vector<std::string> endings;
  std::ranges::copy_if(known, std::back_inserter(endings),
                       [&](const auto& path) { return path.ends_with("." + wrong); });
  return did_you_mean(wrong, endings.empty() ? known : endings);
}

[[noreturn]] void refuse_pattern(const Signals& signals, const std::string& pattern) {
  if (pattern == "named" || pattern == "rules" || pattern == "checked")
    throw InputError("--trace {}: this machine has no such signals", pattern);
  if (pattern == "delays" || pattern == "delays.violations")
    throw InputError("--trace {}: only a run with delays has it; add --set delays=typ", pattern);
  std::set<std::string> known = {"named", "rules",     "checked",           "outputs",
                                 "cpu",   pc_variable, instruction_variable};
  for (const std::string& path : signals.all_spellings()) {
    known.insert(path);
    for (auto dot = path.find('.'); dot != std::string::npos; dot = path.find('.', dot + 1))
      known.insert(path.substr(0, dot));
  }
  throw InputError("--trace: unknown signal or scope '{}'{}", pattern,
                   suggestion(pattern, {known.begin(), known.end()}));
}

}  // namespace

bool warn_if_retired(const Signals& signals, std::string_view origin, std::string_view name) {
  if (signals.find_named(name) != nullptr) return false;
  const std::string pattern = lower_case(trim(name));
  for (const std::string& line : split(find_asset("data/retired-names.txt")->contents, '\n')) {
    const std::vector<std::string> words = split(line, ' ');
    if (words.size() < 2 || words[0] == "#") continue;
    const std::string scope = words[0].substr(0, words[0].find('.') + 1);
    const auto in_scope = [&](const Signals::Name& each) { return each.path.starts_with(scope); };
    const auto is_meant = [&](const std::string& last) { return matches(pattern, words[0] + last, false); };
    if (std::none_of(words.begin() + 1, words.end(), is_meant) ||
        std::ranges::none_of(signals.names(), in_scope))
      continue;
    fmt::print(stderr, "ttl8800: warning: {}: {} is ignored: the real board has no such net or pin\n", origin,
               printable(pattern));
    return true;
  }
  return false;
}

Selection select_signals(const Signals& signals, const std::vector<std::string>& patterns) {
  const auto& names = signals.names();
  if (patterns.empty()) return {names, true, true};
  Selection selection;
  std::vector<bool> chosen(names.size());
  std::vector<Signals::Name> pins;
  const auto choose_pin = [&](const Signals::Name& pin) {
    if (std::ranges::count(pins, pin.path, &Signals::Name::path) == 0) pins.push_back(pin);
  };
  for (const std::string& given : split(join(patterns, ","), ',')) {
    const std::string pattern = lower_case(trim(given));
    const bool pc = matches(pattern, pc_variable, false);
    const bool instruction = matches(pattern, instruction_variable, false);
    bool found = pc || instruction;
    selection.pc |= pc;
    selection.instruction |= instruction;
    const auto choose = [&](const std::string& wanted) {
      for (std::size_t i = 0; i < names.size(); ++i) {
        if (matches(wanted, names[i].path, signals.cost(names[i].signal) == Signals::Cost::cheap))
          found = chosen[i] = true;
      }
    };
    // To a pattern, "a[10]" would be "a1" or "a0".
    const Signals::Name* single = signals.find_named(pattern);
    if (single != nullptr && signals.find(single->path) == no_signal) {
      choose_pin(*single);
      continue;
    }
    choose(pattern);
    if (found) continue;
    for (const std::string& path : signals.paths_on_boards(pattern)) choose(path);
    if (found) continue;
    // A package may have nothing but single pins, as the 8080 has with no CPU board.
    for (const std::string& spelling : signals.all_spellings()) {
      if (!spelling.starts_with(pattern + ".")) continue;
      choose_pin(*signals.find_named(spelling));
      found = true;
    }
    if (!found && !warn_if_retired(signals, "--trace", pattern)) refuse_pattern(signals, pattern);
  }
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (chosen[i]) selection.names.push_back(names[i]);
  }
  selection.names.insert(selection.names.end(), pins.begin(), pins.end());
  return selection;
}

SignalId require_signal(const Signals& signals, const std::string& what, const std::string& path) {
  if (const Signals::Name* name = signals.find_named(lower_case(trim(path)))) return name->signal;
  throw InputError("{}: unknown signal '{}'{}", what, path, suggestion(path, signals.all_spellings()));
}

}  // namespace ttl8800
