// Takes the place of cpp_models/common/deflate.cpp. Written tracks then stay as large as they are: some
// 300 KB each.
#include <cstring>
#include <stdexcept>

#include "cpp_models/common/deflate.hpp"

namespace ttl8800 {

void append_deflated(Bytes& packed, std::span<const std::byte> plain) {
  const auto* first = reinterpret_cast<const std::uint8_t*>(plain.data());
  packed.insert(packed.end(), first, first + plain.size());
}

bool inflate_into(std::span<std::byte> plain, std::span<const std::uint8_t> packed) {
  if (packed.size() != plain.size()) return false;
  std::memcpy(plain.data(), packed.data(), packed.size());
  return true;
}

std::uint32_t continue_crc32(std::uint32_t /*sum*/, std::span<const std::uint8_t> /*bytes*/) {
  throw std::logic_error("only a snapshot needs a checksum, and the page has none");
}

}  // namespace ttl8800
