#pragma once

#include <string>
#include <string_view>
#include <vector>

// Finds lines in Verilog by its words alone, for messages. What the text means is left to Verilator.
namespace ttl8800 {

// The names of the modules that a file defines.
std::vector<std::string> modules_in(std::string_view verilog);

// The line on which that module gives the port its direction; else its own first line; else 0.
int line_of_port(std::string_view verilog, std::string_view module, std::string_view port);

}  // namespace ttl8800
