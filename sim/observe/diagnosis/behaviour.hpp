#pragma once

#include <array>
#include <bit>
#include <compare>
#include <cstdint>
#include <string>

#include "cpp_models/common/time.hpp"

namespace ttl8800 {

// A set of pulse widths. They are sorted into classes, eight to each doubling.
class Widths {
 public:
  static constexpr int classes = 256;
  static int class_of(double picoseconds);
  // The least width of that class.
  static double width_of(int width_class);

  void add(int width_class) { words_[word_of(width_class)] |= bit_of(width_class); }
  void add(const Widths& others) {
    for (std::size_t word = 0; word < words_.size(); ++word) words_[word] |= others.words_[word];
  }
  [[nodiscard]] bool has(int width_class) const {
    return (words_[word_of(width_class)] & bit_of(width_class)) != 0;
  }
  // The first class from that one on; `classes` if there is none.
  [[nodiscard]] int next(int from = 0) const {
    for (; from < classes; from = (from | 63) + 1) {
      if (const std::uint64_t rest = words_[word_of(from)] >> from % 64; rest != 0)
        return from + std::countr_zero(rest);
    }
    return classes;
  }
  [[nodiscard]] bool has_between(double least, double most) const {
    return next(class_of(least)) <= class_of(most);
  }
  [[nodiscard]] bool empty() const { return next() == classes; }
  // The last class; -1 if there is none.
  [[nodiscard]] int last() const;
  auto operator<=>(const Widths&) const = default;  // NOLINT(modernize-use-nullptr)

 private:
  static std::size_t word_of(int width_class) { return static_cast<std::size_t>(width_class) / 64; }
  static std::uint64_t bit_of(int width_class) { return std::uint64_t{1} << width_class % 64; }

  std::array<std::uint64_t, classes / 64> words_{};
};

// What one net does over a stretch of time, leaving out when it does it. So two captures of a repeating
// program can be compared without being aligned.
struct Behaviour {
  static constexpr int whole = 10'000;

  std::uint32_t edges = 0;
  std::uint16_t duty = 0;  // The share of the time that it is high, of `whole`.
  bool first_level = false, last_level = false;
  std::uint8_t first_width = 0;  // The class of what was seen of the first pulse, which began earlier.
  // By level: the widths of the whole pulses, and those that came more than once.
  std::array<Widths, 2> widths{}, repeated{};

  static Behaviour flat(bool level) {
    return {.duty = static_cast<std::uint16_t>(level ? whole : 0), .first_level = level, .last_level = level};
  }
  // In picoseconds; infinite if it has no whole pulse.
  [[nodiscard]] double shortest_pulse() const;
  // "stays low", "has 4 edges: high for 30 µs, low for 5.2 ms"
  [[nodiscard]] std::string describe() const;
  auto operator<=>(const Behaviour&) const = default;  // NOLINT(modernize-use-nullptr)
};

// Finds the Behaviour of a net between two times. Pulses of no width are left out.
class BehaviourMeter {
 public:
  BehaviourMeter(Time from, Time to) : from_(from), to_(to), since_(from) {}

  // Call it in order of time. What comes no later than `from` only gives the first level.
  void change(Time time, bool level) {
    if (time >= to_) return;
    if (time > from_ && time != coming_at_) settle();
    coming_at_ = time;
    coming_ = level;
  }
  [[nodiscard]] Behaviour finish();

 private:
  void settle();

  Time from_, to_;
  Time since_;  // The last edge.
  Time high_ = 0;
  Time coming_at_ = 0;
  bool coming_ = false;
  Behaviour found_;
};

// Two figures and a unit: "30 µs".
std::string roughly(double picoseconds);

}  // namespace ttl8800
