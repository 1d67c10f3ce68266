#include "sim/observe/diagnosis/case.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <nlohmann/json.hpp>

#include "cpp_models/common/error.hpp"

namespace ttl8800 {
namespace {

using Json = nlohmann::ordered_json;

constexpr const char* format_name = "ttl8800 diagnosis";
constexpr std::size_t most_probes = 8;
constexpr int deepest = 8;

// Widths are stored as times, so that the classes may change.
std::int64_t stored_width(int width_class) {
  return std::llround((Widths::width_of(width_class) + Widths::width_of(width_class + 1)) / 2);
}

Json to_json(const Widths& widths) {
  Json list = Json::array();
  for (int each = widths.next(); each < Widths::classes; each = widths.next(each + 1))
    list.push_back(stored_width(each));
  return list;
}

Json to_json(const std::string& name, const Observation& observation) {
  if (const auto* reading = std::get_if<Reading>(&observation))
    return {{"name", name}, {"value", reading->given ? Json(reading->value) : Json()}};
  const auto& pin = std::get<Behaviour>(observation);
  return {{"name", name},
          {"edges", pin.edges},
          {"duty", static_cast<double>(pin.duty) / Behaviour::whole},
          {"first_level", pin.first_level},
          {"last_level", pin.last_level},
          {"first_ps", stored_width(pin.first_width)},
          {"low_ps", to_json(pin.widths[0])},
          {"high_ps", to_json(pin.widths[1])},
          {"repeated_low_ps", to_json(pin.repeated[0])},
          {"repeated_high_ps", to_json(pin.repeated[1])}};
}

Json to_json(const Question& question) {
  return {{"trial", question.trial},
          {"digest", fmt::format("{:016x}", question.trial_digest)},
          {"probes", question.probes},
          {"sample_rate_hz", question.sample_rate}};
}

class CaseReader {
 public:
  explicit CaseReader(const std::string& origin) : origin_(origin) {}

  [[nodiscard]] Case read(const Json& whole) const {
    Case found{whole.at("board").get<std::string>()};
    for (const Json& each : objects(whole, "answers")) {
      Answer answer{
          question(each), {}, std::llround(number(each.at("sample_period_ps"), "sample_period_ps", 1e12))};
      for (const Json& item : objects(each, "seen"))
        answer.seen.emplace_back(item.at("name").get<std::string>(), observation(item));
      answer.doubts = each.value("doubts", answer.doubts);
      if (answer.is_capture() && answer.sample_period == 0) refuse("sample_period_ps");
      found.answers.push_back(std::move(answer));
    }
    if (whole.contains("asked")) found.asked = question(whole.at("asked"));
    return found;
  }

 private:
  [[noreturn]] void refuse(const char* key) const {
    throw InputError("{}: the case file is damaged: '{}' cannot be right", origin_, key);
  }

  [[nodiscard]] double number(const Json& value, const char* key, double most) const {
    if (!value.is_number() || value.get<double>() < 0 || value.get<double>() > most) refuse(key);
    return value.get<double>();
  }

  [[nodiscard]] const Json& list(const Json& object, const char* key) const {
    if (!object.at(key).is_array()) refuse(key);
    return object.at(key);
  }

  [[nodiscard]] const Json& objects(const Json& object, const char* key) const {
    if (!std::ranges::all_of(list(object, key), [](const Json& each) { return each.is_object(); }))
      refuse(key);
    return object.at(key);
  }

  [[nodiscard]] Widths widths(const Json& object, const char* key) const {
    Widths found;
    for (const Json& width : list(object, key)) found.add(Widths::class_of(number(width, key, 1e18)));
    return found;
  }

  [[nodiscard]] Observation observation(const Json& item) const {
    const auto count = [&](const char* key) {
      return static_cast<std::uint32_t>(number(item.at(key), key, 4e9));
    };
    if (item.contains("value")) return item.at("value").is_null() ? Reading{} : Reading{count("value"), true};
    return Behaviour{
        count("edges"),
        static_cast<std::uint16_t>(std::lround(number(item.at("duty"), "duty", 1) * Behaviour::whole)),
        item.at("first_level").get<bool>(),
        item.at("last_level").get<bool>(),
        static_cast<std::uint8_t>(Widths::class_of(number(item.at("first_ps"), "first_ps", 1e18))),
        {widths(item, "low_ps"), widths(item, "high_ps")},
        {widths(item, "repeated_low_ps"), widths(item, "repeated_high_ps")}};
  }

  [[nodiscard]] Question question(const Json& object) const {
    Question found{object.at("trial").get<std::string>(), 0,
                   object.at("probes").get<std::vector<std::string>>(),
                   std::llround(number(object.at("sample_rate_hz"), "sample_rate_hz", 1e12))};
    const auto digest = object.at("digest").get<std::string>();
    if (std::from_chars(digest.data(), digest.data() + digest.size(), found.trial_digest, 16).ec !=
        std::errc())
      refuse("digest");
    if (found.probes.size() > most_probes) refuse("probes");
    if (!found.probes.empty() && found.sample_rate == 0) refuse("sample_rate_hz");
    return found;
  }

  const std::string& origin_;
};

}  // namespace

std::vector<Answer> in_force(std::span<const Answer> answers, const std::optional<Question>& coming) {
  std::vector<Answer> kept(answers.begin(), answers.end());
  for (std::size_t at = 0; at < kept.size(); ++at) {
    const auto repeats_it = [&](const Answer& later) {
      return !later.is_skipped() && later.question == answers[at].question;
    };
    if (!kept[at].doubts.empty() &&
        (coming == kept[at].question || std::ranges::any_of(answers.subspan(at + 1), repeats_it)))
      kept[at].set_aside();
  }
  return kept;
}

std::string Case::text() const {
  Json whole = {{"format", format_name}, {"version", version}, {"board", board}, {"answers", Json::array()}};
  for (const Answer& answer : answers) {
    Json each = to_json(answer.question);
    each["sample_period_ps"] = answer.sample_period;
    each["seen"] = Json::array();
    for (const auto& [name, observation] : answer.seen) each["seen"].push_back(to_json(name, observation));
    if (!answer.doubts.empty()) each["doubts"] = answer.doubts;
    whole["answers"].push_back(each);
  }
  if (asked) whole["asked"] = to_json(*asked);
  return whole.dump(1) + "\n";
}

Case Case::parse(std::string_view text, const std::string& origin) {
  const auto keep_if_shallow = [](int depth, Json::parse_event_t /*event*/, Json& /*value*/) {
    return depth <= deepest;
  };
  const Json whole = Json::parse(text, keep_if_shallow, false);
  if (!whole.is_object() || !whole.contains("format") || whole.at("format") != format_name) {
    throw InputError("{}: {}", origin,
                     whole.is_discarded() && text.find(format_name) != std::string_view::npos
                         ? "the case file is damaged: it is not whole JSON"
                         : "not a case file of `ttl8800 diagnose`; name a new file to start a case");
  }
  try {
    if (whole.at("version") != version) {
      throw InputError("{}: the case file has version {}, and this program reads version {}", origin,
                       whole.at("version").dump(), version);
    }
    return CaseReader(origin).read(whole);
  } catch (const Json::exception& error) {
    const std::string_view what = error.what();
    throw InputError("{}: the case file is damaged: {}", origin, what.substr(what.find("] ") + 2));
  }
}

}  // namespace ttl8800
