#include "sim/observe/fst/fst_bytes.hpp"

#include <zlib.h>

#include <array>
#include <new>
#include <stdexcept>

namespace ttl8800::fst {

std::string varint(std::uint64_t number) {
  std::array<char, longest_varint> bytes{};
  return {bytes.data(), put_varint(bytes.data(), number)};
}

std::string signed_varint(std::int64_t number) {
  std::string bytes;
  for (; number < -0x40 || number >= 0x40; number >>= 7) bytes += static_cast<char>(number | 0x80);
  return bytes + static_cast<char>(number & 0x7F);
}

std::string big_endian(std::uint64_t number) {
  std::string bytes;
  for (int shift = 56; shift >= 0; shift -= 8) bytes += static_cast<char>(number >> shift);
  return bytes;
}

std::string block(BlockType type, std::string_view body) {
  return (static_cast<char>(type) + big_endian(sizeof(std::uint64_t) + body.size())).append(body);
}

Packer::Packer(Wrapper wrapper) : stream_(std::make_unique<z_stream>()) {
  // Higher levels take several times as long on a clock's changes. The memory level sets the size of a table
  // that is cleared for every signal.
  constexpr int level = 2, memory_level = 6, ask_for_gzip = 16;
  const int window = MAX_WBITS + (wrapper == Wrapper::gzip ? ask_for_gzip : 0);
  if (deflateInit2(stream_.get(), level, Z_DEFLATED, window, memory_level, Z_DEFAULT_STRATEGY) != Z_OK)
    throw std::bad_alloc();
}

Packer::~Packer() { deflateEnd(stream_.get()); }

std::string Packer::pack(std::string_view data) {
  deflateReset(stream_.get());
  std::string packed(deflateBound(stream_.get(), data.size()), '\0');
  stream_->next_in = reinterpret_cast<Bytef*>(const_cast<char*>(data.data()));
  stream_->avail_in = static_cast<uInt>(data.size());
  stream_->next_out = reinterpret_cast<Bytef*>(packed.data());
  stream_->avail_out = static_cast<uInt>(packed.size());
  if (deflate(stream_.get(), Z_FINISH) != Z_STREAM_END) throw std::logic_error("zlib did not finish");
  packed.resize(stream_->total_out);
  return packed;
}

std::string Packer::pack_if_shorter(std::string_view data) {
  constexpr std::size_t too_short_to_gain = 32;
  if (data.size() > too_short_to_gain) {
    if (std::string packed = pack(data); packed.size() < data.size()) return packed;
  }
  return std::string(data);
}

}  // namespace ttl8800::fst
