// Lamps and printouts, as people and `run` give them; and the case file.
#include "sim/observe/diagnosis/readings.hpp"

#include "sim/observe/diagnosis/case.hpp"
#include "tb/support/refusal.hpp"

namespace ttl8800::test {
namespace {

// Address 000202, data 014, and MEMR, M1, WO and WAIT, with A15 dim.
const std::string picture =
    "INTE PROT MEMR INP M1 OUT HLTA STACK WO INT  D7 D6  D5 D4 D3  D2 D1 D0\n"
    "  .    .    *   .   *  .    .    .    *  .    .  .   .  .  *   *  .  .     014q\n"
    "WAIT HLDA   A15  A14 A13 A12  A11 A10 A9  A8 A7 A6  A5 A4 A3  A2 A1 A0\n"
    "  *    .     +    .   .   .    .   .   .   .  *  .   .  .  .   .  *  .\n"
    "switches     v    v   v   v    v   v   v   v  ^  v   v  v  v   v  ^  v  000202q\n\n";

using Printed = std::vector<std::uint8_t>;

// As version 1 stores it.
const std::string first_case = R"({"format": "ttl8800 diagnosis", "version": 1, "board": "dcdd", "answers": [
 {"trial": "status", "digest": "00000000000000ff", "probes": [], "sample_rate_hz": 0, "sample_period_ps": 0,
  "seen": [{"name": "the data at look 1", "value": 165}, {"name": "the status at look 1", "value": null}]},
 {"trial": "write-test", "digest": "0000000000000001", "probes": [], "sample_rate_hz": 0, "sample_period_ps": 0, "seen": []},
 {"trial": "reading", "digest": "0000000000000002", "probes": ["dcdd1.f4.13"], "sample_rate_hz": 1000000,
  "sample_period_ps": 1000000, "seen": [{"name": "dcdd1.f4.13", "edges": 4, "duty": 0.0055, "first_level": false,
  "last_level": false, "first_ps": 1000000000, "low_ps": [5178000000], "high_ps": [30000000], "repeated_low_ps": [],
  "repeated_high_ps": [30000000]}]}],
 "asked": {"trial": "writing", "digest": "0000000000000003", "probes": ["dcdd2.f5.8"], "sample_rate_hz": 8000000}})";

std::string replaced(std::string text, const std::string& old_part, const std::string& new_part) {
  return text.replace(text.find(old_part), old_part.size(), new_part);
}

}  // namespace

TEST_CASE("diagnosis: the lamps are read from a picture or from a line, among other text") {
  const auto looks = read_looks("ttl8800: note: hello\n\x07garbage" + picture +
                                    "  Address=202 DATA=14q status=memr+M1,wo+wait # mine\ndata=0xFF\n",
                                "a");
  REQUIRE(looks.size() == 3);
  CHECK(looks[0].address == 0100202);
  CHECK(looks[0].data == 014);
  CHECK(lamps_in_words({looks[0].status.value_or(0), true}, Sort::status_lamps) == "WAIT+MEMR+M1+WO");
  CHECK(looks[1].address == 0202);
  CHECK(looks[1].data == 014);
  CHECK(looks[1].status == looks[0].status);
  CHECK(looks[2].data == 0xFF);
  CHECK_FALSE(looks[2].address.has_value());
}

TEST_CASE("diagnosis: lamps that cannot be read are refused with their line") {
  const auto refused = [](const std::string& text, const char* cause) {
    check_throws(cause, [&] { read_looks(text, "a"); });
  };
  refused("\naddress=189\n", "a:2: '189' is not an octal number");
  refused("data=400\n", "a:1");
  refused("status=MEMW\n", "did you mean 'MEMR'");
  refused("data=1 data=2\n", "data is given twice");
  refused("data=1 lamp=2\n", "'lamp=2' is none of");
  refused(replaced(picture, "*   *", "*    "), "a:2: one of * + . is needed under each");
  refused(picture.substr(0, picture.find("WAIT")), "no row of address lamps");
}

TEST_CASE("diagnosis: a printout is its last run's bytes, whatever comes between them") {
  CHECK(read_printout("TEST:\r\n00 11 END\r\nTEST:\r\nff 0ttl8800: warning: a\n1 A5 \r\n7E END\r\n12") ==
        Printed{0xFF, 0x01, 0xA5, 0x7E});
  CHECK(read_printout("TEST:\u00A0\x1B[32m01\x1B[0m\u00A002 END") == Printed{1, 2});
  CHECK(read_printout("test: 01 0") == Printed{1});
  CHECK_FALSE(read_printout("BOOT ERROR\r\n").has_value());

  Trial trial{"t", Trial::Kind::printout, ""};
  trial.printed = {{"a byte"}, {"a count", true}, {"another count", true}};
  const std::vector<Observation> wanted{Reading{7, true}, Reading{0x1234, true}, Reading{}};
  CHECK((observations_of(trial, Printed{7, 0x12, 0x34, 0x56}) == wanted));
}

TEST_CASE("diagnosis: a case file of version 1 opens whole, and is the same when saved again") {
  const Case found = Case::parse(first_case, "c");
  CHECK(found.board == "dcdd");
  REQUIRE(found.answers.size() == 3);
  CHECK(found.answers[0].question.trial_digest == 255);
  CHECK((found.answers[0].seen.at(0).second == Observation(Reading{165, true})));
  CHECK((found.answers[0].seen.at(1).second == Observation(Reading{})));
  CHECK(found.answers[1].is_skipped());
  const auto& pin = std::get<Behaviour>(found.answers[2].seen.at(0).second);
  CHECK(pin.edges == 4);
  CHECK(pin.duty == 55);
  CHECK(pin.repeated[1].has_between(30e6, 30e6));
  CHECK(found.asked.value_or(Question()).sample_rate == 8'000'000);
  const Case again = Case::parse(found.text(), "c");
  CHECK((again.answers[2].seen == found.answers[2].seen));
  CHECK(again.text() == found.text());
}

TEST_CASE("diagnosis: a case file that is damaged, newer or something else is refused") {
  const auto refused = [](const std::string& text, const char* cause) {
    check_throws(cause, [&] { Case::parse(text, "c"); });
  };
  refused(first_case.substr(0, 300), "not whole JSON");
  refused(replaced(first_case, "\"version\": 1", "\"version\": 2"), "has version 2");
  refused(replaced(first_case, "\"duty\": 0.0055", "\"duty\": 7"), "'duty' cannot be right");
  refused(replaced(first_case, "\"edges\"", "\"hedges\""), "edges");
  refused(replaced(first_case, "\"sample_rate_hz\": 8000000", "\"sample_rate_hz\": 0"), "sample_rate_hz");
  refused(R"({"schema": 1, "verdict": "open"})", "not a case file");
  refused(std::string(100'000, '['), "not a case file");
}

}  // namespace ttl8800::test
