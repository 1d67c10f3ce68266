#pragma once

#include <functional>
#include <string>
#include <vector>

#include "sim/boards/user/fitting.hpp"
#include "sim/observe/conform/judge.hpp"

namespace ttl8800::conform {

// The judging of one card as one board.
class Conformance {
 public:
  // Builds the card. `spec` has the user's settings. Throws InputError, as all else here does.
  Conformance(const Standard& standard, MachineSpec spec, DesignSource source);

  // Runs every procedure, and says how far it has come.
  void judge(const std::function<void(std::size_t done, std::size_t all)>& progress);
  // Runs again those that failed, to trace each failure into the file that `path_for` names.
  void trace_failures(const std::function<std::string(const Row&)>& path_for);

  [[nodiscard]] const std::vector<Row>& rows() const { return judge_.rows; }
  [[nodiscard]] const CardDesign& design() const { return design_; }
  // With the files that the card includes.
  [[nodiscard]] const FileLedger& files() const { return spec_.files; }

 private:
  void build_design();
  [[nodiscard]] MachineSpec spec_with(const DesignSource& source) const;
  void run(std::size_t procedure, Judge& judge, const std::vector<const Row*>& traced) const;

  const Standard& standard_;
  std::vector<Procedure> procedures_;
  MachineSpec spec_;
  DesignSource source_;
  CardDesign design_;
  bool needs_enable_ = false;  // Its data_in never floats, and it has no data_in_on.
  Judge judge_;
};

}  // namespace ttl8800::conform
