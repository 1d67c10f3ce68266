#include "sim/app/diagnose/consultation.hpp"

#include <algorithm>
#include <filesystem>

#include "cpp_models/common/error.hpp"
#include "cpp_models/common/text.hpp"
#include "cpp_models/common/text_encoding.hpp"
#include "sim/app/diagnose/materials.hpp"

namespace ttl8800 {
namespace {

constexpr std::size_t largest_case = 16 << 20, largest_text = 16 << 20;

}  // namespace

Case read_case(const std::string& path, std::string_view board) {
  std::error_code error;
  const std::filesystem::file_status status = std::filesystem::status(path, error);
  if (!std::filesystem::exists(status)) return {std::string(board)};
  if (!std::filesystem::is_regular_file(status)) throw InputError("{}: a case must be a plain file", path);
  const std::string text = decode_text(read_file(path, largest_case));
  if (trim(text).empty()) return {std::string(board)};
  Case found = Case::parse(text, path);
  if (found.board != board)
    throw InputError("{}: this is a case of '{}', not of '{}'", path, found.board, board);
  return found;
}

std::string folder_of(const std::string& case_path) { return std::filesystem::path(case_path).parent_path(); }

Consultation::Consultation(const Dictionary& of_board, std::string case_path, Case known)
    : dictionary(of_board), path(std::move(case_path)), case_(std::move(known)) {}

std::string Consultation::folder() const { return folder_of(path); }

const Dictionary::Page& Consultation::page() const {
  if (!case_.asked) {
    throw InputError(
        "{}: no question is waiting for an answer; {}", path,
        case_.answers.empty() ? "start the case first" : "the case is closed, and --undo opens it again");
  }
  const Dictionary::Page* found = page_of(dictionary, *case_.asked);
  if (found == nullptr || (found->trial.kind == Trial::Kind::capture) == case_.asked->probes.empty())
    throw InputError(
        "{}: its last question is not one of this version's; run again with no answer to get a new one",
        path);
  return *found;
}

void Consultation::replace(std::vector<Answer> answers, std::vector<std::string> doubts) {
  Assessment assessment = assess(dictionary, answers);
  Case changed{case_.board, std::move(answers), assessment.next};
  if (changed.asked) write_materials(dictionary.find(changed.asked->trial)->trial, folder());
  write_file(path, changed.text());
  case_ = std::move(changed);
  assessment_ = std::move(assessment);
  warnings = std::move(doubts);
  for (std::size_t number = 1; number <= case_.answers.size(); ++number) {
    const Answer& answer = case_.answers[number - 1];
    if (!answer.is_skipped() && page_of(dictionary, answer.question) == nullptr)
      warnings.push_back(fmt::format(
          "answer {} is to a question that this version lacks; it is kept, but not used", number));
  }
}

void Consultation::review() { replace(case_.answers, {}); }

template <class Make>
void Consultation::answer(Make make) {
  const Dictionary::Page& waiting = page();
  const Odds odds(dictionary, in_force(case_.answers, case_.asked));
  const Question question = case_.asked.value_or(Question());
  const Asked asked{dictionary, waiting, question, odds};
  std::vector<Answer> answers = case_.answers;
  std::vector<std::string> doubts = answers.emplace_back(make(asked)).doubts;
  replace(std::move(answers), std::move(doubts));
}

void Consultation::answer_with_file(const std::string& file, const ReadOptions& options) {
  if (page().trial.kind != Trial::Kind::capture)
    return answer_with_text(decode_text(read_file(file == "-" ? "/dev/stdin" : file, largest_text)), file);
  answer([&](const Asked& asked) {
    const auto capture = open_capture(file, options, asked.question);
    return answer_from_capture(asked, *capture, file);
  });
}

void Consultation::answer_with_text(std::string_view text, const std::string& origin) {
  answer([&](const Asked& asked) { return answer_from_text(asked, text, origin); });
}

void Consultation::answer_with_looks(const std::vector<Look>& looks) {
  answer([&](const Asked& asked) { return answer_from_looks(asked, looks, "the answer"); });
}

void Consultation::skip() {
  answer([](const Asked& asked) { return Answer{asked.question}; });
}

void Consultation::take_back() {
  if (case_.answers.empty()) throw InputError("{}: there is no answer to take back", path);
  replace({case_.answers.begin(), case_.answers.end() - 1}, {});
}

}  // namespace ttl8800
