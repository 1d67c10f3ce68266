#include "sim/kernel/fast_model.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

namespace ttl8800 {
namespace {

constexpr std::uint64_t everything = ~std::uint64_t{0};

// Where a cell's bytes lie within a 64-bit number.
std::byte* low_bytes(std::uint64_t& number, std::size_t count) {
  return reinterpret_cast<std::byte*>(&number) + (std::endian::native == std::endian::big ? 8 - count : 0);
}

}  // namespace

FastModel::FastModel(const NetlistLayout& layout) : disturbed_(layout.logic->words), logic_(*layout.logic) {}

void FastModel::power_up(std::uint64_t* words, std::uint64_t* changed, std::uint8_t* written,
                         std::vector<Cells> memories) {
  words_ = words;
  changed_ = changed;
  written_ = written;
  memories_ = std::move(memories);
  std::fill_n(words_, logic_.words, 0);
  words_[logic_.levels_at] = 0b10;
  for (const Cells& memory : memories_) std::ranges::fill(memory.bytes, std::byte{0});
  for (const Storage& item : logic_.storage) {
    if (!item.is_memory) item.field.put(words_, item.first);
  }
  for (const FirstCell& cell : logic_.first_cells)
    FastModel::write_state(cell.item, cell.address, cell.value);
  disturb_all();
}

void FastModel::disturb_all() {
  std::ranges::fill(disturbed_, everything);
  must_settle_ = levels_stale_ = true;
  usable_events_ = 0;
}

void FastModel::note_restless() {
  restless = logic_.item_among(changed_ + logic_.state_at);
  disturb_all();
  must_settle_ = false;
}

std::uint64_t FastModel::read_state(std::size_t item, std::size_t address) {
  const Storage& storage = logic_.storage[item];
  if (!storage.is_memory) return storage.field.take(words_);
  const auto [bytes, size] = memories_[storage.first];
  std::uint64_t value = 0;
  if (address < bytes.size() / size) std::memcpy(low_bytes(value, size), &bytes[address * size], size);
  return value;
}

void FastModel::write_state(std::size_t item, std::size_t address, std::uint64_t value) {
  const Storage& storage = logic_.storage[item];
  if (storage.is_memory) {
    const auto [bytes, size] = memories_[storage.first];
    value &= Field{0, 0, storage.cell_width}.ones();
    if (address < bytes.size() / size) std::memcpy(&bytes[address * size], low_bytes(value, size), size);
  } else {
    storage.field.put(words_, value);
  }
  disturb_all();
}

void FastModel::hold(std::size_t pin, bool level) {
  const std::uint64_t bit = std::uint64_t{1} << pin % 64;
  std::uint64_t* low = words_ + logic_.holds_at + pin / 64;
  std::uint64_t* high = low + logic_.hold_words;
  *(level ? high : low) |= bit;
  *(level ? low : high) &= ~bit;
  add_cost_of_hold(pin);
  disturb_all();
}

bool FastModel::release(std::size_t pin) {
  std::uint64_t* low = words_ + logic_.holds_at;
  std::uint64_t* high = low + logic_.hold_words;
  for (std::uint64_t* words : {low, high}) words[pin / 64] &= ~(std::uint64_t{1} << pin % 64);
  held_ = {};
  for (std::size_t other = 0; other < logic_.holds.size(); ++other) {
    if (((low[other / 64] | high[other / 64]) >> other % 64 & 1) != 0) add_cost_of_hold(other);
  }
  disturb_all();
  return true;
}

void FastModel::add_cost_of_hold(std::size_t pin) {
  held_.settling |= logic_.holds[pin].settling;
  held_.showing |= logic_.holds[pin].showing;
  held_.events |= logic_.holds[pin].events;
}

void FastModel::flip(const Positions& bits) {
  for (std::size_t word = 0; word < logic_.state_at + logic_.state_words; ++word) {
    words_[word] ^= bits.words[word];
    disturbed_[word] |= bits.words[word];
  }
  must_settle_ = true;
  usable_events_ = 0;
}

void FastModel::save(State& state) const {
  state.words.assign(words_, words_ + logic_.state_at + logic_.state_words);
  state.cells.clear();
  for (const Cells& memory : memories_)
    state.cells.insert(state.cells.end(), memory.bytes.begin(), memory.bytes.end());
}

void FastModel::restore(const State& state) {
  std::ranges::copy(state.words, words_);
  const std::byte* next = state.cells.data();
  for (const Cells& memory : memories_) {
    std::copy_n(next, memory.bytes.size(), memory.bytes.begin());
    next += memory.bytes.size();
  }
  disturb_all();
}

void FastModel::append_registers(std::vector<std::uint64_t>& words) const {
  words.insert(words.end(), words_ + logic_.state_at, words_ + logic_.state_at + logic_.state_words);
}

void FastModel::show(std::span<const NetBit> nets) const {
  std::vector<bool> needed(logic_.gates.size());
  for (const NetBit net : nets) needed[logic_.levels[net]] = true;
  Positions roots(logic_);
  for (std::size_t number = needed.size(); number-- > 2;) {
    const Gate& gate = logic_.gates[number];
    if (!needed[number]) continue;
    if (gate.select == Gate::variable) {
      roots.add(gate.high);
    } else if (gate.select == Gate::read) {
      for (const GateNumber source : logic_.sources_of(gate)) needed[source] = true;
    } else {
      needed[gate.select] = needed[gate.high] = needed[gate.low] = true;
    }
  }
  roots_.clear();
  for (std::size_t word = 0; word < logic_.state_at + logic_.state_words; ++word)
    roots_.push_back({word, roots.words[word], 0});
  levels_stale_ = true;
}

std::span<const std::uint64_t> FastModel::all_levels() const {
  std::fill_n(changed_, logic_.words, everything);
  refresh_levels(held_.showing);
  std::fill_n(changed_, logic_.words, 0);
  for (Root& root : roots_) root.shown = words_[root.word];
  levels_stale_ = false;
  *written_ = 0;
  return {words_ + logic_.levels_at, logic_.level_words};
}

std::span<const std::uint64_t> FastModel::shown_levels() const {
  if (levels_stale_ || *written_ != 0) return all_levels();
  std::uint64_t any = 0;
  for (Root& root : roots_) {
    any |= changed_[root.word] = (words_[root.word] ^ root.shown) & root.mask;
    root.shown = words_[root.word];
  }
  if (any == 0) return {};
  refresh_levels(held_.showing);
  return {words_ + logic_.levels_at, logic_.level_words};
}

std::span<const std::uint32_t> FastModel::levels() const {
  split_levels(all_levels(), halves_);
  levels_stale_ = true;  // Whoever follows `shown_levels` has not seen this.
  return halves_;
}

}  // namespace ttl8800
