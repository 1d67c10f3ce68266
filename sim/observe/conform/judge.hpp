#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "sim/observe/conform/requirement.hpp"

namespace ttl8800::conform {

// "31.5 µs", "10.02 ms".
std::string describe_time(Time time);

// The times that pass.
struct Limits {
  Time least, most;

  // Those of a timing rule, so that `conform` and `--check` agree.
  static Limits of_rule(std::string_view name);
  [[nodiscard]] std::string text() const;
};

// Keeps the rows. The first failure of a row stands.
class Judge {
 public:
  // Thrown to end a procedure that cannot go on. Its other rows are then not reached.
  struct GiveUp {};

  // `measured` says what was seen, whether or not that is right. Returns `holds`.
  bool check(std::string_view name, bool holds, const std::string& measured, Time moment);
  // The same, where nothing that follows makes sense if it fails.
  void require(std::string_view name, bool holds, const std::string& measured, Time moment);
  // Times from `from` to `to`, which is `never` if it did not come. A time passes if it may be within the
  // limits, given that it is known only to `resolution`.
  bool check_time(std::string_view name, Time from, Time to, const Limits& limits, Time resolution,
                  const std::string& when = "");

  std::vector<Row> rows;

 private:
  Row& row(std::string_view name);
};

}  // namespace ttl8800::conform
