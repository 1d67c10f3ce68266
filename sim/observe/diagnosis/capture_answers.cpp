#include <algorithm>
#include <cmath>
#include <numeric>

#include "cpp_models/common/error.hpp"
#include "cpp_models/common/text.hpp"
#include "sim/kernel/quantities.hpp"
#include "sim/observe/diagnosis/answers.hpp"

namespace ttl8800 {
namespace {

// Analysers round their rates, and files their times.
constexpr double rate_rounding = 1.03;
constexpr Time longest_by_hand = 3600 * second;

// One bit of a channel of the file.
struct Lead {
  std::size_t slot;
  int bit;
  std::string name;
};

// The leads in the order of the probes. They go by the pins' names, else as D0, D1 and so on, else by
// position.
std::vector<Lead> find_leads(const TraceReader& capture, const std::vector<std::string>& probes,
                             const std::string& origin) {
  std::vector<Lead> all;
  for (const Channel& channel : capture.channels) {
    for (int bit = 0; bit < std::min(channel.width, 64); ++bit)
      all.push_back({channel.slot, bit, channel.width == 1 ? "." + lower_case(channel.path()) : ""});
  }
  const auto by_names = [&](const auto& names_of) {
    std::vector<Lead> found;
    for (std::size_t at = 0; at < probes.size(); ++at) {
      for (const std::string& name : names_of(at)) {
        const auto lead =
            std::ranges::find_if(all, [&](const Lead& each) { return each.name.ends_with("." + name); });
        if (lead != all.end() && found.size() == at) found.push_back(*lead);
      }
    }
    return found;
  };
  const auto pin_names = [&](std::size_t at) {
    std::string traced = probes[at];
    return std::vector{probes[at], traced.insert(traced.rfind('.') + 1, "pin")};
  };
  const auto numbers = [](std::size_t at) {
    return std::vector{fmt::format("d{}", at), fmt::format("channel {}", at), fmt::format("ch{}", at)};
  };
  std::vector<Lead> named = by_names(pin_names);
  if (named.size() == probes.size()) return named;
  const auto is_traced_pin = [](const Lead& lead) { return lead.name.find(".pin") != std::string::npos; };
  if (all.size() < probes.size()) {
    throw InputError("{}: it has {} channel{}, and {} are needed: {}", origin, all.size(),
                     all.size() == 1 ? "" : "s", probes.size(), join(probes, ", "));
  }
  if (!named.empty() || (capture.writer.starts_with("ttl8800") && std::ranges::any_of(all, is_traced_pin)))
    throw InputError("{}: its channels are named for pins, and {} is not among them", origin,
                     probes[named.size()]);
  std::vector<Lead> numbered = by_names(numbers);
  if (numbered.size() == probes.size()) return numbered;
  if (!numbered.empty())
    throw InputError("{}: it has no channel D{}, for {}", origin, numbered.size(), probes[numbered.size()]);
  all.resize(probes.size());
  return all;
}

class Measurement final : public ChangeSink {
 public:
  Measurement(const Trial& trial, std::vector<Lead> leads)
      : trial_(trial), leads_(std::move(leads)), levels_(leads_.size(), -1) {}

  void on_change(std::size_t slot, Time time, Bits value) override {
    if (meters_.empty()) start(time);
    for (std::size_t at = 0; at < leads_.size(); ++at) {
      // An open TTL input reads high.
      const int level = static_cast<int>((value.ones | value.unknown) >> leads_[at].bit & 1);
      if (leads_[at].slot != slot || std::exchange(levels_[at], level) == level) continue;
      meters_[at].change(time, level != 0);
      last_change = time;
      if (time > begin) {
        if (first_change_ == never) first_change_ = time;
        grid = std::gcd(grid, (time - first_change_ + nanosecond / 2) / nanosecond * nanosecond);
        std::erase_if(megahertz_, [&](double rate) {
          const double period = microsecond / rate;
          return std::abs(std::remainder(static_cast<double>(time - first_change_), period)) >
                 1.1 * nanosecond;
        });
      }
    }
  }

  void start(Time time) {
    begin = last_change = time;
    const Time from = time + trial_.warm_up;
    meters_.assign(leads_.size(), {from, from + (trial_.is_by_hand() ? longest_by_hand : trial_.window)});
  }

  [[nodiscard]] bool is_empty() const { return meters_.empty(); }
  [[nodiscard]] Behaviour finish(std::size_t lead) { return meters_[lead].finish(); }

  // The period of the lowest usual rate at which an analyser could have given these edges; 0 if there is
  // none.
  [[nodiscard]] Time usual_period() const {
    return megahertz_.empty() || grid == 0 ? 0 : std::llround(microsecond / megahertz_.front());
  }

  Time begin = 0, last_change = 0;
  Time grid = 0;  // All edges are a multiple of this apart.

 private:
  const Trial& trial_;
  std::vector<Lead> leads_;
  std::vector<int> levels_;
  std::vector<BehaviourMeter> meters_;
  Time first_change_ = never;
  std::vector<double> megahertz_{0.5, 1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 20};
};

std::vector<Behaviour> expected_with(const Asked& asked, std::size_t fault) {
  std::vector<Behaviour> pins;
  for (const std::string& probe : asked.question.probes) {
    if (const Dictionary::Column* column = asked.page.find(probe))
      pins.push_back(std::get<Behaviour>(column->values[column->of_fault[fault]]));
  }
  return pins;
}

// A file with a row for each change ends with the last change, which may be long before the capture did.
bool may_fall_silent(const Asked& asked, const Answer& answer, Time length) {
  const Trial& trial = asked.page.trial;
  const Time missing = trial.warm_up + trial.window - length;
  const bool is_silent = std::ranges::all_of(answer.seen, [&](const auto& item) {
    const auto& pin = std::get<Behaviour>(item.second);
    const int longest = std::max(pin.widths[0].last(), pin.widths[1].last());
    return pin.edges > 0 && 2 * Widths::width_of(longest + 1) > static_cast<double>(missing);
  });
  const std::vector<double> misfits = misfits_of(asked.dictionary, answer);
  // A sick panel may ignore its switches from any moment on.
  const bool may_have_stopped =
      !asked.odds.looks_sound() && (trial.is_by_hand() || (length > trial.warm_up && length > missing));
  return is_silent || may_have_stopped || std::ranges::any_of(asked.odds.likely(), [&](std::size_t fault) {
           return misfits[fault] < Misfit::plain;
         });
}

bool may_halt(const Asked& asked) {
  // Where no fault fits the answers so far, any may be among the board's.
  if (std::ranges::min(asked.odds.misfit) >= Misfit::plain / 2)
    return std::ranges::count(asked.page.runs_wild, 1) > 0;
  return std::ranges::any_of(asked.odds.looks_sound() ? asked.odds.likely() : asked.odds.plausible(),
                             [&](std::size_t fault) { return asked.page.runs_wild[fault] != 0; });
}

// Returns a doubt, if the capture is a little short and the board's sickness may be why.
std::optional<std::string> require_length(const Asked& asked, const Answer& answer,
                                          const Measurement& measured, Time end, const std::string& origin) {
  const Trial& trial = asked.page.trial;
  const Time length = end - measured.begin, needed = trial.warm_up + trial.window;
  if (length >= needed - needed / 100) return std::nullopt;
  const bool gives_its_end = end > measured.last_change + answer.sample_period;
  const bool is_one_row = length == 0;
  if (may_halt(asked) || is_one_row || (!gives_its_end && may_fall_silent(asked, answer, length)))
    return std::nullopt;
  const std::string shortfall =
      fmt::format("lasts {}, and at least {} are needed", roughly(static_cast<double>(length)),
                  format_quantity(in_seconds(trial.capture_length()), "s"));
  if (!asked.odds.looks_sound() && !trial.script.empty() && length > needed - needed / 4)
    return "the capture " + shortfall;
  throw InputError(
      "{}: it {}{}", origin, shortfall,
      gives_its_end ? "" : "; if the lines fell silent there, add a last row with the time of its end");
}

// The file's own period, or else the one that was asked for.
Time sample_period_of(const Asked& asked, const TraceReader& capture, const Measurement& measured,
                      const std::string& origin) {
  const Time wanted = second / asked.question.sample_rate;
  const Time given = capture.sample_period.value_or(std::max(capture.time_unit, wanted));
  if (static_cast<double>(given) > static_cast<double>(wanted) * rate_rounding) {
    throw InputError("{}: it was sampled at {}, and at least {} is needed", origin, megahertz(given),
                     megahertz(wanted));
  }
  const auto needs_finer_grid = [&](std::size_t fault) {
    return std::ranges::any_of(expected_with(asked, fault), [&](const Behaviour& pin) {
      return 2 * pin.shortest_pulse() < static_cast<double>(measured.grid) && pin.edges > 100;
    });
  };
  constexpr std::uint32_t enough_edges = 50;
  // A sick board may be left with no edges but those of the bus's clock.
  const bool may_be_its_own = !asked.odds.looks_sound() && measured.grid <= microsecond;
  if (!capture.sample_period && !may_be_its_own && measured.grid >= 4 * wanted &&
      measured.last_change - measured.begin > enough_edges * measured.grid &&
      std::ranges::all_of(asked.odds.likely(), needs_finer_grid)) {
    throw InputError(
        "{}: its edges lie as if it was sampled at {}, and at least {} is needed; if it was not, give "
        "--sample-rate",
        origin, megahertz(measured.grid), megahertz(wanted));
  }
  return given;
}

}  // namespace

std::unique_ptr<TraceReader> open_capture(const std::string& path, ReadOptions options,
                                          const Question& question) {
  try {
    return open_trace(path, options);
  } catch (const InputError& error) {
    const bool lacks_rate = std::string_view(error.what()).find("--sample-rate") != std::string_view::npos;
    if (!lacks_rate || options.sample_hertz > 0 || path == "-") throw;
  }
  options.sample_hertz = static_cast<double>(question.sample_rate);
  return open_trace(path, options);
}

Answer answer_from_capture(const Asked& asked, TraceReader& capture, const std::string& origin) {
  const std::vector<std::string>& probes = asked.question.probes;
  const std::vector<Lead> leads = find_leads(capture, probes, origin);
  std::vector<bool> wanted(capture.slots);
  for (const Lead& lead : leads) wanted[lead.slot] = true;
  Measurement measured(asked.page.trial, leads);
  const Time end = capture.read(wanted, measured);
  if (measured.is_empty()) throw InputError("{}: it has no samples", origin);
  Answer answer{asked.question, {}, sample_period_of(asked, capture, measured, origin)};
  for (std::size_t at = 0; at < probes.size(); ++at)
    answer.seen.emplace_back(probes[at], measured.finish(at));
  const auto is_short = require_length(asked, answer, measured, end, origin);
  answer.doubts = doubts_about(asked, answer, capture.sample_period ? 0 : measured.usual_period());
  if (is_short) answer.doubts.push_back(*is_short);
  return answer;
}

}  // namespace ttl8800
