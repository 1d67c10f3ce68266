// --testbench.
#include <exception>
#include <list>

#include "cpp_models/common/text.hpp"
#include "sim/app/options.hpp"
#include "sim/machine/run.hpp"
#include "sim/observe/replay/testbench.hpp"

namespace ttl8800 {
namespace {

class TestbenchFeature final : public RunFeature {
 public:
  void declare(Options& options) override {
    options.group("Traces");
    options.each(
        "--testbench", "BOARD=FILE.sv", [this](const std::string& text) { add(text); },
        "Record a board's pins, with a testbench that replays them in another simulator; repeatable");
    options.file_role("--testbench", FileRole::result, [](FileUse source) {
      source.path.erase(0, source.path.find('=') + 1);
      FileUse recording = source;
      recording.path = TestbenchRecorder::recording_path(source.path);
      return std::vector{source, recording};
    });
  }

  void prepare(Run& run) override {
    for (const auto& [scope, path] : paths_) netlist_in(run.machine, scope);
  }

  void start(Run& run) override {
    for (const auto& [scope, path] : paths_) {
      Netlist& netlist = netlist_in(run.machine, scope);
      // The recording then has every change of every input.
      netlist.evaluate_everything();
      recorders_.emplace_back(netlist, run.now(), path);
    }
  }

  void poll(Run& /*run*/) override {
    for (const TestbenchRecorder& recorder : recorders_) recorder.require_good();
  }

  void finish(Run& /*run*/) override {
    std::exception_ptr first_error;
    for (; !recorders_.empty(); recorders_.pop_front()) {
      try {
        recorders_.front().close();
      } catch (const InputError&) {
        if (!first_error) first_error = std::current_exception();
      }
    }
    if (first_error) std::rethrow_exception(first_error);
  }

 private:
  void add(const std::string& text) {
    const auto equals = text.find('=');
    if (equals == std::string::npos || equals + 1 == text.size()) {
      throw InputError("--testbench: '{}' is not BOARD=FILE.sv, such as dcdd=replay.sv", text);
    }
    const std::string scope = lower_case(text.substr(0, equals)), path = text.substr(equals + 1);
    for (const auto& [other_scope, other_path] : paths_) {
      if (other_scope == scope || other_path == path)
        throw InputError("--testbench: '{}' repeats a board or a file", text);
    }
    paths_.emplace_back(scope, path);
  }

  static Netlist& netlist_in(const Machine& machine, const std::string& scope) {
    std::vector<std::string> scopes;
    for (const Machine::ScopedNetlist& scoped : machine.netlists()) {
      if (scopes.emplace_back(scoped.scope) == scope) return *scoped.netlist;
    }
    throw InputError("--testbench: this machine has no board '{}'{}", scope, did_you_mean(scope, scopes));
  }

  std::vector<std::pair<std::string, std::string>> paths_;
  std::list<TestbenchRecorder> recorders_;
};

const Registered<RunFeatureType> registered{{"testbench", 60, make<RunFeature, TestbenchFeature>}};

}  // namespace
}  // namespace ttl8800
