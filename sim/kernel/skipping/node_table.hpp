#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace ttl8800 {

// Numbers by key, in one array. A proof enters up to a million, and std::unordered_map spends most of a
// machine's start-up on allocating them.
class NodeTable {
 public:
  static constexpr std::uint32_t none = ~std::uint32_t{0};

  [[nodiscard]] std::size_t size() const { return size_; }
  // `none` if the key has no number.
  [[nodiscard]] std::uint32_t find(std::uint64_t key) const { return slots_[place_of(key)].number; }
  // The key must have none yet.
  std::uint32_t add(std::uint64_t key, std::uint32_t number) {
    if (2 * ++size_ > slots_.size()) grow();
    slots_[place_of(key)] = {key, number};
    return number;
  }

 private:
  struct Slot {
    std::uint64_t key = 0;
    std::uint32_t number = none;
  };

  [[nodiscard]] std::size_t place_of(std::uint64_t key) const {
    auto place = static_cast<std::size_t>((key ^ key >> 29) * 0x9E3779B97F4A7C15 >> (64 - bits_));
    while (slots_[place].number != none && slots_[place].key != key)
      place = (place + 1) & (slots_.size() - 1);
    return place;
  }

  void grow() {
    bits_ += 2;
    for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(std::size_t{1} << bits_))) {
      if (slot.number != none) slots_[place_of(slot.key)] = slot;
    }
  }

  int bits_ = 8;
  std::vector<Slot> slots_ = std::vector<Slot>(std::size_t{1} << bits_);
  std::size_t size_ = 0;
};

}  // namespace ttl8800
