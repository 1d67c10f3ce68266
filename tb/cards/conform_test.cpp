// `ttl8800 conform` on cards that keep to the manuals, and on cards with a planted fault.
#include <algorithm>

#include "tb/cards/workshop.hpp"

namespace ttl8800::test {
namespace {

Words with_parameters(Words card, const Words& parameters) {
  for (const std::string& parameter : parameters) card = card + Words{"--card-param", parameter};
  return card;
}

const Words example_dcdd{"--card", example("dcdd.v")};
const Words small_pio{"--card", fixture("small_pio.sv")};
const Words small_vti{"--card", fixture("small_vti.sv"), "--set", "card.clock=16MHz"};

struct Planting : Workshop {
  void check_fails(const std::string& board, const Words& card, const std::string& name) {
    // One build then serves for the verdict and for the traces.
    const int status = conform(board, card + Words{"--set", "card.signals=true"}).status;
    const Words failed = rows_that("fail");
    INFO(join(card, " "), " failed ", join(failed, " "));
    CHECK(status == 1);
    CHECK_MESSAGE(std::ranges::count(failed, board + "." + name) == 1, name);
  }

  // The fixture's BUG counts from 1.
  void check_bugs(const std::string& board, const Words& card, const Words& rows) {
    for (std::size_t bug = 0; bug < rows.size(); ++bug)
      check_fails(board, with_parameters(card, {fmt::format("BUG={}", bug + 1)}), rows[bug]);
  }
};

}  // namespace

TEST_CASE_FIXTURE(Workshop,
                  "conform: what only our board does is a remark, and a setting says where a card must be") {
  const Outcome outcome = conform("pio", small_pio);
  CHECK(outcome.status == 0);
  CHECK(report.at("verdict") == "pass");
  CHECK(rows_that("remark") == Words{"pio.status.floating"});
  CHECK(rows_that("not reached").empty());
  CHECK(contains(outcome.out, "\nPASS: "));
  CHECK(files().size() == 1);
  CHECK(conform("pio", small_pio + Words{"--set", "pio.address=6"}).status == 1);
  CHECK(rows_that("fail") == Words{"pio.address"});
  CHECK(contains(read(row("pio.address").at("vcd")), " data_in_on "));
}

TEST_CASE_FIXTURE(Workshop, "conform: the example controller passes every row of the manual") {
  check_conforms("dcdd", example_dcdd + Words{"--set", "card.clock=8MHz"});
  CHECK(rows_that("not reached").empty());
}

TEST_SUITE("long") {
  TEST_CASE_FIXTURE(Workshop, "conform: a missing port fails the rows that need it") {
    CHECK(conform("dcdd", small_pio).status == 1);
    CHECK(row("dcdd.trim_erase.on").at("measured") == "the card has no port cable_trim_erase_n");
    CHECK(row("dcdd.trim_erase.on").at("verdict") == "fail");
    CHECK(row("dcdd.bus.ready").at("verdict") == "pass");
  }

  TEST_CASE_FIXTURE(Workshop,
                    "conform: one wrong time fails one row, which gives the time and leaves a trace of it") {
    const Words slow_clock{"--set", "card.clock=8MHz", "--waves", "traces"};
    const Outcome outcome = conform("dcdd", with_parameters(example_dcdd + slow_clock, {"TRIM_ON_US=300"}));
    CHECK(outcome.status == 1);
    CHECK(rows_that("fail") == Words{"dcdd.trim_erase.on"});
    CHECK(rows_that("not reached").empty());
    const nlohmann::json& failed = row("dcdd.trim_erase.on");
    CHECK(std::stod(failed.at("measured").get<std::string>()) == doctest::Approx(300).epsilon(0.005));
    CHECK(contains(failed.at("source"), "2-5 C"));
    CHECK(contains(outcome.out, failed.at("vcd")));
    const std::string trace = read(failed.at("vcd"));
    for (const std::string signal : {" cable_trim_erase_n ", " trim_left ", " pwr_n "})
      CHECK_MESSAGE(contains(trace, signal), signal);
    CHECK(trace.size() < 2'000'000);
  }

  TEST_CASE_FIXTURE(Workshop, "conform: the example controller passes at 25, 50 and 100 MHz") {
    for (const std::string clock : {"25MHz", "50MHz", "100MHz"})
      check_conforms("dcdd", example_dcdd + Words{"--set", "card.clock=" + clock});
  }

  // The ranges are those of `ttl8800 rules`, and for the separator those of MITS's service memo.
  TEST_CASE_FIXTURE(Workshop,
                    "conform: the example controller passes with each time at either end of its range") {
    const std::vector<std::array<std::string, 3>> ranges{
        {"SECTOR_TRUE_US", "20", "40"},       {"READ_CLEAR_US", "126", "154"},
        {"WRITE_CLEAR_US", "250", "310"},     {"HEAD_SETTLE_US", "35000", "45000"},
        {"STEP_US", "9000", "11000"},         {"STEP_WINDOW_US", "900", "1100"},
        {"STEP_SETTLE_US", "18000", "22000"}, {"TRIM_ON_US", "180", "220"},
        {"TRIM_OFF_US", "427", "523"},        {"READ_MASK_NS", "700", "1200"},
        {"DATA_WINDOW_NS", "2600", "2900"}};
    // All low, all high, and then neighbours at opposite ends.
    for (const unsigned high : {0x000U, 0x7FFU, 0x555U, 0x2AAU}) {
      Words parameters;
      for (std::size_t at = 0; at < ranges.size(); ++at)
        parameters.push_back(ranges[at][0] + "=" + ranges[at].at(1 + (high >> at & 1)));
      check_conforms("dcdd", with_parameters(example_dcdd + Words{"--set", "card.clock=25MHz"}, parameters));
    }
  }

  TEST_CASE_FIXTURE(Workshop, "conform: our own three netlists pass, with no remark") {
    for (const auto& [board, clock] : {std::pair("dcdd", "50MHz"), {"pio", "50MHz"}, {"vti", "125MHz"}}) {
      check_conforms(board, netlist_card(board) + Words{"--set", std::string("card.clock=") + clock});
      CHECK(rows_that("remark").empty());
    }
  }

  TEST_CASE_FIXTURE(Workshop, "conform: a card that is jumpered otherwise passes") {
    check_conforms("pio", with_parameters(small_pio, {"PORT=8'h34"}));
    check_conforms("vti", small_vti);
    check_conforms("vti", with_parameters(small_vti + Words{"--set", "card.clock=8MHz"},
                                          {"BLOCK=6'h3E", "COLUMNS=32", "POLLED=1"}));
  }

  TEST_CASE_FIXTURE(Workshop, "conform: a controller may differ wherever the manual leaves room") {
    std::string verilog = contents_of(example("dcdd.v"));
    for (const auto& [part, other] : {
             std::pair("port = address[7:0]", "port = address[15:8]"),
             {"data_in_on = sinp && pdbin &&", "data_in_on = sinta && pdbin || enabled && sinp &&"},
             {"assign data_in = port", "assign data_in = sinta ? 8'hFF : port"},
             {"output wire        pint_n,", "output wire [7:0] vi_n, output wire prdy, input wire pwait,"},
             {"assign pint_n = !interrupt;",
              "assign vi_n = {!(interrupt_on && sector_true), 7'h7F}, prdy = !(sinp && port == DRIVE_PORT) "
              "|| pwait;"},
             {"if (data_out[1:0] != 0) begin", "if (data_out[1:0] != 0 && may_move) begin"},
             {"!sector_true} : 8'hFF", "!sector_true} : 8'hC1"},
             {"!poc_n || !ext_clr_n", "!poc_n"},
         })
      verilog = with_change(verilog, part, other);
    write("other.v", verilog);
    check_conforms("dcdd", with_parameters({"--card", "other.v", "--set", "card.clock=10MHz"},
                                           {"STEP_PULSE_US=1000", "DRIVE_ANSWER_US=50"}));
  }

  TEST_CASE_FIXTURE(Planting, "conform: a clear that leaves a write going fails its row") {
    const std::string on_select =
        with_change(contents_of(example("dcdd.v")), "after_index, writing,", "after_index,");
    write("planted.v", with_change(on_select, "{writing, trim_erase, low", "{trim_erase, low"));
    check_fails("dcdd", {"--card", "planted.v", "--set", "card.clock=10MHz"}, "write.cleared");
  }

  TEST_CASE_FIXTURE(Planting, "conform: each fault of an 88-PIO fails the row that names it") {
    check_bugs("pio", small_pio,
               {"address", "output.held", "input.served", "write.data", "interrupt.disable", "read.latch",
                "output.flag", "interrupt.held"});
  }

  TEST_CASE_FIXTURE(Planting, "conform: each fault of a VTI fails the row that names it") {
    check_bugs("vti", small_vti,
               {"sweep.period", "frame.sweeps", "memory", "keyboard.latch", "keyboard.served",
                "characters.margin", "graphics", "picture.order", "vsync.serration"});
    // The manual leaves the shapes to a ROM.
    check_conforms("vti", with_parameters(small_vti, {"BUG=10"}));
    CHECK(rows_that("remark") == Words{"vti.characters.upright"});
  }

  TEST_CASE_FIXTURE(Planting, "conform: each fault of an 88-DCDD fails the row that names it") {
    for (const auto& bug : nlohmann::json::parse(contents_of(fixture("planted_bugs.json")))) {
      INFO(bug.at("bug").get<std::string>());
      write("planted.v", with_change(contents_of(example("dcdd.v")), bug.at("was"), bug.at("becomes")));
      check_fails("dcdd", {"--card", "planted.v", "--set", "card.clock=10MHz"}, bug.at("row"));
    }
  }
}

}  // namespace ttl8800::test
