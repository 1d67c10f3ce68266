#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <cstdlib>
#include <nlohmann/json.hpp>

#include "cpp_models/common/text.hpp"
#include "sim/observe/readers/trace_reader.hpp"
#include "tb/app/folder.hpp"

namespace ttl8800::test {

// The owner of a simulated 88-PIO, which is the quickest board to prepare. All owners share one cache.
class Owner : public Folder {
 public:
  // A capture: a row for each change, and one for its end.
  struct Row {
    Time time;
    std::string levels;
  };
  using Rows = std::vector<Row>;

  explicit Owner(const Words& faults = {}) {
    static const Scratch cache;
    setenv("XDG_CACHE_HOME", cache.path(".").c_str(), 1);
    for (const std::string& fault : faults) patient_ = patient_ + Words{"--fault", fault};
    round();
  }

  static Words command(const Words& more = {}) {
    return Words{"diagnose", "pio", "--case", "case.json", "--report", "report.json"} + more;
  }

  void round(const Words& more = {}) {
    last = run(command(more));
    REQUIRE_MESSAGE(last.status == 0, last.err);
    report = nlohmann::json::parse(read("report.json"));
  }

  [[nodiscard]] Words probes() const { return report.at("next").at("probes"); }
  [[nodiscard]] Words suspects() const {
    Words names;
    for (const auto& suspect : report.at("suspects")) names.push_back(suspect.at("ic"));
    return names;
  }

  Outcome do_as_asked(const Words& more = {}) const {
    return run(Words{"run"} + report.at("next").at("run").get<Words>() + patient_ + more);
  }

  [[nodiscard]] Rows capture() const {
    struct Sink : ChangeSink {
      void on_change(std::size_t slot, Time time, Bits value) override {
        if (rows.back().time != time) rows.push_back({time, rows.back().levels});
        rows.back().levels.at(place.at(slot)) = value.ones != 0 ? '1' : '0';
      }
      Rows rows;
      std::map<std::size_t, std::size_t> place;
    } sink;
    const Words pins = probes();
    do_as_asked({"--trace", join(pins, ","), "--vcd", "trace.vcd"});
    const auto trace = open_trace(path("trace.vcd"));
    for (const Channel& channel : trace->channels) {
      const std::string pin = channel.scope + "." + channel.name.substr(3);
      sink.place[channel.slot] = static_cast<std::size_t>(std::ranges::find(pins, pin) - pins.begin());
    }
    sink.rows = {{0, std::string(pins.size(), '0')}};
    const Time end = trace->read(std::vector<bool>(trace->slots, true), sink);
    sink.rows.push_back({end, sink.rows.back().levels});
    return sink.rows;
  }

  void save(const Rows& rows, const std::string& preamble = "") const {
    std::string text = preamble + "Time [s]";
    for (std::size_t at = 0; at < rows.front().levels.size(); ++at) text += fmt::format(",D{}", at);
    for (const Row& row : rows)
      text += fmt::format("\n{:.9f},{}", in_seconds(row.time), fmt::join(row.levels, ","));
    write("answer", text + "\n");
  }

  void answer() {
    if (probes().empty()) {
      const Outcome outcome = do_as_asked();
      write("answer", outcome.out + outcome.err);
    } else {
      save(capture());
    }
    round({"--observed", "answer"});
  }

  void answer_until_capture() {
    while (probes().empty()) answer();
  }

  void answer_all() {
    for (int questions = 0; report.at("verdict") == "open" && questions < 30; ++questions) answer();
  }

  nlohmann::json report;
  Outcome last{};

 private:
  Words patient_;
};

}  // namespace ttl8800::test
