#include "sim/observe/diagnosis/trial.hpp"

#include <fmt/format.h>

#include "cpp_models/common/mixing.hpp"
#include "sim/kernel/assets.hpp"

namespace ttl8800 {

std::string_view Trial::program_hex() const { return find_asset("firmware/" + program + ".hex")->contents; }

std::uint64_t Trial::digest() const {
  std::uint64_t key = mix(0, script);
  for (const std::string& option : options) key = mix(mix(key, option), 0);
  if (!program.empty()) key = mix(key, program_hex());
  for (const Time time : {limit, warm_up, window}) key = mix(key, static_cast<std::uint64_t>(time));
  return key;
}

Trial lamps_trial(std::string name, std::string purpose, std::string_view script) {
  return {.name = std::move(name),
          .kind = Trial::Kind::lamps,
          .purpose = std::move(purpose),
          .options = {"--set", "panel.stopped=true", "--set", "console=none"},
          .script = fmt::format("{}{}", stop_and_reset, script)};
}

Trial by_hand_trial(std::string name, std::string purpose, std::string_view script, int presses) {
  Trial trial = lamps_trial(std::move(name), std::move(purpose), script);
  trial.kind = Trial::Kind::capture;
  trial.warm_up = stop_and_reset_time;
  trial.window = presses * press_time;
  trial.most_edges = 2000;
  return trial;
}

std::vector<Trial::Printed> memory_test_printout(int address) {
  std::vector<Trial::Printed> printed;
  for (const char* test : {"00h", "FFh", "a pattern", "a second pattern"}) {
    for (int page = 0; page < 4; ++page)
      printed.push_back({fmt::format("the mask of the bits of page {:04X}h that fail with {}",
                                     address + 256 * page, test)});
  }
  for (int line = 10; line < 16; ++line)
    printed.push_back(
        {fmt::format("the mask of the bits that change after a write with A{} inverted", line)});
  return printed;
}

}  // namespace ttl8800
