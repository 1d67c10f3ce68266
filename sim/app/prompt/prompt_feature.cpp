// --break, --watch and --prompt, and the key that stops the machine at the monitor prompt.

#include <unistd.h>

#include <algorithm>
#include <tuple>

#include "cpp_models/common/files.hpp"
#include "cpp_models/common/text.hpp"
#include "cpp_models/common/text_encoding.hpp"
#include "sim/app/options.hpp"
#include "sim/app/prompt/completion.hpp"
#include "sim/app/prompt/debugger.hpp"
#include "sim/app/run/console_feature.hpp"
#include "sim/boards/user/fitting.hpp"
#include "sim/kernel/addresses.hpp"
#include "sim/machine/drive_bay.hpp"

namespace ttl8800 {
namespace {

constexpr std::size_t longest_script = std::size_t{1} << 20;
constexpr std::string_view prompt_text = "ttl8800> ";
constexpr int input_wait_ms = 200;
// A halt, a wait or a stopped panel can hold an instruction up for ever.
constexpr Time longest_instruction = 1 * second;
constexpr Time longest_finish = 1 * millisecond;

class PromptFeature final : public RunFeature {
 public:
  void declare(Options& options) override {
    options.group("Monitor prompt (at a terminal, Ctrl-\\ stops there)");
    const auto stop_flag = [&](const std::string& flag, Breakpoint::Kind usual, const std::string& help) {
      options.each(
          flag, "WHERE",
          [this, flag, usual](const std::string& text) { wanted_.emplace_back(flag, text, usual); }, help);
    };
    stop_flag("--break", Breakpoint::Kind::pc,
              "Stop at the prompt before ADDR, or after in=PORT, out=PORT or port=PORT");
    stop_flag(
        "--watch", Breakpoint::Kind::write,
        "Stop there after a write to ADDR, FIRST..LAST or FIRST:COUNT, or after read=ADDR or access=ADDR");
    options.flag("--prompt", at_start_, "Stop at the prompt before the first instruction");
    options.file("--commands", "FILE", FileRole::input, script_path_,
                 "Take the prompt's commands from a file");
  }

  void configure(MachineSpec& spec) override {
    if (at_start_ || !wanted_.empty() || !script_path_.empty()) keep_card_signals(spec);
    for (const auto& [flag, text, usual] : wanted_) {
      const auto read = [&, &what = flag](const std::string& word, int most) {
        return parse_address(what, word, most, spec.symbols());
      };
      breakpoints_.add(Breakpoint::parse(flag, text, usual, read));
    }
    if (!script_path_.empty()) {
      unread_ = decode_text(read_file(script_path_, longest_script));
      if (unread_.find('\0') != std::string::npos) throw InputError("{}: not a text file", script_path_);
      enter_files_of_script(spec.files);
      at_start_ |= breakpoints_.list().empty();
    }
    in_use_ = at_start_ || !breakpoints_.list().empty();
  }

  void prepare(Run& run) override {
    console_ = run.feature<ConsoleFeature>();
    console_->bind_key('\\', "stops at the monitor prompt", [this] { key_pressed_ = true; });
    if (in_use_ && script_path_.empty() && !at_terminal()) console_->give_up_input();
  }

  void start(Run& run) override {
    debugger_.emplace(run, breakpoints_);
    editor_.emplace(
        std::string(prompt_text),
        [this, &run](std::string_view line) { return complete_command(line, run.machine, breakpoints_); },
        [] { return Run::signal() != 0; });
    if (breakpoints_.stops_before(run.processor.instruction_address())) return converse(run, "breakpoint");
    if (at_start_) return converse(run, "stopped");
    resume(run, {});
  }

  void poll(Run& run) override {
    if (run.ended()) return;
    if (const auto& why = breakpoints_.stop()) return converse(run, std::string(*why));
    if (key_pressed_ || run.now() >= deadline_) return converse(run, "stopped");
    const bool halted = run.processor.halted_for_good();
    if (in_use_ && halted && !halted_ && !run.can_reset) return converse(run, run.processor.why_halted());
    halted_ &= halted;
    if (stepping_ && run.now() - breakpoints_.last_instruction() > longest_instruction) {
      converse(run, "the processor is waiting");
    }
  }

 private:
  // A clash is then refused before the run has changed anything.
  void enter_files_of_script(FileLedger& files) const {
    for (int number = 0; const std::string& line : split(unread_, '\n')) {
      ++number;
      try {
        if (const auto use = Debugger::file_named_in(line)) files.enter(*use);
      } catch (const InputError& error) {
        throw InputError("{}:{}: {}", script_path_, number, error.what());
      }
    }
  }

  void resume(Run& run, const Debugger::Resume& how) {
    breakpoints_.arm(run, how.instructions);
    stepping_ = how.instructions > 0;
    deadline_ = how.duration < never - run.now() ? run.now() + how.duration : never;
    if (deadline_ != never) run.poll_at(deadline_);
    key_pressed_ = false;
    halted_ = run.processor.halted_for_good();
  }

  void converse(Run& run, const std::string& why) {
    in_use_ = true;
    for (const Time limit = run.now() + longest_finish;
         !run.processor.between_instructions() && run.now() < limit;) {
      run.processor.run_until(run.now() + 1);
    }
    // A person may stay here for a long time, so what has been written is saved first.
    for (DriveBay* bay : run.machine.all<DriveBay>()) attempt(run, [&] { bay->save(); });
    console_->lend_terminal([&] {
      if (!why.empty()) fmt::print(stderr, "{} at {:.6f} s\n", why, in_seconds(run.now()));
      if (breakpoints_.stop() && !breakpoints_.culprit().empty())
        fmt::print(stderr, "by {}\n", breakpoints_.culprit());
      fmt::print(stderr, "{}", debugger_->position());
      resume(run, take_commands(run));
    });
  }

  Debugger::Resume take_commands(Run& run) {
    for (;;) {
      const std::optional<std::string> line = next_line();
      if (!line) {
        run.end();
        return {};
      }
      Debugger::Reply reply;
      attempt(run, [&] { reply = debugger_->execute(*line); });
      fmt::print(stderr, "{}", reply.text);
      if (reply.resume) return *reply.resume;
    }
  }

  // A person is told of a mistake and goes on. So does a script, but its run fails.
  void attempt(Run& run, const std::function<void()>& act) const {
    try {
      act();
    } catch (const InputError& error) {
      const std::string place = script_path_.empty() ? "" : fmt::format("{}:{}: ", script_path_, lines_read_);
      fmt::print(stderr, "{}\n", printable(place + error.what()));
      if (!typed()) run.fail();
    }
  }

  [[nodiscard]] bool typed() const { return script_path_.empty() && isatty(STDIN_FILENO) != 0; }

  // No value at the end of the commands, or after Ctrl-C.
  std::optional<std::string> next_line() {
    if (typed() && LineEditor::can_edit()) return editor_->read_line(unread_);
    if (typed()) fmt::print(stderr, "{}", prompt_text);
    while (script_path_.empty() && unread_.find('\n') == std::string::npos &&
           unread_.size() < longest_script) {
      const auto more = Run::signal() == 0 ? read_standard_input(input_wait_ms) : std::nullopt;
      if (!more) break;
      unread_ += *more;
    }
    if (unread_.empty() || Run::signal() != 0) {
      if (typed()) fmt::print(stderr, "\n");
      return std::nullopt;
    }
    const std::size_t end = std::min(unread_.find_first_of("\r\n"), unread_.size());
    const std::string line = unread_.substr(0, end);
    unread_.erase(0, end + (unread_.compare(end, 2, "\r\n") == 0 ? 2 : 1));
    ++lines_read_;
    if (!typed() && !trim(line).empty()) fmt::print(stderr, "{}{}\n", prompt_text, printable(line));
    return line;
  }

  std::vector<std::tuple<std::string, std::string, Breakpoint::Kind>>
      wanted_;  // A flag, its text and its usual kind.
  bool at_start_ = false;
  std::string script_path_;
  std::string unread_;
  int lines_read_ = 0;

  ConsoleFeature* console_ = nullptr;
  Breakpoints breakpoints_;
  std::optional<Debugger> debugger_;
  std::optional<LineEditor> editor_;
  bool in_use_ = false;
  bool key_pressed_ = false;
  bool stepping_ = false;
  bool halted_ = false;  // The halt has been shown, and going on from it ends the run.
  Time deadline_ = never;
};

// Last, so that the console has printed everything and the other features have started.
const Registered<RunFeatureType> prompt{{"prompt", 95, make<RunFeature, PromptFeature>}};

}  // namespace
}  // namespace ttl8800
