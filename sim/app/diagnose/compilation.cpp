#include "sim/app/diagnose/compilation.hpp"

#include <algorithm>
#include <filesystem>
#include <map>

#include "cpp_models/common/error.hpp"
#include "cpp_models/common/platform.hpp"
#include "sim/app/diagnose/materials.hpp"
#include "sim/app/diagnose/rehearsal.hpp"
#include "sim/observe/diagnosis/readings.hpp"

namespace ttl8800 {
namespace {

using Column = Dictionary::Column;

constexpr unsigned sound_boards = 20, sound_boards_if_repeating = 48;
constexpr double nominal_rpm = 360, rpm_tolerance = 0.03;
// A program may start at any angle of the diskette.
constexpr Time turn = 167 * millisecond;

class PageCompiler {
 public:
  PageCompiler(const Anatomy& anatomy, Dictionary::Page& page, std::string scratch,
               std::function<void(double)> progress)
      : anatomy_(anatomy),
        page_(page),
        trial_(page.trial),
        scratch_(std::move(scratch)),
        progress_(std::move(progress)) {}

  void compile() {
    write_materials(trial_, scratch_);
    if (trial_.kind == Trial::Kind::capture) {
      for (const Anatomy::Probe& probe : anatomy_.probes) {
        const bool shows_the_font = !trial_.font_nets.empty() && probe.net.starts_with(trial_.font_nets);
        if (!shows_the_font && (probe.is_used || trial_.most_edges == 0))
          page_.columns.push_back({probe.pin, trial_.is_by_hand() ? Sort::pin_by_hand : Sort::pin});
      }
    } else {
      for (const auto& [name, sort] : items_of(trial_)) page_.columns.push_back({name, sort});
    }
    measure_nominal_board();
    measure_leeway();
    measure_faults();
  }

 private:
  // An observation of a column is at its place here.
  [[nodiscard]] std::vector<std::string> names() const {
    std::vector<std::string> names;
    if (trial_.kind != Trial::Kind::capture) {
      for (const Item& item : items_of(trial_)) names.push_back(item.name);
    } else {
      for (const Column& column : page_.columns) names.push_back(column.name);
    }
    return names;
  }

  [[nodiscard]] std::size_t place_of(const Column& column, const std::vector<std::string>& all) const {
    return static_cast<std::size_t>(std::ranges::find(all, column.name) - all.begin());
  }

  std::vector<Outcome> run(const std::vector<Rehearsal>& rehearsals, double from = 0,
                           double share_of_each = 0) {
    const auto probes = trial_.kind == Trial::Kind::capture ? names() : std::vector<std::string>();
    std::vector<Outcome> outcomes = rehearse(trial_, probes, rehearsals, scratch_, [&](std::size_t done) {
      progress_(from + share_of_each * static_cast<double>(done));
    });
    if (std::ranges::any_of(outcomes, [](const Outcome& outcome) { return outcome.seen.empty(); }))
      throw InputError("a simulation of the trial '{}' did not finish; memory or disk space may be short",
                       trial_.name);
    return outcomes;
  }

  void measure_nominal_board() {
    const Outcome nominal = run({{scratch_, {}, {{}}}}).front();
    for (std::size_t at = 0; at < page_.columns.size(); ++at) page_.columns[at].values = {nominal.seen[at]};
    std::erase_if(page_.columns, [&](const Column& column) {
      const auto* pin = std::get_if<Behaviour>(&column.values.front());
      return pin != nullptr && trial_.most_edges != 0 && pin->edges > trial_.most_edges;
    });
  }

  // Sound boards differ in their parts, the diskette and its speed, what memory holds and when they are
  // looked at. For a capture, the last has its chips' delays, and so the glitches of a real board.
  Rehearsal sound_board_number(unsigned number, unsigned count) {
    const Time angle =
        trial_.needs_diskette && trial_.script.empty() ? turn * (number * 17 % count) / count : 0;
    Rehearsal rehearsal{
        fmt::format("{}/{}", scratch_, number),
        {},
        {{.parts = number, .program_late = angle, .capture_late = trial_.period * number / count}}};
    const auto set = [&](const std::string& setting) {
      rehearsal.more_options.insert(rehearsal.more_options.end(), {"--set", setting});
    };
    std::filesystem::create_directory(rehearsal.folder);
    write_materials(trial_, rehearsal.folder, number);
    if (number == count && trial_.kind == Trial::Kind::capture) {
      rehearsal.patients = {{}};
      set("delays=typ");
      return rehearsal;
    }
    if (trial_.needs_diskette)
      set(fmt::format("drive.rpm={}",
                      nominal_rpm * (1 + rpm_tolerance * (static_cast<int>(number % 3) - 1))));
    if (number % 2 == 1) {
      set("power_up=random");
      set(fmt::format("power_up.seed={}", number));
    }
    return rehearsal;
  }

  void measure_leeway() {
    std::vector<Rehearsal> rehearsals;
    const unsigned count = trial_.period == 0 ? sound_boards : sound_boards_if_repeating;
    for (unsigned number = count; number > 0; --number)
      rehearsals.push_back(sound_board_number(number, count));
    const std::vector<std::string> all = names();
    const std::vector<Outcome> outcomes = run(rehearsals);
    for (Column& column : page_.columns) {
      std::vector<Observation> others;
      for (const Outcome& outcome : outcomes) {
        // The CPU's clock does not work with all its parts at their highest, and such a board is not sound.
        if (outcome.has_clock) others.push_back(outcome.seen[place_of(column, all)]);
      }
      column.leeway = leeway_of(column.sort, column.values.front(), others);
    }
    std::erase_if(page_.columns, [](const Column& column) { return !column.leeway.is_usable; });
  }

  // Puts each patient's outcome in its row, where a row is a fault with one power-up state.
  void run_into(std::vector<Outcome>& rows, const std::vector<Patient>& patients, double from, double to) {
    if (patients.empty()) return;
    // Enough shares to keep each core busy to the end, though each builds a machine.
    std::vector<Rehearsal> rehearsals(std::min(6 * platform::usable_cores(), patients.size()),
                                      {scratch_, {}, {}});
    for (std::size_t at = 0; at < patients.size(); ++at)
      rehearsals[at % rehearsals.size()].patients.push_back(patients[at]);
    std::vector<Outcome> outcomes = run(rehearsals, from, (to - from) / static_cast<double>(patients.size()));
    Outcome* next = outcomes.data();
    for (const Rehearsal& rehearsal : rehearsals) {
      for (const Patient& patient : rehearsal.patients)
        rows[patient.power_up * anatomy_.faults.size() + patient.fault->stand_in] = std::move(*next++);
    }
  }

  void measure_faults() {
    const std::vector<Anatomy::Fault>& faults = anatomy_.faults;
    std::vector<std::size_t> places;
    const std::vector<std::string> all = names();
    for (const Column& column : page_.columns) places.push_back(place_of(column, all));
    std::vector<Outcome> rows(trial_.power_ups * faults.size());
    std::vector<Patient> patients, again;
    for (std::size_t fault = 1; fault < faults.size(); ++fault) {
      if (faults[fault].stand_in == fault) patients.push_back({&faults[fault]});
    }
    const double first_share = trial_.power_ups == 1 ? 1 : 0.5;
    run_into(rows, patients, 0, first_share);
    // A board that does as a sound one has been brought to a known state, whatever it came up with.
    for (Patient patient : patients) {
      if (looks_sound(rows[patient.fault->stand_in], places)) continue;
      while (++patient.power_up < trial_.power_ups) again.push_back(patient);
    }
    run_into(rows, again, first_share, 1);
    for (const Anatomy::Fault& fault : faults)
      page_.runs_wild.push_back(rows[fault.stand_in].ran_wild ? 1 : 0);
    for (std::size_t at = 0; at < places.size(); ++at) fill(page_.columns[at], places[at], rows);
  }

  [[nodiscard]] bool looks_sound(const Outcome& outcome, const std::vector<std::size_t>& places) const {
    for (std::size_t at = 0; at < places.size(); ++at) {
      const Column& column = page_.columns[at];
      if (compare(column.values.front(), outcome.seen[places[at]], page_.terms(column)) != Fit::same)
        return false;
    }
    return true;
  }

  void fill(Column& column, std::size_t place, const std::vector<Outcome>& rows) const {
    std::map<Observation, std::uint16_t> known{{column.values.front(), 0}};
    for (std::size_t row = 0; row < rows.size(); ++row) {
      const std::size_t fault = row % anatomy_.faults.size();
      const std::size_t stand_in = anatomy_.faults[fault].stand_in, own = row - fault + stand_in;
      Observation seen = fault == sound_board ? column.values.front()
                                              : rows[rows[own].seen.empty() ? stand_in : own].seen[place];
      for (const auto& [probe, level] : anatomy_.faults[fault].flat_probes) {
        if (anatomy_.probes[probe].pin == column.name) seen = Behaviour::flat(level);
      }
      const auto [entry, is_new] = known.try_emplace(seen, column.values.size());
      if (is_new) column.values.push_back(seen);
      column.of_fault.push_back(entry->second);
    }
  }

  const Anatomy& anatomy_;
  Dictionary::Page& page_;
  const Trial& trial_;
  std::string scratch_;
  std::function<void(double)> progress_;
};

}  // namespace

void compile(Dictionary& dictionary, const std::string& scratch,
             const std::function<void(double)>& progress) {
  const auto pages = static_cast<double>(dictionary.pages.size());
  double done = 0;
  for (Dictionary::Page& page : dictionary.pages) {
    PageCompiler(dictionary.anatomy, page, scratch, [&](double share) {
      progress((done + share) / pages);
    }).compile();
    ++done;
  }
}

}  // namespace ttl8800
