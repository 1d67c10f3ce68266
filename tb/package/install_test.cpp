#include "tb/package/installed.hpp"

namespace ttl8800::test {
namespace {

std::string manual(const std::string& kind) {
  return execute({"python3", source_file("scripts/manual.py"), ttl8800_path(), kind}).out;
}

}  // namespace

TEST_CASE("the man page has every command's flags") {
  const std::string page = manual("man");
  for (const char* part :
       {".SH RUN\n", ".SH DISK GET\n", R"(\-\-fault BOARD.IC.PIN=0|1)", R"(\-\-shard I/N)", R"(DIR\er)"}) {
    CHECK_MESSAGE(contains(page, part), part);
  }
}

TEST_CASE("bash completes commands, flags and their choices") {
  const Scratch scratch;
  scratch.write("completion", manual("bash"));
  const auto offers = [&](const std::string& words) {
    return shell(scratch.path(""),
                 ". completion; COMP_WORDS=(ttl8800 " + words +
                     "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _ttl8800; echo \"${COMPREPLY[*]}\"");
  };
  CHECK(offers("sw") == "sweep\n");
  CHECK(offers("disk ver") == "verify\n");
  CHECK(offers("run --disk x --eng") == "--engine\n");
  CHECK(offers("run --engine s") == "systemc\n");
  CHECK(offers("run --board vt") == "vti\n");
  CHECK(offers("sweep --jobs 2 -- --eng") == "--engine\n");
  CHECK(offers("run --disk ''") == "\n");
}

TEST_SUITE("long") {
  TEST_CASE("an installed copy builds a card, and judges it") {
    const Installed installed;
    CHECK(contains(installed.use("export XDG_CACHE_HOME=$PWD/cache; s=$t/share/ttl8800\n"
                                 "ttl8800 conform pio --card $s/examples/card/netlist_pio.sv "
                                 "--card-path $s/rtl/chips --card-path $s/rtl/boards/pio"),
                   "PASS: "));
  }

  TEST_CASE("an installed copy runs the demo, replays a board and builds the SystemC example") {
    const Installed installed;
    CHECK(contains(installed.use("ttl8800 demo 2>&1"), "dcdd.nrda.period"));
    CHECK(contains(installed.use("ttl8800 run --disk $t/share/ttl8800/demo.dsk --discard-writes --for 100us "
                                 "--testbench dcdd=t.sv; $t/share/ttl8800/scripts/replay.sh t.sv"),
                   "the outputs agree"));
    // The product is ready 20 µs, or 40 T-states, after T3 of the OUT begins. The IN's T3 is due 10 T-states
    // after that moment, and PRDY is sampled three quarters of a T-state before a T3.
    CHECK(contains(
        installed.use("cp -r $t/share/ttl8800/examples/systemc .; make -sC systemc; systemc/multiplier"),
        "88 * 100 = 8800, after 31 wait states"));
    installed.make("uninstall");
    CHECK(installed.use("find stage -type f") == "");
  }
}

}  // namespace ttl8800::test
