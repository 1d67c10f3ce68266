#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "sim/app/options.hpp"
#include "sim/machine/run.hpp"
#include "sim/observe/rules/checker.hpp"

namespace ttl8800 {

class MachineCheck;

// --check, and the report's figures.
class CheckFeature : public RunFeature {
 public:
  CheckFeature();
  ~CheckFeature() override;

  // Has the rules measured even without --check, and tells of each one's first offence. Call it in `prepare`.
  void listen(std::function<void(Time)> on_offence) { on_offence_ = std::move(on_offence); }

  void declare(Options& options) override;
  void start(Run& run) override;
  void poll(Run& run) override;
  void finish(Run& run) override;

 private:
  bool check_ = false;
  std::vector<std::string> required_;
  std::function<void(Time)> on_offence_;
  std::unique_ptr<MachineCheck> checker_;
};

}  // namespace ttl8800
