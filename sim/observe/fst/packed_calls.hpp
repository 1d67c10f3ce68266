#pragma once

#include <cstdint>
#include <cstring>
#include <string_view>

#include "sim/observe/trace/trace_file.hpp"
#include "sim/observe/trace/trace_writer.hpp"

// A TraceWriter's calls as bytes, for another process of this program.
namespace ttl8800 {

struct PackedCall {
  static constexpr std::uint32_t width_of_text = 0, width_of_time = 0xFF;

  std::uint32_t width : 8;
  std::uint32_t slot : 24;
  // The low half of the bits or the time, or the length of the text that follows. If `width` is over 32, the
  // high half follows.
  std::uint32_t low;
};

inline void pack_call(TraceFile& calls, std::size_t slot, std::uint32_t width, std::uint64_t value) {
  calls.write_in_place([&](char* at) {
    const PackedCall call{width & 0xFF, static_cast<std::uint32_t>(slot) & 0xFFFFFF,
                          static_cast<std::uint32_t>(value)};
    const auto high = static_cast<std::uint32_t>(value >> 32);
    std::memcpy(at, &call, sizeof call);
    std::memcpy(at + sizeof call, &high, sizeof high);
    return at + sizeof call + (width > 32 ? sizeof high : 0);
  });
}

inline void pack_set_time(TraceFile& calls, Time time) {
  pack_call(calls, 0, PackedCall::width_of_time, static_cast<std::uint64_t>(time));
}

inline void pack_put_bits(TraceFile& calls, std::size_t slot, int width, std::uint64_t value) {
  pack_call(calls, slot, static_cast<std::uint32_t>(width), value);
}

inline void pack_put_text(TraceFile& calls, std::size_t slot, std::string_view text) {
  pack_call(calls, slot, PackedCall::width_of_text, text.size());
  calls.write(text);
}

// Makes the calls that have come whole, and returns the bytes that are left.
std::string_view make_packed_calls(std::string_view bytes, TraceWriter& writer);

}  // namespace ttl8800
