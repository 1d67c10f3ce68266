// `ttl8800 diagnose`: one round of a case, or a conversation.
#include <unistd.h>

#include <filesystem>

#include "cpp_models/common/error.hpp"
#include "cpp_models/common/text.hpp"
#include "sim/app/diagnose/conversation.hpp"
#include "sim/app/diagnose/dictionary_cache.hpp"
#include "sim/app/diagnose/findings.hpp"
#include "sim/app/diagnose/instructions.hpp"
#include "sim/app/diagnose/materials.hpp"
#include "sim/app/reading_flags.hpp"
#include "sim/host/console/line_editor.hpp"

namespace ttl8800 {
namespace {

const Subject& subject_named(const std::string& name) {
  const std::string wanted = lower_case(name);
  for (const Subject& subject : Registered<Subject>::all()) {
    if (subject.name == wanted) return subject;
    for (const Subject::Board& board : subject.boards) {
      if (board.in_netlist == wanted) return subject;
    }
  }
  throw InputError("cannot diagnose '{}'; the boards are {}", name, join(Registered<Subject>::names(), ", "));
}

class DiagnoseCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.argument("BOARD", board_,
                     join(Registered<Subject>::names(), ", ") + "; the panel includes the CPU board");
    options.file("--case", "FILE", FileRole::result, case_path_,
                 "The answers so far; a new file starts a case (default: BOARD-case.json)");
    options.file("--report", "FILE", FileRole::result, report_path_,
                 "Do one round, and write the verdict, the suspects and the next question as JSON");
    options.value("--observed", "FILE", observed_,
                  "Answer the last question with this text or capture; - is standard input");
    options.file_role("--observed", FileRole::input, [](FileUse use) {
      if (use.path == "-") use.path = "/dev/stdin";
      return std::vector{use};
    });
    options.flag("--skip", skip_, "Pass over the last question");
    options.flag("--undo", undo_, "Take back the last answer or skip");
    options.flag("--prepare", prepare_, "Only simulate the board's faults, as the first case otherwise does");
    options.group("Captures");
    declare_reading(options, reading_, "the rate that was asked for");
    options.examples({"ttl8800 diagnose panel", "ttl8800 diagnose dcdd --case mine.json --report r.json",
                      "ttl8800 diagnose dcdd --case mine.json --observed capture.csv --report r.json"});
  }

  int run() override {
    const Subject& subject = subject_named(board_);
    const int actions = (observed_.empty() ? 0 : 1) + (skip_ ? 1 : 0) + (undo_ ? 1 : 0) + (prepare_ ? 1 : 0);
    if (actions > 1) throw InputError("give only one of --observed, --skip, --undo and --prepare");
    if (prepare_ && !report_path_.empty()) throw InputError("--prepare opens no case, so it has no --report");
    if (case_path_.empty() && !prepare_) {
      case_path_ = fmt::format("{}-case.json", subject.name);
      files.enter({FileRole::result, case_path_, "--case"});
    }
    const Case known = prepare_ ? Case() : read_case(case_path_, subject.name);
    if (actions > 0 && !prepare_ && known.answers.empty() && !known.asked)
      throw InputError("{}: there is no such case yet; start it without an answer, to get the first question",
                       case_path_);

    Dictionary dictionary(subject);
    load_or_compile(dictionary, std::filesystem::path(folder_of(case_path_)) / materials_folder);
    if (prepare_) return 0;
    Consultation consultation(dictionary, case_path_, known);
    act_on(consultation);
    const bool at_terminal = LineEditor::can_edit() && isatty(STDOUT_FILENO) != 0;
    if (actions == 0 && report_path_.empty() && at_terminal) {
      converse(consultation, reading_);
    } else {
      end_round(consultation);
    }
    return 0;
  }

 private:
  void act_on(Consultation& consultation) const {
    if (!observed_.empty()) return consultation.answer_with_file(observed_, reading_);
    if (skip_) return consultation.skip();
    undo_ ? consultation.take_back() : consultation.review();
  }

  void end_round(const Consultation& consultation) const {
    if (!report_path_.empty()) write_file(report_path_, report_of(consultation));
    for (const std::string& warning : consultation.warnings)
      fmt::print(stderr, "ttl8800: warning: {}\n", printable(warning));
    std::string text = consultation.so_far().answers.empty() ? "" : standing_in_words(consultation);
    if (const auto& next = consultation.assessment().next) {
      text += fmt::format(
          "{}{}\n{}\n\nGive the answer's file with --observed. --skip passes over this question{}.\n",
          text.empty() ? "" : "\n", question_heading(consultation),
          instructions(consultation.dictionary, *next, consultation.folder()),
          text.empty() ? "" : ", and --undo takes back the last answer");
    }
    fmt::print("{}", wrapped(text));
  }

  std::string board_, case_path_, report_path_, observed_;
  bool skip_ = false, undo_ = false, prepare_ = false;
  ReadOptions reading_;
};

const Registered<CommandType> diagnose{
    {"diagnose", "Find a sick board's bad chip, from its lamps, printouts and captures",
     make<Command, DiagnoseCommand>}};

}  // namespace
}  // namespace ttl8800
