#include "sim/observe/conform/disk_bench.hpp"

#include <algorithm>

#include "cpp_models/common/mixing.hpp"

namespace ttl8800::conform::dcdd {
namespace {

void fit_with_warm_drives(Machine& machine, CardDesign design) {
  for (const char* key : {"drive.spin_up", "drive.start_track"}) machine.settings.set(key, "0", "conform");
  fit_as_dcdd(machine, std::move(design));
}

std::vector<Procedure> all_procedures() {
  return {selection(), head(), sectors(), reading(), writing(), interrupts(), independence()};
}

const Registered<Standard> registered{
    {"dcdd", "MITS's Altair Floppy Disk manual, Section II", fit_with_warm_drives, all_procedures}};

}  // namespace

DiskBench::DiskBench(Bench& plain)
    : bench(plain), bus(plain.bus), judge(plain.judge), bay(*plain.machine.find<DriveBay>()) {
  for (int number = 0; number < bay.size(); ++number) {
    bay.drive(number).insert(&diskette_, 0);
    bay.set_door_open(number, false);
  }
  bench.may_answer = [](const BusLines& lines) {
    return lines.sinp() && lines.address_low() >= status_port && lines.address_low() <= data_port;
  };
}

DiskBench::~DiskBench() {
  for (int number = 0; number < bay.size(); ++number) bay.drive(number).insert(nullptr, bench.now());
}

void DiskBench::select(std::uint8_t value) {
  bus.out(status_port, value);
  if ((value & clear_control) == 0) selected_ = value & 0xF;
  bus.idle(promptly);
}

Time DiskBench::command(std::uint8_t bits) {
  bus.out(sector_port, bits);
  return bus.strobe_time();
}

DiskBench::StatusLog DiskBench::log_status(Time length) {
  StatusLog log;
  for (const Time end = bench.now() + length; bench.now() < end;) {
    const std::uint8_t bits = status();
    if (log.changes.empty() || bits != log.changes.back().second)
      log.changes.emplace_back(bus.strobe_time() - bench.poll_time() / 2, bits);
  }
  return log;
}

Time DiskBench::StatusLog::when(std::uint8_t bit, bool is_true, Time from) const {
  for (std::size_t at = 0; at < changes.size() && from != never; ++at) {
    const bool is_over = at + 1 < changes.size() && changes[at + 1].first <= from;
    if (!is_over && ((changes[at].second & bit) == 0) == is_true) return std::max(from, changes[at].first);
  }
  return never;
}

void DiskBench::make_ready(int number) {
  select(static_cast<std::uint8_t>(number));
  command(head_load);
  bus.idle(Limits::of_rule("dcdd.head_status.load").least);
  bench.await(status_port, head_status, 0, 100 * millisecond);
}

// The manual's worst access time leaves a turn for finding the index hole.
DiskBench::Sector DiskBench::await_sector() {
  const Time ended = bench.await(sector_port, sector_true, sector_true, 2 * sector_time());
  if (ended == never) bench.require("sector.true", false, "it stayed true for two sectors");
  const Time begin = bench.await(sector_port, sector_true, 0, 2 * drive().period());
  if (begin == never)
    bench.require("sector.true", false, "it did not come in two turns with the head loaded");
  Sector sector = sector_at(bus.strobe_time());
  sector.begin = begin;
  sector.number = bus.answer().data_in >> 1 & 31;
  return sector;
}

DiskBench::Sector DiskBench::sector_at(Time time) const {
  const Time turn = drive().period(), into_turn = (time + time_of(drive().spec().start_angle, turn)) % turn;
  const auto place = static_cast<int>(into_turn * 32 / turn);
  const Time hole = time - into_turn + turn * place / 32;
  return {hole, place, place, hole};
}

void DiskBench::record(const std::vector<Time>& pulses) {
  std::vector<Angle> angles;
  angles.reserve(pulses.size());
  for (const Time pulse : pulses) angles.push_back(static_cast<Angle>(angle_of(pulse, drive().period())));
  diskette_.write(0, 0, whole_turn, angles);
}

void DiskBench::record_ones() {
  std::vector<Time> ones;
  for (Time time = 0; time < drive().period() - bit_cell; time += bit_cell / 2) ones.push_back(time);
  record(ones);
}

Bytes test_bytes(int seed) {
  Bytes bytes{static_cast<std::uint8_t>(0x80 | seed),
              0x01,
              0x02,
              0x04,
              0x08,
              0x10,
              0x20,
              0x40,
              0x80,
              0xFF,
              0xFF,
              0xFF,
              0x00,
              0x00,
              0x00,
              0x55,
              0xAA};
  while (bytes.size() < sector_bytes)
    bytes.push_back(static_cast<std::uint8_t>(mix(static_cast<std::uint64_t>(seed), bytes.size())));
  return bytes;
}

std::string first_difference(const Bytes& seen, const Bytes& wanted) {
  const auto [found, missed] = std::ranges::mismatch(seen, wanted);
  if (missed == wanted.end()) return "";
  if (found == seen.end()) return fmt::format("there were only {} bytes of {}", seen.size(), wanted.size());
  return fmt::format("byte {} was {:02X}h, not {:02X}h", found - seen.begin(), *found, *missed);
}

}  // namespace ttl8800::conform::dcdd
