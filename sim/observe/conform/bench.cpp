#include "sim/observe/conform/bench.hpp"

#include <algorithm>

namespace ttl8800::conform {
namespace {

constexpr std::uint64_t logged = interrupt_outputs | outputs_to("dcdd") | outputs_to("pio");

std::string describe_cycle(const BusLines& lines) {
  if (lines.sinta()) return "an interrupt acknowledge";
  return lines.sinp() ? fmt::format("IN {:02X}h", lines.address_low())
                      : fmt::format("a memory read at {:04X}h", lines.address);
}

}  // namespace

std::vector<Requirement> bus_requirements(const std::string& source) {
  return {{"bus.drivers", "The card drives the data-in lines only when it is addressed", source},
          {"bus.ready", "It lets the CPU run: it holds neither PRDY nor PHOLD", source}};
}

Bench::Bench(Machine& built, Judge& keeper)
    : machine(built),
      card(*built.find<UserCard>()),
      judge(keeper),
      bus(*this, built.clock.period(), 0),
      backplane_(*built.find<Backplane>()) {
  card.output_listeners.emplace_back([this](std::uint64_t outputs, std::uint64_t changed) {
    if ((changed & logged) != 0) changes_.push_back({now(), outputs, changed});
  });
  check("bus.ready", true, "it held neither");
  check("bus.drivers", true, "it drove them in no other cycle");
}

BusReply Bench::advance_to(Time time) {
  machine.scheduler.advance_to(time);
  if (!card.reply().not_ready) return card.reply();
  if (goes_on && !goes_on()) throw Judge::GiveUp();
  if (bus.held_since() != never)
    judge.require("bus.ready", false, "PRDY stayed low for " + describe_time(BusMaster::patience),
                  bus.held_since());
  return card.reply();
}

void Bench::sampled(const BusLines& lines, const BusReply& reply) {
  card.require_running();
  if (reply.phold) require("bus.ready", false, "it pulled PHOLD low");
  // RST 7 is what the CPU would read from a floating bus.
  const bool is_rst_7 = lines.sinta() && reply.data_in == 0xFF;
  if (reply.driven != 0 && !is_rst_7 && may_answer && !may_answer(lines))
    check("bus.drivers", false, "it drove them in " + describe_cycle(lines));
  if (goes_on && !goes_on()) throw Judge::GiveUp();
}

std::vector<Time> Bench::edges(std::uint64_t outputs, bool to_high, Time from) const {
  std::vector<Time> times;
  for (auto change = std::ranges::lower_bound(changes_, from, {}, &Change::time); change != changes_.end();
       ++change) {
    if ((change->changed & outputs & (to_high ? change->outputs : ~change->outputs)) != 0)
      times.push_back(change->time);
  }
  return times;
}

Time Bench::first_edge(std::uint64_t outputs, bool to_high, Time from) const {
  const std::vector<Time> times = edges(outputs, to_high, from);
  return times.empty() ? never : times.front();
}

Time Bench::await(std::uint8_t port, std::uint8_t bits, std::uint8_t wanted, Time patience) {
  for (const Time end = now() + patience; now() < end;) {
    if ((bus.in(port)&bits) == wanted) return bus.strobe_time() - poll_time() / 2;
  }
  return never;
}

}  // namespace ttl8800::conform
