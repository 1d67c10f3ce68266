#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "cpp_models/common/archive.hpp"
#include "cpp_models/common/files.hpp"
#include "sim/boards/user/bus_master.hpp"
#include "sim/boards/user/card_design.hpp"
#include "sim/boards/user/ports.hpp"
#include "sim/kernel/clock.hpp"

namespace ttl8800 {

// One running copy of a design, with its clocks. It keeps its own time, and needs no machine: as a Slot it
// can be worked by a BusMaster.
class CardInstance final : public BusMaster::Slot, private CardListener {
 public:
  // Powers it up, with `socket` on the cable's inputs. Power-on clear is over at time 0.
  CardInstance(const CardDesign& design, const Clock& bus_clock, std::uint64_t socket, int seed);
  // A copy of `original` as it is now, which prints nothing. Throws InputError if that cannot be saved.
  explicit CardInstance(CardInstance& original);

  // Goes on to `limit`, or to an earlier moment at which the outputs change. True if they have.
  bool run(Time limit);
  // When a clock next changes.
  [[nodiscard]] Time due() const { return std::min(next_edge_, next_clock_edge_); }
  [[nodiscard]] Time time() const { return time_; }
  // The machine has stood still for that long, while this copy went on.
  void forget_time(Time elapsed);

  BusReply advance_to(Time time) override;
  // These two change the inputs at `time()`. An edge of `clk` at that moment has seen the old ones.
  void drive(const BusLines& lines) override;
  void set_socket(std::uint64_t levels) { apply(bus_, levels); }
  [[nodiscard]] std::uint64_t socket() const { return socket_; }
  [[nodiscard]] std::uint64_t outputs() const { return outputs_; }

  // Their data are good for as long as this object.
  std::vector<CardVariable> variables();
  // If set, it is called whenever a variable may have changed.
  std::function<void(Time)> on_step;
  // If set, `advance_to` and `drive` call it with each change of the outputs.
  std::function<void(Time, std::uint64_t)> on_outputs;

  // Why the design has stopped, with its file and line; empty while it runs.
  [[nodiscard]] const std::string& trouble() const { return trouble_; }
  [[nodiscard]] Time trouble_time() const { return trouble_time_; }
  void stop(std::string why);
  // It has no `data_in_on`, and its `data_in` never floats.
  [[nodiscard]] bool data_in_is_cut_off() const { return data_in_is_cut_off_; }

  void archive(Archive& state);

 private:
  static constexpr std::uint64_t clock_bit = card_port("clock").mask();

  void power_up();
  void apply(std::uint64_t bus, std::uint64_t socket);
  void take(std::uint64_t outputs);
  Bytes saved_model();

  void printed(const char* text) override;
  void stopped(const char* file, int line, const char* why) override;
  void found(const CardVariable& variable) override { variables_.push_back(variable); }
  void saved(const std::uint8_t* bytes, std::size_t count) override;

  const CardDesign& design_;
  Clock bus_clock_;
  Time half_period_;
  std::uint64_t bus_ports_, socket_ports_;  // The bits that the design has ports for.
  bool may_print_;
  std::vector<CardVariable> variables_;
  Bytes saved_;
  std::string trouble_;
  Time trouble_time_ = never;
  std::unique_ptr<CardModel> model_;

  Time time_ = 0;
  Time next_edge_ = never;        // Of `clk`,
  Time next_clock_edge_ = never;  // and of the bus's CLOCK.
  std::uint64_t bus_ = 0, socket_ = 0, outputs_ = 0;
  bool data_in_is_cut_off_ = false;
};

}  // namespace ttl8800
