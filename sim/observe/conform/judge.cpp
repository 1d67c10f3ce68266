#include "sim/observe/conform/judge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "sim/observe/rules/rule.hpp"

namespace ttl8800::conform {

std::string describe_time(Time time) {
  const double microseconds = in_microseconds(time);
  return std::abs(time) < millisecond ? fmt::format("{:.4g} µs", std::round(100 * microseconds) / 100)
                                      : fmt::format("{:.4g} ms", microseconds / 1000);
}

Limits Limits::of_rule(std::string_view name) {
  const auto& all = rules::table().rules;
  const auto rule = std::ranges::find(all, name, &rules::Rule::name);
  if (rule == all.end()) throw std::logic_error(fmt::format("there is no rule {}", name));
  return {rule->expected - rule->tolerance, rule->expected + rule->tolerance};
}

std::string Limits::text() const {
  return fmt::format("{} to {}", describe_time(least), describe_time(most));
}

Row& Judge::row(std::string_view name) {
  const auto found =
      std::ranges::find_if(rows, [&](const Row& each) { return each.requirement.name == name; });
  if (found == rows.end()) throw std::logic_error(fmt::format("there is no requirement {}", name));
  return *found;
}

bool Judge::check(std::string_view name, bool holds, const std::string& measured, Time moment) {
  Row& judged = row(name);
  if (judged.verdict > Verdict::pass || (holds && judged.verdict == Verdict::pass)) return holds;
  judged.verdict = holds                               ? Verdict::pass
                   : judged.requirement.source.empty() ? Verdict::remark
                                                       : Verdict::fail;
  judged.measured = measured;
  if (judged.verdict == Verdict::fail) judged.moment = moment;
  return holds;
}

void Judge::require(std::string_view name, bool holds, const std::string& measured, Time moment) {
  if (!check(name, holds, measured, moment)) throw GiveUp();
}

bool Judge::check_time(std::string_view name, Time from, Time to, const Limits& limits, Time resolution,
                       const std::string& when) {
  const std::string tail = fmt::format("{}{} (limits {})", when.empty() ? "" : " ", when, limits.text());
  if (to == never) return check(name, false, "it did not come" + tail, from + limits.most);
  const Time time = to - from;
  const bool holds = time >= limits.least - resolution && time <= limits.most + resolution;
  check(name, holds, describe_time(time) + tail, to);
  Row& judged = row(name);
  if (judged.verdict != Verdict::pass) return holds;
  judged.least = std::min(judged.least, time);
  judged.most = std::max(judged.most, time);
  const std::string least = describe_time(judged.least), most = describe_time(judged.most);
  const bool is_within = judged.least >= limits.least && judged.most <= limits.most;
  judged.measured =
      fmt::format("{} (limits {}{})", least == most ? least : least + " to " + most, limits.text(),
                  is_within ? "" : ", and the measurement may be off by " + describe_time(resolution));
  return holds;
}

}  // namespace ttl8800::conform
