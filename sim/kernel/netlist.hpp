#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "cpp_models/common/archive.hpp"
#include "cpp_models/common/time.hpp"
#include "sim/kernel/circuit.hpp"
#include "sim/kernel/clock.hpp"
#include "sim/kernel/netlist_layout.hpp"
#include "sim/kernel/settings.hpp"
#include "sim/kernel/signals.hpp"

namespace ttl8800 {

class PinPublisher;
class Skip;
class Skipping;
class TimedChips;
class Timing;
struct FittedPart;
struct Withheld;

// A verilated board. The build derives one class from this for each top module under rtl/boards:
// `dcdd.sv` gives `DcddNetlist` in "netlists/dcdd.hpp", with `set_NAME(value)` for each input port and
// `NAME()` for each output port. An adapter sets inputs, calls `settle`, reads outputs, and calls `settle`
// again no later than `due()`.
//
// Each board is compiled twice. The fast build evaluates only what changes, and skips what nobody could
// notice. The reference is the Verilog as it is written, with nothing skipped. Both can show and hold every
// pin. A third build, from tables, gives the chips their delays.
class Netlist {
 public:
  explicit Netlist(const NetlistLayout& layout);
  Netlist(const Netlist&) = delete;
  Netlist& operator=(const Netlist&) = delete;
  virtual ~Netlist();

  // Brings the outputs up to date after inputs were set or `due` came: ends the RC delays that are due, then
  // evaluates the chips until none changes. Cheap if nothing changed.
  [[gnu::always_inline]] void settle(Time now) {
    if (lags_) note_inputs(now);
    if (circuit_.step(now) && (followed_ || circuit_.model->restless != ChipModel::none)) after_change(now);
  }
  // When the next RC network (the resistor and capacitor that time a one-shot) runs out, the clock has its
  // next edge, or a chip's delay ends; or `never`. Those that are being skipped do not count.
  [[nodiscard]] Time due() const { return std::min(circuit_.timers.due(), circuit_.chips_due); }
  // Has `settle` give the clock's edges to that input, from `now` on. Call it again after loading a snapshot.
  void drive_clock(std::string_view input, const Clock& clock, Time now);

  // Ports by name, for tests and generic hosts. Both throw InputError if there is no such port.
  void set(std::string_view input, std::uint64_t value);
  [[nodiscard]] std::uint64_t get(std::string_view port) const;

  // Lets settings replace the schematic's values in each RC network: NETWORK.r and NETWORK.c, or the parts'
  // own designators where the board gives them.
  void read_settings(Settings& settings);
  // The index, for the methods below, of an RC network such as "dcdd1.f4a". Throws InputError if unknown.
  [[nodiscard]] std::size_t timer(std::string_view name) const;
  [[nodiscard]] const RcValues& rc_values(std::size_t timer) const { return rc_values_[timer]; }
  // Takes effect the next time that the network starts.
  void set_rc_values(std::size_t timer, RcValues values);
  // How long the network takes to run out, with its present values.
  [[nodiscard]] Time rc_delay(std::size_t timer) const { return circuit_.timers.all[timer].delay; }
  // A paused network never runs out, which stops an oscillator. One that is overdue when the pause ends
  // starts afresh.
  void pause_timer(std::size_t timer, bool paused, Time now);

  // The index of a memory chip's cells, from a name such as "vti.ic20.cells". Throws InputError if unknown.
  [[nodiscard]] std::size_t memory(std::string_view name) const;
  // Read and write one cell of that memory without a bus cycle.
  [[nodiscard]] std::uint64_t peek(std::size_t memory, std::size_t address);
  void poke(std::size_t memory, std::size_t address, std::uint64_t value);

  // True while any of its signals is watched. It must then be settled at the machine's time, and not lag.
  [[nodiscard]] bool watched() const { return publishing_; }
  // For an adapter that lets its netlist lag behind the machine: `catch_up` is called before and after every
  // `Signals::commit`, to bring the netlist up to the present.
  void on_watch(std::function<void()> catch_up) { catch_up_ = std::move(catch_up); }
  // Likewise before a pin is held or probed, or the state is saved.
  void on_touch(std::function<void()> catch_up) { before_touch_ = std::move(catch_up); }
  // Declares the output ports as signals SCOPE.PORT, and every net and pin below SCOPE. `settle` then
  // publishes those that are watched. `Machine::add_netlist` calls this.
  void attach(Signals& signals, const std::string& scope, std::function<Time()> now);

  // Asks which changes of the inputs the adapter may keep from the netlist. The answer comes from its logic,
  // its held pins and what is observed; `changed` is called when those have changed. Card does this for the
  // bus.
  const Skip& ask_to_skip(Withheld withheld, std::function<void()> changed);
  // The adapter will read only these outputs, so the others may go stale while nobody watches them.
  void read_only(const std::vector<std::string_view>& outputs);
  // Lets the clock and the timers stand still while they reach nothing that is observed. The adapter promises
  // that a register which both they and the inputs reach keeps nothing for longer than `memory`.
  void let_lag(Time memory);
  // Promises that nothing more will be observed or saved. What lags then never has to catch up, and so may
  // lag whichever pin is held afterwards.
  void expect_no_more_observers();
  // For a small board with no clock of its own: each step is worked out once, and then remembered. These bits
  // of its inputs mostly just pass through. Call it before the first `settle`.
  void remember_steps(const std::vector<std::pair<std::string_view, std::uint64_t>>& passing);
  // The adapter publishes these outputs itself, and no others.
  void leave_to_adapter(const std::vector<std::string_view>& outputs);

  // For an adapter that skips by rules of its own: it must not while this is true, because pins are traced,
  // probed or held, or the machine evaluates everything.
  [[nodiscard]] bool needs_every_edge() const { return needs_every_edge_; }
  // Called when that may have changed, or the outputs or `due` have, other than within `settle`.
  void on_needs_changed(std::function<void()> changed) { needs_changed_ = std::move(changed); }
  // Switches to the reference for good.
  void evaluate_everything();
  [[nodiscard]] bool evaluates_everything() const { return is_reference_; }
  // Switches to the timed build for good, which also skips nothing. The outputs then follow the inputs only
  // as `settle` is called at each `due`. `Machine` calls this; `parts` has one for each package.
  void use_delays(Timing& timing, std::vector<FittedPart> parts);
  // That build, or null.
  [[nodiscard]] const TimedChips* timed() const;
  // Called the first time that the chips do not come to rest, with a register that is still changing.
  void on_oscillation(std::function<void(Time, const StateItem&)> report) { oscillated_ = std::move(report); }

  // Sticks a pin of `layout().packages` at a level, as a fault would. A held input pin is cut from its net; a
  // held output pin holds its net.
  void hold_pin(const PackagePin& pin, bool level);
  // Lets such a pin go. Throws InputError if the chips have delays.
  void release_pin(const PackagePin& pin);
  [[nodiscard]] const std::vector<std::pair<const PackagePin*, bool>>& held_pins() const { return held_; }
  // The level on such a pin now. From then on its net counts as observed.
  [[nodiscard]] bool pin_level(const PackagePin& pin);
  [[nodiscard]] bool observes(const PackagePin& pin) const;
  [[nodiscard]] bool is_probed() const { return !probed_.empty(); }

  // Called at the end of every `settle` that changed anything, for recording ports.
  void on_settle(std::function<void(Time)> settled);
  // Such a recording can be replayed only if it has every edge of every clock.
  void skip_no_edge();
  // All the ports' values, packed. `layout()` gives each port's Field.
  [[nodiscard]] const PortWords& input_words() const { return circuit_.inputs; }
  [[nodiscard]] const PortWords& output_words() const { return circuit_.outputs; }
  // When that RC network runs out; `never` if it has not been started.
  [[nodiscard]] Time timer_due(std::size_t timer) const { return circuit_.timers.all[timer].due; }

  [[nodiscard]] const NetlistLayout& layout() const { return layout_; }
  void archive(Archive& state);
  // For an adapter that leaves out whole periods of a board that repeats itself: see Recurrence.
  [[nodiscard]] const Circuit& circuit() const { return circuit_; }
  void shift(Time by) { circuit_.shift(by); }

  [[deprecated("use needs_every_edge")]] [[nodiscard]] bool scrutinised() const { return needs_every_edge(); }
  [[deprecated("use on_needs_changed")]] void on_scrutiny(std::function<void()> changed) {
    on_needs_changed(std::move(changed));
  }

 protected:
  // For the generated class: set an input port and read an output port.
  void put(Field field, std::uint64_t value) { field.put(circuit_.inputs.data(), value); }
  void put_jumper(Field field, std::uint64_t value);
  [[nodiscard]] std::uint64_t take(Field field) const { return field.take(circuit_.outputs.data()); }

 private:
  void note_inputs(Time now);
  void after_change(Time now);
  void tell_followers(Time now);
  void give_up_skipping(Time now);
  [[nodiscard]] Time present() const;
  // Call it before anything is changed from outside.
  void stop_skipping();
  // Call it afterwards, and when what is observed has changed. True if the adapter should be told.
  bool review();
  bool follow_watch_list();
  void publish_watched();
  void settle_again();
  void follow_holds();
  void take_reference();
  void skip_nothing_with(const std::function<void()>& take_build);
  void note_followers();
  [[nodiscard]] PortWords mask_of(const std::vector<std::string_view>& outputs) const;

  const NetlistLayout& layout_;
  Circuit circuit_;
  std::unique_ptr<Skipping> skipping_;
  bool lags_ = false;
  bool followed_ = true;  // There is more to do after each change than to return.
  bool needs_every_edge_ = false;
  bool publishing_ = false;
  bool is_reference_ = false;
  bool has_oscillated_ = false;
  bool records_clocks_ = false;
  std::vector<RcValues> rc_values_;
  PortWords read_outputs_;
  std::vector<NetBit> probed_;
  std::vector<std::pair<const PackagePin*, bool>> held_;
  std::unique_ptr<PinPublisher> publisher_;
  std::function<void()> needs_changed_;
  std::function<void()> catch_up_, before_touch_;
  std::function<void(Time)> settled_;
  std::function<void(Time, const StateItem&)> oscillated_;
};

}  // namespace ttl8800
