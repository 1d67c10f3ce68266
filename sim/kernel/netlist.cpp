#include "sim/kernel/netlist.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "cpp_models/common/text.hpp"
#include "sim/kernel/pin_publisher.hpp"
#include "sim/kernel/skipping/known_steps.hpp"
#include "sim/kernel/skipping/skipping.hpp"
#include "sim/kernel/timed/timed_chips.hpp"

namespace ttl8800 {
namespace {

// A day, in picoseconds. Several such still add up to less than `never`.
constexpr double longest_delay = 8.64e16;

template <class Entry>
std::size_t index_of(std::span<const Entry> entries, std::string_view name) {
  for (const Entry& entry : entries) {
    if (entry.name == name) return static_cast<std::size_t>(&entry - entries.data());
  }
  std::vector<std::string> names;
  for (const Entry& entry : entries) names.emplace_back(entry.name);
  throw InputError("the netlist has no '{}'{}", name, did_you_mean(name, names));
}

std::vector<std::uint64_t> read_item(ChipModel& model, std::size_t item, std::size_t depth) {
  std::vector<std::uint64_t> words(depth);
  for (std::size_t address = 0; address < depth; ++address) words[address] = model.read_state(item, address);
  return words;
}

void write_item(ChipModel& model, std::size_t item, const std::vector<std::uint64_t>& words) {
  for (std::size_t address = 0; address < words.size(); ++address) {
    model.write_state(item, address, words[address]);
  }
}

// Null for any other kind of pin.
const Package* package_of_input(const NetlistLayout& layout, const PackagePin& pin) {
  if (pin.kind != PackagePin::Kind::input) return nullptr;
  for (const Package& package : layout.packages) {
    if (&pin >= package.pins.data() && &pin < package.pins.data() + package.pins.size()) return &package;
  }
  return nullptr;
}

}  // namespace

Netlist::Netlist(const NetlistLayout& layout) : layout_(layout), rc_values_(layout.networks.size()) {
  circuit_.model = layout.make_fast();
  skipping_ = std::make_unique<Skipping>(layout, circuit_);
  read_outputs_.fill(~std::uint64_t{0});
  for (std::size_t i = 0; i < layout.networks.size(); ++i) {
    circuit_.timers.all.push_back({{0, static_cast<std::uint8_t>(i), 1}, layout.networks[i].is_hot});
    set_rc_values(i, layout.networks[i].values);
  }
  circuit_.timers.find_due();
}

Netlist::~Netlist() = default;

void Netlist::note_inputs(Time now) { skipping_->note_inputs(now); }

void Netlist::after_change(Time now) {
  // Nearly always there turns out to be nothing to do, and this much needs no stack.
  if (circuit_.model->restless != ChipModel::none || settled_ || now >= skipping_->review_at() ||
      skipping_->clocks_need_following() || (publishing_ && publisher_->may_have_news(circuit_.outputs)))
    tell_followers(now);
}

[[gnu::noinline]] void Netlist::tell_followers(Time now) {
  if (circuit_.model->restless != ChipModel::none && !has_oscillated_) [[unlikely]] {
    give_up_skipping(now);
  } else if (now >= skipping_->review_at()) [[unlikely]] {
    review();
  }
  if (skipping_->clocks_need_following()) skipping_->choose_idle_clocks(now);
  if (publishing_) publisher_->publish(circuit_.outputs, *circuit_.model, now);
  if (settled_) settled_(now);
}

// Every proof starts from a board at rest. This one changes at each `settle`, so none may be left out.
void Netlist::give_up_skipping(Time now) {
  has_oscillated_ = true;
  const StateItem& restless = layout_.state[circuit_.model->restless];
  stop_skipping();
  skipping_->skip_nothing();
  review();
  if (oscillated_) oscillated_(now, restless);
}

// The machine's time, unless the adapter has not yet brought the netlist that far.
Time Netlist::present() const {
  const Time now = publisher_ ? publisher_->now() : circuit_.time;
  return circuit_.time == never || now >= due() ? circuit_.time : std::max(now, circuit_.time);
}

void Netlist::stop_skipping() {
  if (before_touch_) before_touch_();
  if (circuit_.time != never) skipping_->catch_up(circuit_.time = present());
  note_followers();
}

bool Netlist::review() {
  Skipping::Observed observed{read_outputs_, probed_, records_clocks_};
  if (publisher_) publisher_->add_watched(observed.outputs, observed.nets);
  const bool needed = is_reference_ || !held_.empty() || !observed.nets.empty();
  bool changed = std::exchange(needs_every_edge_, needed) != needed;
  if (needed && changed && !is_reference_ && layout_.logic == nullptr) take_reference();
  // Before the first `settle` the inputs have no meaning yet.
  if (circuit_.time != never && skipping_->review(observed, circuit_.time = present())) {
    skipping_->tell_skips();
    changed = true;
  }
  note_followers();
  return changed;
}

void Netlist::note_followers() {
  lags_ = skipping_->lags();
  followed_ = publishing_ || settled_ || skipping_->has_clocks() || skipping_->review_at() != never;
}

// Brings the outputs into line with state that was put there from outside.
void Netlist::settle_again() {
  if (circuit_.time == never) return;
  const bool publishing = std::exchange(publishing_, false);
  settle(circuit_.time);
  publishing_ = publishing;
  note_followers();
}

const Skip& Netlist::ask_to_skip(Withheld withheld, std::function<void()> changed) {
  const Skip& skip = skipping_->add(std::move(withheld), std::move(changed));
  review();
  return skip;
}

PortWords Netlist::mask_of(const std::vector<std::string_view>& outputs) const {
  PortWords mask{};
  for (const std::string_view name : outputs)
    layout_.outputs[index_of(layout_.outputs, name)].field.put(mask.data(), ~std::uint64_t{0});
  return mask;
}

void Netlist::read_only(const std::vector<std::string_view>& outputs) {
  read_outputs_ = mask_of(outputs);
  review();
}

void Netlist::leave_to_adapter(const std::vector<std::string_view>& outputs) {
  if (!publisher_) return;
  publisher_->leave_out(mask_of(outputs));
  follow_watch_list();
  publish_watched();
}

bool Netlist::follow_watch_list() {
  publisher_->read_watch_list();
  return review();
}

void Netlist::publish_watched() {
  publishing_ = publisher_->watched();
  note_followers();
  if (publishing_) publisher_->publish(circuit_.outputs, *circuit_.model, publisher_->now());
}

void Netlist::let_lag(Time memory) {
  stop_skipping();
  skipping_->let_lag(memory);
  skipping_->forget_proofs();
}

void Netlist::expect_no_more_observers() { skipping_->expect_no_more_observers(); }

void Netlist::remember_steps(const std::vector<std::pair<std::string_view, std::uint64_t>>& passing) {
  if (!KnownSteps::suits(layout_) || dynamic_cast<FastModel*>(circuit_.model.get()) == nullptr) return;
  PortWords mask{};
  for (const auto& [name, bits] : passing)
    layout_.inputs[index_of(layout_.inputs, name)].field.put(mask.data(), bits);
  std::unique_ptr<FastModel> chips(static_cast<FastModel*>(circuit_.model.release()));
  circuit_.model = std::make_unique<KnownSteps>(std::move(chips), mask);
}

void Netlist::on_settle(std::function<void(Time)> settled) {
  settled_ = std::move(settled);
  note_followers();
}

void Netlist::skip_no_edge() {
  records_clocks_ = true;
  review();
  if (needs_changed_) needs_changed_();
}

void Netlist::drive_clock(std::string_view input, const Clock& clock, Time now) {
  if (circuit_.time != never) skipping_->catch_up(circuit_.time = std::max(circuit_.time, now));
  skipping_->forget_proofs();
  note_followers();
  const Field field = layout_.inputs[index_of(layout_.inputs, input)].field;
  circuit_.timers.all.resize(layout_.networks.size());
  circuit_.timers.all.push_back({field, true, true, clock.half_period(), clock.edge_after(now)});
  circuit_.timers.find_due();
  put(field, clock.level_at(now) ? 1 : 0);
}

void Netlist::put_jumper(Field field, std::uint64_t value) {
  if (field.take(circuit_.inputs.data()) == (value & field.ones())) return;
  stop_skipping();
  skipping_->forget_proofs();
  put(field, value);
}

void Netlist::set(std::string_view input, std::uint64_t value) {
  if (std::ranges::count(layout_.retired_inputs, input) > 0) return;
  const Port& port = layout_.inputs[index_of(layout_.inputs, input)];
  port.jumper ? put_jumper(port.field, value) : put(port.field, value);
}

std::uint64_t Netlist::get(std::string_view port) const {
  if (std::ranges::count(layout_.retired_inputs, port) > 0) return 0;
  for (const Port& input : layout_.inputs) {
    if (input.name == port) return input.field.take(circuit_.inputs.data());
  }
  return take(layout_.outputs[index_of(layout_.outputs, port)].field);
}

void Netlist::read_settings(Settings& settings) {
  for (std::size_t i = 0; i < rc_values_.size(); ++i) {
    const RcNetwork& network = layout_.networks[i];
    RcValues values = rc_values_[i];
    if (values.gain == 0) continue;  // A crystal, which no R or C changes.
    const std::string name(network.name);
    const bool designated = !network.resistor.empty() || !network.capacitor.empty();
    const std::string r = designated ? std::string(network.resistor) : name + ".r";
    const std::string c = designated ? std::string(network.capacitor) : name + ".c";
    if (!r.empty()) values.ohms = settings.quantity(r, values.ohms, 1, 1e7, "ohm", "timing resistor");
    if (!c.empty()) values.farads = settings.quantity(c, values.farads, 1e-13, 1e-2, "F", "timing capacitor");
    set_rc_values(i, values);
  }
}

std::size_t Netlist::timer(std::string_view name) const { return index_of(layout_.networks, name); }

void Netlist::set_rc_values(std::size_t timer, RcValues values) {
  stop_skipping();
  rc_values_[timer] = values;
  // rtl/chips/rc_network.sv explains the terms.
  const double picofarads = values.farads * 1e12;
  const double stray =
      values.is_123 ? std::max(0.0, std::min(20 + picofarads / 4, (1000 - picofarads) / 20)) : 0;
  const double delay = values.gain * (values.ohms + values.inner_ohms) * (picofarads + stray);
  Timers::Timer& entry = circuit_.timers.all[timer];
  entry.delay = std::max<Time>(nanosecond, std::llround(std::min(delay, longest_delay)) + values.fixed);
  entry.deaf = values.is_123 ? std::min<Time>(std::llround(220 * picofarads), entry.delay / 2) : 0;
}

void Netlist::pause_timer(std::size_t timer, bool paused, Time now) {
  Timers::Timer& entry = circuit_.timers.all[timer];
  if (entry.paused == paused) return;
  stop_skipping();
  skipping_->forget_proofs();
  if (!paused && entry.due <= now) entry.due = now + entry.delay;
  entry.paused = paused;
  circuit_.timers.find_due();
}

std::size_t Netlist::memory(std::string_view name) const { return index_of(layout_.state, name); }

std::uint64_t Netlist::peek(std::size_t memory, std::size_t address) {
  if (layout_.state[memory].depth == 1) stop_skipping();
  return circuit_.model->read_state(memory, address);
}

void Netlist::poke(std::size_t memory, std::size_t address, std::uint64_t value) {
  const Time was_due = due();
  stop_skipping();
  circuit_.model->write_state(memory, address, value);
  if (due() != was_due && needs_changed_) needs_changed_();
}

void Netlist::attach(Signals& signals, const std::string& scope, std::function<Time()> now) {
  publisher_ = std::make_unique<PinPublisher>(layout_, signals, scope, std::move(now));
  signals.on_commit([this] {
    // An adapter that lags catches up first, so that nothing is published in the past.
    publishing_ = false;
    if (catch_up_) catch_up_();
    if (follow_watch_list() && needs_changed_) needs_changed_();
    publish_watched();
    if (catch_up_) catch_up_();
  });
}

void Netlist::evaluate_everything() {
  if (!is_reference_) skip_nothing_with([this] { take_reference(); });
}

void Netlist::use_delays(Timing& timing, std::vector<FittedPart> parts) {
  skip_nothing_with([&] {
    settle(circuit_.time == never ? 0 : circuit_.time);
    circuit_.model = std::make_unique<TimedChips>(layout_, circuit_, timing, std::move(parts));
    circuit_.is_timed = true;
    for (const auto& [pin, level] : held_) circuit_.model->hold(pin->hold, level);
    settle_again();
  });
}

const TimedChips* Netlist::timed() const {
  return circuit_.is_timed ? static_cast<const TimedChips*>(circuit_.model.get()) : nullptr;
}

void Netlist::skip_nothing_with(const std::function<void()>& take_build) {
  is_reference_ = true;
  stop_skipping();
  skipping_->skip_nothing();
  take_build();
  review();
  if (needs_changed_) needs_changed_();
}

void Netlist::take_reference() {
  auto reference = layout_.make_probed();
  for (std::size_t item = 0; item < layout_.state.size(); ++item)
    write_item(*reference, item, read_item(*circuit_.model, item, layout_.state[item].depth));
  for (const auto& [pin, level] : held_) reference->hold(pin->hold, level);
  circuit_.model = std::move(reference);
  settle_again();
}

void Netlist::hold_pin(const PackagePin& pin, bool level) {
  stop_skipping();
  skipping_->forget_proofs();
  held_.emplace_back(&pin, level);
  circuit_.model->hold(pin.hold, level);
  if (const Package* package = package_of_input(layout_, pin); package != nullptr && publisher_)
    publisher_->show_held(*package, pin, level);
  follow_holds();
}

void Netlist::release_pin(const PackagePin& pin) {
  const auto is_it = [&](const auto& held) { return held.first == &pin; };
  if (std::ranges::none_of(held_, is_it)) return;
  stop_skipping();
  skipping_->forget_proofs();
  if (!circuit_.model->release(pin.hold)) throw InputError("with delays, a held pin cannot be let go");
  std::erase_if(held_, is_it);
  if (const Package* package = package_of_input(layout_, pin); package != nullptr && publisher_)
    publisher_->show_released(*package, pin);
  follow_holds();
}

void Netlist::follow_holds() {
  settle_again();
  review();
  if (publisher_) publish_watched();
  if (needs_changed_) needs_changed_();
}

bool Netlist::observes(const PackagePin& pin) const {
  return is_reference_ || std::ranges::count(probed_, pin.bit) > 0;
}

bool Netlist::pin_level(const PackagePin& pin) {
  if (!observes(pin)) {
    if (before_touch_) before_touch_();
    probed_.push_back(pin.bit);
    if (review() && needs_changed_) needs_changed_();
  }
  for (auto held = held_.rbegin(); held != held_.rend(); ++held) {
    if (held->first == &pin) return held->second;
  }
  return (circuit_.model->levels()[pin.bit / 32] >> pin.bit % 32 & 1) != 0;
}

void Netlist::archive(Archive& state) {
  if (state.loading()) {
    skipping_->abandon();
  } else {
    stop_skipping();
  }
  const auto archive_field = [&](const std::string& name, Field field, PortWords& words) {
    std::uint64_t value = field.take(words.data());
    state(name, value);
    field.put(words.data(), value);
  };
  for (const Port& port : layout_.inputs) archive_field(std::string(port.name), port.field, circuit_.inputs);
  for (std::size_t i = 0; i < layout_.networks.size(); ++i) {
    const std::string name(layout_.networks[i].name);
    Timers::Timer& timer = circuit_.timers.all[i];
    archive_field(name + ".start", timer.input, circuit_.outputs);
    archive_field(name + ".done", timer.input, circuit_.inputs);
    state(name + ".due", timer.due);
    state(name + ".paused", timer.paused);
  }
  for (std::size_t item = 0; item < layout_.state.size(); ++item) {
    const auto [name, depth, path] = layout_.state[item];
    auto words = read_item(*circuit_.model, item, depth);
    state(name, words);
    if (words.size() != depth) throw InputError("{} has {} words, not {}", name, words.size(), depth);
    if (state.loading()) write_item(*circuit_.model, item, words);
  }
  state("settled_at", circuit_.time);
  if (circuit_.is_timed) state("timed", static_cast<TimedChips&>(*circuit_.model));
  if (!state.loading()) return;
  // The adapter connects its clock again. Until then nothing is skipped.
  circuit_.timers.all.resize(layout_.networks.size());
  circuit_.timers.find_due();
  if (circuit_.time != never) circuit_.step(circuit_.time);
  note_followers();
}

}  // namespace ttl8800
