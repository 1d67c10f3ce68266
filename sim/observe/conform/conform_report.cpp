#include "sim/observe/conform/conform_report.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "cpp_models/common/text.hpp"
#include "sim/kernel/quantities.hpp"

namespace ttl8800::conform {
namespace {

constexpr std::array verdict_words{"not reached", "pass", "remark", "fail"};

std::string word_for(const Row& row) { return verdict_words.at(static_cast<std::size_t>(row.verdict)); }

std::string name_of(const Standard& standard, const Row& row) {
  return fmt::format("{}.{}", standard.name, row.requirement.name);
}

std::string source_of(const Row& row) {
  return row.requirement.source.empty() ? "not in the manual; ttl8800's board does so"
                                        : row.requirement.source;
}

std::ptrdiff_t count(const std::vector<Row>& rows, Verdict verdict) {
  return std::ranges::count(rows, verdict, &Row::verdict);
}

std::string describe_row(const Standard& standard, const Row& row) {
  const std::string word = row.verdict == Verdict::fail          ? "FAIL"
                           : row.verdict == Verdict::not_reached ? "-"
                                                                 : word_for(row);
  std::string text =
      fmt::format("{:<6} {}: {} [{}]\n", word, name_of(standard, row), row.requirement.text, source_of(row));
  text +=
      fmt::format("         {}\n",
                  row.verdict == Verdict::not_reached ? "not reached, because of another row" : row.measured);
  if (row.moment)
    text += fmt::format("         at {:.3f} µs{}\n", in_microseconds(*row.moment),
                        row.vcd.empty() ? "" : " in " + printable(row.vcd));
  return text;
}

}  // namespace

bool conforms(const std::vector<Row>& rows) {
  return std::ranges::none_of(rows, [](const Row& row) {
    return row.verdict == Verdict::fail ||
           (row.verdict == Verdict::not_reached && !row.requirement.source.empty());
  });
}

std::string describe(const Standard& standard, const Conformance& result) {
  const std::vector<Row>& rows = result.rows();
  std::string text =
      fmt::format("'{}'{}, by {}\n\n", printable(result.design().top),
                  result.design().has("clk") ? " at " + format_quantity(result.design().hertz, "Hz") : "",
                  standard.manual);
  // What matters comes last, where it stays on the screen.
  for (const Verdict verdict : {Verdict::pass, Verdict::not_reached, Verdict::remark, Verdict::fail}) {
    for (const Row& row : rows) text += row.verdict == verdict ? describe_row(standard, row) : "";
    if (count(rows, verdict) > 0) text += '\n';
  }
  const auto remarks = count(rows, Verdict::remark), unreached = count(rows, Verdict::not_reached);
  return text + fmt::format("{}: {} passed, {} failed, {} remark{}{}\n", conforms(rows) ? "PASS" : "FAIL",
                            count(rows, Verdict::pass), count(rows, Verdict::fail), remarks,
                            remarks == 1 ? "" : "s",
                            unreached > 0 ? fmt::format(", {} not reached", unreached) : "");
}

nlohmann::ordered_json report_of(const Standard& standard, const Conformance& result) {
  nlohmann::ordered_json rows = nlohmann::ordered_json::array();
  for (const Row& row : result.rows()) {
    rows.push_back({{"name", name_of(standard, row)},
                    {"requirement", row.requirement.text},
                    {"source", source_of(row)},
                    {"measured", row.measured},
                    {"verdict", word_for(row)}});
    if (!row.moment) continue;
    rows.back()["time_us"] = in_microseconds(*row.moment);
    if (!row.vcd.empty()) rows.back()["vcd"] = row.vcd;
  }
  return {{"schema", 1},
          {"board", standard.name},
          {"top", result.design().top},
          {"clock_hz", result.design().hertz},
          {"manual", standard.manual},
          {"verdict", conforms(result.rows()) ? "pass" : "fail"},
          {"rows", rows}};
}

}  // namespace ttl8800::conform
