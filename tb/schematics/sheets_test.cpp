// The files in docs/schematics against `ttl8800 pins`. proofread.py follows their wires.
#include <filesystem>
#include <regex>

#include "tb/support/support.hpp"

namespace ttl8800::test {
namespace {

Outcome proofread(const std::string& folder, const std::vector<std::string>& boards = {}) {
  std::vector<std::string> command{"python3", "-B", source_file("tb/schematics/proofread.py"), ttl8800_path(),
                                   folder};
  command.insert(command.end(), boards.begin(), boards.end());
  return execute(command);
}

// Board 1 of the 88-DCDD, with the first match of `pattern` replaced on one sheet.
Outcome proofread_damaged(const std::string& title, const std::string& pattern,
                          const std::string& replacement) {
  const Scratch scratch;
  for (const auto& file : std::filesystem::directory_iterator(source_file("docs/schematics"))) {
    const std::string name = file.path().filename().string();
    if (!name.starts_with("dcdd1-")) continue;
    std::string text = contents_of(file.path().string());
    if (contains(name, title))
      text =
          std::regex_replace(text, std::regex(pattern), replacement, std::regex_constants::format_first_only);
    scratch.write(name, text);
  }
  return proofread(scratch.path(""), {"dcdd1"});
}

TEST_CASE("schematics: the drawn wires and flags make the nets that `pins` lists") {
  const Outcome outcome = proofread(source_file("docs/schematics"));
  CHECK_MESSAGE(outcome.status == 0, outcome.out, outcome.err);
  for (const char* board : {"buffer: ", "dcdd1: ", "vti: "}) CHECK(contains(outcome.out, board));
}

TEST_CASE("schematics: damage to a drawing is found") {
  struct Damage {
    std::string title, pattern, replacement, finding;
  };
  const std::string wire = R"(<path class="wire" data-net="data_pulse_n" d="M)";
  const std::string stray = R"(<path class="wire" d="M0 0h900v1h-900v80h900v30h-900"/></svg>)";
  std::string packages;
  for (char name = 'a'; name < 'm'; ++name)
    packages += R"(<g class="pin" data-pin="dcdd1.)" + std::string{name} + R"(.1"><path d="M0 0h1"/></g>)";
  for (const auto& [title, pattern, replacement, finding] : std::vector<Damage>{
           {"separator", wire + "[^>]*>", "", "data_pulse_n is drawn as"},
           {"separator", "(" + wire + R"(\d+ \d+))", "$1m0 1", "data_pulse_n is drawn as"},
           {"separator", ">read_bit<", ">last_bit<", "read_bit is drawn as"},
           {"separator", R"(data-to="dcdd1-\d+)", R"(data-to=")", "does not lead to"},
           {"separator", R"(<g class="junction".*?</g>)", "", "with no dot"},
           {"separator", R"("wire" data-net="read_pulse")", R"("wire" data-net="hole")",
            "read_pulse is called hole"},
           {"separator", R"(b2.5" data-net="read_bit")", R"(b2.5" data-net="hole")", "b2.5 is shown as hole"},
           {"separator", R"(<g class="pin" data-pin="dcdd1.b2.5".*?</g>)", "", "b2.5 is drawn 0 times"},
           {"separator", R"(<path class="rail"[^>]*>)", "", "but is tied low"},
           {"separator", "510 pF", "150 pF", "timing parts of dcdd1.a1"},
           {"separator", "symbol inferred", "symbol", "is not marked"},
           {"separator", "</svg>", stray, "runs over a symbol"},
           {"separator", "</svg>", packages + "</svg>", " packages"},
           {"shift-register", R"(>\[3\]<)", ">[2]<", "[3] is drawn as"},
           {"shift-register", R"(>di\[7:0\]<)", ">di[6:0]<", "[7] is drawn as"},
       }) {
    const Outcome outcome = proofread_damaged(title, pattern, replacement);
    const std::string damage = pattern;
    INFO(damage, "\n", outcome.out, outcome.err);
    CHECK(outcome.status == 1);
    CHECK(contains(outcome.out, finding));
  }
}

}  // namespace
}  // namespace ttl8800::test
