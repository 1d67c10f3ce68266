#pragma once

#include "sim/app/options.hpp"
#include "sim/host/card/card_request.hpp"

namespace ttl8800 {

// --card and the flags that go with it, for `run` and `conform`.
inline void declare_card_flags(Options& options, CardRequest& request) {
  options.each(
      "--card", "FILE.v", [&request](const std::string& path) { request.files.push_back(path); },
      "Build this Verilog or SystemVerilog as a card, and run it as code; repeatable for more files");
  options.file_role("--card", FileRole::input);
  options.each(
      "--card-top", "NAME", [&request](const std::string& name) { request.set_top(name); },
      "The card's module, if there are several that nothing instantiates");
  options.each(
      "--card-path", "FOLDER", [&request](const std::string& folder) { request.folders.push_back(folder); },
      "Look for the card's modules and includes here too; repeatable");
  options.each(
      "--card-param", "KEY=VALUE", [&request](const std::string& text) { request.add_parameter(text); },
      "Set a parameter of the card's module; repeatable");
}

}  // namespace ttl8800
