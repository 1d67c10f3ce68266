#include "sim/machine/bus/backplane.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "cpp_models/common/text.hpp"
#include "sim/kernel/skipping/skip.hpp"
#include "sim/machine/bus/boot_rom.hpp"
#include "sim/machine/bus/unanswered_polls.hpp"

namespace ttl8800 {
namespace {

constexpr std::uint8_t sense_switches = 0xFF;

bool same_common_lines(const BusLines& a, const BusLines& b) {
  return a.pinte == b.pinte && a.preset_n == b.preset_n && a.ext_clr_n == b.ext_clr_n && a.poc_n == b.poc_n &&
         a.protect == b.protect && a.unprotect == b.unprotect;
}

bool is_quiet(const BusLines& lines) {
  return !lines.pdbin && lines.pwr_n && !lines.mwrite && !lines.sinta();
}

}  // namespace

Backplane::Backplane(Machine& machine, PlainMemory& memory)
    : Part(machine.scheduler, "bus"),
      machine_(machine),
      memory_(memory),
      signals_(machine.signals),
      io_pc_(machine.signals.declare("cpu.io_pc", 16, Signals::Cost::cheap)),
      has_delays_(machine.has_delays()),
      unanswered_polls_(std::make_unique<UnansweredPolls>()) {
  memory_slots_.fill(memory_slot);
  seat(memory);
  machine.signals.on_commit([this] {
    update_listeners();
    wake();
    if (traced_) signals_.publish(now(), lines_, reply_);
  });
}

Backplane::~Backplane() = default;

void Backplane::seat_cards() {
  for (Card* card : machine_.all<Card>()) {
    if (std::find(cards_.begin(), cards_.end(), card) == cards_.end()) seat(*card);
  }
  listeners_ = all_;  // So that none is left with lines that it has never heard.
  update_listeners();
  combine_replies();
}

void Backplane::seat(Card& card) {
  if (cards_.size() == 32) throw InputError("{}: the bus has no slot left", card.name());
  const Slots slot = Slots{1} << cards_.size();
  const Claims claims = card.claims();
  for (const AddressRange& range : claims.memory) {
    for (int at = range.first; at < range.first + range.count; ++at) {
      const auto address = static_cast<std::uint16_t>(at);
      if (const Card* other = board_at(address)) {
        throw InputError("{} and {} are both at address {:04X}h", other->name(), card.name(), address);
      }
      memory_slots_[address >> 8] |= slot;
      memory_.map(address, PlainMemory::Kind::absent);
    }
    board_memory_.emplace_back(range, &card);
  }
  const auto claim_ports = [&](const std::vector<AddressRange>& ranges, auto& slots, auto& port_cards) {
    for (const AddressRange& range : ranges) {
      for (int at = range.first; at < range.first + range.count; ++at) {
        const auto port = static_cast<std::uint8_t>(at);
        if ((slots[port] & ~slot) != 0) {
          const Card* other = cards_[static_cast<std::size_t>(std::countr_zero(slots[port]))];
          throw InputError("{} and {} are both at port {:02X}h", other->name(), card.name(), port);
        }
        slots[port] = slot;
        port_cards[port] = dynamic_cast<PortCard*>(&card);
      }
    }
  };
  claim_ports(claims.inputs, input_slots_, input_cards_);
  claim_ports(claims.outputs, output_slots_, output_cards_);
  all_ |= slot;
  if (claims.acknowledge) acknowledging_ |= slot;
  if (claims.vectors) hearing_vectors_ |= slot;
  cards_.push_back(&card);
  drivers_.push_back({card.name(), &card.reply()});
  card.on_reply = [this] { combine_replies(); };
  card.on_hearing = [this] { update_listeners(); };
}

Card* Backplane::board_at(std::uint16_t address) const {
  for (const auto& [range, card] : board_memory_) {
    if (address >= range.first && address < range.first + range.count) return card;
  }
  return nullptr;
}

void Backplane::expect_anything() {
  lawless_ = true;
  update_listeners();
}

void Backplane::update_listeners() {
  traced_ = signals_.watched();
  hearing_everything_ = machine_.spec.evaluate_everything || carry_ || lawless_ ? all_ : 0;
  for (std::size_t i = 0; i < cards_.size(); ++i) {
    if (cards_[i]->hears_everything()) hearing_everything_ |= Slots{1} << i;
    if (std::exchange(cards_[i]->lines_are_stale_, false)) listeners_ |= Slots{1} << i;
  }
  choose_shortcuts();
}

void Backplane::choose_shortcuts() {
  allows_shortcuts_ =
      !traced_ && hearing_everything_ == 0 && !board_driving_ && !reply_.not_ready && !reply_.phold;
}

Backplane::Slots Backplane::claiming(std::uint8_t status, std::uint16_t address) const {
  if ((status & status::inp) != 0) return input_slots_[address & 0xFF];
  if ((status & status::out) != 0) return output_slots_[address & 0xFF];
  return (status & status::inta) != 0 ? acknowledging_ : memory_slots_[address >> 8];
}

void Backplane::send_lines_to(Slots slots, bool common_lines_changed) {
  const bool quiet = is_quiet(lines_);
  for (; slots != 0; slots &= slots - 1) {
    Card& card = *cards_[static_cast<std::size_t>(std::countr_zero(slots))];
    if (card.quiet_steps_ != nullptr) {
      const bool was_quiet = std::exchange(card.last_step_was_quiet_, quiet);
      if (quiet && was_quiet && !common_lines_changed && card.quiet_steps_->allowed()) continue;
    }
    card.hear(lines_);
    if (card.unclaimed_ != nullptr) card.choose_hearing();
  }
}

void Backplane::hand_over(std::function<void(const BusLines&)> carry, std::vector<Driver> drivers) {
  carry_ = std::move(carry);
  drivers_ = std::move(drivers);
  if (!carry_) {
    for (const Card* card : cards_) drivers_.push_back({card->name(), &card->reply()});
  }
  listeners_ = all_;
  update_listeners();
}

void Backplane::drive(const BusLines& lines) {
  if (carry_) [[unlikely]]
    return carry_(lines);
  // With delays the status may come after PSYNC, and is sure only when it is latched.
  const bool cycle_began = lines.psync && (has_delays_ ? lines.phi1 && !lines_.phi1 : !lines_.psync);
  const bool common_lines_changed = !same_common_lines(lines, lines_);
  Slots recipients = listeners_ | (common_lines_changed ? all_ : hearing_everything_);
  // During PSYNC the status is on the data-out lines, and not yet latched.
  listeners_ =
      claiming(lines.status, lines.address) | (lines.psync ? claiming(lines.data_out, lines.address) : 0);
  recipients |= listeners_;
  lines_ = lines;
  lines_.vi = reply_.vi;
  driving_ = true;
  send_lines_to(recipients, common_lines_changed);
  driving_ = false;
  check_and_trace_step(cycle_began);
}

void Backplane::record(const BusLines& lines) {
  const bool cycle_began = lines.psync && !lines_.psync;
  lines_ = lines;
  lines_.vi = reply_.vi;
  check_and_trace_step(cycle_began);
}

void Backplane::record_replies() {
  combine_replies();
  check_and_trace_step(false);
}

void Backplane::note_io(Time time) {
  if (!machine_.signals.watched(io_pc_)) return;
  if (time > now()) machine_.scheduler.advance_to(time);
  machine_.signals.publish(io_pc_, time, machine_.processor->instruction_address());
}

// An IN that no card claims is never a shortcut, so each one comes this way.
void Backplane::note_port_cycle() {
  note_io(now());
  const std::uint8_t port = lines_.address_low();
  // The sense switches always answer, although a front panel has them without being a card.
  if ((lines_.data_out & status::inp) == 0 || has_input(port) || port == sense_switches) return;
  if (machine_.processor == nullptr) return;
  const std::uint16_t instruction = machine_.processor->instruction_address();
  // An idle machine drifts into the boot ROM, which waits for a disk controller that nobody asked for.
  if (instruction < boot_rom || memory_.kind(instruction) != PlainMemory::Kind::rom)
    unanswered_polls_->note(port, instruction, now());
}

void Backplane::check_and_trace_step(bool cycle_began) {
  if (cycle_began) {
    contention_reported_ = false;
    if ((lines_.data_out & (status::inp | status::out)) != 0) note_port_cycle();
  }
  if (board_driving_ && lines_.sinp()) unanswered_polls_->forget(lines_.address_low());
  if (contention_ && lines_.pdbin && !contention_reported_) report_contention();
  if (traced_) signals_.publish(now(), lines_, reply_);
}

void Backplane::combine_replies() {
  BusReply sum;
  contention_ = board_driving_ = false;
  for (const Driver& driver : drivers_) {
    const BusReply& one = *driver.reply;
    board_driving_ |= one.driven != 0 && &one != &memory_.reply();
    contention_ |= (sum.driven & one.driven) != 0;
    sum.data_in &= static_cast<std::uint8_t>(one.data_in | ~one.driven);
    sum.driven |= one.driven;
    sum.vi |= one.vi;
    sum.pint |= one.pint;
    sum.not_ready |= one.not_ready;
    sum.phold |= one.phold;
    sum.protect_status |= one.protect_status;
  }
  const bool changed = std::exchange(reply_, sum) != sum;
  choose_shortcuts();
  if (!changed) return;
  if (lines_.vi != sum.vi) {
    lines_.vi = sum.vi;
    if (!carry_) send_lines_to(hearing_vectors_, true);
  }
  if (driving_) return;
  if (traced_) signals_.publish(now(), lines_, reply_);
  if (on_reply) on_reply();
}

void Backplane::report_contention() {
  contention_reported_ = true;
  std::vector<std::string> drivers;
  for (const Driver& driver : drivers_) {
    if (driver.reply->driven != 0) drivers.push_back(driver.name);
  }
  Violation violation{.kind = "contention", .time = now()};
  violation.detail =
      fmt::format("{} drive the data-in lines at address {:04X}h", join(drivers, " and "), lines_.address);
  if (machine_.processor != nullptr) violation.pc = machine_.processor->instruction_address();
  machine_.violations.add(violation);
}

bool Backplane::may_interrupt() const {
  return reply_.pint ||
         std::any_of(cards_.begin(), cards_.end(), [](const Card* card) { return card->may_interrupt(); });
}

std::uint8_t Backplane::peek(std::uint16_t address) {
  Card* board = board_at(address);
  return board != nullptr ? board->peek(address) : memory_.read(address);
}

bool Backplane::poke(std::uint16_t address, std::uint8_t value) {
  if (Card* board = board_at(address)) {
    board->poke(address, value);
    return true;
  }
  if (memory_.kind(address) != PlainMemory::Kind::ram) return false;
  memory_.write(address, value);
  return true;
}

void Backplane::add_rom(std::uint16_t address, std::span<const std::uint8_t> contents) {
  for (const std::uint8_t byte : contents) {
    if (const Card* board = board_at(address)) {
      throw InputError("a ROM and {} are both at address {:04X}h", board->name(), address);
    }
    memory_.map(address++, PlainMemory::Kind::rom, byte);
  }
}

// Only a trace needs the CLOCK line as events.
void Backplane::wake() {
  const bool watched = signals_.publish_clock(now(), machine_.clock.level_at(now()));
  wake_at(watched ? machine_.clock.edge_after(now()) : never);
}

void Backplane::power_up_at_random(std::uint64_t /*seed*/) {
  BusLines lines = lines_;
  for (const bool poc_n : {false, true}) {
    lines.poc_n = poc_n;
    drive(lines);
  }
}

void Backplane::archive(Archive& state) {
  state("lines", lines_);
  state("fight_reported", contention_reported_);
  for (Card* card : cards_) state(card->name() + ".reply", card->reply_);
  if (!state.loading()) return;
  listeners_ = all_;
  for (Card* card : cards_) card->last_step_was_quiet_ = false;
  driving_ = true;  // The cards' own state may not be back yet, so nobody is told.
  combine_replies();
  driving_ = false;
}

}  // namespace ttl8800
