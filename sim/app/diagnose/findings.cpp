#include "sim/app/diagnose/findings.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "cpp_models/common/text.hpp"
#include "sim/app/diagnose/instructions.hpp"
#include "sim/app/diagnose/materials.hpp"

namespace ttl8800 {
namespace {

using Json = nlohmann::ordered_json;
using Suspect = Assessment::Suspect;
using Verdict = Assessment::Verdict;

std::string caveat_on(const Anatomy::Chip& chip) {
  if (chip.source == "inferred") {
    return fmt::format(
        "The name {} is inferred, and your board may differ. Look for the chip that does this job: {}.",
        designator_of(chip), chip.job);
  }
  return chip.source == "manual"
             ? "Its place is from the manual, but its pins are inferred, and your board may differ."
             : "";
}

std::string likeliest_fault(const Consultation& consultation, const Suspect& suspect) {
  return consultation.dictionary.anatomy.faults[suspect.fault].description;
}

std::string percent(double probability) {
  return probability < 0.005  ? "under 1 %"
         : probability > 0.99 ? "over 99 %"
                              : fmt::format("{:.0f} %", 100 * probability);
}

std::string summary(const Consultation& consultation) {
  constexpr double sure_enough = 0.9;
  const Assessment& assessment = consultation.assessment();
  switch (assessment.verdict) {
    case Verdict::healthy:
      return fmt::format(
          "Every answer is that of a sound board. {} of the {} simulated faults would have shown. The others "
          "are not excluded, and neither is a fault that comes and goes.",
          assessment.ruled_out, assessment.faults);
    case Verdict::unexplained:
      return "No single fault fits all the answers. There may be two, or a kind that is not simulated, such "
             "as a short between two nets, a weak supply or a bad drive; or an answer may be wrong.";
    case Verdict::found:
      return fmt::format(
          "One fault fits the answers{}. A wrong jumper can look the same, so check those first.",
          assessment.suspects.front().probability >= sure_enough
              ? ""
              : ", but no question would settle in which of these chips. Change one at a time");
    case Verdict::open:
      break;
  }
  if (!assessment.next)
    return fmt::format("{}, and only the skipped questions could tell more.",
                       assessment.looks_sound ? "Nothing wrong has shown" : "Something is wrong");
  return assessment.looks_sound ? "Nothing wrong has shown so far."
                                : "Something is wrong, and more answers will help.";
}

std::string suspect_in_words(const Consultation& consultation, const Suspect& suspect, bool in_full) {
  const Anatomy::Chip& chip = *suspect.chip;
  const bool is_explained = consultation.assessment().verdict != Verdict::unexplained;
  std::string text = fmt::format("  {}{}, {}\n", chip.name,
                                 is_explained ? " (" + percent(suspect.probability) + ")" : "", chip.job);
  if (!in_full) return text;
  text += fmt::format("    {} ({}) on {}; source: {}.\n", designator_of(chip), chip.part, chip.place,
                      chip.source);
  text += fmt::format("    {}: {}.\n", is_explained ? "A fault that fits" : "Its nearest fault",
                      likeliest_fault(consultation, suspect));
  for (const std::string& line : suspect.evidence) text += fmt::format("    - {}.\n", line);
  if (!suspect.alike.empty())
    text += fmt::format("    It cannot be told from {}.\n", join(suspect.alike, ", "));
  if (const std::string caveat = caveat_on(chip); !caveat.empty()) text += fmt::format("    {}\n", caveat);
  return text;
}

Json suspect_in_json(const Consultation& consultation, const Suspect& suspect) {
  const Anatomy::Chip& chip = *suspect.chip;
  Json entry = {{"ic", chip.name},
                {"function", chip.job},
                {"source", chip.source},
                {"part", chip.part},
                {"probability", std::round(suspect.probability * 1e4) / 1e4},
                {"fault", likeliest_fault(consultation, suspect)},
                {"evidence", suspect.evidence},
                {"alike", suspect.alike}};
  if (const std::string caveat = caveat_on(chip); !caveat.empty()) entry["note"] = caveat;
  return entry;
}

std::size_t columns_of(std::string_view text) {
  return static_cast<std::size_t>(
      std::ranges::count_if(text, [](char byte) { return (byte & 0xC0) != 0x80; }));
}

}  // namespace

std::string standing_in_words(const Consultation& consultation) {
  constexpr std::size_t shown_while_open = 5;
  constexpr double least_shown_in_full = 0.05;
  const Assessment& assessment = consultation.assessment();
  const bool is_open = assessment.next.has_value();
  std::string text =
      is_open ? summary(consultation) + "\n"
              : fmt::format("Verdict: {}. {}\n", name_of(assessment.verdict), summary(consultation));
  if (assessment.suspects.empty()) return text;
  text += is_open                                ? "Suspects so far:\n"
          : assessment.verdict == Verdict::found ? "Suspects:\n"
                                                 : "These come nearest:\n";
  for (std::size_t at = 0; at < assessment.suspects.size() && (!is_open || at < shown_while_open); ++at) {
    const Suspect& suspect = assessment.suspects[at];
    text += suspect_in_words(consultation, suspect,
                             !is_open && (at == 0 || suspect.probability >= least_shown_in_full));
  }
  for (const std::string& doubt : is_open ? std::vector<std::string>() : assessment.doubts)
    text += fmt::format("Beware: {}.\n", printable(doubt));
  return text;
}

std::string question_heading(const Consultation& consultation) {
  if (const std::size_t doubted = consultation.assessment().next_repeats; doubted != 0) {
    const std::vector<Answer>& answers = consultation.so_far().answers;
    return fmt::format(
        "Question {}. The verdict hangs on answer {}, which got a warning, so check and give it again: {}.",
        answers.size() + 1, doubted, printable(join(answers[doubted - 1].doubts, "; ")));
  }
  return fmt::format("Question {}{}", consultation.so_far().answers.size() + 1,
                     consultation.assessment().next_was_skipped
                         ? ". You skipped this one, but no other question can settle the case."
                         : ".");
}

std::string report_of(const Consultation& consultation) {
  const Assessment& assessment = consultation.assessment();
  const std::vector<Answer>& answers = consultation.so_far().answers;
  Json report = {{"schema", 1},
                 {"board", consultation.so_far().board},
                 {"verdict", name_of(assessment.verdict)},
                 {"summary", summary(consultation)},
                 {"answers", answers.size()},
                 {"captures", std::ranges::count_if(answers, &Answer::is_capture)},
                 {"warnings", consultation.warnings},
                 {"doubts", assessment.doubts},
                 {"suspects", Json::array()}};
  for (const Suspect& suspect : assessment.suspects)
    report["suspects"].push_back(suspect_in_json(consultation, suspect));
  if (const auto& next = assessment.next) {
    report["next"] = {{"instructions", instructions(consultation.dictionary, *next, consultation.folder())},
                      {"probes", next->probes},
                      {"sample_rate_hz", next->sample_rate},
                      {"run", run_options(consultation.page().trial)},
                      {"trial", next->trial},
                      {"was_skipped", assessment.next_was_skipped}};
    if (assessment.next_repeats != 0) report["next"]["repeats"] = assessment.next_repeats;
  }
  return report.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

std::string wrapped(std::string_view text) {
  constexpr std::size_t width = 79;
  std::vector<std::string> lines;
  for (const std::string& line : split(text, '\n')) {
    const std::size_t indent = std::min(line.find_first_not_of(' '), line.size());
    const std::size_t first_space = line.find(' ', indent);
    const bool is_item = first_space <= indent + 2 &&
                         std::string_view("-.0123456789").find(line[first_space - 1]) != std::string::npos;
    const std::size_t hang = is_item ? line.find_first_not_of(' ', first_space) : indent;
    lines.emplace_back(indent, ' ');
    bool is_first = true;
    for (const std::string& word : split(line.substr(indent), ' ')) {
      if (!is_first && columns_of(lines.back()) + 1 + columns_of(word) > width) {
        lines.push_back(std::string(hang, ' ') + word);
      } else {
        lines.back() += (is_first ? "" : " ") + word;
      }
      is_first = false;
    }
  }
  return join(lines, "\n");
}

}  // namespace ttl8800
