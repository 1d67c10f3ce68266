#include "sim/app/run/console_feature.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdio>

#include "cpp_models/common/text.hpp"
#include "sim/machine/bus/backplane.hpp"
#include "sim/machine/bus/unanswered_polls.hpp"
#include "sim/machine/drive_bay.hpp"
#include "sim/machine/peripherals/tape_user.hpp"

namespace ttl8800 {
namespace {

constexpr Time screen_interval = 10 * millisecond;
constexpr Time read_interval = 5 * millisecond;
// A program that has asked for a key this long, with none to come, is not going to do anything else.
constexpr Time wait_at_end_of_input = 1 * second;
constexpr Time wait_for_expected = 10 * second;
constexpr Time still_screen = 5 * second;
// Output that never ends may go on for this many times the patience.
constexpr int endless = 10;

constexpr char control(char key) { return static_cast<char>(key & 0x1F); }
bool is_expect(const DialogueStep& step) { return step.kind == DialogueStep::Kind::expect; }

const Registered<RunFeatureType> console{{"console", 30, make<RunFeature, ConsoleFeature>}};

}  // namespace

void ConsoleFeature::declare(Options& options) {
  const auto step = [this](DialogueStep::Kind kind) {
    return [this, kind](const std::string& text) { steps_.push_back(parse_step(kind, text)); };
  };
  options.group("Console");
  options.each("--expect", "TEXT", step(DialogueStep::Kind::expect),
               "wait until the console prints this; as the last step, end the run");
  options.each("--send", "TEXT", step(DialogueStep::Kind::send),
               R"(type this once the program is ready; both take \r, \n, \t, \e and \xNN)");
}

void ConsoleFeature::configure(MachineSpec& spec) {
  patience_ = spec.settings.duration("console.patience", 60 * second, millisecond, 100'000 * second,
                                     "how long a script waits for a program that asks for no key");
  ends_with_expect_ = !steps_.empty() && is_expect(steps_.back());
  if (ends_with_expect_ && isatty(STDIN_FILENO) != 0) return;
  source_ = at_terminal() ? Source::terminal : isatty(STDIN_FILENO) != 0 ? Source::none : Source::pipe;
}

void ConsoleFeature::prepare(Run& run) {
  if (source_ != Source::terminal) return;
  run.attended = true;
  bind_key(']', "quits", [&run] { run.end(); });
}

void ConsoleFeature::bind_key(char key, const std::string& purpose, std::function<void()> pressed) {
  bindings_.push_back({key, purpose, std::move(pressed)});
}

void ConsoleFeature::start(Run& run) {
  typist_.emplace(run.machine.console, run.machine.clock.period(), patience_, run.now());
  step_began_ = run.now();
  bays_ = run.machine.all<DriveBay>();
  bus_ = run.machine.find<Backplane>();
  for (TapeUser* card : run.machine.all<TapeUser>()) {
    for (const Peripheral* far_end : card->far_ends()) tapes_.push_back(far_end);
  }
  for (const Peripheral* tape : tapes_) bytes_played_ += tape->bytes_played();
  last_played_ = last_recorded_ = run.now();
  if (source_ != Source::terminal) return;
  std::vector<std::string> keys;
  keys.reserve(bindings_.size());
  for (const Binding& binding : bindings_)
    keys.push_back(fmt::format("Ctrl-{} {}", binding.key, binding.purpose));
  terminal_.emplace();
  fmt::print(stderr, "[{}]\n", join(keys, "; "));
  draws_screen_ = run.machine.console.screen && isatty(STDOUT_FILENO) != 0;
}

void ConsoleFeature::poll(Run& run) {
  typist_->observe(run.now(), show_output(run));
  follow_dialogue(run);
  if (run.now() >= next_read_) {
    next_read_ = run.now() + read_interval;
    look_at_heads();
    look_at_tapes(run.now());
    if (source_ == Source::terminal) read_terminal(run);
    if (source_ == Source::pipe) read_pipe(run);
  }
  typist_->type_if_wanted();
  run.machine.console.keys_ended = source_ == Source::ended && !run.attended && typist_->keys_left() == 0 &&
                                   std::ranges::all_of(steps_, is_expect);
  if (run.limit == never && !run.ended()) end_if_idle(run);
}

void ConsoleFeature::finish(Run& run) {
  terminal_.reset();
  next_screen_look_ = 0;
  show_output(run);
  if (run.machine.console.screen) {
    // A second look shows the screen at rest.
    screen_.update(run.machine.console.screen());
    screen_.update(run.machine.console.screen());
    if (!draws_screen_) print(run, screen_.trimmed());
  }
  follow_dialogue(run);
  fresh_line();
  if (const auto unmet = std::ranges::find_if(steps_, is_expect); unmet != steps_.end()) {
    run.fail();
    fmt::print(stderr, "ttl8800: --expect '{}' was not met after {:.3f} s{}\n", printable(unmet->given),
               in_seconds(run.now()), why_ended_.empty() ? "" : ": " + why_ended_);
  } else if (!why_ended_.empty()) {
    fmt::print(stderr, "ttl8800: the input has ended and {}\n", why_ended_);
  }
}

void ConsoleFeature::lend_terminal(const std::function<void()>& converse) {
  const bool was_raw = terminal_.has_value();
  terminal_.reset();
  fresh_line();
  converse();
  if (was_raw) terminal_.emplace();
}

// Standard output stays the console's alone, so the line feed goes to standard error.
void ConsoleFeature::fresh_line() {
  if (mid_line_ && isatty(STDOUT_FILENO) != 0 && isatty(STDERR_FILENO) != 0) std::fputs("\n", stderr);
  mid_line_ = false;
}

void ConsoleFeature::print(Run& run, std::string_view text) {
  if (text.empty()) return;
  if (const std::size_t last = text.find_last_not_of(std::string_view("\r\0", 2));
      last != std::string::npos) {
    mid_line_ = text[last] != '\n';
  }
  if (!write_standard_output(text)) run.end();
}

bool ConsoleFeature::show_output(Run& run) {
  std::string text = run.machine.console.take_printed();
  if (text.empty()) return look_at_screen(run);
  for (char& byte : text) byte = static_cast<char>(byte & 0x7F);
  if (std::ranges::any_of(steps_, is_expect)) printed_.add(text);
  print(run, text);
  return true;
}

bool ConsoleFeature::look_at_screen(Run& run) {
  const bool needed = draws_screen_ || had_input_ || !steps_.empty();
  if (!needed || !run.machine.console.screen || run.now() < next_screen_look_) return false;
  next_screen_look_ = run.now() + screen_interval;
  if (!screen_.update(run.machine.console.screen())) return false;
  if (draws_screen_) {
    // From the top left corner, erasing the rest of each line and of the screen.
    std::string drawing = "\x1B[H";
    for (const std::string& row : split(screen_.trimmed(), '\n')) drawing += row + "\x1B[K\n";
    print(run, drawing + "\x1B[J");
  }
  return true;
}

// A person can hear the drives, and does not type while they seek.
void ConsoleFeature::look_at_heads() {
  int tracks = 0;
  for (DriveBay* bay : bays_) {
    for (int drive = 0; drive < bay->size(); ++drive) tracks += bay->drive(drive).track();
  }
  if (std::exchange(head_tracks_, tracks) != tracks) typist_->note_work();
}

void ConsoleFeature::look_at_tapes(Time now) {
  std::uint64_t played = 0, recorded = 0;
  for (const Peripheral* tape : tapes_) {
    played += tape->bytes_played();
    recorded += tape->bytes_recorded();
  }
  if (std::exchange(bytes_recorded_, recorded) != recorded) last_recorded_ = now;
  if (std::exchange(bytes_played_, played) == played) return;
  last_played_ = now;
  typist_->note_work();
}

// True if the program has for long done nothing but read a port that no board answers.
bool ConsoleFeature::only_polls_in_vain(const Run& run) const {
  if (bus_ == nullptr || std::min(typist_->quiet_for(), run.now() - last_recorded_) <= patience_)
    return false;
  const Time slowest_loop = Typist::slowest_wait_loop * run.machine.clock.period();
  return std::ranges::any_of(bus_->unanswered_polls().under_way(run.now()), [&](const auto& streak) {
    const Time length = streak.last - streak.first;
    return length > patience_ && length / streak.reads < slowest_loop;
  });
}

void ConsoleFeature::follow_dialogue(Run& run) {
  const bool on_screen = static_cast<bool>(run.machine.console.screen);
  // An --expect is not met before the text in front of it has been typed.
  while (!steps_.empty() && (typist_->keys_left() == 0 || run.ended())) {
    const DialogueStep& step = steps_.front();
    if (is_expect(step)) {
      if (on_screen && run.now() + screen_interval != next_screen_look_) return;
      if (!(on_screen ? screen_.match(step.text) : printed_.match(step.text))) return;
    } else {
      typist_->add(step.text, just_met_);
      had_input_ = true;
    }
    just_met_ = is_expect(step);
    step_began_ = run.now();
    steps_.pop_front();
    if (steps_.empty() && ends_with_expect_) run.end();
  }
}

void ConsoleFeature::read_terminal(Run& run) {
  const auto keys = read_standard_input(0);
  if (!keys) return run.end();
  for (std::size_t at = 0; at < keys->size(); ++at) {
    const char key = (*keys)[at];
    const auto bound =
        std::ranges::find(bindings_, key, [](const Binding& binding) { return control(binding.key); });
    if (bound != bindings_.end()) {
      bound->pressed();
    } else if (!intercept || !intercept(key)) {
      typist_->take_typed(key, at > 0 && (*keys)[at - 1] == '\r');
    }
  }
}

void ConsoleFeature::read_pipe(Run& run) {
  // The pipe follows the dialogue, or runs beside one that only waits.
  if (typist_->keys_left() > 0 || !std::ranges::all_of(steps_, is_expect)) return;
  // There is no hurry while the program and the pipe both have nothing to say.
  const bool idle = run.limit == never && !run.attended && typist_->waiting_for() >= wait_at_end_of_input;
  const auto text =
      read_standard_input(idle && steps_.empty() ? static_cast<int>(read_interval / millisecond) : 0);
  if (!text) {
    source_ = Source::ended;
  } else if (!text->empty()) {
    typist_->add(piped_.keys(*text), false);
    had_input_ = true;
  }
}

// With no --for, a run that nobody attends must end by itself.
void ConsoleFeature::end_if_idle(Run& run) {
  const bool expecting = std::ranges::any_of(steps_, is_expect);
  if (!expecting && (run.attended || source_ != Source::ended || !steps_.empty())) return;
  const bool typed_all = typist_->keys_left() == 0;
  // A tape that plays comes to its end, so it may put off every limit. One that records counts as printing.
  const Time since_played = run.now() - last_played_;
  const Time quiet = std::min(typist_->quiet_for(), run.now() - last_recorded_);
  if (typed_all && std::min(typist_->waiting_for(), since_played) >=
                       (expecting ? wait_for_expected : wait_at_end_of_input)) {
    if (expecting) why_ended_ = "the program is waiting for a key";
    return run.end();
  }
  // A program that was given nothing and asks for nothing may be at a long job.
  if (!expecting && !had_input_) {
    if (only_polls_in_vain(run)) run.end();
    return;
  }
  if (!expecting && typed_all && run.machine.console.screen && quiet >= still_screen) return run.end();
  const Time since_step = std::min({run.now() - step_began_, typist_->since_last_key(), since_played});
  if (std::min(quiet, since_step) > patience_ + second) {
    why_ended_ =
        fmt::format("nothing has been printed for {:g} s; --for allows longer", in_seconds(patience_));
  } else if (since_step > endless * patience_ + second) {
    why_ended_ = fmt::format("the program has run on for {:g} s; --for allows longer",
                             in_seconds(endless * patience_));
  }
  if (!why_ended_.empty()) run.end();
}

}  // namespace ttl8800
