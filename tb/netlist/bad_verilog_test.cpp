// What the front end cannot take ends the build with one line: the file, the line and the reason.
#include <filesystem>

#include "tb/support/support.hpp"

namespace ttl8800::test {
namespace {

// The chip's body starts on line 7, and the board's on line 2.
Outcome front_end(const std::string& body, const std::string& board = "chip ic1 (.tick, .a, .y);") {
  const Scratch scratch;
  std::filesystem::create_directories(scratch.path("rtl/boards"));
  scratch.write("rtl/chip.sv",
                "// 1: a chip.\nmodule chip (\n input logic tick,\n input logic [1:0] a, // 2 1\n"
                " output logic y // 3\n);\n" +
                    body + "\nendmodule\n");
  scratch.write("rtl/boards/top.sv", "module top (input logic tick, input logic [1:0] a, output logic y);\n" +
                                         board + "\nendmodule\n");
  return execute({"env", "PYTHONPATH=" + source_file(""), "python3", "-B", "-m", "scripts.netlist", "top",
                  scratch.path("out"), scratch.path("rtl")});
}

TEST_CASE("a sound chip and board are taken") {
  const Outcome outcome = front_end("assign y = ^a;");
  CHECK_MESSAGE(outcome.status == 0, outcome.err);
}

TEST_CASE("a chip that cannot be simulated as it is written is refused at its line") {
  const std::vector<std::pair<std::string, std::string>> chips{
      {"assign y = a +;", "syntax error"},
      {"assign y = b;", "Identifier `b' is implicitly declared"},
      {"logic r = 0; always_ff @(posedge a[0]) r <= a[1]; assign y = r;",
       "state belongs in always_ff @(posedge tick)"},
      {"logic r = 0; always_ff @(negedge tick) r <= a[1]; assign y = r;",
       "state belongs in always_ff @(posedge tick)"},
      {"logic r = 0; always_ff @(posedge tick or posedge a[0]) if (a[0]) r <= 0; else r <= a[1]; assign y = "
       "r;",
       "a register with an asynchronous input"},
      {"always @(a[0]) y = a[0] & a[1];", "a list of signals to wait for"},
      {"always @* if (a[0]) y = a[1];", "a latch"},
      {"logic r; always_ff @(posedge tick) r <= a[0]; assign y = r;", "the register behind"},
      {"logic m[4]; always_ff @(posedge tick) m[a] <= 1; assign y = m[a];", "not every word of m"},
      {"wire w; assign y = w & a[0];", "nothing drives w"},
      {"assign y = a[0] & a[1]; assign y = a[0] | a[1];", "two drivers on one net"},
      {"wire w = !(w && a[0]); assign y = w;", "a loop with no register in it"},
      {"assign y = a[0] ? a[1] : 1'bx;", "this can be x or z"},
      {"wire [2:0] w = {a, 1'b1}; assign y = w[a];", "this can be x or z"},
      {"assign y = tick & a[0];", "tick is only a clock"},
      {"wire [1:0] w = 2'd3 / a; assign y = w[0];", "a division"},
  };
  for (const auto& [body, reason] : chips) {
    const std::string shown = body;
    INFO(shown);
    check_refused(front_end(body), "rtl/chip.sv:7: " + reason);
  }
}

TEST_CASE("so is a board that is wired wrongly") {
  const std::vector<std::pair<std::string, std::string>> boards{
      {"chop ic1 (.tick, .a, .y);", "there is no module 'chop'"},
      {"chip ic1 (.tick, .a, .y, .z(y));", "ic1 has no port 'z'"},
      {"chip ic1 (.tick, .y);", "ic1.a is not connected"},
      {"chip ic1 (.tick, .a(a[0]), .y);", "ic1.a has 2 bits, and is given 1"},
      {"chip ic1 (.tick, .a, .y); chip IC1 (.tick, .a, .y());", "two parts are named"},
      {"chip ic1 (.tick, .a(~a), .y);", "a board holds only nets and instances"},
      {"chip ic1 (.tick, .a, .y); chip ic2 (.tick, .a, .y);", "two drivers on one net"},
      {"chip ic1 (.tick, .a({y, a[0]}), .y);", "a loop with no register in it, through top.ic1.y"},
  };
  for (const auto& [board, reason] : boards) {
    const std::string shown = board;
    INFO(shown);
    check_refused(front_end("assign y = ^a;", board), "rtl/boards/top.sv:2: " + reason);
  }
  // One version of Yosys blames the board for this, and another the chip. Both are at line 2.
  check_refused(front_end("assign y = ^a;", "chip #(.K(1)) ic1 (.tick, .a, .y);"),
                ".sv:2: Can't find object for defparam `K`");
}

}  // namespace
}  // namespace ttl8800::test
