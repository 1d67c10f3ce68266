#include "sim/observe/fst/packed_calls.hpp"

namespace ttl8800 {

std::string_view make_packed_calls(std::string_view bytes, TraceWriter& writer) {
  for (PackedCall call{}; bytes.size() >= sizeof call; bytes.remove_prefix(sizeof call)) {
    std::memcpy(&call, bytes.data(), sizeof call);
    if (call.width == PackedCall::width_of_text) {
      if (bytes.size() - sizeof call < call.low) break;
      writer.put_text(call.slot, bytes.substr(sizeof call, call.low));
      bytes.remove_prefix(call.low);
    } else if (call.width <= 32) {
      writer.put_bits(call.slot, call.width, call.low);
    } else {
      std::uint32_t high = 0;
      if (bytes.size() - sizeof call < sizeof high) break;
      std::memcpy(&high, bytes.data() + sizeof call, sizeof high);
      bytes.remove_prefix(sizeof high);
      const std::uint64_t value = std::uint64_t{high} << 32 | call.low;
      if (call.width == PackedCall::width_of_time) {
        writer.set_time(static_cast<Time>(value));
      } else {
        writer.put_bits(call.slot, call.width, value);
      }
    }
  }
  return bytes;
}

}  // namespace ttl8800
