#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "netlists/vti.hpp"
#include "sim/boards/vti/vti_options.hpp"
#include "sim/boards/vti/vti_viewer.hpp"
#include "sim/kernel/clock.hpp"

namespace ttl8800 {

class DotCounter;

// The board's inputs, apart from its clock.
struct VtiPins {
  std::uint16_t address = 0;
  std::uint8_t data_out = 0;
  bool psync = false;
  bool phi1 = false;
  bool smemr = false;
  bool sinp = false;
  bool mwrite = false;
  bool poc_n = true;
  std::uint8_t key_data = 0;
  bool key_down = false;

  bool operator==(const VtiPins&) const = default;
  void archive(Archive& state);
};

// The VTI's netlist with its jumpers, pots and clock. It keeps its own time.
class VtiBoard {
 public:
  enum class Dots { stopped, in_picture, running };

  // The netlist's first word of outputs, from some time on.
  struct Change {
    Time time;
    std::uint64_t outputs;
  };

  VtiBoard(const VtiOptions& options, const Clock& bus_clock);
  // A copy of `original` in the same state, without its watchers and its viewer.
  VtiBoard(VtiBoard& original, const VtiOptions& options);

  // Call once, after any change to the RC networks: adds the pots to them and switches on.
  void power_up(const VtiOptions& options);

  // Sets the inputs at the board's own time, and settles the chips.
  void present(const VtiPins& pins);
  // Moves the board's time on.
  void run_to(Time time);
  // Reaches the state that `run_to` would, but leaves out whole frames once they repeat.
  void skip_to(Time time);
  // For a picture that is not changing: leaves out as many whole frames as fit before `time`, and the viewer
  // sees none of them. It does nothing until it `knows_frame`.
  void repeat_frames(Time time);
  // Sends the video and sync to `viewer` from now on. Null for none.
  void connect(VtiViewer* viewer);
  // Likewise the dot clock and blanking.
  void connect_counter(DotCounter* counter);
  // Adds to `changes` each change of these bits of the outputs.
  void record(std::uint64_t outputs, std::vector<Change>* changes);

  [[nodiscard]] Time time() const { return time_; }
  // When an output may next change by itself.
  [[nodiscard]] Time next_change() const { return netlist.due(); }
  // True once the whole board has been seen to repeat itself, since its inputs last changed.
  [[nodiscard]] bool knows_frame() const { return period_ != 0; }

  // A frame's length by the manual's figures. The board itself is not timed by it.
  [[nodiscard]] Time nominal_frame_time() const { return clock_.period() * 9 * 13 * 277; }

  // The RAM chips' cells, by offset in the board's block. Empty sockets read FFh and ignore writes.
  std::uint8_t peek(int offset);
  void poke(int offset, std::uint8_t value);

  void archive(Archive& state);

  VtiNetlist netlist;

  [[deprecated("the dots run whenever they are observed")]] void set_dots(Dots /*dots*/) {}

 private:
  void step();
  void check_outputs();
  void outputs_changed();
  void choose_outputs();
  void forget_period();

  Clock clock_;
  bool on_crystal_;
  bool strobe_negative_;
  int fitted_bytes_;
  std::size_t dot_timer_;
  std::array<std::size_t, 8> rams_{};  // By bank, low four bits first.
  VtiViewer* viewer_ = nullptr;
  DotCounter* counter_ = nullptr;
  std::vector<Change>* changes_ = nullptr;
  // Bits of the netlist's first word of outputs.
  std::uint64_t vsync_, viewed_ = 0, recorded_ = 0, wanted_ = 0, outputs_ = 0;

  Time time_ = 0;
  Recurrence recurrence_;
  Time period_ = 0;  // A whole number of frames.
};

// The bits of those outputs in the netlist's first word of them, which has them all.
std::uint64_t output_bits(const VtiNetlist& netlist, const std::vector<std::string_view>& names);

}  // namespace ttl8800
