#include "sim/app/diagnose/instructions.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <filesystem>

#include "cpp_models/common/text.hpp"
#include "sim/app/diagnose/materials.hpp"
#include "sim/kernel/quantities.hpp"
#include "sim/observe/diagnosis/readings.hpp"

namespace ttl8800 {
namespace {

using Words = std::vector<std::string>;

std::string deposits_in_words(Words bytes, bool starts_with_next) {
  std::string text =
      fmt::format("Set A7 to A0 to {} and press DEPOSIT{}", bytes[0], starts_with_next ? " NEXT" : "");
  bytes.erase(bytes.begin());
  if (bytes.empty()) return text + ".";
  return fmt::format("{}; then put in {}, each with DEPOSIT NEXT.", text, join(bytes, " "));
}

std::string command_in_words(const std::string& line) {
  const Words words = split(line, ' ');
  const std::string& verb = words[0];
  const std::string rest = words.size() > 1 ? words[1] : "";
  if (verb == "hold") return fmt::format("Hold {}.", upper_case(rest));
  if (verb == "release") return fmt::format("Let go of {}.", upper_case(rest));
  if (verb == "sense") return fmt::format("Set A15 to A8 to {}.", rest);
  if (verb == "step")
    return rest.empty() ? "Press SINGLE STEP." : fmt::format("Press SINGLE STEP {} times.", rest);
  if (verb == "deposit")
    return deposits_in_words({words.begin() + (rest == "next" ? 2 : 1), words.end()}, rest == "next");
  if (verb == "examine" && rest != "next")
    return fmt::format("Set the switches to {:0>6} and press EXAMINE.", rest);
  return fmt::format("Press {}.", upper_case(line));
}

std::string in_folder(const std::string& folder, const std::string& file) {
  return printable((std::filesystem::path(folder) / file).string());
}

std::string loading(const Trial& trial, const std::string& folder) {
  const ProgramImage image = program_image(trial);
  std::size_t size = 0;
  for (const ProgramImage::Segment& segment : listed_lines(trial)) size += segment.bytes.size();
  return fmt::format("Load {} ({} bytes), or toggle it in from {}. {}",
                     in_folder(folder, program_file(trial)), size, in_folder(folder, listing_file(trial)),
                     trial.script.empty() ? fmt::format("Run it from address {:06o}.", image.start)
                                          : join(panel_steps(trial).front(), " "));
}

void add_lamps(Words& lines, const Dictionary::Page& page) {
  const auto steps = panel_steps(page.trial);
  for (std::size_t look = 0; look + 1 < steps.size(); ++look) {
    lines.push_back(fmt::format("{}. {} Note the lamps.", look + 1, join(steps[look], " ")));
    lines.push_back("   A sound machine shows: " + sound_look(page, look));
  }
  lines.emplace_back(
      "Answer with one such line for each look, or `ok`. Numbers are octal, and a dim lamp counts as lit. "
      "What you leave out "
      "of a line is taken to be as on a sound machine.");
}

void add_clips(Words& lines, const Anatomy& anatomy, const Question& question) {
  lines.emplace_back(
      "With the power off, clip the analyser's ground to the machine's, and its channels to these pins:");
  bool is_inferred = false;
  for (std::size_t channel = 0; channel < question.probes.size(); ++channel) {
    const auto probe = std::ranges::find(anatomy.probes, question.probes[channel], &Anatomy::Probe::pin);
    const Anatomy::Chip& chip = anatomy.chips[probe->chip];
    is_inferred |= chip.source != "schematic";
    lines.push_back(fmt::format(
        "  D{}  {}: {}, {} ({}), pin {}{}{}", channel, probe->pin, chip.place, designator_of(chip), chip.part,
        probe->pin.substr(probe->pin.rfind('.') + 1),
        probe->net.empty() ? fmt::format(", its unused output {}", probe->port) : ", " + probe->net,
        probe->is_high_voltage ? "; it swings to 12 V, so put 10k in series" : ""));
    if (chip.source != "schematic") lines.back() += fmt::format(" [{}]", chip.job);
  }
  if (is_inferred) {
    lines.emplace_back(
        "These pins are those of our reconstruction, and your board may differ. If it does, find each signal "
        "by its "
        "name and its chip's job.");
  }
}

void add_capture(Words& lines, const Trial& trial, const Question& question, const std::string& folder) {
  const std::string rate = fmt::format("{} MHz or more", question.sample_rate / 1'000'000);
  if (trial.is_by_hand()) {
    Words steps = panel_steps(trial).front();
    lines.push_back(steps.front());
    lines.push_back(
        fmt::format("Start a capture at {}, with no trigger, that is long enough for these steps:", rate));
    for (std::size_t step = 1; step < steps.size(); ++step)
      lines.push_back(fmt::format("{}. {}", step, steps[step]));
    return;
  }
  lines.push_back(trial.program.empty() ? join(panel_steps(trial).front(), " ") : loading(trial, folder));
  lines.push_back(
      fmt::format("{}, capture for {} or longer, at {}. No trigger is needed: any moment will do.",
                  trial.program.empty() ? "While you still hold STOP" : "While it runs",
                  format_quantity(in_seconds(trial.capture_length()), "s"), rate));
}

}  // namespace

std::string designator_of(const Anatomy::Chip& chip) {
  const std::string name = upper_case(chip.name.substr(chip.name.find('.') + 1));
  return name.starts_with("IC") || chip.part == "capacitor" ? name : "IC " + name;
}

std::vector<std::vector<std::string>> panel_steps(const Trial& trial) {
  std::vector<Words> steps(1);
  std::string_view script = trial.script;
  if (const std::size_t start = script.find(stop_and_reset); start != std::string_view::npos) {
    steps.back().push_back(
        fmt::format("Put all switches down. {}Hold STOP, press RESET, and let go of STOP.",
                    start == 0 ? "" : command_in_words(std::string(trim(script.substr(0, start)))) + " "));
    script.remove_prefix(start + stop_and_reset.size());
  }
  for (const std::string& line : split(trim(script), '\n')) {
    if (line == "show") {
      steps.emplace_back();
    } else {
      steps.back().push_back(command_in_words(line));
    }
  }
  return steps;
}

std::string sound_look(const Dictionary::Page& page, std::size_t look) {
  const std::vector<Item> items = items_of(page.trial);
  Words fields;
  std::size_t at = 3 * look;
  for (const char* row : {"address", "data", "status"}) {
    const Dictionary::Column* column = page.find(items[at++].name);
    if (column != nullptr && column->leeway.unsteady_bits == 0)
      fields.push_back(
          fmt::format("{}={}", row, lamps_in_words(std::get<Reading>(column->values[0]), column->sort)));
  }
  return join(fields, " ");
}

std::string introduction(const Trial& trial) {
  return fmt::format("This {} {}. Switch off before you move a board, jumper or plug.\n{}",
                     trial.kind == Trial::Kind::capture ? "captures" : "finds out", trial.purpose,
                     trim(trial.set_up));
}

std::string instructions(const Dictionary& dictionary, const Question& question, const std::string& folder) {
  const Dictionary::Page& page = *dictionary.find(question.trial);
  const Trial& trial = page.trial;
  Words lines{introduction(trial)};
  if (trial.kind == Trial::Kind::lamps) {
    add_lamps(lines, page);
  } else if (trial.kind == Trial::Kind::printout) {
    lines.push_back(loading(trial, folder));
    lines.push_back(trial.while_it_runs.empty()
                        ? "It prints on an 88-2SIO at port 020 (10h), and halts, within a few seconds."
                        : trial.while_it_runs);
    lines.emplace_back("Answer with all that it shows, from TEST: to END, or as far as it gets.");
  } else {
    add_clips(lines, dictionary.anatomy, question);
    add_capture(lines, trial, question, folder);
    lines.emplace_back("Answer with the capture, as .sr, VCD or CSV.");
  }
  return join(lines, "\n");
}

}  // namespace ttl8800
