#include "cpp_models/common/deflate.hpp"

#include <zlib.h>

#include <new>

namespace ttl8800 {

void append_deflated(Bytes& packed, std::span<const std::byte> plain) {
  constexpr int quick_level = 3;
  uLongf size = compressBound(plain.size());
  Bytes room(size);
  const auto* source = reinterpret_cast<const Bytef*>(plain.data());
  if (compress2(room.data(), &size, source, plain.size(), quick_level) != Z_OK) throw std::bad_alloc();
  packed.insert(packed.end(), room.data(), room.data() + size);
}

bool inflate_into(std::span<std::byte> plain, std::span<const std::uint8_t> packed) {
  uLongf size = plain.size();
  return uncompress(reinterpret_cast<Bytef*>(plain.data()), &size, packed.data(), packed.size()) == Z_OK;
}

std::uint32_t continue_crc32(std::uint32_t sum, std::span<const std::uint8_t> bytes) {
  return static_cast<std::uint32_t>(crc32_z(sum, bytes.data(), bytes.size()));
}

}  // namespace ttl8800
