// The 88-DCDD's write circuit, judged by the status and by the pulses on the cable.
#include <algorithm>

#include "sim/observe/conform/disk_bench.hpp"
#include "sim/observe/conform/written_pulses.hpp"

namespace ttl8800::conform::dcdd {
namespace {

constexpr CardPort write_gate_n = card_port("cable_write_enable_n"),
                   trim_erase_n = card_port("cable_trim_erase_n"),
                   head_current_n = card_port("cable_head_current_n");
// From the next sector's hole. It must be over in time for a write in that sector.
constexpr Limits write_ends{-100 * microsecond, 130 * microsecond};

struct Plan {
  std::string_view row = "write.data";
  std::uint8_t command = write_enable;
  Time late = 0;  // How long the program takes from sector true to the command.
  bool unloads = false;
};

Bytes with_final_zero(Bytes bytes) {
  bytes.push_back(0);
  return bytes;
}

// One sector's write.
class Write {
 public:
  Write(DiskBench& disk, const DiskBench::Sector& sector, const Plan& plan)
      : disk_(disk), bench_(disk.bench), judge_(disk.judge), sector_(sector), plan_(plan) {}

  // Returns whether the bytes were right.
  bool run(const Bytes& bytes) {
    disk_.bus.idle(plan_.late);
    enabled_ = disk_.command(plan_.command);
    if (plan_.unloads) disk_.command(head_unload);
    const Time first = await_request(millisecond);
    judge_.check_time(
        "enwd.first", sector_.begin, first, Limits::of_rule("dcdd.enwd.first"), bench_.poll_time(),
        plan_.unloads ? "with the head told to unload"
        : plan_.late == 0
            ? ""
            : "with write enable " + describe_time(enabled_ - sector_.begin) + " into the sector");
    if (first != never && plan_.row == "write.program") give_as_the_manual(bytes);
    if (first != never && plan_.row != "write.program") give_each(first, bytes);
    const bool is_low_current = !bench_.high(head_current_n);
    const bool is_as_asked = is_low_current == ((plan_.command & low_current) != 0);
    bench_.check("write.current", is_as_asked,
                 is_as_asked ? "the line followed D6"
                             : fmt::format("the line was {} in a write with {:02X}h{}",
                                           is_low_current ? "low" : "high", plan_.command,
                                           plan_.unloads ? " and an unload" : ""));
    const Time ended = check_end();
    check_trim_erase(ended);
    return first != never && check_pulses(bytes, ended);
  }

 private:
  Time await_request(Time patience) {
    const Time came = bench_.await(status_port, enwd, 0, patience);
    const bool may_move = (disk_.bus.answer().data_in & move_head) == 0;
    if (came != never)
      bench_.check("move_head.writing", !may_move, may_move ? "it was true" : "it was false");
    return came;
  }

  void give_each(Time first, const Bytes& bytes) {
    Time last = first, given = 0;
    for (const std::uint8_t byte : bytes) {
      const Time came = given == 0 ? first : await_request(3 * byte_time);
      if (came == never) break;
      last = came;
      if (given == 5) {
        disk_.bus.out(data_port + 1, 0xFF);
        const bool is_held = (disk_.status() & enwd) == 0;
        bench_.check("enwd.held", is_held, is_held ? "it stayed true" : "it went false before OUT 0Ah");
      }
      disk_.bus.out(data_port, byte);
      const bool is_reset = (disk_.status() & enwd) != 0;
      if (++given == 1) bench_.check("enwd.reset", is_reset, is_reset ? "it went false" : "it stayed true");
      // So that a flag which is never reset does not spoil the other rows.
      if (!is_reset) disk_.bus.idle_until(first + given * byte_time + bench_.poll_time());
    }
    if (bytes.size() <= sector_bytes) return;
    bench_.check("enwd.count", given == std::ssize(bytes), fmt::format("it asked for {} bytes", given));
    if (given > 10)
      judge_.check_time("enwd.period", last - (last - first) / (given - 1), last,
                        Limits::of_rule("dcdd.enwd.period"), 50 * nanosecond);
  }

  // The idle T-states are those of the instructions of Program 2-I, which gives every second byte unasked.
  void give_as_the_manual(const Bytes& bytes) {
    std::size_t given = 0;
    for (int polls = 0; given < bytes.size() && polls < 10; ++polls) {
      disk_.bus.idle_states(14);
      if ((disk_.bus.answer().data_in & enwd) == 0) {
        for (const int states : {4, 44}) {
          disk_.bus.idle_states(states);
          disk_.bus.out(data_port, bytes[given++]);
        }
        disk_.bus.idle_states(10);
        polls = 0;
      }
      disk_.status();
    }
  }

  // Returns when the write ended.
  Time check_end() {
    const Time next_hole = sector_.hole + disk_.sector_time();
    const DiskBench::StatusLog log = disk_.log_status(next_hole + 1500 * microsecond - bench_.now());
    const Time began = bench_.first_edge(write_gate_n.mask(), false, enabled_);
    const Time latest_start = sector_.begin + Limits::of_rule("dcdd.read_clear.width").least;
    judge_.check_time("write.gate", enabled_, began, {0, latest_start - enabled_}, 0);
    const Time ended = began == never ? next_hole : bench_.first_edge(write_gate_n.mask(), true, began);
    if (began != never)
      judge_.check_time(sector_.place == 31 ? "write.index" : "write.end", next_hole, ended, write_ends, 0,
                        "from the next sector's hole");
    if (ended == never) throw Judge::GiveUp();

    const bool asks = (disk_.status() & enwd) == 0;
    bench_.check("enwd.idle", !asks, asks ? "it was still true after a write" : "it was false");
    if (!bench_.high(head_current_n)) bench_.check("write.current_reset", false, "the line stayed low");
    if ((plan_.command & low_current) != 0) bench_.check("write.current_reset", true, "the line went high");
    if (ended < next_hole + write_ends.least) return ended;
    const Limits after_write = Limits::of_rule("dcdd.move_head.write");
    judge_.check_time("move_head.write", ended, log.when(move_head, true, ended), after_write,
                      bench_.poll_time());
    if (plan_.unloads)
      judge_.check_time("write.holds_head", ended,
                        bench_.first_edge(card_port("cable_head_load_n").mask(), true, enabled_),
                        {after_write.least, millisecond}, microsecond, "from the end of the write");
    return ended;
  }

  void check_trim_erase(Time ended) {
    const Time on = bench_.first_edge(trim_erase_n.mask(), false, enabled_);
    judge_.check_time("trim_erase.on", enabled_, on, Limits::of_rule("dcdd.trim_erase.on"), 2 * microsecond);
    if (on == never) return;
    judge_.check_time("trim_erase.off", ended, bench_.first_edge(trim_erase_n.mask(), true, on),
                      Limits::of_rule("dcdd.trim_erase.off"), 2 * microsecond);
  }

  bool check_pulses(Bytes wanted, Time ended) {
    std::vector<Time> pulses = bench_.edges(card_port("cable_write_data_n").mask(), false, enabled_);
    std::erase_if(pulses, [&](Time pulse) { return pulse >= ended; });
    const WrittenPulses written(pulses, sector_.begin + Limits::of_rule("dcdd.read_clear.width").least);
    if (written.bytes.empty())
      return bench_.check(
          plan_.row, false,
          fmt::format("there was no sync bit among the {} pulses on the cable", pulses.size()));
    const auto [cell, cell_end] = written.worst_cell;
    const auto [offset, offset_end] = written.worst_data_pulse;
    judge_.check_time("write.cell", cell_end - cell, cell_end, {3500 * nanosecond, 4500 * nanosecond}, 0);
    judge_.check_time("write.data_pulse", offset_end - offset, offset_end,
                      {1500 * nanosecond, 2500 * nanosecond}, 0);
    // The last byte goes on to the end of the sector.
    const std::size_t given = wanted.size();
    wanted.resize(std::max(given, written.bytes.size()), wanted.back());
    const auto right =
        static_cast<std::size_t>(std::ranges::mismatch(written.bytes, wanted).in1 - written.bytes.begin());
    const Time moment = written.sync + static_cast<Time>(right + 1) * byte_time;
    const std::string wrong = first_difference(written.bytes, wanted);
    judge_.check(plan_.row, right >= given,
                 right >= given ? "the pulses held every byte" : "on the cable, " + wrong, moment);
    if (right >= given && given < sector_bytes)
      judge_.check("write.repeat", wrong.empty() && right >= sector_bytes,
                   wrong.empty() ? fmt::format("it was written {} times", right - given + 1)
                                 : "on the cable, " + wrong,
                   moment);
    return right >= given;
  }

  DiskBench& disk_;
  Bench& bench_;
  Judge& judge_;
  DiskBench::Sector sector_;
  Plan plan_;
  Time enabled_ = 0;
};

DiskBench::Sector await_place(DiskBench& disk, int place) {
  for (int count = 0; count < 70; ++count) {
    if (const DiskBench::Sector sector = disk.await_sector(); sector.place == place) return sector;
  }
  throw Judge::GiveUp();
}

void check_read_back(DiskBench& disk, int place) {
  await_place(disk, place);
  disk.bus.idle(100 * microsecond);
  disk.bus.in(data_port);
  Bytes bytes;
  while (bytes.size() < sector_bytes && disk.bench.await(status_port, nrda, 0, millisecond) != never)
    bytes.push_back(disk.bus.in(data_port));
  const std::string wrong = first_difference(bytes, test_bytes(place));
  disk.bench.check("write.read_back", wrong.empty(), wrong.empty() ? "all 137 bytes were right" : wrong);
}

void try_writing(Bench& bench) {
  DiskBench disk(bench);
  // Whatever a write leaves of these ones would be taken for a sync bit.
  disk.record_ones();
  disk.make_ready();
  const auto write = [&](const DiskBench::Sector& sector, const Plan& plan) {
    return Write(disk, sector, plan).run(with_final_zero(test_bytes(sector.place)));
  };

  disk.await_sector();
  disk.bus.out(data_port, 0);
  const bool asks = bench.await(status_port, enwd, 0, disk.sector_time() + millisecond) != never;
  bench.check("enwd.idle", !asks, asks ? "it was true before any write" : "it was false");
  const bool has_written =
      bench.first_edge(write_gate_n.mask(), false, 0) != never || !bench.high(write_gate_n);
  bench.check("write.enable", !has_written,
              has_written ? "the write line was low before any D7" : "the write line stayed high");

  const DiskBench::Sector first = disk.await_sector();
  const bool is_sound = write(first, {});
  // As late as Program 2-I can be.
  write(disk.await_sector(),
        {is_sound ? "write.program" : "write.data", write_enable | low_current, 38 * microsecond});
  write(disk.await_sector(), {});
  write(await_place(disk, 31), {is_sound ? "write.index" : "write.data"});
  if (is_sound) check_read_back(disk, first.place);
  write(disk.await_sector(), {.command = write_enable | low_current, .unloads = true});
  disk.make_ready();
  // Last, since a card may still hold that byte when the next write begins.
  Write(disk, disk.await_sector(), {}).run({0x81, 0x12, 0x5A});
}

}  // namespace

Procedure writing() {
  const std::string status = "2-5 C.2 b, status ", control = "2-5 C.2 c, control ",
                    sequence = control + "D7, step ";
  const std::vector<std::string> gate{"cable_write_enable_n"},
      data{"cable_write_enable_n", "cable_write_data_n"}, trim{"cable_trim_erase_n"},
      current{"cable_head_current_n"};
  return {
      try_writing,
      {
          {"write.enable", "Only D7 starts a write", control + "D7", gate},
          {"write.gate", "After D7 the write begins within 126 µs of sector true, before any sync bit",
           sequence + "2", gate},
          {"enwd.idle", "ENWD is true only in a write", status + "D0"},
          {"enwd.first", "ENWD first comes 280 µs after sector true", status + "D0"},
          {"enwd.period", "ENWD comes every 32 µs", status + "D0"},
          {"enwd.reset", "OUT 0Ah resets ENWD", status + "D0"},
          {"enwd.held", "ENWD stays true until OUT 0Ah", status + "D0"},
          {"enwd.count", "ENWD asks for 137 bytes and the final zero", sequence + "5 and 6"},
          {"write.data", "The bytes of OUT 0Ah go to the head, top bit first, after nothing but zeros",
           sequence + "4", data},
          {"write.cell", "A bit takes 4 µs", "2-2 B.2 e; the limits are ours", data},
          {"write.data_pulse", "A 1 has a second pulse in the middle of its bit",
           "2-2 B.2 e; FM is second-hand", data},
          {"write.repeat", "The last byte is written again to the end of the sector", control + "D7, note a",
           data},
          {"write.program", "The manual's loop, which gives two bytes for each ENWD, writes a sector",
           "2-5 E, Program 2-I", data},
          {"write.end", "The write ends with its sector", sequence + "7", gate},
          {"write.index", "The index hole does not disturb a write of sector 31", sequence + "7; 2-2 B.2 n",
           data},
          {"write.read_back", "A sector that was written is read back", "2-2 B.3, operating principle", data},
          {"trim_erase.on", "Trim erase starts 200 µs after write enable", sequence + "3", trim},
          {"trim_erase.off", "Trim erase ends 475 µs after the write", sequence + "7", trim},
          {"move_head.writing", "Move head is false in a write", status + "D1"},
          {"move_head.write", "Move head is false for 475 µs after a write", status + "D1"},
          {"write.holds_head",
           "A write holds an unloaded head until trim erase is over",
           control + "D3, and D7, note b",
           {"cable_head_load_n"}},
          {"write.current", "D6 lowers the head current", control + "D6", current},
          {"write.current_reset", "The end of a write resets the head current", control + "D6", current},
      }};
}

}  // namespace ttl8800::conform::dcdd
