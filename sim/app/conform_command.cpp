#include <unistd.h>

#include <filesystem>
#include <nlohmann/json.hpp>

#include "cpp_models/common/files.hpp"
#include "cpp_models/common/text.hpp"
#include "sim/app/card_flags.hpp"
#include "sim/host/card/card_library.hpp"
#include "sim/observe/conform/conform_report.hpp"

namespace ttl8800 {
namespace {

// One line that is rewritten, and only at a terminal.
void show_progress(const std::string& text) {
  if (isatty(STDERR_FILENO) != 0) fmt::print(stderr, "\r\x1B[K{}", text);
}

class ConformCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.argument("BOARD", board_, "Whose manual to judge by: " + boards());
    declare_card_flags(options, request_);
    options.each(
        "--set", "KEY=VALUE", [this](const std::string& text) { spec_.settings.assign(text); },
        "Change a setting, such as card.clock");
    options.file("--report", "FILE", FileRole::result, report_, "Write the rows as JSON");
    options.value("--waves", "FOLDER", waves_, "Where the VCD of each failure goes; the default is here");
    options.examples({"ttl8800 conform dcdd --card my_controller.v",
                      "ttl8800 conform vti --card video.sv --set card.clock=25MHz --report vti.json"});
  }

  int run() override {
    const auto* standard = Registered<conform::Standard>::find(board_);
    if (standard == nullptr) throw InputError("conform: '{}' is none of {}", board_, boards());
    if (request_.files.empty()) throw InputError("conform: give the design with --card FILE.v");
    spec_.files.enter_all(files, "");
    conform::Conformance conformance(*standard, spec_, [this](Machine& machine, const CardBuild& build) {
      return load_card(request_, build, machine.spec.files);
    });
    files = conformance.files();
    conformance.judge([](std::size_t done, std::size_t all) {
      show_progress(fmt::format("part {} of {}", done + 1, all));
    });
    show_progress("");
    // A trace that cannot be written must not cost the verdict.
    std::optional<InputError> trouble;
    try {
      conformance.trace_failures([this](const conform::Row& row) { return trace_path(row); });
    } catch (const InputError& error) {
      trouble = error;
    }
    fmt::print("{}", describe(*standard, conformance));
    if (!report_.empty())
      write_file(
          report_,
          report_of(*standard, conformance).dump(2, ' ', false, nlohmann::json::error_handler_t::replace) +
              "\n");
    if (trouble) throw InputError(*trouble);
    return conforms(conformance.rows()) ? 0 : 1;
  }

 private:
  static std::string boards() { return join(Registered<conform::Standard>::names(), ", "); }

  std::string trace_path(const conform::Row& row) {
    std::error_code ignored;
    std::filesystem::create_directories(waves_, ignored);
    std::string path =
        std::filesystem::path(waves_) / fmt::format("conform-{}.{}.vcd", board_, row.requirement.name);
    files.enter({FileRole::result, path, "the trace of a failure"});
    return path;
  }

  std::string board_, report_, waves_;
  CardRequest request_;
  MachineSpec spec_;
};

const Registered<CommandType> registered{
    {"conform", "Judge a design of your own by a board's manual", make<Command, ConformCommand>}};

}  // namespace
}  // namespace ttl8800
