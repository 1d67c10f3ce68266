#include "sim/observe/fst/change_block.hpp"

#include <algorithm>
#include <unordered_map>

namespace ttl8800::fst {

void GrowingBytes::clear() {
  if (size_ < bytes_.size() / 4) bytes_ = std::vector<char>();
  size_ = 0;
}

void GrowingBytes::grow(std::size_t more) { bytes_.resize(2 * size_ + more); }

ChangeBlock::ChangeBlock(const std::vector<int>& widths) {
  for (const int width : widths) signals_.emplace_back().width = width;
  first_levels_ = levels();
}

void ChangeBlock::put_text(std::size_t number, std::string_view text) {
  Signal& signal = signals_[number];
  const std::uint64_t steps = steps_to_now(signal);
  signal.changes.add(2 * longest_varint + text.size(), [&](char* at) {
    return std::ranges::copy(text, put_varint(put_varint(at, steps << 1), text.size())).out;
  });
  entries_ += text.size();
}

std::string ChangeBlock::finish() {
  if (moments_ == 0) set_time(0);
  std::uint64_t memory_to_read = 0;
  for (const Signal& signal : signals_) memory_to_read += signal.changes.view().size();
  std::string body = big_endian(begin_) + big_endian(end_) + big_endian(memory_to_read);

  const std::string levels = packer_.pack_if_shorter(first_levels_);
  body += varint(first_levels_.size()) + varint(levels.size()) + varint(signals_.size()) + levels;
  body += varint(signals_.size()) + changes_and_index();
  const std::string times = packer_.pack_if_shorter(times_.view());
  body += times + big_endian(times_.view().size()) + big_endian(times.size()) + big_endian(moments_);

  begin_next();
  return block(BlockType::changes, body);
}

// A letter for each bit.
std::string ChangeBlock::levels() const {
  std::string letters;
  for (const Signal& signal : signals_) {
    for (int bit = signal.width - 1; bit >= 0; --bit)
      letters += signal.known ? "01"[signal.level >> bit & 1] : 'x';
  }
  return letters;
}

// An even entry of the index counts signals with no changes. An odd one holds the distance from the last
// signal's changes to the next one's; or minus the number, from 1, of an earlier signal with the same
// changes.
std::string ChangeBlock::changes_and_index() {
  std::string changes = "Z";  // Packed by zlib.
  std::string index;
  std::unordered_map<std::string_view, std::int64_t> first_with;
  std::size_t last_place = 0;
  std::uint64_t unchanged = 0;
  std::int64_t number = 0;
  for (const Signal& signal : signals_) {
    ++number;
    const std::string_view plain = signal.changes.view();
    if (plain.empty()) {
      ++unchanged;
      continue;
    }
    if (unchanged > 0) index += varint(2 * std::exchange(unchanged, 0));
    if (const auto [first, is_new] = first_with.emplace(plain, number); !is_new) {
      index += signed_varint(2 * -first->second + 1);
      continue;
    }
    index += signed_varint(2 * static_cast<std::int64_t>(changes.size() - last_place) + 1);
    last_place = changes.size();
    const std::string packed = packer_.pack_if_shorter(plain);
    changes += varint(packed.size() < plain.size() ? plain.size() : 0) + packed;
  }
  if (unchanged > 0) index += varint(2 * unchanged);
  return changes + index + big_endian(index.size());
}

void ChangeBlock::begin_next() {
  for (Signal& signal : signals_) {
    signal.known = signal.known || !signal.changes.view().empty();
    signal.changes.clear();
    signal.last_moment = 0;
  }
  first_levels_ = levels();
  times_.clear();
  moments_ = 0;
  entries_ = 0;
  set_time(std::exchange(end_, 0));
}

}  // namespace ttl8800::fst
