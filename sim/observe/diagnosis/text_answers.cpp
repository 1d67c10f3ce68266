#include <algorithm>

#include "cpp_models/common/error.hpp"
#include "cpp_models/common/text.hpp"
#include "sim/observe/diagnosis/answers.hpp"

namespace ttl8800 {
namespace {

// Whether a likely fault keeps that item from being shown or printed at all.
bool can_be_missing(const Asked& asked, const Dictionary::Column& column) {
  return std::ranges::any_of(asked.odds.likely(), [&](std::size_t fault) {
    for (std::size_t row = fault; row < column.of_fault.size(); row += asked.odds.misfit.size()) {
      if (!std::get<Reading>(column.values[column.of_fault[row]]).given) return true;
    }
    return false;
  });
}

Answer answer_of(const Asked& asked, const std::vector<Observation>& observations) {
  Answer answer{asked.question};
  const std::vector<Item> items = items_of(asked.page.trial);
  for (std::size_t at = 0; at < items.size(); ++at)
    answer.seen.emplace_back(items[at].name, observations[at]);
  return answer;
}

// What `run` says by itself is no sign that the file is the wrong one.
bool says_nothing(std::string_view text) {
  return std::ranges::all_of(split(text, '\n'), [](const std::string& line) {
    return trim(line).empty() || line.starts_with("ttl8800: ");
  });
}

bool looks_like_another_answer(std::string_view text) {
  const std::string start = lower_case(trim(text).substr(0, 200));
  return start.starts_with("time") || start.starts_with("$") || start.starts_with("; csv") ||
         start.starts_with("pk\x03\x04") || start.starts_with("{") || start.starts_with("inte prot");
}

}  // namespace

Answer answer_from_looks(const Asked& asked, const std::vector<Look>& looks, const std::string& origin) {
  constexpr std::size_t rows = 3;
  const std::size_t wanted = items_of(asked.page.trial).size() / rows;
  const bool may_end_early = !looks.empty() && can_be_missing(asked, asked.page.columns.back());
  if (looks.size() > wanted || (looks.size() < wanted && !may_end_early)) {
    throw InputError(
        "{}: it shows the lamps {} time{}, and the question has {} look{}; give each as `show` prints it, or "
        "as a line "
        "such as address=000001 data=303 status=MEMR+M1+WO+WAIT",
        origin, looks.size(), looks.size() == 1 ? "" : "s", wanted, wanted == 1 ? "" : "s");
  }
  Answer answer = answer_of(asked, observations_of(asked.page.trial, looks));
  for (std::size_t at = 0; at < rows * looks.size(); ++at) {
    auto& [name, seen] = answer.seen[at];
    const Dictionary::Column* column = asked.page.find(name);
    if (!std::get<Reading>(seen).given && column != nullptr) seen = column->values[sound_board];
  }
  return answer;
}

Answer answer_from_text(const Asked& asked, std::string_view text, const std::string& origin) {
  if (asked.page.trial.kind == Trial::Kind::lamps)
    return answer_from_looks(asked, read_looks(text, origin), origin);
  const auto printout = read_printout(text);
  // A board that spoils the program can make it print anything.
  const bool may_be_spoiled = can_be_missing(asked, asked.page.columns.front());
  if (!printout && !says_nothing(text) && (!may_be_spoiled || looks_like_another_answer(text))) {
    throw InputError(
        "{}: what the program printed is needed, from the word TEST: on; if it printed nothing, give an "
        "empty file",
        origin);
  }
  const std::vector<Trial::Printed>& printed = asked.page.trial.printed;
  const auto wanted =
      printed.size() + static_cast<std::size_t>(std::ranges::count_if(printed, &Trial::Printed::is_count));
  if (printout && printout->size() != wanted && upper_case(text).find("END") != std::string::npos &&
      !(may_be_spoiled && (asked.page.trial.hangs_on_memory || !asked.odds.looks_sound()))) {
    throw InputError("{}: it has {} bytes after TEST:, and this question's program prints {}", origin,
                     printout->size(), wanted);
  }
  return answer_of(asked, observations_of(asked.page.trial, printout.value_or(std::vector<std::uint8_t>())));
}

}  // namespace ttl8800
