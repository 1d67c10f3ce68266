// icarus_speed DISK, from the root of the checkout. Records what the 88-DCDD's netlist is given while the
// disk boots, then times that same stimulus through the netlist alone: verilated, and under Icarus Verilog.
#include <fmt/format.h>
#include <sys/resource.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>

#include "sim/machine/machine.hpp"
#include "sim/observe/replay/testbench.hpp"

namespace {

using namespace ttl8800;

constexpr Time stimulus_length = 300 * millisecond;
constexpr int rounds = 10;

// The 88-DCDD's ports fit into one word each way.
struct Event {
  Time time;
  std::uint64_t inputs;
  std::uint64_t outputs;
};

struct Socket : Netlist {
  using Netlist::Netlist;
  bool agrees(const Event& event) {
    put({1, 0, 64}, event.inputs);
    settle(event.time);
    return output_words()[1] == event.outputs;
  }
};

double cpu_seconds(int whose) {
  rusage usage{};
  getrusage(whose, &usage);
  const auto seconds = [](timeval time) {
    return static_cast<double>(time.tv_sec) + 1e-6 * static_cast<double>(time.tv_usec);
  };
  return seconds(usage.ru_utime) + seconds(usage.ru_stime);
}

std::vector<Event> record(const std::string& disk, const std::string& testbench) {
  MachineSpec spec = read_machine_file("altair");
  spec.add_disk(disk);
  spec.discard_writes = true;
  Machine machine(std::move(spec));
  Netlist& board = *std::ranges::find(machine.netlists(), "dcdd", &Machine::ScopedNetlist::scope)->netlist;
  // Icarus is given the state that these first inputs led to.
  std::vector<Event> events{{0, board.input_words()[1], board.output_words()[1]}};
  TestbenchRecorder recorder(board, 0, testbench);
  machine.processor->run_until(stimulus_length);
  recorder.close();
  // Nothing is written in that time, so the machine would have skipped the clock's edges. Both are spared
  // them.
  const Field field = std::ranges::find(board.layout().inputs, "clock", &Port::name)->field;
  const std::uint64_t clock = std::uint64_t{1} << field.shift;
  std::ifstream lines(TestbenchRecorder::recording_path(testbench));
  std::string kept;
  Event before = events.front();
  Socket timers(board.layout());
  timers.agrees(before);
  for (Event event{}; lines >> std::dec >> event.time >> std::hex >> event.inputs >> event.outputs;
       before = event) {
    if ((event.inputs ^ before.inputs) == clock && event.time < timers.due()) continue;
    events.push_back({event.time, (event.inputs & ~clock) | (events.front().inputs & clock), event.outputs});
    timers.agrees(events.back());
    kept += fmt::format("{} {:x} {:x}\n", event.time, events.back().inputs, event.outputs);
  }
  std::ofstream(TestbenchRecorder::recording_path(testbench)) << kept;
  return events;
}

double time_ours(const std::vector<Event>& events) {
  const double before = cpu_seconds(RUSAGE_SELF);
  for (int round = 0; round < rounds; ++round) {
    Socket socket(*Registered<NetlistType>::find("dcdd")->layout);
    for (const Event& event : events) {
      if (!socket.agrees(event)) throw InputError("the verilated netlist departs from its recording");
    }
  }
  return (cpu_seconds(RUSAGE_SELF) - before) / rounds;
}

double time_icarus(const std::string& testbench, const std::string& recording) {
  const double before = cpu_seconds(RUSAGE_CHILDREN);
  const std::string command =
      fmt::format("scripts/replay.sh '{}' '+pins={}' >/dev/null", testbench, recording);
  if (std::system(command.c_str()) != 0)
    throw InputError("this failed: {}", command);  // NOLINT(cert-env33-c)
  return cpu_seconds(RUSAGE_CHILDREN) - before;
}

}  // namespace

int main(int count, char** words) try {
  if (count != 2) throw InputError("usage: icarus_speed DISK");
  const std::string testbench = (std::filesystem::path(words[0]).parent_path() / "dcdd_speed.sv").string();
  const std::vector<Event> events = record(words[1], testbench);
  const std::string recording = TestbenchRecorder::recording_path(testbench),
                    first_line = recording + ".first";
  std::ofstream(first_line) << fmt::format("{} {:x} {:x}\n", events.at(0).time, events[0].inputs,
                                           events[0].outputs);
  // Compiling and loading are not simulation.
  const double icarus = time_icarus(testbench, recording) - time_icarus(testbench, first_line);
  const double ours = time_ours(events), each = 1e9 / static_cast<double>(events.size());
  fmt::print("{:.0f} times as fast as Icarus Verilog: {:.0f} ns against {:.0f} ns for each of {} events\n",
             icarus / ours, ours * each, icarus * each, events.size());
  return 0;
} catch (const std::exception& error) {
  fmt::print(stderr, "icarus_speed: {}\n", error.what());
  return 2;
}
