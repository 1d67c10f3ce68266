#include "sim/boards/user/card_signals.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cstring>

#include "cpp_models/common/text.hpp"

namespace ttl8800 {
namespace {

// A larger array is a memory, and a wider vector a table.
constexpr int most_elements = 32;
constexpr int most_bits = 512;

// Patterns and traces have no room for the brackets of a generate block, or for an escaped name.
std::string plain(std::string name, bool keeps_dots) {
  std::erase(name, ']');
  for (char& letter : name) {
    if (std::isalnum(static_cast<unsigned char>(letter)) == 0 && !(keeps_dots && letter == '.')) letter = '_';
  }
  return name;
}

}  // namespace

CardSignals::CardSignals(Signals& signals, const std::vector<CardVariable>& variables) : signals_(signals) {
  for (std::size_t index = 0; index < variables.size(); ++index) {
    const CardVariable& variable = variables[index];
    if (variable.elements > most_elements || variable.width > most_bits) continue;
    const std::string scope = plain(variable.scope, true);
    const std::string path = "card." + scope + (scope.empty() ? "" : ".") + plain(variable.name, false);
    if (variable.elements == 0) declare(path, variable, index, 0);
    for (int element = 0; element < variable.elements; ++element)
      declare(fmt::format("{}_{}", path, variable.first_index + element), variable, index,
              element * variable.bytes);
  }
  read_from(variables);
}

void CardSignals::declare(std::string path, const CardVariable& variable, std::size_t index, int offset) {
  const bool is_inner = variable.scope[0] != '\0';
  for (int low = 0; low < variable.width; low += 64) {
    const int width = std::min(64, variable.width - low);
    const std::string name =
        variable.width <= 64 ? path : fmt::format("{}_{}_{}", path, low + width - 1, low);
    const SignalId signal =
        signals_.declare(name, width, is_inner ? Signals::Cost::detailed : Signals::Cost::cheap);
    if (name != lower_case(name)) signals_.name_quietly(lower_case(name), signal);
    slices_.push_back({signal, index, offset + low / 8, std::min(8, variable.bytes - low / 8)});
  }
}

void CardSignals::read_from(const std::vector<CardVariable>& variables) {
  for (Slice& slice : slices_)
    slice.data = static_cast<const std::uint8_t*>(variables[slice.variable].data) + slice.offset;
}

bool CardSignals::read_watch_list() {
  watched_.clear();
  for (const Slice& slice : slices_) {
    if (signals_.watched(slice.signal)) watched_.push_back(&slice);
  }
  return !watched_.empty();
}

// Verilator needs a little-endian host too.
void CardSignals::publish(Time time) {
  for (const Slice* slice : watched_) {
    std::uint64_t value = *slice->data;
    if (slice->bytes > 1) std::memcpy(&value, slice->data, static_cast<std::size_t>(slice->bytes));
    signals_.publish(slice->signal, time, value);
  }
}

}  // namespace ttl8800
