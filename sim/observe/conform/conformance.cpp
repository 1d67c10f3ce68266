#include "sim/observe/conform/conformance.hpp"

#include <algorithm>

#include "cpp_models/common/text.hpp"
#include "sim/boards/user/user_card.hpp"
#include "sim/observe/conform/bench.hpp"
#include "sim/observe/conform/failure_tracer.hpp"

namespace ttl8800::conform {
namespace {

std::optional<std::string> missing_port(const Requirement& requirement, const CardDesign& design,
                                        bool needs_enable) {
  std::vector<std::string> needed = requirement.ports;
  if (!requirement.name.starts_with("bus.")) needed.emplace_back("data_in");
  if (!requirement.name.starts_with("bus.") && needs_enable) needed.emplace_back("data_in_on");
  for (const std::string& choice : needed) {
    const std::vector<std::string> ports = split(choice, '|');
    if (std::ranges::none_of(ports, [&](const std::string& port) { return design.has(port); }))
      return join(ports, " or ");
  }
  return std::nullopt;
}

}  // namespace

Conformance::Conformance(const Standard& standard, MachineSpec spec, DesignSource source)
    : standard_(standard),
      procedures_(standard.procedures()),
      spec_(std::move(spec)),
      source_(std::move(source)) {
  build_design();
  for (std::size_t procedure = 0; procedure < procedures_.size(); ++procedure) {
    for (const Requirement& requirement : procedures_[procedure].requirements)
      judge_.rows.push_back({requirement, procedure});
  }
}

void Conformance::build_design() {
  const Machine first(spec_with([&](Machine& machine, const CardBuild& build) {
    CardDesign design = design_ = source_(machine, build);
    design.may_print = false;
    return design;
  }));
  spec_.files = first.spec.files;
  needs_enable_ = first.find<UserCard>()->instance().data_in_is_cut_off();
}

MachineSpec Conformance::spec_with(const DesignSource& source) const {
  MachineSpec spec = spec_;
  for (const auto& [key, value] : {std::pair("ram", "0"), {"boot_rom", "false"}, {"console", "none"}})
    spec.settings.set(key, value, "conform");
  add_user_card(spec, source, std::string(standard_.name), standard_.fit);
  return spec;
}

void Conformance::run(std::size_t procedure, Judge& judge, const std::vector<const Row*>& traced) const {
  Machine machine(spec_with([&](Machine& /*machine*/, const CardBuild& /*build*/) {
    CardDesign design = design_;
    design.may_print = traced.empty();
    return design;
  }));
  Bench bench(machine, judge);
  FailureTracer tracer(machine, traced);
  if (!traced.empty()) bench.goes_on = [&] { return tracer.poll(); };
  try {
    procedures_[procedure].run(bench);
  } catch (const Judge::GiveUp&) {
    // Its other rows stay as they are.
  }
  tracer.finish();
}

void Conformance::judge(const std::function<void(std::size_t, std::size_t)>& progress) {
  for (std::size_t procedure = 0; procedure < procedures_.size(); ++procedure) {
    progress(procedure, procedures_.size());
    const std::vector<Row> before = judge_.rows;
    run(procedure, judge_, {});
    // A procedure may fail a row of another's.
    for (std::size_t at = 0; at < before.size(); ++at) {
      if (judge_.rows[at].moment && !before[at].moment) judge_.rows[at].procedure = procedure;
    }
  }
  for (Row& row : judge_.rows) {
    const auto port = missing_port(row.requirement, design_, needs_enable_);
    if (!port) continue;
    row.verdict = row.requirement.source.empty() ? Verdict::remark : Verdict::fail;
    row.measured = "the card has no port " + *port;
    row.moment.reset();
  }
}

void Conformance::trace_failures(const std::function<std::string(const Row&)>& path_for) {
  std::vector<std::vector<const Row*>> failed(procedures_.size());
  for (Row& row : judge_.rows) {
    if (!row.moment) continue;
    row.vcd = path_for(row);
    failed[row.procedure].push_back(&row);
  }
  if (std::ranges::all_of(failed, [](const auto& rows) { return rows.empty(); })) return;
  spec_.settings.set("card.signals", "true", "conform");
  build_design();
  Judge again = judge_;
  for (std::size_t procedure = 0; procedure < procedures_.size(); ++procedure) {
    if (!failed[procedure].empty()) run(procedure, again, failed[procedure]);
  }
}

}  // namespace ttl8800::conform
