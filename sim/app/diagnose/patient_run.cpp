#include "sim/app/diagnose/patient_run.hpp"

#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>

#include "cpp_models/common/mixing.hpp"
#include "cpp_models/common/platform.hpp"
#include "sim/app/diagnose/idle_skipper.hpp"
#include "sim/app/diagnose/materials.hpp"
#include "sim/app/options.hpp"
#include "sim/machine/find_pin.hpp"
#include "sim/machine/load_program.hpp"
#include "sim/machine/power_up.hpp"
#include "sim/machine/run.hpp"
#include "sim/observe/diagnosis/probe_meters.hpp"
#include "sim/observe/diagnosis/readings.hpp"

namespace ttl8800 {
namespace {

constexpr double part_tolerance = 0.1;
constexpr std::size_t longest_output = 1 << 16;

struct Orders {
  const Trial& trial;
  std::span<const std::string> probes;
  const Rehearsal& rehearsal;
  const std::function<void(std::size_t, const Outcome&)>& deliver;
};

// Null in any other run, which this feature then leaves alone.
const Orders* orders = nullptr;

void scale_parts(Machine& machine, const Patient& patient) {
  const auto off = [&](std::string_view network, std::uint64_t part) {
    constexpr std::array<double, 3> ends{0, -1, 1};
    // A third of the parts are at each end.
    const double drawn = static_cast<double>(mix(mix(patient.parts, network), part) % 601) / 100 - 3;
    return 1 + part_tolerance *
                   (patient.parts < ends.size() ? ends[patient.parts] : std::clamp(drawn, -1.0, 1.0));
  };
  for (const auto& [scope, netlist] : machine.netlists()) {
    for (std::size_t index = 0; index < netlist->layout().networks.size(); ++index) {
      const std::string_view name = netlist->layout().networks[index].name;
      const double factor =
          patient.fault != nullptr && patient.fault->network == name ? patient.fault->factor : 1;
      if (patient.parts == 0 && factor == 1) continue;
      RcValues values = netlist->rc_values(index);
      values.ohms *= off(name, 0);
      values.farads *= off(name, 1) * factor;
      netlist->set_rc_values(index, values);
    }
  }
}

std::string own_output() {
  std::fflush(nullptr);
  std::string text(longest_output, '\0');
  text.resize(
      static_cast<std::size_t>(std::max<ssize_t>(0, pread(STDOUT_FILENO, text.data(), text.size(), 0))));
  return text;
}

void power_up_again(Machine& machine, std::uint64_t seed) {
  power_up_at_random(machine, seed);
  for (const MachineSpec::Program& program : machine.spec.programs)
    load_program(program, false, *machine.memory);
}

bool has_left_program(const Run& run) {
  if (orders->trial.program.empty()) return false;
  const int address = run.processor.instruction_address();
  return std::ranges::none_of(program_image(orders->trial).segments,
                              [&](const ProgramImage::Segment& segment) {
                                return address >= segment.address &&
                                       address - segment.address < static_cast<int>(segment.bytes.size());
                              });
}

class PatientFeature final : public RunFeature {
 public:
  void prepare(Run& run) override {
    if (orders == nullptr) return;
    const Patient& patient = become_next_patient();
    const Trial& trial = orders->trial;
    for (const auto& [scope, netlist] : run.machine.netlists()) {
      if (orders->probes.empty()) netlist->expect_no_more_observers();
    }
    scale_parts(run.machine, patient);
    if (patient.power_up != 0) power_up_again(run.machine, patient.power_up);
    if (patient.fault != nullptr) {
      for (const auto& [name, level] : patient.fault->held) {
        const FoundPin found = find_pin(run.machine, "diagnose", name);
        found.netlist.hold_pin(found.pin, level);
      }
    }
    // Sound boards are few, and are run in full.
    if (const auto* panel = run.machine.find<FrontPanel>(); panel != nullptr && patient.fault != nullptr)
      skipper_.emplace(run, *panel);
    const Time late = patient.program_late + patient.capture_late;
    if (run.limit != never) run.limit += late;
    if (patient.program_late > 0) run.processor.idle_until(patient.program_late, run.machine.scheduler);
    if (trial.kind != Trial::Kind::capture) return;
    from_ = trial.warm_up + late;
    to_ = from_ + trial.window;
    // Watching is slow, so it begins late. The 8080 may overshoot by an instruction.
    watch_at_ = from_ - 20 * microsecond;
    run.poll_at(watch_at_);
    run.poll_at(to_);
  }

  void poll(Run& run) override {
    if (orders == nullptr) return;
    if (run.now() >= watch_at_ && !meters_) watch(run);
    // What `run` does at its end, such as finishing a write, changes no answer but a screen's text.
    const bool is_over =
        run.now() >= to_ || run.ended() || (!run.can_reset && run.processor.halted_for_good());
    if (is_over && !run.machine.console.screen) finish(run);
    if (skipper_) skipper_->poll(!meters_ ? watch_at_ : orders->trial.is_by_hand() ? to_ : 0);
  }

  void finish(Run& run) override {
    if (orders == nullptr) return;
    const Trial& trial = orders->trial;
    Outcome outcome{{}, false, !run.machine.violations.counts().contains("no_clock")};
    if (trial.kind == Trial::Kind::lamps) {
      outcome.seen = observations_of(trial, read_looks(own_output(), "the lamps"));
    } else if (trial.kind == Trial::Kind::printout) {
      outcome.seen =
          observations_of(trial, read_printout(own_output()).value_or(std::vector<std::uint8_t>()));
    } else {
      outcome.ran_wild = run.now() < to_ || has_left_program(run);
      if (!meters_) watch(run);
      for (const Behaviour& pin : meters_->finish()) outcome.seen.emplace_back(pin);
    }
    if (Run::signal() == 0) orders->deliver(index_, outcome);
    _exit(0);
  }

 private:
  // Returns only in the copies.
  const Patient& become_next_patient() {
    const pid_t parent = getpid();
    for (; index_ < orders->rehearsal.patients.size(); ++index_) {
      std::fflush(nullptr);
      if (ftruncate(STDOUT_FILENO, 0) != 0) break;
      const pid_t copy = fork();
      if (copy == 0) {
        platform::end_with_parent(parent);
        return orders->rehearsal.patients[index_];
      }
      while (waitpid(copy, nullptr, 0) < 0 && errno == EINTR) continue;
    }
    _exit(0);
  }

  void watch(Run& run) { meters_.emplace(run.machine.signals, orders->probes, from_, to_); }

  std::size_t index_ = 0;
  std::optional<IdleSkipper> skipper_;
  Time watch_at_ = never, from_ = never, to_ = never;
  std::optional<ProbeMeters> meters_;
};

// Last, so that the console has printed all before it finishes.
const Registered<RunFeatureType> registered{{"patient", 95, make<RunFeature, PatientFeature>}};

}  // namespace

void run_patients(const Trial& trial, std::span<const std::string> probes, const Rehearsal& rehearsal,
                  const std::function<void(std::size_t, const Outcome&)>& deliver) {
  const Orders given{trial, probes, rehearsal, deliver};
  orders = &given;
  std::vector<std::string> words = run_options(trial);
  words.insert(words.begin(), "run");
  words.insert(words.end(), rehearsal.more_options.begin(), rehearsal.more_options.end());
  _exit(chdir(rehearsal.folder.c_str()) == 0 ? run_command_line(words) : 1);
}

}  // namespace ttl8800
