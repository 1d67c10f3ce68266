#pragma once

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "cpp_models/common/text.hpp"
#include "tb/app/folder.hpp"

namespace ttl8800::test {

inline std::string example(const std::string& name) { return source_file("examples/card/" + name); }
inline std::string fixture(const std::string& name) { return source_file("tb/cards/" + name); }

// One of the project's boards, in its wrapper.
inline Words netlist_card(const std::string& board) {
  return {"--card",      example("netlist_" + board + ".sv"), "--card-path", source_file("rtl/chips"),
          "--card-path", source_file("rtl/boards/" + board)};
}

// The text with its one `part` replaced.
inline std::string with_change(std::string text, const std::string& part, const std::string& replacement) {
  const std::size_t at = text.find(part);
  REQUIRE_MESSAGE((at != std::string::npos && at == text.rfind(part)), part);
  return text.replace(at, part.size(), replacement);
}

// A folder to try cards in.
struct Workshop : Folder {
  Workshop() { share_card_cache(); }

  Outcome conform(const std::string& board, const Words& card) {
    Outcome outcome = run(Words{"conform", board, "--report", "conform.json"} + card);
    REQUIRE_MESSAGE(outcome.status < 2, outcome.err);
    report = nlohmann::json::parse(read("conform.json"));
    return outcome;
  }

  // Of the last `conform`.
  [[nodiscard]] Words rows_that(const std::string& verdict) const {
    Words names;
    for (const auto& each : report.at("rows")) {
      if (each.at("verdict") == verdict) names.push_back(each.at("name"));
    }
    return names;
  }

  [[nodiscard]] const nlohmann::json& row(const std::string& name) const {
    for (const auto& each : report.at("rows")) {
      if (each.at("name") == name) return each;
    }
    throw std::out_of_range(name);
  }

  void check_conforms(const std::string& board, const Words& card) {
    const Outcome outcome = conform(board, card);
    CHECK_MESSAGE(outcome.status == 0, join(card, " "), ": ", join(rows_that("fail"), " "));
  }

  nlohmann::json report;
};

}  // namespace ttl8800::test
