// How a board of a user's own is shared out among sheets. Nothing is drawn, so that Node.js is not needed.
#include <fmt/format.h>

#include <filesystem>
#include <set>

#include "cpp_models/common/text.hpp"
#include "tb/support/support.hpp"

namespace ttl8800::test {
namespace {

// A chain of 8-input gates, U0 and so on. The module's attributes are on line 1, and U0 is on line 4.
Outcome plan(int gates, const std::string& of_module, const std::string& of_first,
             const std::string& of_others = "") {
  const auto attributes = [](const std::string& text) { return text.empty() ? text : "(* " + text + " *)"; };
  std::string text = fmt::format(
      "{} module chain (input logic x, output logic y);\nlogic [{}:0] n;\nassign n[0] = x, y = n[{}];\n",
      attributes(of_module), gates, gates);
  for (int at = 0; at < gates; ++at) {
    text += fmt::format(
        "{} ttl_7430 u{} (.a(n[{}]), .b(x), .c(x), .d(x), .e(x), .f(x), .g(x), .h(x), .y(n[{}]));\n",
        attributes(at == 0 ? of_first : of_others), at, at, at + 1);
  }
  const Scratch scratch;
  std::filesystem::create_directories(scratch.path("boards"));
  scratch.write("boards/chain.sv", text + "endmodule\n");
  scratch.copy(source_file("rtl/chips/ttl_7430.sv"));
  return execute({"env", "PYTHONPATH=" + source_file(""), "python3", "-B", "-m", "scripts.schematics",
                  "--list", "--rtl", scratch.path(""), "chain"});
}

// The packages on each sheet.
std::vector<std::vector<std::string>> sheets_of(const Outcome& outcome) {
  REQUIRE_MESSAGE(outcome.status == 0, outcome.err);
  std::vector<std::vector<std::string>> sheets;
  for (const std::string& line : split(trim(outcome.out), '\n')) {
    const std::vector<std::string> words = split(line, ' ');
    sheets.emplace_back(words.begin() + 1, words.end());
  }
  return sheets;
}

TEST_CASE("schematics: a board with no blocks gets small sheets, which have each package once") {
  const auto sheets = sheets_of(plan(30, "", ""));
  std::multiset<std::string> drawn;
  for (const auto& sheet : sheets) {
    CHECK(sheet.size() <= 8);
    drawn.insert(sheet.begin(), sheet.end());
  }
  CHECK(sheets.size() <= 8);
  for (int at = 0; at < 30; ++at) CHECK(drawn.count(fmt::format("u{}", at)) == 1);
}

TEST_CASE("schematics: packages with no block join their neighbour's, until it is full") {
  const Outcome outcome = plan(14, R"(block1 = "in: First & <last>")", R"(block = "in")");
  CHECK(outcome.out.starts_with("chain-1-first-last.svg u0 "));
  const auto sheets = sheets_of(outcome);
  REQUIRE(sheets.size() == 2);
  CHECK(sheets[0].size() == 12);
  CHECK(sheets[1] == std::vector<std::string>{"u12", "u13"});
}

TEST_CASE("schematics: a bad attribute is refused, with its line") {
  const std::string one = R"(block1 = "in: Input")", in = R"(block = "in")";
  check_refused(plan(2, one, R"(block = "inn")"), "chain.sv:4: the block of u0 is 'inn', but chain has in");
  check_refused(plan(2, one, R"(block = "in in")"), "chain.sv:4: u0 names 2 blocks");
  check_refused(plan(2, R"(block1 = "Input")", ""), "chain.sv:1: block1 is 'Input', not 'KEY: Title'");
  check_refused(plan(2, one + R"(, block2 = "in: Other")", in),
                "chain.sv:1: chain has two blocks called 'in'");
  check_refused(plan(2, one, ""), "chain.sv:1: nothing is in the block 'in'");
  check_refused(plan(13, one, in, in), "chain.sv:1: the block 'in' has 13 packages");
}

}  // namespace
}  // namespace ttl8800::test
