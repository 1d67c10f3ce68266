// firmware:dcdd-test, on sound and on spoilt boards.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <random>
#include <regex>
#include <set>
#include <sstream>

#include "tb/support/support.hpp"

namespace ttl8800::test {
namespace {

using Arguments = std::vector<std::string>;
using Names = std::set<std::string>;

constexpr std::size_t image_size = std::size_t{77} * 32 * 137;
constexpr std::size_t reading_rows = 23;
constexpr std::size_t all_rows = 29;

// Each sector is noise that starts with a sync bit.
std::string noisy_image() {
  std::mt19937 random(88);
  std::string image;
  while (image.size() < image_size)
    image += static_cast<char>(random() | (image.size() % 137 == 0 ? 0x80 : 0));
  return image;
}

struct Printout {
  Outcome outcome;
  std::map<std::string, std::string> measured;
  Names failed;
  std::string image;  // Afterwards.
  bool wrote = false;

  [[nodiscard]] bool says(const std::string& text) const { return contains(outcome.out, text); }
  [[nodiscard]] double number(const std::string& row) const { return std::stod(measured.at(row)); }
};

// Every printout must fit a Teletype, and sum up its rows after each table and nowhere else.
Printout read_printout(const Outcome& outcome) {
  Printout printout;
  printout.outcome = outcome;
  INFO(outcome.out, outcome.err);
  std::istringstream lines(outcome.out);
  bool summed_up = false;
  for (std::string line; std::getline(lines, line);) {
    std::erase(line, '\r');
    CHECK(line.size() <= 72);
    if (line.ends_with(" ok") || line.ends_with(" FAIL")) {
      const std::string name = line.substr(0, line.find_last_not_of(' ', 32) + 1);
      printout.measured[name] = line.substr(33);
      if (line.ends_with("FAIL")) printout.failed.insert(name);
      summed_up = false;
    } else if (contains(line, "passed")) {
      const std::size_t failed = printout.failed.size();
      CHECK(line == fmt::format("{} passed, {} failed", printout.measured.size() - failed, failed));
      summed_up = true;
    }
  }
  CHECK(summed_up);
  return printout;
}

const Arguments no_keys{"--expect", " failed"};
Arguments answer(const std::string& keys) { return {"--expect", "stop: ", "--send", keys}; }
const Arguments consent = answer("Write\\r");

// An empty `image` fits no controller.
Printout judge(const Arguments& dialogue, const Arguments& settings = {},
               const std::string& image = noisy_image(), const Arguments& flags = {}) {
  const Scratch scratch;
  Arguments arguments{"run", "--load",   "firmware:dcdd-test",  "--for",
                      "90s", "--report", scratch.path("report")};
  if (std::ranges::count(flags, "--start") == 0) arguments.insert(arguments.end(), {"--start", "100h"});
  if (!image.empty()) arguments.insert(arguments.end(), {"--disk", scratch.write("a.dsk", image)});
  for (const std::string& setting : settings) arguments.insert(arguments.end(), {"--set", setting});
  arguments.insert(arguments.end(), dialogue.begin(), dialogue.end());
  arguments.insert(arguments.end(), flags.begin(), flags.end());
  Printout printout = read_printout(ttl8800(arguments));
  if (!image.empty()) printout.image = contents_of(scratch.path("a.dsk"));
  printout.wrote = std::regex_search(contents_of(scratch.path("report")), std::regex(R"("writes": *[1-9])"));
  return printout;
}

void check_fails_only(const Printout& printout, std::size_t rows, const Names& names) {
  INFO(printout.outcome.out, printout.outcome.err);
  CHECK(printout.outcome.status == 0);
  CHECK(printout.measured.size() == rows);
  CHECK(fmt::format("{}", printout.failed) == fmt::format("{}", names));
}

TEST_CASE("dcdd-test: measures the manual's figures, and puts back the sector that it wrote") {
  const Printout printout = judge(consent, {"drive.start_track=3"});
  check_fails_only(printout, all_rows, {});
  struct Figure {
    const char* row;
    double manual;
    double within;
  };
  for (const Figure& figure : {Figure{"Move head false after a step", 10, 0.1},
                               {"Move head then true", 1, 0.04},
                               {"Move head then false again", 20, 0.2},
                               {"Head load to head status", 40, 0.4},
                               {"Step to head status", 40, 0.4},
                               {"Sector true lasts", 30, 2},
                               {"Shortest sector", 5208, 25},
                               {"Longest sector", 5208, 25},
                               {"One revolution", 166.67, 0.06},
                               {"NRDA comes every", 32, 0.15},
                               {"Sector true to first ENWD", 280, 16},
                               {"ENWD comes every", 32, 0.15},
                               {"Move head false after a write", 475, 16}}) {
    const std::string row = figure.row;
    CHECK_MESSAGE(std::abs(printout.number(row) - figure.manual) <= figure.within, row);
  }
  CHECK(printout.wrote);
  CHECK((printout.image == noisy_image()));
  CHECK(printout.says("holds its old contents"));
}

TEST_CASE("dcdd-test: names two wrong one-shots, and takes no key from before its offer") {
  const Printout printout = judge({"--send", "write\\r", "--expect", "stop: ", "--send", "\\r"},
                                  {"dcdd1.f4a.c=0.03uF", "dcdd2.a1b.c=75nF", "console.patience=1s"});
  check_fails_only(printout, reading_rows, {"Sector true lasts", "Move head then true"});
  CHECK(printout.says("Nothing was written"));
  CHECK_FALSE(printout.wrote);
}

TEST_CASE("dcdd-test: fails every row of an empty drive, or of no controller") {
  for (const Arguments& flags : {Arguments{"--board", "dcdd"}, Arguments{}}) {
    const Printout printout = judge(consent, {}, "", flags);
    CHECK(printout.failed.size() == all_rows);
    CHECK(printout.says("not measured: no drive answers"));
  }
}

TEST_SUITE_BEGIN("long");

// `--check` confirms that these boards are within the tolerances.
TEST_CASE("dcdd-test: passes a board at either end of every tolerance") {
  const Arguments shortest{"dcdd1.f4a.c=6.7nF",   "dcdd1.f4b.c=42.2nF",  "dcdd1.f1a.c=42.1nF",
                           "dcdd2.b1a.c=13.07uF", "dcdd2.a1a.c=1.346uF", "dcdd2.a1b.c=134.6nF",
                           "dcdd2.a2a.c=2.964uF", "dcdd2.f1b.c=61.1nF"};
  const Arguments longest{"dcdd1.f4a.c=13.3nF",  "dcdd1.f4b.c=51.8nF",  "dcdd1.f1a.c=51.3nF",
                          "dcdd2.b1a.c=16.79uF", "dcdd2.a1a.c=1.643uF", "dcdd2.a1b.c=164.3nF",
                          "dcdd2.a2a.c=3.62uF",  "dcdd2.f1b.c=74.6nF"};
  for (Arguments settings : {shortest, longest}) {
    for (const char* speed : {"drive.rpm=349.6", "drive.rpm=371"}) {
      settings.emplace_back(speed);
      check_fails_only(judge(consent, settings, noisy_image(), {"--check"}), all_rows, {});
      settings.pop_back();
    }
  }
}

TEST_CASE("dcdd-test: fails a one-shot of half or twice its time on the row that names it") {
  struct OneShot {
    const char* name;
    double nanofarads;
    const char* row;
  };
  for (const OneShot& one_shot : {OneShot{"dcdd1.f4a", 10, "Sector true lasts"},
                                  {"dcdd1.f4b", 47, "Sector true to first ENWD"},
                                  {"dcdd2.b1a", 15000, "Head load to head status"},
                                  {"dcdd2.a1a", 1500, "Move head false after a step"},
                                  {"dcdd2.a1b", 150, "Move head then true"},
                                  {"dcdd2.a2a", 3300, "Move head then false again"},
                                  {"dcdd2.f1b", 68, "Move head false after a write"}}) {
    for (const double factor : {0.5, 2.0}) {
      const std::string setting = fmt::format("{}.c={}nF", one_shot.name, one_shot.nanofarads * factor);
      CHECK_MESSAGE(judge(consent, {setting}).failed.contains(one_shot.row), setting);
    }
  }
}

TEST_CASE("dcdd-test: blames a slow spindle for NRDA, and not for ENWD") {
  check_fails_only(judge(consent, {"drive.rpm=340"}), all_rows,
                   {"Shortest sector", "Longest sector", "One revolution", "NRDA comes every"});
}

TEST_CASE("dcdd-test: asks nothing of move head after a load, which the manual leaves open") {
  check_fails_only(judge(no_keys, {"dcdd2.a2b.c=1nF"}), reading_rows, {});
}

TEST_CASE("dcdd-test: writes for no answer but the whole word") {
  for (const char* keys : {"\\r", "y\\r", "writ\\r", "writes\\r", "xwrite\\r"}) {
    const Printout printout = judge(answer(keys));
    CHECK_MESSAGE((printout.says("Nothing was written") && !printout.wrote), std::string(keys));
  }
}

TEST_CASE("dcdd-test: tells a blank diskette from a dead read circuit only by writing") {
  const Printout blank = judge(consent, {}, std::string(image_size, '\0'));
  CHECK(blank.says("Not sure why: a blank diskette or a dead read"));
  CHECK(blank.says("The read circuit works"));
  CHECK((blank.image == std::string(image_size, '\0')));

  const Printout dead = judge(consent, {}, noisy_image(), {"--fault", "dcdd1.read_pulse=0"});
  CHECK(dead.says("Not sure why: a blank diskette or a dead read"));
  CHECK_FALSE(dead.says("The read circuit works"));
}

TEST_CASE("dcdd-test: fails the read-back of a protected diskette") {
  const Printout printout = judge(consent, {"drive.0.protect=true"});
  check_fails_only(printout, all_rows, {"Last byte repeated: bytes wrong", "Read back: bytes wrong"});
  CHECK(printout.says("a protected or bad"));
}

TEST_CASE("dcdd-test: sums up a board with a held pin, and fails the row that shows it") {
  const std::map<std::string, std::string> rows{{"dcdd1.a2.12=1", "Bytes changed on a second read"},
                                                {"dcdd1.sector_true_n=0", "Sector true lasts"},
                                                {"dcdd1.sector_true_n=1", "Sector true lasts"},
                                                {"dcdd1.g4.13=0", "Sectors out of order, of 64"},
                                                {"dcdd1.nrda_n=0", "NRDA comes every"},
                                                {"dcdd1.inte_n=1", "Status, interrupts enabled"},
                                                {"dcdd1.track0_n=1", "Status, on track 0"},
                                                {"dcdd1.track0_n=0", "Status, on track 1"},
                                                {"dcdd2.move_head_n=1", "Move head false after a step"},
                                                {"dcdd2.head_status_n=0", "Status, head unloaded"},
                                                {"dcdd2.enwd_n=1", "ENWD comes every"},
                                                {"dcdd1.interrupt=1", ""}};
  for (const auto& [fault, row] : rows) {
    const Printout printout = judge(consent, {}, noisy_image(), {"--fault", fault});
    const std::string held = fault;
    INFO(held, printout.outcome.out);
    CHECK(printout.measured.size() == all_rows);
    CHECK((row.empty() ? printout.failed.empty() : printout.failed.contains(row)));
    if (contains(fault, "track0")) CHECK_FALSE(printout.wrote);
  }
}

TEST_CASE("dcdd-test: leaves the head where it found it") {
  const Scratch scratch;
  const Arguments trace{"--vcd", scratch.path("head.vcd"), "--trace", "drive.track"};
  check_fails_only(judge(consent, {"drive.start_track=41"}, noisy_image(), trace), all_rows, {});
  const std::string changes = contents_of(scratch.path("head.vcd"));
  CHECK(std::stoi(changes.substr(changes.rfind("\nb") + 2), nullptr, 2) == 41);
}

TEST_CASE("dcdd-test: starts at 106h for an 88-SIO, and waits for a drive to come up to speed") {
  const Arguments settings{"console=sio", "drive.cold=true", "drive.start_track=76"};
  check_fails_only(judge(consent, settings, noisy_image(), {"--start", "106h"}), all_rows, {});
}

TEST_CASE("dcdd-test: runs under CP/M, which then finds its way about both drives" * needs_test_data()) {
  const auto program = std::filesystem::path(ttl8800_path()).parent_path() / "firmware/dcddtest.com";
  for (const std::string system : {"cpm22-burcon-56k.dsk", "cpm22b23-56k.dsk"}) {
    const Scratch scratch;
    const std::string a = scratch.copy(test_data("disks/" + system));
    const std::string b = scratch.copy(test_data("disks/cpm-tools.dsk"));
    REQUIRE(ttl8800({"disk", "put", a, program}).status == 0);
    Arguments arguments{"run", "--disk", a, "--disk", b};
    for (const auto& [prompt, keys] : {std::pair{"A>", "DIR B:\\r"},
                                       {"A>", "DCDDTEST B:\\r"},
                                       {"drive 1.", ""},
                                       {"stop: ", "WRITE\\r"},
                                       {"press Return: ", "\\r"},
                                       {"A>", "DIR B:\\r"},
                                       {"XMODEM", ""}}) {
      arguments.insert(arguments.end(), {"--expect", prompt});
      if (*keys != 0) arguments.insert(arguments.end(), {"--send", keys});
    }
    check_fails_only(read_printout(ttl8800(arguments)), all_rows, {});
    CHECK((contents_of(b) == contents_of(test_data("disks/cpm-tools.dsk"))));
  }
}

TEST_SUITE_END();

}  // namespace
}  // namespace ttl8800::test
