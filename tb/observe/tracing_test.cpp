// Traces of a run, read back by GTKWave's tools and by `check`'s reader.
#include <fmt/format.h>
#include <sys/stat.h>

#include <algorithm>

#include "sim/app/run/trace_feature.hpp"
#include "tb/observe/recorded_trace.hpp"
#include "tb/support/support.hpp"

namespace ttl8800::test {
namespace {

// By Intel's T-states: the loop ends at 7 + 255 × 15 = 3832, the OUT at 3842, the IN at 3852.
struct Counting {
  Outcome run(std::vector<std::string> flags) const {
    flags.insert(flags.begin(), {"run", "--load", program, "--for", "4ms"});
    return ttl8800(flags);
  }

  Scratch scratch;
  std::string vcd = scratch.path("t.vcd");
  std::string fst = scratch.path("t.fst");
  std::string program = scratch.assemble("count", R"(
        org 0
        ld b,255
loop:   dec b
        jp nz,loop
        out (44h),a
        in a,(45h)
        ld sp,1000h
        push bc
stay:   jp stay
)");
};

TEST_CASE_FIXTURE(Counting, "a window holds just what the whole trace has there, in VCD and in FST") {
  REQUIRE(run({"--vcd", scratch.path("whole.vcd"), "--board", "vti", "--to", "300us"}).status == 0);
  REQUIRE(
      run({"--vcd", vcd, "--fst", fst, "--board", "vti", "--from", "100.1us", "--to", "200.1us"}).status ==
      0);
  REQUIRE(execute({"fst2vcd", fst, "-o", scratch.path("gtkwave.vcd")}).status == 0);
  const Trace whole(scratch.path("whole.vcd"));
  const Trace window(vcd);
  CHECK(window.begin == 100'100 * nanosecond);
  CHECK(window.end == 200'100 * nanosecond);
  CHECK(window.signals.contains("vti.hsync"));
  CHECK(window.signals.size() > 300);
  CHECK(Trace(scratch.path("gtkwave.vcd")).signals == window.signals);
  CHECK(Trace(fst).signals == window.signals);
  for (const char* name : {"cpu.pc", "bus.address", "bus.psync", "bus.phi2", "vti.hsync"}) {
    Changes expected(1);
    for (const auto& [time, value] : whole.signals.at(name)) {
      if (time <= window.begin) expected[0] = {window.begin, value};
      if (time > window.begin && time <= window.end) expected.emplace_back(time, value);
    }
    CAPTURE(name);
    CHECK(expected.size() > 2);
    CHECK(window.signals.at(name) == expected);
  }
}

TEST_CASE_FIXTURE(Counting, "a VCD's first values stand in a $dumpvars") {
  for (const char* end : {"1ns", "2us"}) {
    REQUIRE(run({"--vcd", vcd, "--trace", "bus.phi2", "--to", end}).status == 0);
    CHECK(contains(contents_of(vcd), "$enddefinitions $end\n#0\n$dumpvars\n0%\n$end\n"));
  }
}

TEST_CASE_FIXTURE(Counting, "the PC and the instruction change as each fetch begins") {
  REQUIRE(run({"--vcd", vcd, "--fst", fst, "--trace", "cpu.pc,cpu.instruction", "--to", "12us"}).status == 0);
  CHECK(Trace(vcd).signals.at("cpu.pc") == Changes{{0, 0}, {3'500'000, 2}, {6'000'000, 3}, {11'000'000, 2}});
  for (const std::string& text : {contents_of(vcd), execute({"fst2vcd", fst}).out}) {
    CHECK(text.find("sMVI\\040B,0FFH") < text.find("#3500000"));
    CHECK(text.find("sDCR\\040B") < text.find("#6000000"));
    CHECK(text.find("#6000000") < text.find("sJNZ\\0400002H"));
    CHECK(text.find("sJNZ\\0400002H") < text.find("#11000000"));
  }
}

TEST_CASE_FIXTURE(Counting,
                  "a Z80's instructions are shown in Zilog's words, each with its prefix" * needs_z80()) {
  const std::string z80 = scratch.assemble("z80", " org 0\n ld ix,1234h\n neg\nstay: jr stay\n");
  REQUIRE(ttl8800({"run", "digital-group", "--load", z80, "--for", "30us", "--vcd", vcd, "--trace", "cpu"})
              .status == 0);
  const Changes pc = Trace(vcd).signals.at("cpu.pc");
  REQUIRE(pc.size() == 3);
  CHECK(pc[1].second == 4);
  CHECK(pc[2].second == 6);
  CHECK(contains(contents_of(vcd), "sLD\\040IX,#1234"));
  CHECK(contains(contents_of(vcd), "sNEG"));
}

TEST_CASE_FIXTURE(Counting, "--trace chooses signals, scopes and patterns") {
  const auto listed = [&](const std::string& pattern) {
    return run({"--board", "vti", "--list-signals", "--trace", pattern}).out;
  };
  CHECK(listed("bus.psync,BUS.ADDRESS") == "bus.address [15:0]\nbus.psync\n");
  CHECK(listed("bus.phi?") == "bus.phi1\nbus.phi2\n");
  CHECK(std::ranges::count(listed("named"), '\n') == 3);
  CHECK(contains(listed("vti"), ".ic2."));
  CHECK(contains(listed("vti.*"), "vti.hsync"));
  CHECK_FALSE(contains(listed("vti.*"), ".ic2."));
  CHECK(listed("outputs") == "cpu.io_pc [15:0]\n" + listed("vti.outputs"));
  CHECK(contains(listed("rules"), "vti.hsync"));
  REQUIRE(run({"--board", "vti", "--trace", "vti.hsync", "--vcd", vcd}).status == 0);
  CHECK(Trace(vcd).signals.size() == 1);
}

TEST_CASE_FIXTURE(Counting, "a trigger begins a trace, with its history") {
  const std::vector<std::pair<std::string, double>> triggers = {
      {"pc=6", 3832},          {"out=0x44", 3839},       {"in=45h", 3849},       {"port=0x45", 3849},
      {"rise=bus.sout", 3840}, {"fall=bus.pwr_n", 3841}, {"edge=bus.sinp", 3850}};
  for (const auto& trigger : triggers) {
    CAPTURE(trigger.first);
    const Outcome outcome =
        run({"--vcd", vcd, "--trigger", trigger.first, "--before", "1500us", "--after", "20us"});
    const auto time = static_cast<Time>(trigger.second * 500 * nanosecond);
    CHECK(contains(outcome.err, fmt::format("triggered at {:.3f} µs", trigger.second / 2)));
    const Trace trace(vcd);
    CHECK(trace.begin == time - 1500 * microsecond);
    CHECK(trace.end == time + 20 * microsecond);
    CHECK(trace.signals.at("bus.clock").size() == 1520 * 4 + 1);
  }
}

TEST_CASE_FIXTURE(Counting, "a trigger counts only from --from, and one that never comes is reported") {
  CHECK(contains(run({"--vcd", vcd, "--trigger", "pc=2", "--from", "1ms", "--before", "0"}).err,
                 "triggered at 1001.000 µs"));
  CHECK(Trace(vcd).begin < 1005 * microsecond);
  CHECK(contains(run({"--vcd", vcd, "--trigger", "in=0x44"}).err, "never came"));
  CHECK(contains(run({"--fst", fst, "--from", "1s"}).err, "ended before --from"));
  CHECK(execute({"fst2vcd", fst}).status == 0);
}

TEST_CASE_FIXTURE(Counting, "the bus log has a line for each machine cycle") {
  REQUIRE(run({"--bus-log", scratch.path("log"), "--from", "1916us", "--to", "1936us"}).status == 0);
  CHECK(contents_of(scratch.path("log")) ==
        "1916.000 A2 0006 D3 fetch\n1918.000 82 0007 44 read\n1919.500 10 4444 00 out\n"
        "1921.000 A2 0008 DB fetch\n1923.000 82 0009 45 read\n1924.500 42 4545 FF in\n"
        "1926.000 A2 000A 31 fetch\n1928.000 82 000B 00 read\n1929.500 82 000C 10 read\n"
        "1931.000 A2 000D C5 fetch\n1933.500 04 0FFF 00 push\n1935.000 04 0FFE 00 push\n");
}

TEST_CASE_FIXTURE(Counting, "tracing does not change a run, and equal runs give equal traces") {
  const std::string again = scratch.path("again.fst");
  REQUIRE(run({"--bus-log", scratch.path("plain")}).status == 0);
  REQUIRE(run({"--bus-log", scratch.path("traced"), "--fst", fst}).status == 0);
  REQUIRE(run({"--fst", again}).status == 0);
  CHECK(contents_of(scratch.path("plain")) == contents_of(scratch.path("traced")));
  CHECK(contents_of(fst) == contents_of(again));
}

TEST_CASE_FIXTURE(Counting, "a trace is the same if no second thread can be started") {
  REQUIRE(run({"--vcd", vcd}).status == 0);
  // A new thread's stack is as large as this limit, which no address space has room for.
  REQUIRE(execute({"bash", "-c", R"(ulimit -s 274877906944; exec "$0" "$@")", ttl8800_path(), "run", "--load",
                   program, "--for", "4ms", "--vcd", scratch.path("alone.vcd")})
              .status == 0);
  CHECK((contents_of(vcd) == contents_of(scratch.path("alone.vcd"))));
}

TEST_CASE_FIXTURE(Counting, "bad trace flags are refused, and no file is touched") {
  const std::string before = contents_of(program);
  check_refused(run({"--vcd", vcd, "--trace", "bus.psynk"}), "did you mean 'bus.psync'");
  check_refused(run({"--vcd", vcd, "--trigger", "rise=psync"}), "did you mean 'bus.psync'");
  check_refused(run({"--vcd", vcd, "--trigger", "soon"}), "pc=ADDR");
  check_refused(run({"--vcd", vcd, "--trigger", "in=256"}), "--trigger in");
  check_refused(run({"--vcd", vcd, "--from", "2ms", "--to", "1ms"}), "--to must be later");
  check_refused(run({"--vcd", vcd, "--before", "2ms"}), "--before needs --trigger");
  check_refused(run({"--from", "2ms"}), "--from needs");
  check_refused(run({"--vcd", vcd, "--bus-log", scratch.path("./t.vcd")}), "both name");
  check_refused(run({"--vcd", program}), "count.hex");
  check_refused(run({"--vcd", vcd, "--fst", scratch.path("absent/t.fst")}), "absent/t.fst");
  REQUIRE(mkfifo(scratch.path("pipe").c_str(), 0600) == 0);
  check_refused(run({"--vcd", vcd, "--fst", scratch.path("pipe")}), "regular file");
  CHECK(contents_of(program) == before);
  CHECK(execute({"test", "-e", vcd}).status == 1);
}

TEST_CASE_FIXTURE(Counting, "a file that cannot grow ends the run with the cause") {
  for (const char* flag : {"--vcd", "--fst", "--bus-log"}) {
    check_refused(execute({"bash", "-c", R"(ulimit -f 4; exec "$0" "$@")", ttl8800_path(), "run", "--load",
                           program, "--for", "50ms", flag, vcd}),
                  "too large");
  }
}

TEST_CASE_FIXTURE(Counting, "a trace can be started and stopped in mid-run") {
  struct Prompt : RunFeature {
    void poll(Run& run) override {
      auto& traces = *run.feature<TraceFeature>();
      if (++polls == 1) traces.start_trace(run, path, {"bus.clock"});
      if (polls == 2) CHECK_THROWS_AS(traces.start_trace(run, path), InputError);
      if (polls >= 3) CHECK(traces.stop_trace() == (polls == 3));
      if (polls == 4) run.end();
    }
    std::string path;
    int polls = 0;
  } prompt;
  prompt.path = fst;
  MachineSpec spec = read_machine_file("altair");
  spec.add_program(program, false);
  Machine machine(std::move(spec));
  Run running(machine);
  TraceFeature traces;
  running.execute({&prompt, &traces});
  const Trace trace(fst);
  CHECK(trace.begin / (10 * microsecond) == 100);
  CHECK(trace.end / (10 * microsecond) == 300);
  CHECK(static_cast<Time>(trace.signals.at("bus.clock").size()) ==
        (trace.end - trace.begin) / (250 * nanosecond) + 1);
}

TEST_SUITE("long") {
  TEST_CASE_FIXTURE(Counting, "there is a warning before a trace passes 1 GB") {
    const Outcome outcome = ttl8800({"run", "--load", program, "--for", "8s", "--vcd", "/dev/null"});
    CHECK(outcome.err ==
          "ttl8800: warning: /dev/null is about to pass 1 GB; --trace, --trigger, --from and --to make a "
          "trace smaller\n");
  }
}

}  // namespace
}  // namespace ttl8800::test
