#include "sim/machine/bus/bus_signals.hpp"

#include <algorithm>
#include <array>
#include <string_view>
#include <utility>

namespace ttl8800 {
namespace {

template <auto Field>
std::uint64_t heard(const BusLines& bus, const BusReply& /*reply*/) {
  return bus.*Field;
}

template <std::uint8_t Bit>
std::uint64_t latched(const BusLines& bus, const BusReply& /*reply*/) {
  return (bus.status & Bit) != 0 ? 1 : 0;
}

template <auto Field, std::uint64_t AllHigh = 1>
std::uint64_t pulled_low(const BusLines& /*bus*/, const BusReply& reply) {
  return AllHigh ^ static_cast<std::uint64_t>(reply.*Field);
}

std::uint64_t data_in(const BusLines& /*bus*/, const BusReply& reply) { return reply.data_in; }

struct Line {
  const char* name;
  std::uint64_t (*level)(const BusLines&, const BusReply&);
  int width = 1;
};

constexpr auto all_lines = std::to_array<Line>({
    {"phi1", heard<&BusLines::phi1>},
    {"phi2", heard<&BusLines::phi2>},
    {"address", heard<&BusLines::address>, 16},
    {"data_out", heard<&BusLines::data_out>, 8},
    {"data_in", data_in, 8},
    {"psync", heard<&BusLines::psync>},
    {"pdbin", heard<&BusLines::pdbin>},
    {"pwr_n", heard<&BusLines::pwr_n>},
    {"mwrite", heard<&BusLines::mwrite>},
    {"pwait", heard<&BusLines::pwait>},
    {"pinte", heard<&BusLines::pinte>},
    {"phlda", heard<&BusLines::phlda>},
    {"sinta", latched<status::inta>},
    {"swo_n", latched<status::wo_n>},
    {"sstack", latched<status::stack>},
    {"shlta", latched<status::hlta>},
    {"sout", latched<status::out>},
    {"sm1", latched<status::m1>},
    {"sinp", latched<status::inp>},
    {"smemr", latched<status::memr>},
    {"prdy", pulled_low<&BusReply::not_ready>},
    {"pint_n", pulled_low<&BusReply::pint>},
    {"phold_n", pulled_low<&BusReply::phold>},
    {"vi_n", pulled_low<&BusReply::vi, 0xFF>, 8},
    {"ps_n", pulled_low<&BusReply::protect_status>},
    {"prot", heard<&BusLines::protect>},
    {"unprot", heard<&BusLines::unprotect>},
    {"preset_n", heard<&BusLines::preset_n>},
    {"ext_clr_n", heard<&BusLines::ext_clr_n>},
    {"poc_n", heard<&BusLines::poc_n>},
});

constexpr std::size_t index_of(std::string_view name) {
  return static_cast<std::size_t>(std::ranges::find(all_lines, name, &Line::name) - all_lines.begin());
}

// Calls `visit` with each index from First to just before End, as a constant.
template <std::size_t First, std::size_t End, class Visit>
void unrolled(const Visit& visit) {
  [&]<std::size_t... Step>(std::index_sequence<Step...>) {
    (visit(std::integral_constant<std::size_t, First + Step>{}), ...);
  }
  (std::make_index_sequence<End - First>{});
}

}  // namespace

BusSignals::BusSignals(Signals& signals)
    : signals_(signals), clock_(signals.declare("bus.clock", 1, Signals::Cost::detailed)) {
  for (const Line& line : all_lines) {
    lines_.push_back(signals.declare(std::string("bus.") + line.name, line.width, Signals::Cost::detailed));
  }
}

bool BusSignals::watched() const {
  return std::any_of(lines_.begin(), lines_.end(), [&](SignalId line) { return signals_.watched(line); });
}

void BusSignals::publish(Time time, const BusLines& lines, const BusReply& reply) {
  if (std::exchange(published_, true)) {
    // With a constant index, a line at rest costs one comparison.
    const auto publish_if_changed = [&](auto index) {
      constexpr auto level = all_lines[decltype(index)::value].level;
      if (level(lines, reply) != level(last_lines_, last_reply_)) [[unlikely]]
        signals_.publish(lines_[index], time, level(lines, reply));
    };
    constexpr std::size_t first_status = index_of("sinta"), after_status = index_of("smemr") + 1;
    unrolled<0, first_status>(publish_if_changed);
    if (lines.status != last_lines_.status) unrolled<first_status, after_status>(publish_if_changed);
    unrolled<after_status, all_lines.size()>(publish_if_changed);
  } else {
    for (std::size_t i = 0; i < all_lines.size(); ++i)
      signals_.publish(lines_[i], time, all_lines[i].level(lines, reply));
  }
  last_lines_ = lines;
  last_reply_ = reply;
}

bool BusSignals::publish_clock(Time time, bool level) {
  signals_.publish(clock_, time, level ? 1 : 0);
  return signals_.watched(clock_);
}

}  // namespace ttl8800
