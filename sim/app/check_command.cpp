#include <algorithm>
#include <nlohmann/json.hpp>

#include "cpp_models/common/error.hpp"
#include "cpp_models/common/files.hpp"
#include "cpp_models/common/text.hpp"
#include "sim/app/options.hpp"
#include "sim/app/reading_flags.hpp"
#include "sim/app/require_flag.hpp"
#include "sim/app/signal_on_pin.hpp"
#include "sim/app/symbols_flag.hpp"
#include "sim/kernel/clock.hpp"
#include "sim/kernel/quantities.hpp"
#include "sim/kernel/registry.hpp"
#include "sim/observe/readers/trace_formats.hpp"
#include "sim/observe/rules/checker.hpp"
#include "sim/observe/rules/trace_check.hpp"

namespace ttl8800 {
namespace {

constexpr Time briefest_plausible_trace = 20 * microsecond;

Time parse_deglitch(const std::string& text) {
  const Time longest = parse_duration("--deglitch", text);
  if (longest > millisecond) throw InputError("--deglitch: '{}' is more than the limit of 1ms", text);
  return longest;
}

class CheckCommand : public Command {
 public:
  void declare(Options& options) override {
    options.argument("TRACE", path_,
                     "VCD or CSV, plain or gzipped, FST, or PulseView's .sr; - is standard input");
    options.file_role("TRACE", FileRole::input, [](FileUse trace) {
      if (trace.path == "-") trace.path = "/dev/stdin";
      return std::vector{trace};
    });
    options.each(
        "--map", "SIGNAL=NAME",
        [this](const std::string& text) {
          requests_.emplace_back(with_signal_for_pin(text, signals_), signals_);
        },
        "The channel that holds a signal, or a pin or net that carries it. !NAME inverts it, NAME[7] is a "
        "bit of a vector, and A,B,C makes "
        "one; repeatable");
    options.flag("--map-only", only_requests_, "Take no other channel for a signal because of its name");
    options.flag("--list", list_, "List the trace's channels and the signals taken from them, and stop");
    declare_reading(options, reading_, "inferred from the edges");
    options.each(
        "--deglitch", "DURATION", [this](const std::string& text) { deglitch_ = parse_deglitch(text); },
        "Ignore pulses shorter than this");
    options.each(
        "--clock", "HZ",
        [this](const std::string& text) { t_state_ = Clock(parse_hertz("--clock", text)).period(); },
        "The CPU's clock, for margins in T-states (default: the file's, or 2MHz)");
    declare_require(options, required_);
    declare_symbols(options, symbol_files_);
    options.file("--report", "FILE", FileRole::result, report_path_, "Write the figures as JSON");
    options.examples({"ttl8800 check boot.fst", "ttl8800 check capture.csv --map 'dcdd.nrda_n=Channel 3'",
                      "ttl8800 check capture.sr --map 'vti.hsync=!D0' --deglitch 500ns --report sync.json"});
  }

  int run() override {
    Symbols symbols;
    for (const std::string& file : symbol_files_) SymbolsArgument(file).add_to(symbols);
    const auto reader = open_trace(path_, reading_);
    const auto mappings = map_channels(reader->channels, signals_, requests_, only_requests_);
    if (list_) {
      list(reader->channels, mappings);
      return 0;
    }
    TraceFindings result = check_trace(*reader, mappings, t_state_, deglitch_);
    result.findings.require(required_);
    result.findings.place_of = [&symbols](std::uint16_t pc) { return symbols.place_of(pc); };
    if (!report_path_.empty()) write_report(*reader, mappings, result);
    if (std::ranges::none_of(result.findings.rules, &RuleResult::has_signals)) {
      fmt::print(stderr,
                 "ttl8800: {}: no rule could be measured; name a channel, as in --map dcdd.nrda_n=NAME. "
                 "Channels: {}\n",
                 printable(path_), list_channels(reader->channels));
      return 1;
    }
    print_heading(*reader, mappings, result);
    fmt::print("{}", describe(result.findings, result.violations));
    return passes(result.findings, result.violations) ? 0 : 1;
  }

 private:
  static void list(const std::vector<Channel>& channels, const std::vector<Mapping>& mappings) {
    for (const Channel& channel : channels) {
      std::string line = printable(channel.path());
      if (channel.width > 1) line += fmt::format(" ({} bits)", channel.width);
      for (const Mapping& mapping : mappings) {
        if (std::ranges::count(mapping.pieces, channel.slot, &Mapping::Piece::slot) > 0)
          line += " is " + mapping.signal;
      }
      fmt::print("{}\n", line);
    }
  }

  void print_heading(const TraceReader& reader, const std::vector<Mapping>& mappings,
                     const TraceFindings& result) const {
    const Time resolution = result.findings.resolution;
    fmt::print("{}: {}, {:.3f} to {:.3f} µs, {}\n", printable(path_), reader.format,
               in_microseconds(result.begin), in_microseconds(result.end),
               resolution == 0 ? "exact edges"
                               : fmt::format("allowing {:g} µs for sampling", in_microseconds(resolution)));
    std::size_t by_name = 0;
    for (const Mapping& mapping : mappings) {
      if (std::ranges::count(requests_, mapping.signal, &MapRequest::signal) == 0) {
        ++by_name;
      } else {
        fmt::print("  {} = {}\n", mapping.signal, printable(mapping.source));
      }
    }
    if (by_name > 0) fmt::print("  {} found by name (--list shows which)\n", by_name);
    for (const std::string& note : notes_on(reader, result)) fmt::print("  note: {}\n", note);
    fmt::print("\n");
  }

  [[nodiscard]] std::vector<std::string> notes_on(const TraceReader& reader,
                                                  const TraceFindings& result) const {
    std::vector<std::string> notes = reader.notes;
    notes.insert(notes.end(), result.notes.begin(), result.notes.end());
    if (reader.counts_samples) notes.emplace_back("the file's times are taken to count samples");
    if (!reader.sample_period && result.end - result.begin < briefest_plausible_trace)
      notes.emplace_back("that is a very short trace; if its times count samples, give --sample-rate");
    if (deglitch_ > 0) {
      notes.push_back(
          fmt::format("pulses under {} ignored: {}", describe_length(deglitch_), result.pulses_ignored));
    }
    return notes;
  }

  void write_report(const TraceReader& reader, const std::vector<Mapping>& mappings,
                    const TraceFindings& result) const {
    using Json = nlohmann::ordered_json;
    Json report = {{"schema", 1},
                   {"trace", path_},
                   {"format", reader.format},
                   {"simulated_s", in_seconds(result.end - result.begin)},
                   {"resolution_us", in_microseconds(result.findings.resolution)},
                   {"map", Json::object()}};
    for (const Mapping& mapping : mappings) report["map"][mapping.signal] = mapping.source;
    report["notes"] = notes_on(reader, result);
    add_to_report(report, result.findings, result.violations);
    write_file(report_path_, report.dump(2, ' ', false, Json::error_handler_t::replace) + "\n");
  }

  std::vector<std::string> signals_ = mappable_signals();
  std::string path_;
  std::vector<MapRequest> requests_;
  bool only_requests_ = false;
  bool list_ = false;
  std::vector<std::string> required_;
  std::vector<std::string> symbol_files_;
  ReadOptions reading_;
  Time deglitch_ = 0;
  std::optional<Time> t_state_;
  std::string report_path_;
};

const Registered<CommandType> command{{"check",
                                       "Apply the timing rules to a trace or a logic analyser's capture",
                                       make<Command, CheckCommand>}};

}  // namespace
}  // namespace ttl8800
