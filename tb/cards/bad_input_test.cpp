// What --card refuses. None of these gets as far as the C++ compiler.
#include "tb/cards/workshop.hpp"

namespace ttl8800::test {
namespace {

struct Refusals : Workshop {
  void check_verilog(const std::string& verilog, const std::string& cause, const Words& more = {}) const {
    write("mine.v", verilog);
    check_harmless(Words{"run", "--card", "mine.v", "--for", "1us"} + more, cause);
  }
};

}  // namespace

TEST_CASE_FIXTURE(Refusals, "card: an error in the Verilog has the user's file and line") {
  check_verilog("module c(output x);\n\n  assign x = ;\nendmodule\n", "mine.v:3: syntax error");
  check_verilog("module c(output x);\n  assign x = y;\nendmodule\n",
                "mine.v:2: Can't find definition of variable: 'y'");
  check_verilog("module c;\n  absent part();\nendmodule\n",
                "mine.v:2: Cannot find file containing module: 'absent'");
  write("part.vh", "\n\n\nwire wire;\n");
  check_verilog("module c;\n`include \"part.vh\"\nendmodule\n", " part.vh:4: syntax error");
  // As SystemVerilog the first line would be the fault, and as plain Verilog the second of the next.
  check_verilog("module c(output do);\n\n  assign = 1;\nendmodule\n", "mine.v:3: syntax error");
  check_verilog("module c;\n  logic [1:0] a;\n  assign = 1;\nendmodule\n", "mine.v:3: syntax error");
  check_verilog("// Nothing.\n", "mine.v: it has no module");
}

TEST_CASE_FIXTURE(Refusals, "card: a port of the wrong name, width or direction is refused at its line") {
  check_verilog("module c(\n  input clk,\n  input pwrn);\nendmodule\n",
                "mine.v:3: unknown input 'pwrn'; did you mean 'pwr_n'?");
  check_verilog("module c(address);\n  // input address;\n  input [7:0] address;\nendmodule\n",
                "mine.v:3: the port 'address' is 8 bits wide, and must be 16 bits wide");
  check_verilog("module c(output [3:0] data_in_on);\nendmodule\n", "must be 1 or 8 bits wide");
  check_verilog("module c(input [7:0] data_in);\nendmodule\n",
                "mine.v:1: the port 'data_in' must be an output");
  check_verilog("module c(output phi2);\nendmodule\n", "the port 'phi2' must be an input");
  check_verilog("module c(inout [7:0] data);\nendmodule\n", "'data' is an inout");
}

TEST_CASE_FIXTURE(Refusals, "card: the top module and its parameters must be plain") {
  const std::string two = "module one;\nendmodule\nmodule other;\nendmodule\n";
  check_verilog(two, "could be any of one, other; name it with --card-top");
  check_verilog(two, "there is no module 'othre'; did you mean 'other'?", {"--card-top", "othre"});
  check_verilog(two, "'one' has no parameter N", {"--card-top", "one", "--card-param", "N=1"});
  check_verilog(two, "not the name of a module", {"--card-top", "--bbox-sys"});
  check_verilog(two, "neither a Verilog number", {"--card-param", "N=1) other ("});
  check_verilog(two, "'dg' is none of dcdd, pio, vti", {"--replace", "dg"});
  check_verilog(two, "no slot for Altair boards", {"digital-group"});
  check_harmless({"run", "--replace", "dcdd"}, "--replace needs --card");
  check_harmless({"run", "--set", "card.clock=1MHz"}, "add --card");
  check_harmless({"run", "--card", "absent.v"}, "absent.v");
  check_harmless({"conform", "dcdd"}, "--card FILE.v");
  check_harmless({"conform", "panel", "--card", "mine.v"}, "none of dcdd, pio, vti");
  check_harmless({"conform", "pio", "--card", "mine.v", "--report", "mine.v"}, "is also an input");
  check_harmless({"run", "--card", "mine.v"}, "'verilator' was not found", "unset VERILATOR; PATH=/absent;");
}

TEST_CASE_FIXTURE(Refusals, "card: a file's name is never a command, an option or a variable") {
  for (const std::string name :
       {"a b; touch made.v", "$(touch made).v", "$HOME.v", "+define+x.v", "ttl8800_file0.v"}) {
    write(name, "\nmodule c(input what);\nendmodule\n");
    check_harmless({"run", "--card", name}, name + ":2: unknown input");
  }
}

TEST_CASE_FIXTURE(Refusals, "card: a machine file cannot ask for one") {
  write("boards.toml", "boards = ['card']\n");
  check_harmless({"run", "boards.toml"}, "only --card FILE.v builds");
  write("key.toml", "card = 'mine.v'\n");
  check_harmless({"run", "key.toml"}, "card");
}

}  // namespace ttl8800::test
