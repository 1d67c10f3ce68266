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

// A word such as "ok", or a printout that has lost its first line.
bool looks_typed(std::string_view text) {
  const std::string_view plain = trim(text);
  const bool is_words = plain.find_first_not_of("abcdefghijklmnopqrstuvwxyz ") == std::string_view::npos &&
                        plain.find_first_not_of(plain.front()) != std::string_view::npos;
  return is_words || upper_case(plain).ends_with(" END");
}

// A printout that reaches END with a word or two wrong was miscopied, whatever ails the board.
void require_whole(const Asked& asked, std::string_view text, bool may_be_spoiled,
                   const std::string& origin) {
  constexpr std::ptrdiff_t most_slips = 2;
  std::vector<std::string> words = printed_words(text).value_or(std::vector<std::string>());
  const auto end =
      std::ranges::find_if(words, [](const std::string& word) { return word.starts_with("END"); });
  if (end == words.end()) return;
  words.erase(end, words.end());
  const Trial& trial = asked.page.trial;
  const auto wanted =
      std::ssize(trial.printed) + std::ranges::count_if(trial.printed, &Trial::Printed::is_count);
  const auto is_no_byte = [](const std::string& word) { return !printed_byte(word); };
  const auto slips = std::abs(std::ssize(words) - wanted) + std::ranges::count_if(words, is_no_byte);
  if (slips == 0 ||
      (slips > most_slips && may_be_spoiled && (trial.hangs_on_memory || !asked.odds.looks_sound())))
    return;
  const auto bad = std::ranges::find_if(words, is_no_byte);
  throw InputError("{}: {}; if the machine did print that, leave out the END", origin,
                   bad != words.end()
                       ? fmt::format("'{}' is not two hexadecimal digits", bad->substr(0, 20))
                       : fmt::format("it has {} bytes after TEST:, and this question's program prints {}",
                                     words.size(), wanted));
}

}  // namespace

Answer answer_from_looks(const Asked& asked, const std::vector<Look>& looks, const std::string& origin) {
  constexpr std::size_t rows = 3;
  const std::size_t wanted = items_of(asked.page.trial).size() / rows;
  const bool may_end_early = !looks.empty() && can_be_missing(asked, asked.page.columns.back());
  if (looks.size() > wanted || (looks.size() < wanted && !may_end_early)) {
    throw InputError(
        "{}: it has {} look{} at the lamps, and the question has {}; give each as `show` prints it, as `ok`, "
        "or as a line such as address=000001 data=303 status=MEMR+M1+WO+WAIT",
        origin, looks.size(), looks.size() == 1 ? "" : "s", wanted);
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
  const bool is_rubbish = !printout && !says_nothing(text);
  if (is_rubbish && (!may_be_spoiled || looks_like_another_answer(text) || looks_typed(text))) {
    throw InputError(
        "{}: what the program printed is needed, from the word TEST: on; if it printed nothing, give an "
        "empty file",
        origin);
  }
  require_whole(asked, text, may_be_spoiled, origin);
  Answer answer =
      answer_of(asked, observations_of(asked.page.trial, printout.value_or(std::vector<std::uint8_t>())));
  if (is_rubbish)
    answer.doubts = {"the word TEST: is missing, so the board is taken to have spoiled the program"};
  return answer;
}

}  // namespace ttl8800
