// The 88-DCDD's functions must not get in one another's way.
#include "sim/observe/conform/disk_bench.hpp"

namespace ttl8800::conform::dcdd {
namespace {

// A counter of 24 bits at 50 MHz comes round in less.
constexpr Time long_rest = 350 * millisecond;

struct Disturbance {
  std::string name;
  std::function<void(BusMaster&)> make;
};

Disturbance input_from(std::uint8_t port) {
  return {fmt::format("IN {:02X}h", port), [port](BusMaster& bus) { bus.in(port); }};
}

Disturbance output_to(std::uint8_t port, std::uint8_t value) {
  return {fmt::format("OUT {:02X}h of {:02X}h", port, value), [=](BusMaster& bus) { bus.out(port, value); }};
}

// Cycles that are no transfer of data, and then `last`.
std::vector<Disturbance> other_cycles(const Disturbance& last) {
  constexpr std::uint16_t data_address = data_port * 0x101;
  std::vector<Disturbance> cycles{
      input_from(status_port),
      input_from(sector_port),
      output_to(sector_port, 0),
      output_to(sector_port, interrupt_off),
      {"a memory read at 0A0Ah", [](BusMaster& bus) { bus.read(data_address); }},
      {"a memory write at 0A0Ah", [](BusMaster& bus) { bus.write(data_address, 0); }}};
  for (const int line : {0, 2, 3, 4, 5, 6, 7}) {
    const auto port = static_cast<std::uint8_t>(data_port ^ 1 << line);
    cycles.insert(cycles.end(), {input_from(port), output_to(port, 0)});
  }
  cycles.push_back(last);
  return cycles;
}

// `serve` resets the flag, so that each cycle comes early in a byte's time.
void check_held(DiskBench& disk, std::string_view row, std::uint8_t flag, const Disturbance& last,
                const std::function<void()>& serve) {
  for (const Disturbance& cycle : other_cycles(last)) {
    serve();
    if (disk.bench.await(status_port, flag, 0, millisecond) == never) return;
    cycle.make(disk.bus);
    if ((disk.status() & flag) != 0) disk.bench.check(row, false, "it went false after " + cycle.name);
  }
}

void check_together(DiskBench& disk, std::uint8_t step, std::uint8_t head) {
  const Time before = disk.bench.now();
  disk.command(step | head);
  disk.bus.idle(settling);
  const CardPort line = step == step_in ? card_port("cable_step_in_n") : card_port("cable_step_out_n");
  const char* dropped = disk.bench.edges(line.mask(), false, before).empty() ? "the step"
                        : disk.bench.high(card_port("cable_head_load_n")) != (head != head_load)
                            ? "the head's"
                            : nullptr;
  disk.bench.check("control.together", dropped == nullptr,
                   dropped == nullptr ? "a step came with a load, and with an unload"
                                      : fmt::format("{} command was lost in {:02X}h", dropped, step | head));
}

void check_steady(DiskBench& disk) {
  const DiskBench::StatusLog log = disk.log_status(long_rest);
  const auto& [began, first] = log.changes.front();
  for (const auto& [time, bits] : log.changes) {
    if (((bits ^ first) & ~nrda) != 0)
      disk.judge.check("status.steady", false,
                       fmt::format("it went from {:02X}h to {:02X}h, {} after a step and a load", first, bits,
                                   describe_time(time - began + settling)),
                       time);
  }
  disk.bench.check("status.steady", true, "it held for " + describe_time(long_rest));
}

void check_write_is_cleared(DiskBench& disk) {
  disk.select(clear_control);
  disk.select(0);
  disk.bus.idle(3 * byte_time);
  const bool goes_on = !disk.bench.high(card_port("cable_write_enable_n"));
  disk.bench.check(
      "write.cleared", !goes_on,
      goes_on ? "the write line was still low after a clear and a select" : "the write line went high");
}

void try_independence(Bench& bench) {
  DiskBench disk(bench);
  disk.record_ones();
  disk.select(0);
  bench.await(status_port, move_head, 0, settling);
  check_together(disk, step_in, head_load);
  check_steady(disk);
  check_together(disk, step_out, head_unload);

  disk.make_ready();
  disk.await_sector();
  disk.await_sector();
  check_held(disk, "nrda.held", nrda, output_to(data_port, 0), [&] { disk.bus.in(data_port); });
  disk.await_sector();
  disk.command(write_enable);
  check_held(disk, "enwd.held", enwd, input_from(data_port), [&] { disk.bus.out(data_port, 0); });
  check_write_is_cleared(disk);
}

}  // namespace

Procedure independence() {
  return {
      try_independence,
      {
          {"control.together",
           "Each bit of a command acts, whichever others come with it",
           "2-5 C.2 c, control D0 to D3",
           {"cable_step_in_n", "cable_step_out_n", "cable_head_load_n"}},
          {"status.steady", "With the head at rest and no command, only NRDA changes", "2-5 C.2 b, status"},
          {"write.cleared",
           "Clearing disk control ends a write",
           "2-5 C.2 a, selection D7",
           {"cable_write_enable_n"}},
      }};
}

}  // namespace ttl8800::conform::dcdd
