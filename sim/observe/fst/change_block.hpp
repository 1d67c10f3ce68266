#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "sim/observe/fst/fst_bytes.hpp"

namespace ttl8800::fst {

// Bytes that are added in place, a few at a time.
class GrowingBytes {
 public:
  [[nodiscard]] std::string_view view() const { return {bytes_.data(), size_}; }

  // `format` puts up to `most` bytes at the address that it is given, and returns their end.
  template <class Format>
  void add(std::size_t most, const Format& format) {
    if (size_ + most > bytes_.size()) [[unlikely]]
      grow(most);
    char* const start = bytes_.data();
    size_ = static_cast<std::size_t>(format(start + size_) - start);
  }
  // Keeps the memory only if it was well used.
  void clear();

 private:
  void grow(std::size_t more);

  std::size_t size_ = 0;
  std::vector<char> bytes_;
};

// Collects an FST file's blocks of changes, one after another. A block holds every signal's level at its
// start, each signal's changes, an index of those, and a table of times. A change names its time by the
// number of steps in that table since the signal's last change.
class ChangeBlock {
 public:
  // Signals are numbered from 0. A width of 0 is for text.
  explicit ChangeBlock(const std::vector<int>& widths);

  void set_time(std::uint64_t time) {
    times_.add(longest_varint, [step = time - end_](char* at) { return put_varint(at, step); });
    end_ = time;
    if (moments_++ == 0) begin_ = time;
    moment_ = moments_ - 1;
    ++entries_;
  }

  void put_bits(std::size_t number, std::uint64_t value) {
    Signal& signal = signals_[number];
    const std::uint64_t steps = steps_to_now(signal);
    signal.level = value;
    signal.changes.add(longest_varint + sizeof value, [steps, value, width = signal.width](char* at) {
      if (width == 1) return put_varint(at, steps << 2 | (value & 1) << 1);
      at = put_varint(at, steps << 1);
      std::uint64_t bits = value << (64 - width);
      for (int left = width; left > 0; left -= 8, bits <<= 8) *at++ = static_cast<char>(bits >> 56);
      return at;
    });
  }

  void put_text(std::size_t number, std::string_view text);

  // A rough measure of its size: the number of times, changes and letters.
  [[nodiscard]] std::size_t entries() const { return entries_; }
  // Returns the block's bytes, and begins the next one at the same time.
  std::string finish();

 private:
  struct Signal {
    GrowingBytes changes;
    std::uint64_t level = 0;
    std::uint32_t last_moment = 0;
    int width = 0;
    bool known = false;  // It has changed in an earlier block.
  };

  std::uint64_t steps_to_now(Signal& signal) {
    ++entries_;
    return moment_ - std::exchange(signal.last_moment, moment_);
  }
  [[nodiscard]] std::string levels() const;
  std::string changes_and_index();
  void begin_next();

  std::vector<Signal> signals_;
  std::string first_levels_;
  GrowingBytes times_;
  std::uint64_t begin_ = 0;
  std::uint64_t end_ = 0;
  std::uint32_t moments_ = 0;
  std::uint32_t moment_ = 0;
  std::size_t entries_ = 0;
  Packer packer_;
};

}  // namespace ttl8800::fst
