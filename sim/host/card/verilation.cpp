#include "sim/host/card/verilation.hpp"

#include <algorithm>
#include <cmath>

#include "cpp_models/common/error.hpp"
#include "cpp_models/common/files.hpp"
#include "cpp_models/common/text.hpp"
#include "sim/host/card/declarations.hpp"
#include "sim/host/card/slot.hpp"

namespace ttl8800 {
namespace {

constexpr std::size_t largest_result = 1 << 28;
constexpr std::size_t most_tops_named = 6;

const Complaint* first_error(const std::vector<Complaint>& complaints) {
  const auto error = std::ranges::find_if(complaints, &Complaint::is_error);
  return error == complaints.end() ? nullptr : &*error;
}

bool is_of_syntax(const Complaint& error) {
  return error.text.starts_with("syntax error") || error.text.starts_with("Unexpected") ||
         error.text.starts_with("Unsupported: SystemVerilog");
}

// The language in which the parser got further is the one that was meant.
bool comes_later(const Complaint& error, const Complaint& other) {
  return !is_of_syntax(error) || std::tie(error.file, error.line) > std::tie(other.file, other.line);
}

std::vector<std::string> tops_in(const std::vector<Complaint>& complaints) {
  std::vector<std::string> tops;
  const auto several = std::ranges::find(complaints, "MULTITOP", &Complaint::code);
  if (several == complaints.end()) return tops;
  for (const std::string& line : several->details) {
    if (line.find("... Top module '") != std::string::npos) tops.push_back(split(line, '\'')[1]);
  }
  return tops;
}

}  // namespace

Verilation::Verilation(const CardRequest& request, const CardSources& sources, const CardBuild& build,
                       std::filesystem::path folder)
    : top(request.top), request_(request), sources_(sources), build_(build), folder_(std::move(folder)) {
  sources.lay_out(folder_);
  write_file(folder_ / "ttl8800_font.vh", font_verilog());
  // Beside this module even a single top is one of several, and so Verilator names it.
  write_file(folder_ / "ttl8800_decoy.sv", "module ttl8800_decoy;\nendmodule\n");
  if (top.empty()) choose_top(read_design());
  const std::vector<Complaint> complaints = read_design();
  require_no_error(complaints);
  if (const auto delay = std::ranges::find(complaints, "STMTDLY", &Complaint::code);
      delay != complaints.end())
    notes.push_back(
        fmt::format("{}:{}: # delays are ignored; count a clock instead", delay->file, delay->line));
  for (const std::string& file : files_read(text_of("ports/Vcard__verFiles.dat"))) {
    // The others are ours and Verilator's own.
    const bool is_absolute = file.starts_with('/') && file.find("verilat") == std::string::npos;
    if (file.starts_with("ttl8800_folder") || is_absolute) other_files.push_back(file);
  }
  ports = ports_in_header(text_of("ports/Vcard.h"));
  check_ports();
  for (const TopPort& port : ports) {
    if (const auto doubt = doubt_about(port, ports)) notes.push_back(*doubt);
  }
  hears_only_rises = !build.shows_signals;
  for (const auto& entry : std::filesystem::directory_iterator(folder_ / "ports")) {
    const std::string file = entry.path().filename();
    if (file.ends_with(".cpp") && !file.ends_with("__Slow.cpp") && file != "Vcard.cpp")
      hears_only_rises = hears_only_rises && uses_only_rises_of_clk(text_of("ports/" + file));
  }
}

std::string Verilation::text_of(const std::string& file) const {
  return std::string(as_text(read_file(folder_ / file, largest_result)));
}

// Verilator 5.006 has known faults in the one optimisation that is switched off.
std::vector<Complaint> Verilation::verilate(const std::string& subfolder, const Arguments& more) {
  Arguments words = tool_named("VERILATOR", "verilator");
  words.insert(words.end(), {"--cc",
                             "--prefix",
                             "Vcard",
                             "--Mdir",
                             subfolder,
                             "-O3",
                             "-fno-const-bit-op-tree",
                             "--no-timing",
                             "--timescale",
                             "1ns/1ps",
                             "--timescale-override",
                             "/1ps",
                             "--x-assign",
                             "0",
                             "--relative-includes",
                             "-Wno-fatal",
                             "-Wno-lint",
                             "-Wno-style",
                             "-Werror-INFINITELOOP",
                             "-DTTL8800_CARD",
                             fmt::format("-D{}={}", hertz_macro, std::llround(build_.hertz))});
  if (is_plain_verilog_) words.emplace_back("+1364-2005ext+v");
  for (const std::string& folder : sources_.folder_aliases()) words.push_back("-I" + folder);
  // Packages and macros must be read before their users.
  Arguments files = sources_.file_aliases();
  std::stable_partition(files.begin(), files.end(),
                        [&](const std::string& file) { return modules_in(sources_.contents(file)).empty(); });
  for (const Arguments& part : {files, more}) words.insert(words.end(), part.begin(), part.end());
  Tool verilator(folder_, words);
  const bool succeeded = verilator.succeeds();
  std::vector<Complaint> complaints = complaints_in(verilator.output());
  if (!succeeded && first_error(complaints) == nullptr)
    complaints.push_back(
        {true, "", "", 0, "Verilator failed: " + split(trim(verilator.output()), '\n').back(), {}});
  return complaints;
}

// A .v file may be either language. Plain Verilog may use `do` or `bit` as a name.
std::vector<Complaint> Verilation::read_design() {
  Arguments more{"--top-module", top};
  for (const auto& [name, value] : request_.parameters) more.push_back(fmt::format("-G{}={}", name, value));
  if (top.empty()) more = {"--lint-only", "ttl8800_decoy.sv"};
  std::vector<Complaint> complaints = verilate("ports", more);
  const Complaint* error = first_error(complaints);
  if (error == nullptr || !is_of_syntax(*error) || std::exchange(is_plain_verilog_, true)) return complaints;
  std::vector<Complaint> as_plain = verilate("ports", more);
  const Complaint* other = first_error(as_plain);
  is_plain_verilog_ = other == nullptr || comes_later(*other, *error);
  return is_plain_verilog_ ? as_plain : complaints;
}

void Verilation::require_no_error(const std::vector<Complaint>& complaints) const {
  const Complaint* error = first_error(complaints);
  if (error == nullptr) return;
  if (error->text.starts_with("Specified --top-module")) {
    std::vector<std::string> modules;
    for (const std::string& file : sources_.file_aliases())
      std::ranges::copy(modules_in(sources_.contents(file)), std::back_inserter(modules));
    throw InputError("--card-top: there is no module '{}'{}", top, did_you_mean(top, modules));
  }
  if (error->text.starts_with("Parameters from the command line"))
    throw InputError("--card-param: '{}' has no parameter {}", top, trim(split(error->text, ':').back()));
  const char* hint = error->text.starts_with("Cannot find")
                         ? "; add its file with --card, or its folder with --card-path"
                     : error->code == "NOTIMING" ? "; a card may not wait inside a process"
                                                 : "";
  const bool has_place = !error->file.empty() && !error->file.starts_with("ttl8800_slot");
  throw InputError("{}{}",
                   sources_.with_users_names(
                       has_place ? error->summary() : sources_.file_aliases().front() + ": " + error->text),
                   hint);
}

// An error in a module that is not the top, such as a testbench, is no reason to stop.
void Verilation::choose_top(const std::vector<Complaint>& complaints) {
  std::vector<std::string> tops = tops_in(complaints);
  std::erase(tops, "ttl8800_decoy");
  if (tops.empty()) {
    require_no_error(complaints);
    throw InputError("{}: it has no module that could be the card", request_.files.front());
  }
  const std::vector<std::string> in_first_file =
      modules_in(sources_.contents(sources_.file_aliases().front()));
  const auto others = std::stable_partition(tops.begin(), tops.end(), [&](const std::string& module) {
    return std::ranges::count(in_first_file, module) > 0;
  });
  if (tops.size() == 1 || others - tops.begin() == 1) {
    top = tops.front();
    return;
  }
  if (tops.size() > most_tops_named) {
    tops.resize(most_tops_named);
    tops.emplace_back("...");
  }
  throw InputError("--card: the top module could be any of {}; name it with --card-top", join(tops, ", "));
}

void Verilation::check_ports() const {
  std::vector<std::string> files = sources_.file_aliases();
  files.insert(files.end(), other_files.begin(), other_files.end());
  const auto with_module = std::ranges::find_if(files, [&](const std::string& file) {
    return std::ranges::count(modules_in(sources_.contents(file)), top) > 0;
  });
  const std::string& file = with_module == files.end() ? files.front() : *with_module;
  std::vector<std::pair<int, std::string>> faults;
  for (const TopPort& port : ports) {
    if (const auto fault = fault_of(port))
      faults.emplace_back(std::max(1, line_of_port(sources_.contents(file), top, port.name)), *fault);
  }
  if (faults.empty()) return;
  const auto& [line, fault] = *std::ranges::min_element(faults);
  throw InputError(
      "{}:{}: {}{}", sources_.with_users_names(file), line, fault,
      faults.size() > 1 ? fmt::format(" (the first of {} ports that do not fit)", faults.size()) : "");
}

void Verilation::write_model(bool savable) {
  std::error_code ignored;
  std::filesystem::remove_all(folder_ / "model", ignored);
  write_file(folder_ / "ttl8800_slot.sv", slot_verilog(top, ports, request_, hears_only_rises));
  write_file(folder_ / "ttl8800_slot.vlt", "`verilator_config\npublic_flat_rd -module \"*\" -var \"*\"\n");
  Arguments more{"ttl8800_slot.sv", "--top-module", "ttl8800_slot", "--output-split", "0"};
  if (build_.shows_signals) more.emplace_back("ttl8800_slot.vlt");
  if (savable) more.emplace_back("--savable");
  require_no_error(verilate("model", more));
}

}  // namespace ttl8800
