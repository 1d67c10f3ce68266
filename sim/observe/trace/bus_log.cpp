#include "sim/observe/trace/bus_log.hpp"

#include <fmt/format.h>

#include <array>

namespace ttl8800 {
namespace {

const char* kind_of(std::uint8_t bits) {
  const auto has = [&](std::uint8_t bit) { return (bits & bit) != 0; };
  if (has(status::inta)) return "inta";
  if (has(status::hlta)) return "halt";
  if (has(status::m1)) return "fetch";
  if (has(status::inp)) return "in";
  if (has(status::out)) return "out";
  if (has(status::stack)) return has(status::wo_n) ? "pop" : "push";
  return has(status::wo_n) ? "read" : "write";
}

}  // namespace

BusLog::BusLog(const std::string& path, Time from, Time to)
    : file_(path, "--from and --to make a bus log smaller"), from_(from), to_(to) {}

void BusLog::watch(Processor& processor) {
  tap_.emplace(processor, [this](const BusCycle& cycle) { on_cycle(cycle); });
}

void BusLog::on_cycle(const BusCycle& cycle) {
  if (cycle.time < from_ || cycle.time > to_) return;
  std::array<char, 64> line{};
  const char* end = fmt::format_to(line.data(), "{}.{:03} {:02X} {:04X} {:02X} {}\n",
                                   cycle.time / microsecond, cycle.time % microsecond / nanosecond,
                                   cycle.status, cycle.address, cycle.data, kind_of(cycle.status));
  file_.write({line.data(), static_cast<std::size_t>(end - line.data())});
}

void BusLog::finish() {
  tap_.reset();
  file_.close();
}

}  // namespace ttl8800
