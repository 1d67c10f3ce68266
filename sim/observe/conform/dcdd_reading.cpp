// The 88-DCDD's read circuit, on a track whose sectors each put one thing to the test.
#include <algorithm>

#include "cpp_models/common/mixing.hpp"
#include "sim/observe/conform/disk_bench.hpp"

namespace ttl8800::conform::dcdd {
namespace {

enum class Kind { program, shifted, spliced, ones, blank, slow, fast, plain };

// Sector 31, which the index hole passes through, is plain.
Kind kind_of(int place) { return static_cast<Kind>(place % 8); }

// The first ENWD is at 280 µs, and its byte goes out 32 µs later.
constexpr int usual_sync_cell = 78;
// A splice leaves stray bits up to where its write began. A card that is deaf to the end of read clear hears
// none.
constexpr int first_stray_cell = 15, last_stray_cell = 24;
constexpr Time jitter = 150 * nanosecond;

Time cell_of(int place) {
  const Kind kind = kind_of(place);
  return bit_cell * (kind == Kind::slow ? 102 : kind == Kind::fast ? 98 : 100) / 100;
}

int sync_cell_of(int place) {
  return usual_sync_cell + (kind_of(place) == Kind::shifted ? 1 + 3 * place / 4 : 0);
}

bool is_one(int place, int cell, const Bytes& bytes) {
  const Kind kind = kind_of(place);
  const int bit = cell - sync_cell_of(place);
  if (kind == Kind::ones) return cell >= first_stray_cell && bit < 8 * 100;
  if (kind == Kind::spliced && cell >= first_stray_cell && cell <= last_stray_cell) return true;
  const auto byte = static_cast<std::size_t>(bit / 8);
  return kind != Kind::blank && bit >= 0 && byte < bytes.size() && (bytes[byte] << bit % 8 & 0x80) != 0;
}

std::vector<Time> test_track(Time turn) {
  std::vector<Time> pulses;
  for (int place = 0; place < 32; ++place) {
    const Time hole = turn * place / 32, cell = cell_of(place);
    const Bytes bytes = test_bytes(place);
    for (int at = 0; (at + 1) * cell <= turn / 32; ++at) {
      for (int half = 0; half < (is_one(place, at, bytes) ? 2 : 1); ++half) {
        const auto drawn = static_cast<Time>(scramble(pulses.size()) % (2 * jitter));
        pulses.push_back(hole + at * cell + half * cell / 2 + (cell == bit_cell ? jitter : drawn));
      }
    }
  }
  return pulses;
}

Time await_byte(DiskBench& disk, Time patience) { return disk.bench.await(status_port, nrda, 0, patience); }

// The manual's program looks for NRDA 62 T-states after it has seen sector true.
void check_cleared(DiskBench& disk) {
  disk.bus.idle_states(52);
  const bool is_stale = (disk.status() & nrda) == 0;
  disk.bench.check("nrda.cleared", !is_stale,
                   is_stale ? "it was still true from the sector before" : "it was false");
  if (is_stale) disk.bus.in(data_port);
}

// One fault should fail one row, so data are judged in harder sectors only if they are right in a plain one.
class Reader {
 public:
  explicit Reader(DiskBench& disk) : disk_(disk), bench_(disk.bench) {}

  void read_sector() {
    const DiskBench::Sector sector = disk_.await_sector();
    check_cleared(disk_);
    const Kind kind = kind_of(sector.place);
    if (kind == Kind::ones) return time_read_clear(sector);
    if (kind == Kind::blank) {
      const Time came = await_byte(disk_, 4 * millisecond);
      if (came != never) bench_.check("nrda.sync", false, "it came in a sector that has no sync bit");
      return;
    }
    const Time first = await_byte(disk_, millisecond);
    if (kind == Kind::plain || kind == Kind::shifted) {
      const Time sync = sector.hole + sync_cell_of(sector.place) * bit_cell;
      // The eighth bit is known after 30 µs. A PLL may take a cell or two more.
      disk_.judge.check_time("nrda.sync", sync, first, {30 * microsecond, 42 * microsecond},
                             bench_.poll_time(), "after the sync bit");
    }
    const Bytes bytes = first == never          ? Bytes()
                        : kind == Kind::program ? read_as_the_manual()
                                                : read_each(first, kind);
    const Bytes wanted = test_bytes(sector.place);
    const std::string wrong = first_difference(bytes, wanted);
    const char* row = kind == Kind::program                      ? "read.program"
                      : kind == Kind::spliced                    ? "read.splice"
                      : kind == Kind::slow || kind == Kind::fast ? "read.speed"
                      : sector.place == 31                       ? "read.index"
                                                                 : "read.data";
    const auto right_bytes = std::ranges::mismatch(bytes, wanted).in1 - bytes.begin();
    results_.push_back({row, wrong.empty() ? "" : fmt::format("in sector {}, {}", sector.place, wrong),
                        first == never ? bench_.now() : first + right_bytes * 8 * cell_of(sector.place)});
    if (kind == Kind::plain && wrong.empty()) check_after_data();
  }

  void judge_data() {
    const bool plain_is_wrong = std::ranges::any_of(
        results_, [](const Result& result) { return result.row == "read.data" && !result.wrong.empty(); });
    for (const Result& result : results_) {
      if (plain_is_wrong && result.row != "read.data") continue;
      disk_.judge.check(result.row, result.wrong.empty(),
                        result.wrong.empty() ? "all 137 bytes were right" : result.wrong, result.moment);
    }
  }

 private:
  struct Result {
    std::string_view row;
    std::string wrong;
    Time moment;
  };

  // The manual can be read as the start of the first byte, or as its NRDA.
  void time_read_clear(const DiskBench::Sector& sector) {
    Limits limits = Limits::of_rule("dcdd.read_clear.width");
    limits.most += byte_time + bit_cell;
    disk_.judge.check_time("nrda.first", sector.begin, await_byte(disk_, millisecond), limits,
                           bench_.poll_time(), "in a sector of ones");
  }

  Bytes read_each(Time first, Kind kind) {
    Bytes bytes;
    Time last = first;
    for (Time came = first; came != never; came = await_byte(disk_, 3 * byte_time)) {
      last = came;
      if (bytes.size() == 5 && kind == Kind::plain) {
        disk_.bus.in(sector_port);
        const bool is_held = (disk_.status() & nrda) == 0;
        bench_.check("nrda.held", is_held, is_held ? "it stayed true" : "it went false before IN 0Ah");
      }
      bytes.push_back(disk_.bus.in(data_port));
      const bool is_reset = (disk_.status() & nrda) != 0;
      if (bytes.size() == 1)
        bench_.check("nrda.reset", is_reset, is_reset ? "it went false" : "it stayed true");
      // So that a flag which is never reset does not spoil the other rows.
      if (!is_reset)
        disk_.bus.idle_until(first + static_cast<Time>(bytes.size()) * byte_time + bench_.poll_time());
      if (bytes.size() == sector_bytes) break;
    }
    if (kind == Kind::plain && bytes.size() > 10) {
      const Time period = (last - first) / static_cast<Time>(bytes.size() - 1);
      disk_.judge.check_time("nrda.period", last - period, last, Limits::of_rule("dcdd.nrda.period"), 0);
    }
    return bytes;
  }

  // The idle T-states are those of the instructions of Program 2-I, which takes every second byte unasked.
  Bytes read_as_the_manual() {
    Bytes bytes;
    for (int polls = 0; bytes.size() < sector_bytes && polls < 10;) {
      disk_.bus.idle_states(14);
      if ((disk_.bus.answer().data_in & nrda) == 0) {
        bytes.push_back(disk_.bus.in(data_port));
        disk_.bus.idle_states(36);
        bytes.push_back(disk_.bus.in(data_port));
        disk_.bus.idle_states(22);
        polls = 0;
      }
      disk_.status();
      ++polls;
    }
    return bytes;
  }

  // The last byte of data is followed by zeros.
  void check_after_data() {
    disk_.bus.idle(3 * byte_time);
    const bool goes_on = (disk_.status() & nrda) == 0;
    bench_.check("nrda.to_the_end", goes_on,
                 goes_on ? "it came after the 137th byte too" : "it stopped after the 137th byte");
  }

  DiskBench& disk_;
  Bench& bench_;
  std::vector<Result> results_;
};

void try_reading(Bench& bench) {
  DiskBench disk(bench);
  disk.record(test_track(disk.drive().period()));
  disk.make_ready();
  Reader reader(disk);
  // The card may not have seen the start of the first.
  disk.await_sector();
  for (int count = 0; count < 32; ++count) reader.read_sector();
  reader.judge_data();
}

}  // namespace

Procedure reading() {
  const std::string status = "2-5 C.2 b, status D7", program = "2-5 E, Program 2-I";
  const std::vector<std::string> flux{"cable_read_data_n", "cable_hole_n"};
  return {
      try_reading,
      {
          {"nrda.first", "Reading starts 140 µs after sector true; the first byte may take 32 µs more",
           "2-5 C.2 d, sector position D0", flux},
          {"nrda.sync", "NRDA first comes with the byte that holds the sync bit", status, flux},
          {"nrda.period", "NRDA comes every 32 µs", status, flux},
          {"nrda.reset", "IN 0Ah resets NRDA", status, flux},
          {"nrda.held", "NRDA stays true until IN 0Ah", status, flux},
          {"nrda.cleared", "NRDA is false at the start of a sector", program, flux},
          {"nrda.to_the_end", "NRDA goes on to the end of the sector", ""},
          {"read.data", "IN 0Ah gives the bytes of the diskette, from the sync byte on",
           status + "; 2-5 C.2 f", flux},
          {"read.index", "The index hole does not disturb a read of sector 31", status + "; 2-2 B.2 n", flux},
          {"read.splice", "Bits in the first 100 µs of a sector are no sync bit",
           "2-5 C.2 d, sector position D0", flux},
          {"read.speed", "A sector that is 2 % fast or slow, with 150 ns of jitter, is read",
           "2-2 B.2 l, data reliability; the figures are ours", flux},
          {"read.program", "The manual's loop, which takes two bytes for each NRDA, reads a sector", program,
           flux},
      }};
}

}  // namespace ttl8800::conform::dcdd
