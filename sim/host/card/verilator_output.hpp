#pragma once

#include <string>
#include <string_view>
#include <vector>

// Reads what Verilator prints and writes.
namespace ttl8800 {

// One error or warning.
struct Complaint {
  bool is_error;
  std::string code;  // "STMTDLY", or empty.
  std::string file;  // Empty if it has no place.
  int line = 0;
  std::string text;
  std::vector<std::string> details;  // Its further lines.

  // "FILE:LINE: TEXT"
  [[nodiscard]] std::string summary() const;
};

std::vector<Complaint> complaints_in(std::string_view output);

struct TopPort {
  enum class Direction { input, output, inout };
  std::string name;
  Direction direction;
  int width;  // 0 for an array.
};

// From the model's header.
std::vector<TopPort> ports_in_header(std::string_view header);
// From a file of its code. It errs towards false, as for a Verilator that writes another form.
bool uses_only_rises_of_clk(std::string code);
// From its file __verFiles.dat: the names of the files that were read.
std::vector<std::string> files_read(std::string_view list);

}  // namespace ttl8800
