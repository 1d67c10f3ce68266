#pragma once

#include <vector>

#include "sim/machine/drive_bay.hpp"
#include "sim/observe/conform/bench.hpp"

namespace ttl8800::conform::dcdd {

inline constexpr std::uint8_t status_port = 0x08, sector_port = 0x09, data_port = 0x0A;
// The status bits, for which 0 is true.
inline constexpr std::uint8_t enwd = 0x01, move_head = 0x02, head_status = 0x04, unused_bits = 0x18,
                              inte = 0x20, track_0 = 0x40, nrda = 0x80;
inline constexpr std::uint8_t sector_true = 0x01;
// The commands.
inline constexpr std::uint8_t step_in = 0x01, step_out = 0x02, head_load = 0x04, head_unload = 0x08,
                              interrupt_on = 0x10, interrupt_off = 0x20, low_current = 0x40,
                              write_enable = 0x80;
inline constexpr std::uint8_t clear_control = 0x80;

inline constexpr std::size_t sector_bytes = 137;
inline constexpr Time bit_cell = 4 * microsecond, byte_time = 8 * bit_cell;
// For a command to show in the status and on the cable.
inline constexpr Time promptly = 20 * microsecond;
// Beyond every limit of a step or a load.
inline constexpr Time settling = 55 * millisecond;

// A bench with a blank diskette in each drive.
class DiskBench {
 public:
  // A sector true pulse, as a program sees it.
  struct Sector {
    Time begin;
    int number;  // As the card gives it.
    int place;   // As the diskette has it.
    Time hole;   // When its hole came.
  };
  // The status over some time.
  struct StatusLog {
    std::vector<std::pair<Time, std::uint8_t>> changes;
    // When that bit next is true, or false: `from` if it is so already, and `never` if it is not in the log.
    [[nodiscard]] Time when(std::uint8_t bit, bool is_true, Time from) const;
  };

  explicit DiskBench(Bench& plain);
  DiskBench(const DiskBench&) = delete;
  DiskBench& operator=(const DiskBench&) = delete;
  ~DiskBench();

  Bench& bench;
  BusMaster& bus;
  Judge& judge;
  DriveBay& bay;

  [[nodiscard]] FloppyDrive& drive() const { return bay.drive(selected_); }
  // OUT 08h, and a moment to act on it.
  void select(std::uint8_t value);
  // OUT 09h. Returns the time of its strobe.
  Time command(std::uint8_t bits);
  std::uint8_t status() { return bus.in(status_port); }
  // Whether any status bit is true.
  bool is_enabled() { return (status() | unused_bits) != 0xFF; }
  StatusLog log_status(Time length);

  // Selects that drive, loads its head, and waits for head status.
  void make_ready(int number = 0);
  // Waits for the next. Gives up the procedure if none comes.
  Sector await_sector();
  // The sector whose hole was the last at that time.
  [[nodiscard]] Sector sector_at(Time time) const;
  [[nodiscard]] Time sector_time() const { return drive().period() / 32; }

  // Fills track 0 with pulses, each at a time from sector 0's hole.
  void record(const std::vector<Time>& pulses);
  void record_ones();

 private:
  Diskette diskette_{hard_sectored_8_inch};
  int selected_ = 0;
};

// 137 bytes that begin with a sync bit, and have runs of ones and zeros and each bit alone.
Bytes test_bytes(int seed);
// "byte 3 was 12h, not 13h", or empty if `seen` begins with `wanted`.
std::string first_difference(const Bytes& seen, const Bytes& wanted);

Procedure selection();
Procedure head();
Procedure sectors();
Procedure reading();
Procedure writing();
Procedure interrupts();
Procedure independence();

}  // namespace ttl8800::conform::dcdd
