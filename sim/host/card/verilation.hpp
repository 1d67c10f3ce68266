#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "sim/boards/user/card_design.hpp"
#include "sim/host/card/sources.hpp"
#include "sim/host/card/tool.hpp"
#include "sim/host/card/verilator_output.hpp"

namespace ttl8800 {

// The macro that tells a design the frequency of `clk`.
inline constexpr const char* hertz_macro = "TTL8800_CARD_HZ";

// Turns a design into C++, in a folder of its own. Everything throws InputError, with the user's file and
// line.
class Verilation {
 public:
  // Finds the top module and checks its ports.
  Verilation(const CardRequest& request, const CardSources& sources, const CardBuild& build,
             std::filesystem::path folder);

  // Writes the design in its slot, as the class Vcard, into the subfolder `model`.
  void write_model(bool savable);

  std::string top;
  std::vector<TopPort> ports;
  // Nothing could tell when `clk` falls, so that needs no evaluation of its own.
  bool hears_only_rises = false;
  // By their aliases, the files that were read beside those of --card.
  std::vector<std::string> other_files;
  // What the user should know, with aliases for the files' names.
  std::vector<std::string> notes;

 private:
  std::vector<Complaint> verilate(const std::string& subfolder, const Arguments& more);
  std::vector<Complaint> read_design();
  void require_no_error(const std::vector<Complaint>& complaints) const;
  void choose_top(const std::vector<Complaint>& complaints);
  void check_ports() const;
  [[nodiscard]] std::string text_of(const std::string& file) const;

  const CardRequest& request_;
  const CardSources& sources_;
  CardBuild build_;
  std::filesystem::path folder_;
  bool is_plain_verilog_ = false;
};

}  // namespace ttl8800
