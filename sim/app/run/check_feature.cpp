#include "sim/app/run/check_feature.hpp"

#include <fmt/format.h>

#include "cpp_models/symbols/symbols.hpp"
#include "sim/app/require_flag.hpp"
#include "sim/machine/delays.hpp"
#include "sim/observe/rules/machine_check.hpp"
#include "sim/observe/rules/pin_margins.hpp"

namespace ttl8800 {
namespace {

const Registered<RunFeatureType> feature{{"check", 50, make<RunFeature, CheckFeature>}};

}  // namespace

CheckFeature::CheckFeature() = default;
CheckFeature::~CheckFeature() = default;

void CheckFeature::declare(Options& options) {
  options.group("Checks");
  options.flag("--check", check_,
               "Measure the timing rules and driver margins, print them, and fail if one is broken");
  declare_require(options, required_);
}

void CheckFeature::start(Run& run) {
  for (const std::string& note : run.machine.delays().notes())
    fmt::print(stderr, "ttl8800: note: {}\n", note);
  check_ |= !required_.empty();
  if (!check_ && run.report_path.empty() && !on_offence_) return;
  const auto wanted = check_ || on_offence_ ? MachineCheck::Rules::all : MachineCheck::Rules::cheap;
  checker_ = std::make_unique<MachineCheck>(run.machine, wanted, on_offence_);
}

void CheckFeature::poll(Run& /*run*/) {
  if (checker_) checker_->look_for_silence();
}

void CheckFeature::finish(Run& run) {
  const Timing& timing = run.machine.delays().timing;
  if (!check_) fmt::print(stderr, "{}", warn_of_breaches(run.machine.violations));
  if (!checker_) return;
  Findings findings = checker_->finish();
  findings.pin_limits = count_measured(timing);
  findings.require(required_);
  findings.place_of = [&run](std::uint16_t pc) { return run.machine.spec.symbols().place_of(pc); };
  add_to_report(run.report(), findings, run.machine.violations);
  if (run.machine.has_delays()) add_to_report(run.report(), timing);
  if (!check_) return;
  // The console may be in mid-line.
  fmt::print(stderr, "\n{}{}", describe_margins(timing), describe(findings, run.machine.violations));
  if (!passes(findings, run.machine.violations)) run.fail();
}

}  // namespace ttl8800
