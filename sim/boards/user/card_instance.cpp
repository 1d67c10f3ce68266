#include "sim/boards/user/card_instance.hpp"

#include <algorithm>
#include <cstdio>
#include <utility>

#include "cpp_models/common/mixing.hpp"

namespace ttl8800 {
namespace {

constexpr std::uint64_t phase_bits = card_port("phi1").mask() | card_port("phi2").mask();

std::uint64_t ports_in(const CardDesign& design, CardPort::Word word) {
  std::uint64_t bits = 0;
  for (const CardPort& port : card_ports)
    bits |= port.word == word && design.has(port.name) ? port.mask() : 0;
  return bits;
}

}  // namespace

CardInstance::CardInstance(const CardDesign& design, const Clock& bus_clock, std::uint64_t socket, int seed)
    : design_(design),
      bus_clock_(bus_clock),
      half_period_(Clock(design.hertz).half_period()),
      bus_ports_(ports_in(design, CardPort::Word::bus)),
      socket_ports_(ports_in(design, CardPort::Word::socket)),
      may_print_(design.may_print),
      model_(design.make(*this, seed)),
      socket_(socket) {
  power_up();
}

CardInstance::CardInstance(CardInstance& original)
    : design_(original.design_),
      bus_clock_(original.bus_clock_),
      half_period_(original.half_period_),
      bus_ports_(original.bus_ports_),
      socket_ports_(original.socket_ports_),
      may_print_(false),
      model_(design_.make(*this, 0)),
      time_(original.time_),
      next_edge_(original.next_edge_),
      next_clock_edge_(original.next_clock_edge_),
      bus_(original.bus_),
      socket_(original.socket_),
      outputs_(original.outputs_),
      data_in_is_cut_off_(original.data_in_is_cut_off_) {
  const Bytes state = original.saved_model();
  model_->restore(state.data(), state.size());
  if (!original.trouble_.empty()) stop(original.trouble_);
}

// The three clear lines go low with every clock running. Then the card's synchronisers get as long again.
void CardInstance::power_up() {
  const Time period = bus_clock_.period();
  const Time stage = std::max(10 * microsecond, 128 * half_period_) / period + 1;
  time_ = -(2 * stage + 1) * period;
  if (design_.has("clk")) next_edge_ = time_ / (2 * half_period_) * (2 * half_period_);
  if (design_.has("clock")) next_clock_edge_ = time_;
  BusLines lines;
  bus_ = bus_word(lines);
  take(model_->apply(time_, bus_ & bus_ports_, socket_ & socket_ports_));
  for (Time state = -2 * stage - 1; state < 0; ++state) {
    lines.poc_n = lines.preset_n = lines.ext_clr_n = state < -2 * stage || state >= -stage;
    for (const bool is_phi2 : {false, true}) {
      advance_to(state * period + (is_phi2 ? period / 4 : 0));
      lines.phi1 = !is_phi2;
      lines.phi2 = is_phi2;
      drive(lines);
    }
  }
  advance_to(0);
  data_in_is_cut_off_ = !design_.has("data_in_on") && card_port("data_in_on").high(outputs_);
  take(outputs_);
}

inline void CardInstance::take(std::uint64_t outputs) {
  if (data_in_is_cut_off_) [[unlikely]]
    outputs = (outputs & ~card_port("data_in_on").mask()) | card_port("data_in").mask();
  outputs_ = outputs;
  if (!trouble_.empty()) [[unlikely]] {
    outputs_ = idle_levels(CardPort::Word::outputs);
    next_edge_ = next_clock_edge_ = never;
    trouble_time_ = std::min(trouble_time_, std::max<Time>(time_, 0));
  }
  if (on_step) [[unlikely]]
    on_step(time_);
}

// The 8080's lines change after the edge of the clock phase that moves them, so that edge sees the old ones.
void CardInstance::apply(std::uint64_t bus, std::uint64_t socket) {
  const std::uint64_t moved = (bus ^ bus_) & bus_ports_;
  const bool socket_moved = ((socket ^ socket_) & socket_ports_) != 0;
  if ((moved & phase_bits) != 0 && (moved & ~phase_bits) != 0)
    model_->apply(time_, (bus_ ^ (moved & phase_bits)) & bus_ports_, socket_ & socket_ports_);
  bus_ = bus;
  socket_ = socket;
  if (moved != 0 || socket_moved) take(model_->apply(time_, bus & bus_ports_, socket & socket_ports_));
}

void CardInstance::drive(const BusLines& lines) {
  const std::uint64_t before = outputs_;
  apply(bus_word(lines) | (bus_ & clock_bit), socket_);
  if (on_outputs && outputs_ != before) on_outputs(time_, outputs_);
}

bool CardInstance::run(Time limit) {
  const std::uint64_t before = outputs_;
  while (due() <= limit) {
    if (next_edge_ <= next_clock_edge_) {
      const std::uint64_t outputs =
          model_->run(next_edge_, half_period_, on_step ? next_edge_ : std::min(limit, next_clock_edge_));
      time_ = next_edge_ - half_period_;
      take(outputs);
    } else {
      time_ = std::exchange(next_clock_edge_, next_clock_edge_ + bus_clock_.half_period());
      apply(bus_ ^ clock_bit, socket_);
    }
    if (outputs_ != before) return true;
  }
  time_ = std::max(time_, limit);
  return false;
}

BusReply CardInstance::advance_to(Time time) {
  while (run(time)) {
    if (on_outputs) on_outputs(time_, outputs_);
  }
  return reply_in(outputs_);
}

void CardInstance::forget_time(Time elapsed) {
  for (Time* time : {&time_, &next_edge_, &next_clock_edge_}) {
    if (*time != never) *time -= elapsed;
  }
}

std::vector<CardVariable> CardInstance::variables() {
  model_->list_variables();
  return std::exchange(variables_, {});
}

Bytes CardInstance::saved_model() {
  if (!model_->save())
    throw InputError("Verilator cannot save the state of '{}', which is not synthesizable", design_.top);
  return std::exchange(saved_, {});
}

void CardInstance::stop(std::string why) {
  if (trouble_.empty()) trouble_ = std::move(why);
  take(outputs_);
}

// Standard output is the console's.
void CardInstance::printed(const char* text) {
  if (may_print_) std::fputs(design_.with_users_names(text).c_str(), stderr);
}

void CardInstance::stopped(const char* file, int line, const char* why) {
  if (!trouble_.empty()) return;
  trouble_ = design_.with_users_names(line > 0 ? fmt::format("{}:{}: {}", file, line, why)
                                               : fmt::format("{}: {}", design_.top, why));
}

void CardInstance::saved(const std::uint8_t* bytes, std::size_t count) {
  saved_.insert(saved_.end(), bytes, bytes + count);
}

// Verilator trusts the bytes of a saved model, so they are checked first.
void CardInstance::archive(Archive& state) {
  std::uint64_t digest = design_.digest;
  state("design", digest);
  if (digest != design_.digest) throw InputError("it was saved with another card, or another Verilator");
  Bytes model = state.loading() ? Bytes() : saved_model();
  state("model", model);
  state("time", time_);
  state("next_edge", next_edge_);
  state("next_clock_edge", next_clock_edge_);
  state("bus", bus_);
  state("socket", socket_);
  state("outputs", outputs_);
  std::uint64_t sum = mix(digest, as_text(model));
  for (const Time time : {time_, next_edge_, next_clock_edge_})
    sum = mix(sum, static_cast<std::uint64_t>(time));
  std::uint64_t saved_sum = sum;
  state("checksum", saved_sum);
  if (saved_sum != sum) throw InputError("the card's state is damaged");
  if (state.loading()) model_->restore(model.data(), model.size());
}

}  // namespace ttl8800
