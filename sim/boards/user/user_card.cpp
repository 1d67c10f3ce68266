#include "sim/boards/user/user_card.hpp"

#include <algorithm>
#include <utility>

namespace ttl8800 {
namespace {

constexpr int most_passes = 100;
constexpr int kilobyte = 0x400;

}  // namespace

UserCard::UserCard(Machine& machine, CardDesign design, std::vector<AddressRange> memory,
                   std::uint64_t socket)
    : Card(machine.scheduler, "card"),
      design_(std::move(design)),
      memory_(std::move(memory)),
      bus_clock_(machine.clock),
      instance_(std::make_unique<CardInstance>(design_, bus_clock_, socket, 0)),
      signals_(machine.signals, instance_->variables()) {
  machine.signals.on_commit([this] { follow_watch_list(); });
  hear_everything(true);
  wake_at(0);
}

void UserCard::follow_watch_list() {
  instance_->on_step = nullptr;
  if (!signals_.read_watch_list()) return;
  signals_.publish(now());
  instance_->on_step = [this](Time time) { signals_.publish(time); };
}

void UserCard::power_up_at_random(std::uint64_t seed) {
  // Verilator takes a positive int.
  const int small_seed = static_cast<int>(seed >> 34) + 1;
  instance_ = std::make_unique<CardInstance>(design_, bus_clock_, instance_->socket(), small_seed);
  signals_.read_from(instance_->variables());
  follow_watch_list();
}

CardInstance& UserCard::instance() {
  while (instance_->run(now())) {
  }
  return *instance_;
}

void UserCard::require_running() const {
  if (instance_->trouble().empty()) return;
  throw InputError("{}, at {:.3f} µs", instance_->trouble(), in_microseconds(instance_->trouble_time()));
}

// A listener may change the inputs, and so the outputs again.
void UserCard::pass_on_outputs() {
  if (passing_on_) return;
  for (int passes = 0; instance_->outputs() != shown_; ++passes) {
    if (passes == most_passes) instance_->stop(design_.top + ": a loop through its cable does not settle");
    const std::uint64_t changed = std::exchange(shown_, instance_->outputs()) ^ instance_->outputs();
    passing_on_ = true;
    set_reply(reply_in(shown_));
    for (const auto& listener : output_listeners) listener(shown_, changed);
    passing_on_ = false;
  }
}

void UserCard::hear(const BusLines& bus) {
  lines_ = bus;
  instance().drive(bus);
  pass_on_outputs();
  if (!bus.pwr_n || bus.mwrite) peeked_.clear();
  if (on_bus) on_bus(bus);
}

void UserCard::set_socket(std::uint64_t mask, std::uint64_t levels) {
  instance().set_socket((instance_->socket() & ~mask) | (levels & mask));
  pass_on_outputs();
}

void UserCard::wake() {
  instance();
  pass_on_outputs();
  const bool has_news = instance_->run(undisturbed_until());
  wake_at(has_news ? instance_->time() : instance_->due());
}

// Whoever wants a byte is likely to want its neighbours.
std::uint8_t UserCard::peek(std::uint16_t address) {
  Bytes& bytes = peeked_[address / kilobyte];
  if (bytes.empty()) {
    CardInstance copy(instance());
    BusMaster bus(copy, bus_clock_.period(), now());
    bus.program = static_cast<std::uint16_t>(~address);
    for (int offset = 0; offset < kilobyte; ++offset)
      bytes.push_back(bus.read(static_cast<std::uint16_t>(address / kilobyte * kilobyte + offset)));
  }
  return bytes[address % kilobyte];
}

// The machine's time stands still meanwhile, so the card's own counters gain a few microseconds.
void UserCard::poke(std::uint16_t address, std::uint8_t value) {
  CardInstance& card = instance();
  const auto on_step = std::exchange(card.on_step, nullptr);
  BusMaster bus(card, bus_clock_.period(), now());
  bus.program = static_cast<std::uint16_t>(~address);
  bus.write(address, value);
  bus.idle_states(4);
  card.advance_to(bus.now());
  card.forget_time(bus.now() - now());
  card.on_step = on_step;
  card.drive(lines_);
  peeked_.clear();
  wake_at(now());
}

void UserCard::archive(Archive& state) {
  state("instance", state.loading() ? *instance_ : instance());
  state("lines", lines_);
  state("shown", shown_);
  peeked_.clear();
}

}  // namespace ttl8800
