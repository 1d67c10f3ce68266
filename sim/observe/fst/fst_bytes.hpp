#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

struct z_stream_s;

// How the FST format stores numbers and packs data. GTKWave's fstapi.c defines the format.
namespace ttl8800::fst {

enum class BlockType : char { header = 0, widths = 3, names_gzip = 4, changes = 8 };

inline constexpr std::size_t longest_varint = 10;

// Seven bits to a byte, the lowest first. Returns the end.
inline char* put_varint(char* at, std::uint64_t number) {
  for (; number >= 0x80; number >>= 7) *at++ = static_cast<char>(number | 0x80);
  *at++ = static_cast<char>(number);
  return at;
}

std::string varint(std::uint64_t number);
std::string signed_varint(std::int64_t number);
std::string big_endian(std::uint64_t number);
// The type, the length and the body.
std::string block(BlockType type, std::string_view body);

// Compresses one piece of data after another, each by itself.
class Packer {
 public:
  enum class Wrapper { zlib, gzip };

  explicit Packer(Wrapper wrapper = Wrapper::zlib);
  Packer(const Packer&) = delete;
  Packer& operator=(const Packer&) = delete;
  ~Packer();

  std::string pack(std::string_view data);
  // The data as it is, if packing would not shorten it. A reader tells the two apart by the length.
  std::string pack_if_shorter(std::string_view data);

 private:
  std::unique_ptr<z_stream_s> stream_;
};

}  // namespace ttl8800::fst
