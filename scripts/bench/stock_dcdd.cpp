// Vdcdd TESTBENCH.sv TICK_PS FROM_PS [TRACE.fst] plays what `run --testbench` recorded to the 88-DCDD under
// stock Verilator, with a free-running `tick` and nothing of ttl8800 but rtl/. It times and traces what comes
// after FROM_PS, and prints the simulated seconds, the real seconds and the NRDA pulses. peer.py builds it.
#include <verilated.h>
#ifdef WRITES_FST
#include <verilated_fst_c.h>
#endif

#include <chrono>
#include <cstdint>
#include <cstdio>
#include <fstream>
#include <iterator>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "Vdcdd.h"

namespace {

using Picoseconds = std::uint64_t;

struct Event {
  Picoseconds time;
  std::uint64_t inputs;
  std::uint64_t outputs;
};

struct Field {
  unsigned shift;
  unsigned width;
  CData of(std::uint64_t word) const { return static_cast<CData>(word >> shift & ((1U << width) - 1)); }
};

struct Recording {
  explicit Recording(const std::string& path) {
    std::ifstream source(path), lines(path + ".pins");
    testbench.assign(std::istreambuf_iterator<char>(source), {});
    for (Event event{}; lines >> std::dec >> event.time >> std::hex >> event.inputs >> event.outputs;)
      events.push_back(event);
    if (events.empty()) throw std::runtime_error(path + ".pins holds no event");
  }

  // The testbench connects each port like this: .a(inputs[0 +: 8])
  Field field(const std::string& port, const std::string& word) const {
    const std::string connection = "." + port + "(" + word + "[";
    const std::size_t at = testbench.find(connection);
    if (at == std::string::npos) throw std::runtime_error("the testbench has no port " + port);
    const auto number_at = [&](std::size_t from) {
      return static_cast<unsigned>(std::stoul(testbench.substr(from, 4)));
    };
    return {number_at(at + connection.size()), number_at(testbench.find(':', at) + 1)};
  }

  long nrda_pulses_after(Picoseconds from) const {
    const Field nrda_n = field("nrda_n", "outputs");
    long pulses = 0;
    for (std::size_t index = 1; index < events.size(); ++index) {
      const bool fell = nrda_n.of(events[index - 1].outputs) > nrda_n.of(events[index].outputs);
      if (fell && events[index].time > from) ++pulses;
    }
    return pulses;
  }

  std::string testbench;
  std::vector<Event> events;
};

class Player {
 public:
  Player(const Recording& recording, Picoseconds tick) : next_(recording.events.begin()), tick_(tick) {
    const std::pair<const char*, CData*> ports[] = {{"a", &board_.a},
                                                    {"data_out", &board_.data_out},
                                                    {"sinp", &board_.sinp},
                                                    {"pdbin", &board_.pdbin},
                                                    {"pinte", &board_.pinte},
                                                    {"sout", &board_.sout},
                                                    {"pwr_n", &board_.pwr_n},
                                                    {"sinta", &board_.sinta},
                                                    {"clock", &board_.clock},
                                                    {"poc_n", &board_.poc_n},
                                                    {"ext_clr_n", &board_.ext_clr_n},
                                                    {"cable_read_data_n", &board_.cable_read_data_n},
                                                    {"cable_ready_n", &board_.cable_ready_n},
                                                    {"cable_hole_n", &board_.cable_hole_n},
                                                    {"cable_track0_n", &board_.cable_track0_n}};
    for (const auto& [name, port] : ports) inputs_.emplace_back(port, recording.field(name, "inputs"));
    put(*next_);
  }

  // Returns the number of NRDA pulses. `end` is no later than the last event.
  template <class AfterTick>
  long play_until(Picoseconds end, AfterTick after_tick) {
    long pulses = 0;
    for (; now_ < end; now_ += tick_) {
      while (next_->time <= now_) put(*next_++);
      const CData nrda_n_was = board_.nrda_n;
      board_.tick = 0;
      board_.eval();
      board_.tick = 1;
      board_.eval();
      if (nrda_n_was > board_.nrda_n) ++pulses;
      after_tick(now_);
    }
    return pulses;
  }

  Vdcdd& board() { return board_; }

 private:
  void put(const Event& event) {
    for (const auto& [port, field] : inputs_) *port = field.of(event.inputs);
  }

  Vdcdd board_;
  std::vector<std::pair<CData*, Field>> inputs_;
  std::vector<Event>::const_iterator next_;
  Picoseconds tick_;
  Picoseconds now_ = 0;
};

#ifdef WRITES_FST
long play_observed(Player& player, Picoseconds end, const char* path) {
  if (path == nullptr) throw std::runtime_error("this build needs a file to trace to");
  VerilatedFstC trace;
  player.board().trace(&trace, 99);
  trace.open(path);
  const long pulses = player.play_until(end, [&](Picoseconds now) { trace.dump(now); });
  trace.close();
  return pulses;
}
#else
long play_observed(Player& player, Picoseconds end, const char* /*path*/) {
  return player.play_until(end, [](Picoseconds) {});
}
#endif

}  // namespace

int main(int count, char** words) try {
  if (count < 4) throw std::runtime_error("usage: Vdcdd TESTBENCH.sv TICK_PS FROM_PS [TRACE.fst]");
  const Recording recording(words[1]);
  const Picoseconds from = std::stoull(words[3]), end = recording.events.back().time;
  if (from >= end) throw std::runtime_error("the recording ends before FROM_PS");
#ifdef WRITES_FST
  Verilated::traceEverOn(true);
#endif
  Player player(recording, std::stoull(words[2]));
  player.play_until(from, [](Picoseconds) {});

  const auto began = std::chrono::steady_clock::now();
  const long pulses = play_observed(player, end, words[4]);
  const std::chrono::duration<double> took = std::chrono::steady_clock::now() - began;

  // A pulse at either end may fall on the other side of it, since a tick delays it.
  const long recorded = recording.nrda_pulses_after(from);
  if (recorded == 0 || pulses < recorded - 1 || pulses > recorded + 1)
    throw std::runtime_error(std::to_string(pulses) + " NRDA pulses, and the recording has " +
                             std::to_string(recorded));
  std::printf("%f %f %ld\n", static_cast<double>(end - from) / 1e12, took.count(), pulses);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "Vdcdd: %s\n", error.what());
  return 1;
}
