#include <algorithm>
#include <array>

#include "cpp_models/common/error.hpp"
#include "cpp_models/common/text.hpp"
#include "sim/observe/diagnosis/answers.hpp"

namespace ttl8800 {
namespace {

constexpr std::ptrdiff_t most_miscopied = 2;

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
  constexpr std::array<std::string_view, 9> openings{
      "time", "$date", "$version", "$timescale", "$comment", "; csv", "pk\x03\x04", "{\n", "inte prot"};
  return std::ranges::any_of(openings, [&](std::string_view opening) { return start.starts_with(opening); });
}

// A word such as "ok", or a printout that has lost its first line.
bool looks_typed(std::string_view text) {
  const std::string_view plain = trim(text);
  constexpr std::size_t longest_remark = 30;
  const bool is_words = plain.size() <= longest_remark &&
                        plain.find_first_not_of("abcdefghijklmnopqrstuvwxyz ") == std::string_view::npos &&
                        plain.find_first_not_of(plain.front()) != std::string_view::npos;
  const std::string capitals = upper_case(plain);
  return is_words || (capitals.ends_with(" END") &&
                      capitals.find_first_not_of("0123456789ABCDEF \r\n") == capitals.rfind('N'));
}

// What is wrong with a printout that reaches END.
struct Slips {
  std::ptrdiff_t count = 0;
  std::string first{};
};

Slips slips_in(const Trial& trial, std::string_view text) {
  std::vector<std::string> words = printed_words(text).value_or(std::vector<std::string>());
  const auto end =
      std::ranges::find_if(words, [](const std::string& word) { return word.starts_with("END"); });
  if (end == words.end()) return {};
  words.erase(end, words.end());
  const auto wanted =
      std::ssize(trial.printed) + std::ranges::count_if(trial.printed, &Trial::Printed::is_count);
  const auto is_no_byte = [](const std::string& word) { return !printed_byte(word); };
  const auto bad = std::ranges::find_if(words, is_no_byte);
  return {std::abs(std::ssize(words) - wanted) + std::ranges::count_if(words, is_no_byte),
          bad != words.end()
              ? fmt::format("'{}' is not two hexadecimal digits", printable(bad->substr(0, 20)))
              : fmt::format("it has {} bytes after TEST:, and this question's program prints {}",
                            words.size(), wanted)};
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
  const Trial& trial = asked.page.trial;
  const auto printout = read_printout(text);
  // A board that spoils the program can make it print anything.
  const bool may_be_spoiled = can_be_missing(asked, asked.page.columns.front()),
             is_sick = !asked.odds.looks_sound();
  const bool is_rubbish = !printout && !says_nothing(text);
  if (is_rubbish && (!(may_be_spoiled || is_sick) || looks_like_another_answer(text) || looks_typed(text))) {
    throw InputError(
        "{}: what the program printed is needed, from the word TEST: on; if it printed nothing, give an "
        "empty file",
        origin);
  }
  const Slips slips = slips_in(trial, text);
  if (slips.count > 0 &&
      !(may_be_spoiled && (is_sick || (trial.hangs_on_memory && slips.count > most_miscopied))))
    throw InputError("{}: {}; if the machine did print that, leave out the END", origin, slips.first);
  Answer answer = answer_of(asked, observations_of(trial, printout.value_or(std::vector<std::uint8_t>())));
  if (is_rubbish || slips.count > 0)
    answer.doubts = {(is_rubbish ? "the word TEST: is missing" : slips.first) +
                     ", so the board is taken to have spoiled the program"};
  return answer;
}

}  // namespace ttl8800
