#include "sim/observe/diagnosis/behaviour.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <limits>

namespace ttl8800 {
namespace {

// A class is a float's exponent and the first three bits of its fraction.
constexpr int fraction_bits_left_out = 20;
constexpr float narrowest = 1024, widest = 4e12F;

int leading_bits(float value) {
  std::uint32_t bits = 0;
  std::memcpy(&bits, &value, sizeof bits);
  return static_cast<int>(bits >> fraction_bits_left_out);
}

double middle_of(int width_class) {
  return (Widths::width_of(width_class) + Widths::width_of(width_class + 1)) / 2;
}

std::string range_of(const Widths& widths) {
  const int first = widths.next(), last = widths.last();
  if (last - first <= 2) return roughly((middle_of(first) + middle_of(last)) / 2);
  return fmt::format("{} to {}", roughly(middle_of(first)), roughly(middle_of(last)));
}

}  // namespace

int Widths::class_of(double picoseconds) {
  return leading_bits(std::clamp(static_cast<float>(picoseconds), narrowest, widest)) -
         leading_bits(narrowest);
}

double Widths::width_of(int width_class) {
  const auto bits = static_cast<std::uint32_t>(width_class + leading_bits(narrowest))
                    << fraction_bits_left_out;
  float value = 0;
  std::memcpy(&value, &bits, sizeof value);
  return value;
}

int Widths::last() const {
  int found = -1;
  for (int each = next(); each < classes; each = next(each + 1)) found = each;
  return found;
}

double Behaviour::shortest_pulse() const {
  const int first = std::min(widths[0].next(), widths[1].next());
  return first == Widths::classes ? std::numeric_limits<double>::infinity() : Widths::width_of(first);
}

std::string Behaviour::describe() const {
  const char* level = last_level ? "high" : "low";
  if (edges <= 1) return fmt::format(fmt::runtime(edges == 0 ? "stays {}" : "goes {} and stays"), level);
  std::string text = fmt::format("has {} edges", edges);
  if (!widths[1].empty()) text += ", high for " + range_of(widths[1]);
  if (!widths[0].empty()) text += ", low for " + range_of(widths[0]);
  return text;
}

void BehaviourMeter::settle() {
  if (coming_at_ <= from_) {
    found_.first_level = found_.last_level = coming_;
    return;
  }
  const bool level = found_.last_level;
  if (coming_ == level) return;
  const Time width = coming_at_ - since_;
  const int width_class = Widths::class_of(static_cast<double>(width));
  if (found_.edges++ == 0) {
    found_.first_width = static_cast<std::uint8_t>(width_class);
  } else {
    (found_.widths[level].has(width_class) ? found_.repeated : found_.widths)[level].add(width_class);
  }
  if (level) high_ += width;
  since_ = coming_at_;
  found_.last_level = coming_;
}

Behaviour BehaviourMeter::finish() {
  settle();
  const Time high = high_ + (found_.last_level ? to_ - since_ : 0);
  found_.duty = static_cast<std::uint16_t>(
      std::lround(Behaviour::whole * static_cast<double>(high) / static_cast<double>(to_ - from_)));
  return found_;
}

std::string roughly(double picoseconds) {
  constexpr std::array<const char*, 4> units{"ns", "µs", "ms", "s"};
  const double step = std::pow(10, std::floor(std::log10(std::max(picoseconds, 1.0))) - 1);
  double value = std::round(picoseconds / step) * step / 1000;
  std::size_t unit = 0;
  for (; value >= 1000 && unit + 1 < units.size(); ++unit) value /= 1000;
  return fmt::format("{:g} {}", value, units[unit]);
}

}  // namespace ttl8800
