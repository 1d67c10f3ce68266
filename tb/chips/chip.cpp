#include "tb/chips/chip.hpp"

#include "tb/chips/waveform.hpp"
#include "tb/chips/wires.hpp"
#include "tb/support/measurements.hpp"

namespace ttl8800::test {
namespace {

// A chip has one unit of delay. Two more ticks show that it has come to rest.
constexpr int ticks_in_a_step = 3;

std::string hex_list(const std::vector<unsigned>& values) {
  std::string text;
  for (const unsigned value : values) text += fmt::format("{}{:X}", text.empty() ? "" : " ", value);
  return text;
}

}  // namespace

Chip::Chip(const std::string& name, const Settings& power_up)
    : part_(part_named(name)),
      socket_(part_),
      waveform_(Waveform::of(part_)),
      twin_(Twin::make != nullptr ? Twin::make(part_) : nullptr) {
  set(power_up);
}

Levels Chip::with(const Settings& settings) const {
  Levels inputs = levels_;
  for (const auto& [name, value] : settings) Wires::named(part_, name).put(inputs, value);
  return inputs;
}

void Chip::hold(const Levels& inputs, bool tick, Time duration) {
  levels_ = socket_.evaluate(inputs, tick);
  if (waveform_ != nullptr) waveform_->record(levels_, tick, duration);
}

void Chip::tick_once(const Levels& inputs) {
  hold(inputs, false, tick_period / 2);
  hold(inputs, true, tick_period / 2);
}

void Chip::set(const Settings& settings) { step(with(settings)); }

void Chip::step(const Levels& inputs) {
  const int ticks = part_.has_tick ? ticks_in_a_step : 0;
  on_the_way_.clear();
  for (int i = 0; i < ticks; ++i) {
    tick_once(inputs);
    on_the_way_.push_back(levels_);
  }
  hold(inputs, false, step_period - ticks * tick_period);
  if (twin_) twin_->follow(levels_);
}

void Chip::pulse(const std::string& input) {
  for (int edge = 0; edge < 2; ++edge) set(input, get(input) ^ 1);
}

void Chip::tick(const Settings& settings) {
  twin_.reset();  // It can only settle.
  tick_once(with(settings));
}

void Chip::load(const std::function<unsigned(unsigned)>& word) {
  for (unsigned address = 0; address < part_.memory_words; ++address) {
    const unsigned value = word(address);
    socket_.load(address, value);
    if (twin_) twin_->load(address, value);
  }
  set({});
}

unsigned Chip::get(const std::string& port) const { return Wires::named(part_, port).get(levels_); }

void Chip::expect(const std::string& what, const std::string& port, unsigned value) const {
  const Wires wires = Wires::named(part_, port);
  std::string wanted;
  for (std::size_t bit = wires.bits().size(); bit-- > 0;) wanted += (value >> bit & 1) != 0 ? 'H' : 'L';
  const std::string seen = wires.letters(levels_);
  show_measurement(what, port + " " + wanted, port + " " + seen, seen == wanted);
}

Time Chip::now() const { return waveform_ != nullptr ? waveform_->now() : 0; }

void expect_hex(const std::string& what, const std::vector<unsigned>& expected,
                const std::vector<unsigned>& measured) {
  show_measurement(what, hex_list(expected), hex_list(measured), expected == measured);
}

void expect_count(const std::string& what, unsigned expected, unsigned measured) {
  show_measurement(what, std::to_string(expected), std::to_string(measured), expected == measured);
}

}  // namespace ttl8800::test
