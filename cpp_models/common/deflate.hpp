// All that the disk images need of zlib. The browser page does without.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "cpp_models/common/files.hpp"

namespace ttl8800 {

void append_deflated(Bytes& packed, std::span<const std::byte> plain);
// False if the stream is damaged, or too long for `plain`.
bool inflate_into(std::span<std::byte> plain, std::span<const std::uint8_t> packed);
// The sum starts at 0.
std::uint32_t continue_crc32(std::uint32_t sum, std::span<const std::uint8_t> bytes);

}  // namespace ttl8800
