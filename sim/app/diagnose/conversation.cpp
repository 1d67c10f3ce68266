#include "sim/app/diagnose/conversation.hpp"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <filesystem>

#include "cpp_models/common/error.hpp"
#include "cpp_models/common/text.hpp"
#include "sim/app/diagnose/findings.hpp"
#include "sim/app/diagnose/instructions.hpp"
#include "sim/host/console/line_editor.hpp"

namespace ttl8800 {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view always =
    "`skip` passes over a question, `undo` takes back your last answer, `again` repeats the question, and "
    "`quit` leaves. The case is saved after each whole answer.";

void say(std::string_view text) {
  fmt::print("{}\n", wrapped(text));
  std::fflush(stdout);
}

// A terminal puts quotes round a file that is dropped on it.
std::string path_in(std::string_view line) {
  if (line.size() > 2 && (line[0] == '\'' || line[0] == '"') && line.back() == line[0])
    return std::string(line.substr(1, line.size() - 2));
  const char* home = std::getenv("HOME");
  return line.starts_with("~/") && home != nullptr ? home + std::string(line.substr(1)) : std::string(line);
}

Completions complete_file(std::string_view line) {
  Completions found;
  const std::string folder(line.substr(0, line.rfind('/') + 1));
  std::error_code error;
  for (fs::directory_iterator entry(folder.empty() ? "." : path_in(folder), error);
       entry != fs::directory_iterator(); entry.increment(error)) {
    const std::string name = folder + entry->path().filename().string();
    if (name.starts_with(line)) found.choices.push_back(name + (entry->is_directory(error) ? "/" : " "));
  }
  std::ranges::sort(found.choices);
  return found;
}

class Conversation {
 public:
  Conversation(Consultation& consultation, const ReadOptions& options)
      : consultation_(consultation), options_(options), editor_("> ", complete_file, [] { return false; }) {}

  void hold() {
    say(always);
    ask();
    while (const auto line = editor_.read_line(typed_ahead_)) {
      const std::string word = lower_case(trim(*line));
      if (word == "quit" || word == "q" || word == "exit") break;
      try {
        take(trim(*line), word);
      } catch (const InputError& error) {
        say(printable(error.what()));
      }
    }
    say(fmt::format("The case is in {}. The same command takes it up again.", printable(consultation_.path)));
  }

 private:
  [[nodiscard]] bool asks_for(Trial::Kind kind) const {
    return consultation_.assessment().next && consultation_.page().trial.kind == kind;
  }

  void ask() {
    looks_.clear();
    printout_.clear();
    for (const std::string& warning : consultation_.warnings)
      say(fmt::format("Warning: {}. `undo` takes the answer back.", warning));
    const auto& next = consultation_.assessment().next;
    if (!consultation_.so_far().answers.empty() || !next)
      say("\n" + std::string(trim(standing_in_words(consultation_))));
    if (!next) return say("\nType `undo` to take back the last answer, or `quit`.");
    say("\n" + question_heading(consultation_));
    if (asks_for(Trial::Kind::lamps)) {
      say(introduction(consultation_.page().trial));
      say("At each look, type `ok` if the lamps are as shown. If not, type the rows that differ, in the same "
          "form: "
          "numbers are octal, and a dim lamp counts as lit.");
      return ask_for_look();
    }
    say(instructions(consultation_.dictionary, *next, consultation_.folder()));
    say(asks_for(Trial::Kind::printout)
            ? "Type or paste it, and then `done` if it has no END. Or give a file's name, or type `nothing`."
            : "Type the file's name.");
  }

  void ask_for_look() {
    const Dictionary::Page& page = consultation_.page();
    const auto steps = panel_steps(page.trial);
    say(fmt::format("\nLook {} of {}. {}\n  {}", looks_.size() + 1, steps.size() - 1,
                    join(steps[looks_.size()], " "), sound_look(page, looks_.size())));
  }

  void take(std::string_view line, const std::string& word) {
    if (word == "help" || word == "?") return say(always);
    if (word.empty()) return;
    if (word == "undo" && !looks_.empty()) {
      looks_.pop_back();
      return ask_for_look();
    }
    if (word == "again" && !looks_.empty()) return ask_for_look();
    if (word == "again" || (word == "undo" && !printout_.empty())) return ask();
    if (word == "undo") {
      consultation_.take_back();
    } else if (!consultation_.assessment().next) {
      return say("The case is closed. Type `undo` to take back the last answer, or `quit`.");
    } else if (word == "skip") {
      consultation_.skip();
    } else if (!take_answer(line, word)) {
      return;
    }
    ask();
  }

  // True once the answer is whole.
  bool take_answer(std::string_view line, const std::string& word) {
    std::error_code error;
    const bool is_begun = !looks_.empty() || !printout_.empty();
    const bool is_file = !is_begun && word != "ok" && fs::is_regular_file(path_in(line), error);
    if (!is_file && asks_for(Trial::Kind::lamps)) return take_look(line);
    if (!is_file && asks_for(Trial::Kind::printout)) return take_printout(line, word);
    if (line == "-" || !fs::exists(path_in(line), error))
      throw InputError("there is no file '{}'; type the capture's name, or `skip`", line);
    say("Reading it...");
    consultation_.answer_with_file(path_in(line), options_);
    return true;
  }

  bool take_look(std::string_view line) {
    std::vector<Look> looks = looks_;
    const std::vector<Look> given = read_looks(line, "the look");
    if (given.empty())
      throw InputError("type `ok`, or what differs, such as address=000003 data=377 status=MEMR+WAIT");
    looks.push_back(given.front());
    if (looks.size() + 1 == panel_steps(consultation_.page().trial).size()) {
      consultation_.answer_with_looks(looks);
      return true;
    }
    looks_ = looks;
    ask_for_look();
    return false;
  }

  bool take_printout(std::string_view line, const std::string& word) {
    if (word == "nothing" && printout_.empty()) {
      consultation_.answer_with_text("", "the printout");
      return true;
    }
    if (printout_.empty() && word.find("test:") == std::string::npos)
      throw InputError("that is no file, and a printout starts with TEST:");
    printout_ += std::string(line) + "\n";
    if (word != "done" && !word.ends_with("end")) return false;
    consultation_.answer_with_text(std::exchange(printout_, {}), "the printout");
    return true;
  }

  Consultation& consultation_;
  const ReadOptions& options_;
  LineEditor editor_;
  std::string typed_ahead_;
  // The part of an answer that has been typed.
  std::vector<Look> looks_;
  std::string printout_;
};

}  // namespace

void converse(Consultation& consultation, const ReadOptions& options) {
  Conversation(consultation, options).hold();
}

}  // namespace ttl8800
