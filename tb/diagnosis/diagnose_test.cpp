// `ttl8800 diagnose` through its command line. `make test-diagnosis` does this for hundreds of boards of each
// kind.
#include <algorithm>

#include "tb/diagnosis/owner.hpp"
#include "tb/support/pseudo_terminal.hpp"

namespace ttl8800::test {
namespace {

const Words observed = Owner::command({"--observed", "answer"});

bool moves(const Owner::Rows& rows, std::size_t channel) {
  return std::ranges::any_of(
      rows, [&](const Owner::Row& row) { return row.levels[channel] != rows.back().levels[channel]; });
}

}  // namespace

TEST_CASE("diagnose: a sound board is healthy, and is asked the cheap questions first") {
  Owner owner;
  CHECK(owner.report.at("schema") == 1);
  CHECK(owner.report.at("suspects").empty());
  std::string order;
  while (owner.report.at("verdict") == "open" && order.size() < 30) {
    const Words run = owner.report.at("next").at("run");
    order += !owner.probes().empty() ? '3' : std::ranges::count(run, "--panel-script") > 0 ? '1' : '2';
    CHECK(owner.probes().size() <= 8);
    CHECK(owner.report.at("next").at("sample_rate_hz") <= 24'000'000);
    owner.answer();
    CHECK(owner.last.err.empty());
  }
  CHECK(owner.report.at("verdict") == "healthy");
  CHECK_FALSE(owner.report.contains("next"));
  CHECK(owner.report.at("suspects").empty());
  CHECK(std::ranges::is_sorted(order));
  CHECK((order.starts_with("12") && order.ends_with('3')));
  owner.check_harmless(observed, "the case is closed");
}

TEST_CASE("diagnose: a stuck output and the open input that it feeds are told apart") {
  // D's pin 1 is the write strobe, and B's pin 9 is one of its two readers.
  for (const auto& [fault, chip] : {std::pair("pio.d.1=1", "pio.d"), std::pair("pio.b.9=1", "pio.b")}) {
    Owner owner({fault});
    owner.answer_all();
    CHECK(owner.report.at("verdict") == "found");
    const auto& first = owner.report.at("suspects").at(0);
    CHECK(first.at("ic") == chip);
    CHECK(first.at("source") == "schematic");
    CHECK(contains(first.at("function"), "write"));
    CHECK(contains(first.at("evidence").at(0), chip));
  }
}

TEST_CASE("diagnose: two faults that no one fault explains are unexplained") {
  Owner owner({"pio.i.3=0", "pio.k.13=1"});
  owner.answer_all();
  CHECK(owner.report.at("verdict") == "unexplained");
}

TEST_CASE("diagnose: chips that cannot be told apart are shown together") {
  // J and L both drive DI0, and either can hold it low.
  Owner owner({"pio.j.11=0"});
  owner.answer_all();
  CHECK(owner.report.at("verdict") == "found");
  Words together = owner.report.at("suspects").at(0).at("alike");
  together.push_back(owner.suspects().at(0));
  std::ranges::sort(together);
  CHECK(together == Words{"pio.j", "pio.l"});
}

TEST_CASE("diagnose: an answer can be skipped and taken back, and a round without one changes nothing") {
  Owner owner;
  const std::string fresh = owner.read("case.json");
  const auto first = owner.report.at("next");
  owner.check_harmless(Owner::command({"--undo"}), "no answer to take back");
  owner.round({"--skip"});
  CHECK(owner.report.at("next") != first);
  owner.round({"--undo"});
  CHECK(owner.report.at("next") == first);
  owner.round();
  CHECK(owner.read("case.json") == fresh);
  // Nothing is called healthy unseen.
  for (int skips = 0; skips < 4; ++skips) owner.round({"--skip"});
  CHECK(owner.report.at("next").at("was_skipped") == true);
  owner.round({"--skip"});
  CHECK(owner.report.at("verdict") == "open");
  CHECK_FALSE(owner.report.contains("next"));
  CHECK(contains(owner.last.out, "only the skipped questions"));
  owner.round({"--undo"});
  CHECK(owner.report.contains("next"));
}

TEST_CASE("diagnose: what cannot be the answer is refused, and the case stays as it was") {
  Owner owner;
  owner.write("answer", "all is well\n");
  owner.check_harmless(observed, "it has 0 looks at the lamps, and the question has 1");
  owner.check_harmless(Owner::command({"--observed", "missing"}), "missing");
  owner.check_harmless(Owner::command({"--skip", "--undo"}), "only one of");
  owner.check_harmless({"diagnose", "vti", "--case", "case.json"}, "a case of 'pio'");
  owner.check_harmless({"diagnose", "pio", "--case", "answer"}, "not a case file");
  owner.check_harmless({"diagnose", "pio", "--case", "new.json", "--observed", "answer"}, "no such case");
  owner.check_harmless({"diagnose", "pio", "--case", "case.json", "--report", "case.json"}, "case.json");
  owner.check_harmless({"diagnose", "dg"}, "the boards are dcdd, panel, pio, ram1k, vti");
  owner.write("answer", "ok\n");
  owner.round({"--observed", "answer"});
  CHECK(owner.report.at("suspects").empty());
  const std::string printout = owner.do_as_asked().out;
  for (const std::string& text :
       Words{"Time [s],D0\n0,1\n", "ok\n", printout.substr(printout.find(':') + 1)}) {
    owner.write("answer", text);
    owner.check_harmless(observed, "from the word TEST: on");
  }
  owner.write("answer", std::string(printout).replace(printout.find(" 55"), 3, " 5S"));
  owner.check_harmless(observed, "'5S' is not two hexadecimal digits");
  owner.write("answer", "TEST: 00 01 END\n");
  owner.check_harmless(observed, "it has 2 bytes");

  owner.answer_until_capture();
  const Owner::Rows whole = owner.capture();
  Owner::Rows rows = whole;
  for (Owner::Row& row : rows) row.levels.pop_back();
  owner.save(rows);
  owner.check_harmless(observed, "7 channels, and 8 are needed");
  owner.save(whole, "; Samplerate: 100 kHz\n");
  owner.check_harmless(observed, "sampled at 0.1 MHz");
  rows = whole;
  for (Owner::Row& row : rows) row.time -= row.time % (10 * microsecond);
  owner.save(rows);
  owner.check_harmless(observed, "as if it was sampled at 0.1 MHz");
  rows = whole;
  std::erase_if(rows, [](const Owner::Row& row) { return row.time > 2 * millisecond; });
  owner.save(rows);
  owner.check_harmless(observed, "at least 4ms are needed; if the lines fell silent there, add a last row");
  owner.save({whole.front(), {100 * microsecond, whole.front().levels}});
  owner.check_harmless(observed, "it lasts 100 µs");
}

TEST_CASE("diagnose: a loose clip and swapped probes get a warning, and flat channels are evidence") {
  Owner owner;
  owner.answer_until_capture();
  const Owner::Rows whole = owner.capture();
  const auto warning_for = [&](const auto& spoil) {
    Owner::Rows rows = whole;
    for (Owner::Row& row : rows) spoil(row.levels);
    owner.save(rows);
    owner.round({"--observed", "answer"});
    std::string warnings = owner.last.err;
    CHECK(owner.report.at("warnings").size() == (warnings.empty() ? 0 : 1));
    owner.round({"--undo"});
    return warnings;
  };
  REQUIRE((moves(whole, 0) && moves(whole, 7)));
  CHECK(warning_for([](std::string& /*levels*/) {}).empty());
  CHECK(contains(warning_for([](std::string& levels) { levels[7] = '1'; }),
                 "D7 (" + owner.probes()[7] + ") stays high"));
  CHECK(contains(warning_for([](std::string& levels) { std::swap(levels[0], levels[7]); }), "look swapped"));
  owner.save({whole.front()});
  owner.round({"--observed", "answer"});
  CHECK(owner.report.at("captures") == 1);
}

TEST_CASE("diagnose: a verdict that hangs on a doubted capture waits for it to be taken again") {
  Owner owner;
  owner.answer_until_capture();
  const Words probes = owner.probes();
  const int doubted = owner.report.at("answers").get<int>() + 1;
  Owner::Rows loose = owner.capture();
  for (Owner::Row& row : loose) row.levels[0] = '1';
  const auto give_loose = [&] {
    owner.save(loose);
    owner.round({"--observed", "answer"});
  };
  give_loose();
  while (!owner.report.at("next").contains("repeats")) owner.answer();
  CHECK(owner.report.at("next").at("repeats") == doubted);
  CHECK(owner.probes() == probes);
  SUBCASE("with the clip mended") {
    owner.answer_all();
    CHECK(owner.report.at("verdict") == "healthy");
    CHECK(owner.report.at("doubts").empty());
  }
  SUBCASE("the same again") {
    give_loose();
    owner.round();
    CHECK(owner.report.at("verdict") != "open");
    CHECK(owner.report.at("doubts").size() == 1);
    CHECK(contains(owner.last.out, "Beware: in answer"));
  }
}

TEST_CASE("diagnose: a file that gives no rate, but fits only a lower one, gets a warning") {
  Owner owner;
  owner.answer_until_capture();
  REQUIRE(owner.report.at("next").at("sample_rate_hz") > 1'000'000);
  Owner::Rows rows = owner.capture();
  for (Owner::Row& row : rows) row.time -= row.time % microsecond;
  owner.save(rows);
  owner.round({"--observed", "answer"});
  CHECK(contains(owner.last.err, "as if the capture was sampled at 1 MHz"));
}

TEST_CASE("diagnose: a trace of the pins will do as a capture, in any order") {
  Owner owner;
  owner.answer_until_capture();
  Words pins = owner.probes();
  std::ranges::reverse(pins);
  owner.do_as_asked({"--trace", join(pins, ","), "--fst", "answer.fst"});
  owner.round({"--observed", "answer.fst"});
  CHECK(owner.report.at("suspects").empty());
  CHECK(owner.report.at("captures") == 1);
}

TEST_CASE("diagnose: at a terminal it is a conversation that can be left and taken up again") {
  Owner owner;
  const Words words{"diagnose", "pio", "--case", owner.path("case.json")};
  PseudoTerminal first(words);
  REQUIRE(first.shows("Look 1 of 1"));
  first.type("data=9\r");
  CHECK(first.shows("not an octal number"));
  first.type("data=377\r");
  CHECK(first.shows("Suspects so far"));
  first.type("undo\r");
  CHECK(first.shows("Question 1."));
  first.type("ok\r");
  CHECK(first.shows("Question 2."));
  first.type("quit\r");
  CHECK(first.wait() == 0);

  owner.round();
  PseudoTerminal second(words);
  REQUIRE(second.shows("Question 2."));
  REQUIRE(second.shows("> "));
  second.type(owner.do_as_asked().out);
  CHECK(second.shows("Nothing wrong has shown"));
  CHECK(second.shows("Question 3."));
  second.type("skip\r");
  CHECK(second.shows("Question 4."));
  second.type("quit\r");
  CHECK(second.wait() == 0);
}

}  // namespace ttl8800::test
