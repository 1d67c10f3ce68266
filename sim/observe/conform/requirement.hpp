#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/boards/user/fitting.hpp"

namespace ttl8800::conform {

class Bench;

// One row of `ttl8800 conform`.
struct Requirement {
  std::string name;  // Without the board's: "enwd.first".
  std::string text;
  // Its place in the manual. Empty for what only our reconstruction does, which cannot fail.
  std::string source;
  // The ports that it needs, beside data_in. Of "a|b" either will do.
  std::vector<std::string> ports{};
};

// A run from power-up, and the rows that it judges.
struct Procedure {
  void (*run)(Bench&);
  std::vector<Requirement> requirements;
};

// A board that a card can be judged as.
struct Standard {
  std::string_view name;
  std::string_view manual;
  CardFitter fit;
  std::vector<Procedure> (*procedures)();
};

enum class Verdict { not_reached, pass, remark, fail };

struct Row {
  Requirement requirement;
  std::size_t procedure = 0;
  Verdict verdict = Verdict::not_reached;
  std::string measured{};
  std::optional<Time> moment{};  // Of a failure, in its procedure's run.
  // The extremes of a time that was measured more than once.
  Time least = never, most = 0;
  std::string vcd{};
};

}  // namespace ttl8800::conform
