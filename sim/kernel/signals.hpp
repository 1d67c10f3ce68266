#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "cpp_models/common/time.hpp"

namespace ttl8800 {

// A signal's index in its machine's Signals.
using SignalId = std::uint32_t;
inline constexpr SignalId no_signal = ~SignalId{0};

// Receives the changes of the signals that it watches, in order of time.
class SignalWatcher {
 public:
  virtual ~SignalWatcher() = default;
  // The signal took `value` at `time`.
  virtual void on_change(SignalId signal, Time time, std::uint64_t value) = 0;
  // A watcher that only records may let a source work behind the machine, on another core. That source's
  // changes then come to `on_late_change`: in order among themselves, but after later ones of other sources.
  [[nodiscard]] virtual bool takes_late_changes() const { return false; }
  virtual void on_late_change(SignalId /*signal*/, Time /*time*/, std::uint64_t /*value*/) {}
};

// Every named signal of a machine. Traces and checks see a machine only through these.
class Signals {
 public:
  // What watching a signal does to the speed of the run.
  enum class Cost {
    cheap,    // A board's outputs: watching them leaves the fast path on.
    detailed  // The bus, inner nets and chip pins: their source must then evaluate all that reaches them.
  };

  // One name of a signal.
  struct Name {
    std::string path;  // Scopes and name, joined by dots: "dcdd.enwd_n", "dcdd.dcdd1.g3.q".
    SignalId signal;   // Names that are one net share one signal.
  };

  // For sources: adds a signal of up to 64 bits. The path's first word is the source's scope.
  SignalId declare(std::string path, int width, Cost cost, std::uint64_t value = 0);
  // Adds a signal that has no name yet.
  SignalId declare_unnamed(int width, Cost cost);
  // Gives a signal a name that only `find_named` knows, so that it is traced only when it is asked for.
  // Single pins and single bits of nets have such names: "dcdd.dcdd1.b3.pin13", "dcdd.dcdd1.a[10]".
  void name_quietly(std::string path, SignalId signal) { quiet_names_.push_back({std::move(path), signal}); }
  // Lets a board be named as `ttl8800 pins` names it: "dcdd1" for the scope "dcdd.dcdd1".
  void name_board(std::string board, std::string scope) {
    boards_.emplace_back(std::move(board), std::move(scope));
  }
  // Gives a signal one more name.
  void alias(std::string path, SignalId signal);
  // Splits a name from its aliases and returns its new signal. Call it before anything watches that name.
  SignalId separate(std::string_view path);
  // `commit` will call `handler`, in which a source looks at what is watched and publishes the present
  // levels.
  void on_commit(std::function<void()> handler) { commit_handlers_.push_back(std::move(handler)); }
  // A source need not publish a signal that is not watched.
  [[nodiscard]] bool watched(SignalId signal) const { return !signals_[signal].watchers.empty(); }

  // Sets the value and tells the watchers. Does nothing if the value is the same as before.
  void publish(SignalId signal, Time time, std::uint64_t value) {
    Signal& entry = signals_[signal];
    if (entry.value == value) return;
    entry.value = value;
    for (SignalWatcher* watcher : entry.watchers) watcher->on_change(signal, time, value);
  }

  // For the one source that may work behind the machine. It may do so with a signal only if this is true, and
  // must have caught up whenever `commit` calls it.
  [[nodiscard]] bool may_be_late(SignalId signal) const;
  void publish_late(SignalId signal, Time time, std::uint64_t value) {
    Signal& entry = signals_[signal];
    if (entry.value == value) return;
    entry.value = value;
    for (SignalWatcher* watcher : entry.watchers) watcher->on_late_change(signal, time, value);
  }
  // Late changes may still come for this time and any after it. It is `never` while no source is behind.
  [[nodiscard]] Time late_from() const { return late_from_; }
  void set_late_from(Time time) { late_from_ = time; }

  // For watchers: call `watch` for each signal, or `forget` to drop them all, then `commit` once. Changes
  // that arrive during `commit` only bring stale levels up to date; they are not edges. None of the three may
  // be called from `on_change` or `Part::wake`: pause the processor and call them in `RunFeature::poll`.
  void watch(SignalId signal, SignalWatcher& watcher);
  void forget(SignalWatcher& watcher);
  void commit();

  [[nodiscard]] const std::vector<Name>& names() const { return names_; }
  // The signal of exactly that path, or `no_signal`.
  [[nodiscard]] SignalId find(std::string_view path) const;
  // What a user may mean by that name: a path, or a pin or a net as `ttl8800 pins` prints it. Null if
  // nothing.
  [[nodiscard]] const Name* find_named(std::string_view name) const;
  // The paths that a name can stand for if it starts with a board's.
  [[nodiscard]] std::vector<std::string> paths_on_boards(std::string_view name) const;
  // Every name that `find_named` takes, a pin's in its short form.
  [[nodiscard]] std::vector<std::string> all_spellings() const;
  // The number of signals. Their ids run from 0.
  [[nodiscard]] std::size_t count() const { return signals_.size(); }
  [[nodiscard]] int width(SignalId signal) const { return signals_[signal].width; }
  [[nodiscard]] Cost cost(SignalId signal) const { return signals_[signal].cost; }
  // The value last published. It is current only for a signal that is watched and committed.
  [[nodiscard]] std::uint64_t value(SignalId signal) const { return signals_[signal].value; }

 private:
  struct Signal {
    std::uint64_t value;
    std::vector<SignalWatcher*> watchers;
    int width;
    Cost cost;
  };
  std::vector<Signal> signals_;
  std::vector<Name> names_, quiet_names_;
  std::vector<std::pair<std::string, std::string>> boards_;
  std::vector<std::function<void()>> commit_handlers_;
  Time late_from_ = never;
};

}  // namespace ttl8800
