#include "sim/app/reading_flags.hpp"

#include <cmath>

#include "cpp_models/common/error.hpp"
#include "cpp_models/common/text.hpp"
#include "sim/kernel/quantities.hpp"
#include "sim/observe/readers/csv/cells.hpp"
#include "sim/observe/readers/trace_formats.hpp"

namespace ttl8800 {
namespace {

// "us" is as good as "1us".
double parse_time_unit(const std::string& text) {
  const std::size_t digits = text.find_last_of("0123456789.") + 1;
  const double count = digits == 0 ? 1 : parse_number(text.substr(0, digits)).value_or(0);
  const double picoseconds = count * time_unit_named(trim(text.substr(digits)));
  if (picoseconds < 1e-3 || picoseconds > 1e14)
    throw InputError("--time-unit: '{}' is not a time such as 1us or 20ns, from 1fs to 100s", text);
  return picoseconds;
}

double parse_volts(const std::string& text) {
  const auto number = parse_number(text);
  const auto volts = number ? number : csv::parse_volts_with_unit(text);
  if (!volts || std::abs(*volts) > 100)
    throw InputError("--threshold: '{}' is not a voltage such as 1.4 or 140mV, within 100 V", text);
  return *volts;
}

}  // namespace

double parse_hertz(const std::string& flag, const std::string& text) {
  const Quantity rate = parse_quantity(flag, text);
  if ((rate.unit != "Hz" && !rate.unit.empty()) || rate.value < 1000 || rate.value > 1e11) {
    throw InputError("{}: '{}' is not a frequency from 1kHz to 100GHz", flag, text);
  }
  return rate.value;
}

void declare_reading(Options& options, ReadOptions& reading, const std::string& usual_rate) {
  options.each(
      "--sample-rate", "HZ",
      [&reading](const std::string& text) { reading.sample_hertz = parse_hertz("--sample-rate", text); },
      "The analyser's rate, where the file does not give it or counts samples (default: " + usual_rate + ")");
  options.each(
      "--time-unit", "DURATION",
      [&reading](const std::string& text) { reading.time_unit = parse_time_unit(text); },
      "What a 1 among the file's times stands for, where it does not say or is wrong");
  options.each(
      "--threshold", "VOLTS",
      [&reading](const std::string& text) { reading.threshold_volts = parse_volts(text); },
      "The level between low and high in an oscilloscope's file (default: 1.4)");
}

}  // namespace ttl8800
