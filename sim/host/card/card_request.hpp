#pragma once

#include <string>
#include <utility>
#include <vector>

namespace ttl8800 {

// What the command line says of a user's design.
struct CardRequest {
  std::vector<std::string> files;
  std::vector<std::string> folders;  // To look in for modules and includes, after those of the files.
  std::string top;                   // Empty if it is to be found.
  std::vector<std::pair<std::string, std::string>> parameters;

  // Each of these throws InputError for a value that is not Verilog's.
  void set_top(const std::string& name);
  void add_parameter(const std::string& assignment);
};

}  // namespace ttl8800
