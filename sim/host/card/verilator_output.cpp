#include "sim/host/card/verilator_output.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cstdlib>

#include "cpp_models/common/text.hpp"

namespace ttl8800 {
namespace {

bool is_digits(const std::string& text) {
  return !text.empty() && text.size() < 10 && text.find_first_not_of("0123456789") == std::string::npos;
}

// "%Warning-CODE: FILE:LINE:COLUMN: TEXT", in which the code and the place may be missing.
Complaint complaint_in(const std::string& line) {
  const std::size_t colon = std::min(line.find(':'), line.size() - 1), dash = line.find('-');
  Complaint complaint{line.starts_with("%Error"),
                      dash < colon ? line.substr(dash + 1, colon - dash - 1) : "",
                      "",
                      0,
                      std::string(trim(line.substr(colon + 1))),
                      {}};
  if (complaint.text.starts_with("Internal Error: ")) complaint.text.erase(0, complaint.text.find(':') + 2);
  std::vector<std::string> fields = split(complaint.text, ':');
  if (fields.size() < 3 || !is_digits(fields[1])) return complaint;
  complaint.file = fields[0];
  complaint.line = std::stoi(fields[1]);
  fields.erase(fields.begin(), fields.begin() + (is_digits(fields[2]) ? 3 : 2));
  complaint.text = trim(join(fields, ":"));
  return complaint;
}

// C++ has "__02b" for a "+", and "__SYM__" before a keyword.
std::string verilog_name(std::string name) {
  if (name.starts_with("__SYM__")) name.erase(0, 7);
  for (std::size_t at = 0; (at = name.find("__0", at)) != std::string::npos; ++at) {
    const std::string code = name.substr(at + 3, 2);
    if (code.size() == 2 &&
        std::ranges::all_of(code, [](unsigned char digit) { return std::isxdigit(digit) != 0; }))
      name.replace(at, 5, 1, static_cast<char>(std::stoi(code, nullptr, 16)));
  }
  return name;
}

}  // namespace

std::string Complaint::summary() const {
  return file.empty() ? text : fmt::format("{}:{}: {}", file, line, text);
}

std::vector<Complaint> complaints_in(std::string_view output) {
  std::vector<Complaint> complaints;
  for (const std::string& line : split(output, '\n')) {
    if (line.starts_with("%Error") || line.starts_with("%Warning")) {
      complaints.push_back(complaint_in(line));
    } else if (!complaints.empty()) {
      complaints.back().details.push_back(line);
    }
  }
  std::erase_if(complaints, [](const Complaint& each) { return each.text.starts_with("Exiting due to"); });
  return complaints;
}

// As in "VL_IN16(&address,15,0);" or "VL_OUT8((&table)[2],3,0);".
std::vector<TopPort> ports_in_header(std::string_view header) {
  using enum TopPort::Direction;
  std::vector<TopPort> ports;
  for (const std::string& whole_line : split(header, '\n')) {
    const std::string_view line = trim(whole_line);
    const std::vector<std::string> fields = split(line, ',');
    const std::size_t name = fields[0].find('&');
    if (!(line.starts_with("VL_IN") || line.starts_with("VL_OUT")) || fields.size() < 3 ||
        name == std::string::npos)
      continue;
    const std::size_t bracket = fields[0].find(')');
    const auto width = static_cast<int>(
        std::labs(std::strtol(fields[1].c_str(), nullptr, 10) - std::strtol(fields[2].c_str(), nullptr, 10)) +
        1);
    ports.push_back({verilog_name(fields[0].substr(name + 1, bracket - name - 1)),
                     line.starts_with("VL_INOUT") ? inout
                     : line.starts_with("VL_IN")  ? input
                                                  : output,
                     bracket == std::string::npos ? width : 0});
  }
  return ports;
}

// Then `clk` is only compared with its last level, kept as that, and checked for its width.
bool uses_only_rises_of_clk(std::string code) {
  std::erase_if(code, [](unsigned char letter) { return std::isspace(letter) != 0; });
  for (const std::string self : {"vlSelf->", "vlSelfRef.", "TOP."}) {
    const std::string clk = self + "clk";
    for (std::size_t at = 0; (at = code.find(clk, at)) != std::string::npos; at += clk.size()) {
      const std::string_view after = std::string_view(code).substr(at + clk.size());
      const std::size_t statement = code.find_last_of(";{}", at) + 1;
      const bool is_kept =
          after.starts_with(';') && code.compare(statement, self.size() + 7, self + "__Vtrig") == 0;
      const bool is_other_name =
          !after.empty() && (std::isalnum(static_cast<unsigned char>(after[0])) != 0 || after[0] == '_');
      if (!is_kept && !is_other_name && !after.starts_with("&0xfe") &&
          !after.starts_with(")&(~(IData)(" + self + "__Vtrig"))
        return false;
    }
  }
  // A Verilator that has yet other names would hide every use.
  return code.find("__Vtrig") == std::string::npos || code.find("vlSelf->__Vtrig") != std::string::npos ||
         code.find("vlSelfRef.__Vtrig") != std::string::npos;
}

std::vector<std::string> files_read(std::string_view list) {
  std::vector<std::string> files;
  for (const std::string& line : split(list, '\n')) {
    if (!line.starts_with("S ") || !line.ends_with('"')) continue;
    const std::size_t quote = line.rfind('"', line.size() - 2);
    if (quote != std::string::npos) files.push_back(line.substr(quote + 1, line.size() - quote - 2));
  }
  return files;
}

}  // namespace ttl8800
