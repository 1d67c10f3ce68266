#include "sim/machine/families.hpp"

#include <algorithm>

#include "cpp_models/common/text.hpp"
#include "sim/machine/find_pin.hpp"

namespace ttl8800 {
namespace {

bool is_in_family(const PartFigures& part, const std::string& wanted) {
  const std::string family = lower_case(part.family);
  return family == wanted || family == "74" + wanted;
}

bool answers_to(const PartFigures& part, const std::string& wanted) {
  return is_in_family(part, wanted) || Figures::built_in().find(wanted) == &part;
}

// Each family once, and then the other speeds of those families by their numbers.
std::string choices_like(const PartFigures& usual) {
  std::vector<std::string> families, grades, misfits;
  for (const PartFigures& part : Figures::built_in().parts()) {
    if (part.kind != usual.kind) continue;
    const bool is_new = std::ranges::count(families, part.family) == 0;
    (is_new ? families : grades).push_back(is_new ? part.family : part.names.front());
    if (part.logic != usual.logic) misfits.push_back(part.family);
  }
  return join(families, ", ") + (grades.empty() ? "" : ", and also as " + join(grades, ", ")) +
         (misfits.empty() ? "" : ", of which " + join(misfits, " and ") + " cannot take its place");
}

}  // namespace

const PartFigures& chosen_part(Settings& settings, const std::string& package, std::string_view usual) {
  const PartFigures* own = Figures::built_in().find(usual);
  if (own == nullptr)
    throw InputError("delays: {} is a {}, and sim/assets/data/delays.txt has no such part", package, usual);
  const std::string key = package + ".family";
  const std::string given = settings.text(key, own->family, "the logic family of this " + std::string(usual));
  const std::string wanted = lower_case(trim(given));
  if (answers_to(*own, wanted)) return *own;
  for (const PartFigures& part : Figures::built_in().parts()) {
    if (part.kind != own->kind || !answers_to(part, wanted)) continue;
    if (part.logic == own->logic) return part;
    throw InputError("{}: {}: the {} cannot take the place of a {}: it has {}", settings.origin(key), key,
                     part.names.front(), usual, part.logic.empty() ? "other pins" : part.logic);
  }
  // Of a family that it lacks, such as 74H, the table cannot say what was made.
  const auto is_wanted = [&](const PartFigures& part) { return is_in_family(part, wanted); };
  if (std::ranges::none_of(Figures::built_in().parts(), is_wanted))
    throw InputError("{}: {}: there are no figures for the {} as '{}'; it was made in {}",
                     settings.origin(key), key, usual, given, choices_like(*own));
  throw InputError("{}: {}: the {} was never made in the family '{}'; it was in {}", settings.origin(key),
                   key, usual, given, choices_like(*own));
}

void retime_one_shots(Netlist& netlist, const Package& package, const PartFigures& chosen) {
  const PartFigures& usual = *Figures::built_in().find(package.part);
  if (&chosen == &usual || !chosen.pulse || !usual.pulse) return;
  for (const PackagePin& pin : package.pins) {
    const auto timer = pin.port.starts_with("cext") ? network_on(netlist.layout(), pin) : std::nullopt;
    if (!timer) continue;
    RcValues values = netlist.rc_values(*timer);
    values.gain *= chosen.pulse->gain / usual.pulse->gain;
    values.inner_ohms = chosen.pulse->inner_ohms;
    netlist.set_rc_values(*timer, values);
  }
}

}  // namespace ttl8800
