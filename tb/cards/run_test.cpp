// A user's card on the bus of `run`.
#include <filesystem>

#include "tb/cards/workshop.hpp"

namespace ttl8800::test {
namespace {

// A slow clock, and one build for the runs with a trace and without, keep the tests quick.
const Words handy{"--card", fixture("handy.sv"), "--set", "card.clock=8MHz",
                  "--set",  "card.signals=true", "--set", "card.memory_start=8000h",
                  "--set",  "card.memory=256"};

struct HandyCard : Workshop {
  Outcome run_program(const std::string& source, const Words& more = {}) {
    Outcome outcome =
        run(Words{"run", "--load", assemble("program", source), "--report", "run.json"} + handy + more);
    if (outcome.status < 2) report = nlohmann::json::parse(read("run.json"));
    return outcome;
  }

  // The OUT's write strobe begins 16 T-states, or 8 µs, into the run.
  Outcome misbehave(int mode, const Words& more) {
    return run_program(fmt::format(" ld a,{}\n out (52h),a\nloop: jp loop\n", mode), more);
  }

  // What the program left at 1000h.
  std::string result_of(const std::string& source, std::size_t bytes, const Words& more = {}) {
    const Outcome outcome = run_program(source, Words{"--dump", fmt::format("1000h:{}=dump", bytes)} + more);
    REQUIRE_MESSAGE(outcome.status == 0, outcome.err);
    CHECK(outcome.err.empty());
    return read("dump");
  }
};

}  // namespace

TEST_CASE_FIXTURE(HandyCard, "card: its RAM answers after its wait state, under every kind of CPU") {
  const std::string program = " ld a,41h\n ld (8005h),a\n xor a\n ld a,(8005h)\n ld (1000h),a\n halt\n";
  CHECK(result_of(program, 1) == "A");
  const int with_waits = report.at("t_states");
  result_of(with_change(with_change(program, "(8005h),a", "(2000h),a"), "a,(8005h)", "a,(2000h)"), 1);
  CHECK(with_waits == report.at("t_states").get<int>() + 2);
  for (const Words& cpu : {Words{"--set", "delays=typ"}, Words{"--board", "panel", "--for", "1ms"},
                           Words{"--set", "power_up=random"}})
    CHECK_MESSAGE(result_of(program, 1, cpu) == "A", cpu.at(1));
}

TEST_CASE_FIXTURE(HandyCard, "card: it runs under SystemC" * needs_systemc()) {
  CHECK(result_of(" ld a,42h\n ld (8000h),a\n ld a,(8000h)\n ld (1000h),a\n halt\n", 1,
                  {"--engine", "systemc"}) == "B");
}

TEST_CASE_FIXTURE(HandyCard, "card: --load and --dump reach its memory by bus cycles") {
  write("bytes", "xyz");
  CHECK(result_of(" ld hl,(8001h)\n ld (1000h),hl\n ld a,'w'\n ld (8003h),a\n halt\n", 2,
                  {"--load", "bytes@8000h", "--dump", "8000h:4=card"}) == "yz");
  CHECK(read("card") == "xyzw");
}

TEST_CASE_FIXTURE(HandyCard, "card: an edge of phi2 sees the lines as they were before it") {
  // PSYNC is high at one rise of phi2 in each machine cycle. The first IN is the third, and LD and IN take
  // seven.
  CHECK(result_of(" in a,(50h)\n ld (1000h),a\n in a,(50h)\n ld (1001h),a\n halt\n", 2) == "\x03\x0A");
}

TEST_CASE_FIXTURE(HandyCard, "card: an open collector interrupts the 8080") {
  const std::string program =
      " ld sp,2000h\n out (51h),a\n ei\n halt\n org 38h\n ld a,'I'\n ld (1000h),a\n halt\n";
  CHECK(result_of(program, 1) == "I");
}

TEST_CASE_FIXTURE(HandyCard, "card: polling its port is not polling a port that no board answers") {
  CHECK(run_program("loop: in a,(50h)\n jp loop\n", {"--for", "10ms"}).err.empty());
  CHECK(contains(run_program("loop: in a,(58h)\n jp loop\n", {"--for", "10ms"}).err, "port 58h"));
}

TEST_CASE_FIXTURE(HandyCard,
                  "card: contention, and a bus that is held for ever, are reported with the time") {
  // The card sees the strobe at the next edge of its clock.
  Outcome outcome = misbehave(1, {"--set", "card.clock=4MHz"});
  CHECK(outcome.status == 1);
  CHECK(contains(outcome.err, "pulled PRDY low at 8.250 µs"));
  CHECK(report.at("violations").at(0).at("kind") == "bus_held");
  outcome = misbehave(5, {"--for", "1ms"});
  CHECK(outcome.status == 0);
  CHECK(contains(outcome.err, "warning: the card pulled PHOLD low at 8.125 µs"));
  // PDBIN of the next fetch rises a quarter into its second T-state.
  outcome = misbehave(2, {"--for", "1ms"});
  CHECK(outcome.status == 1);
  CHECK(contains(outcome.err, "bus contention at 9.125 µs"));
  CHECK(contains(outcome.err, "card drive the data-in lines at address 0004h"));
}

TEST_CASE_FIXTURE(HandyCard, "card: what it displays is kept off the console, and $finish has its line") {
  const Outcome outcome = misbehave(3, {"--for", "1ms"});
  CHECK(outcome.out.empty());
  CHECK(outcome.err == "mode 3\n");
  check_refused(misbehave(4, {"--for", "1ms"}), "handy.sv:31: the card called $finish, at 8.250 µs");
}

TEST_CASE_FIXTURE(HandyCard, "card: its own signals are traced beside ours") {
  misbehave(3, {"--for", "20us", "--vcd", "t.vcd", "--trace", "card,bus.pwr_n", "--trigger",
                "rise=card.out_strobe"});
  const std::string trace = read("t.vcd");
  for (const std::string part : {" Mode ", " out_strobe ", " pwr_n ", "\nb11 "})
    CHECK_MESSAGE(contains(trace, part), part);
}

TEST_CASE_FIXTURE(HandyCard, "card: a snapshot holds its state, and never builds it") {
  const std::string program =
      " ld a,'S'\n ld (8000h),a\n ld b,0\nloop: dec b\n jp nz,loop\n ld a,(8000h)\n ld (1000h),a\n in "
      "a,(50h)\n ld (1001h),a\n halt\n";
  const std::string unbroken = result_of(program, 2);
  run_program(program, {"--for", "1ms", "--snapshot", "saved"});
  run_well({"run", "--resume", "saved", "--card", fixture("handy.sv"), "--dump", "1000h:2=dump"});
  CHECK(read("dump") == unbroken);
  check_harmless({"run", "--resume", "saved"}, "only --card FILE.v builds");
}

TEST_CASE_FIXTURE(Workshop, "card: it is built once for what its files hold, wherever they are") {
  const std::string verilog = "module c(output do);\n`include \"level.vh\"\nendmodule\n";
  const std::string no_tools = "VERILATOR=absent; export VERILATOR;";
  write("c.v", verilog);
  write("level.vh", "assign do = 1;\n");
  run_well({"run", "--card", "c.v", "--for", "1us"});
  std::filesystem::create_directory(path("moved"));
  write("moved/other.v", verilog);
  std::filesystem::rename(path("level.vh"), path("moved/level.vh"));
  const Words moved{"run", "--card", "moved/other.v", "--for", "1us"};
  CHECK(run(moved + Words{"--set", "card.clock=1MHz"}, no_tools).status == 0);
  check_harmless(moved + Words{"--report", "moved/level.vh"}, "is also an input");
  write("moved/level.vh", "assign do = 0;\n");
  check_refused(run(moved, no_tools), "'absent' was not found");
}

TEST_SUITE("long") {
  TEST_CASE_FIXTURE(Workshop, "card: a design that uses the fall of clk gets it at its own time") {
    write("c.v",
          "module c(input clk, input poc_n);\n  reg done = 0;\n"
          "  always @(negedge clk) if ($time > 0 && !done) begin done <= 1; $display(\"%0d\", $time); "
          "end\nendmodule\n");
    CHECK(run({"run", "--card", "c.v", "--for", "1us"}).err == "10\n");
    CHECK(contains(run({"run", "--card", "c.v", "--list-signals"}).out, "card.done\n"));
  }

  TEST_CASE_FIXTURE(Workshop,
                    "card: data_in that never floats is kept off the bus, and a misspelt output is noted") {
    write("c.v",
          "module c(input [15:0] address, output [7:0] data_in, output data_in_en);\n  assign data_in = "
          "address[7:0];\nendmodule\n");
    const Outcome outcome = run({"run", "--card", "c.v", "--for", "1ms"});
    CHECK(outcome.status == 0);
    CHECK(contains(outcome.err, "'data_in_en' is only traced; did you mean 'data_in_on'?"));
    CHECK(contains(outcome.err, "kept off the bus"));
    CHECK(conform("pio", {"--card", "c.v"}).status == 1);
    CHECK(row("pio.address").at("measured") == "the card has no port data_in_on");
  }

  TEST_CASE_FIXTURE(Workshop, "card: a package may be named after the file that uses it") {
    write("c.sv", "module c;\n  import words::*;\n  initial $display(WORD);\nendmodule\n");
    write("words.sv", "package words;\n  localparam string WORD = \"found\";\nendpackage\n");
    CHECK(run({"run", "--card", "c.sv", "--card", "words.sv", "--for", "1us"}).err == "found\n");
  }

  TEST_CASE_FIXTURE(Workshop, "card: the example timer counts 500 ms") {
    const Outcome outcome =
        run({"run", "--card", example("timer.v"), "--set", "card.clock=10MHz", "--load",
             assemble("timer", contents_of(example("timer.asm"))), "--report", "run.json"});
    CHECK(outcome.out == ".....");
    CHECK(nlohmann::json::parse(read("run.json")).at("simulated_s") == doctest::Approx(0.5).epsilon(0.002));
  }

  TEST_CASE_FIXTURE(Workshop, "card: it is built with no cache, and again if the cache is damaged") {
    write("c.v", "module c(output x);\n  initial #5 $display(\"built\");\nendmodule\n");
    const Words words{"run", "--card", "c.v", "--for", "1us"};
    const std::string said = "ttl8800: note: c.v:2: # delays are ignored; count a clock instead\nbuilt\n";
    CHECK(run(words, "unset HOME XDG_CACHE_HOME;").err == said);
    const std::string own_cache = "export XDG_CACHE_HOME=$PWD/cache;";
    CHECK(run(words, own_cache).err == said);
    CHECK(run(words, own_cache + "truncate -s 999 cache/ttl8800/cards/*/card.so;").err == said);
  }

  TEST_CASE_FIXTURE(Workshop,
                    "card: a loop that does not settle is refused, and one that cannot be saved still runs") {
    write("loop.v",
          "module c(input psync, output pint_n);\n  assign pint_n = psync ? !pint_n : 1'b1;\nendmodule\n");
    check_refused(run({"run", "--card", "loop.v", "--for", "1ms"}),
                  "c: its logic is in a loop that does not settle, at 0.125 µs");
    write("queue.sv",
          "module c(input phi2);\n  int seen[$];\n  always @(posedge phi2) seen.push_back(1);\nendmodule\n");
    run_well({"run", "--card", "queue.sv", "--for", "1ms"});
    check_harmless({"run", "--card", "queue.sv", "--for", "1ms", "--snapshot", "s"},
                   "cannot save the state of 'c'");
  }
}

}  // namespace ttl8800::test
