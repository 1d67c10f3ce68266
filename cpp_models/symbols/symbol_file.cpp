#include "cpp_models/symbols/symbol_file.hpp"

#include <algorithm>

#include "cpp_models/common/error.hpp"
#include "cpp_models/common/text.hpp"
#include "cpp_models/common/text_encoding.hpp"
#include "cpp_models/symbols/listing_reader.hpp"
#include "cpp_models/symbols/table_reader.hpp"

namespace ttl8800 {
namespace {

using assembly::FoundSymbol;
using assembly::Segment;

constexpr std::ptrdiff_t most_lines = 250'000;

std::vector<std::string> lines_of(const std::string& origin, std::span<const std::uint8_t> contents) {
  const std::string decoded = decode_text(contents);
  // CP/M ends a text with Control-Z, and leaves whatever was in its buffer after that.
  const std::string text = as_plain_text(std::string_view(decoded).substr(0, decoded.find('\x1A')));
  if (text.find('\0') != std::string::npos)
    throw InputError("{}: not a symbol file or a listing: it holds a NUL, so it is not text", origin);
  if (trim(text).empty()) throw InputError("{}: the file is empty, so it has no labels", origin);
  if (std::ranges::count(text, '\n') > most_lines)
    throw InputError("{}: a symbol file or a listing may have up to {} lines", origin, most_lines);
  return split(text, '\n');
}

std::vector<Symbol> placed(const std::vector<FoundSymbol>& found, std::optional<std::uint16_t> base,
                           const std::string& origin) {
  const auto any_in = [&](Segment segment) {
    return std::ranges::count(found, segment, &FoundSymbol::segment) > 0;
  };
  const bool has_code = any_in(Segment::code), relocatable = has_code || any_in(Segment::other);
  if (has_code && !base) {
    throw InputError(
        "{0}: its labels are relocatable; give the linker's symbol file, or {0}@ADDR with the address of the "
        "module's code",
        origin);
  }
  std::vector<Symbol> symbols;
  for (auto [symbol, segment] : found) {
    if (segment == Segment::other) continue;
    const bool may_be_label = symbol.kind == Symbol::Kind::label || symbol.kind == Symbol::Kind::unknown;
    if (relocatable ? segment == Segment::code : may_be_label)
      symbol.value = static_cast<std::uint16_t>(symbol.value + base.value_or(0));
    symbols.push_back(std::move(symbol));
  }
  if (relocatable && !has_code && std::ranges::count(symbols, Symbol::Kind::label, &Symbol::kind) == 0)
    throw InputError("{}: its labels have no addresses before linking; give the linker's symbol file",
                     origin);
  return symbols;
}

}  // namespace

std::vector<Symbol> parse_symbols(const std::string& origin, std::span<const std::uint8_t> contents,
                                  std::optional<std::uint16_t> base) {
  const std::vector<std::string> lines = lines_of(origin, contents);
  const auto listed = assembly::read_listing(lines, origin);
  const std::vector<FoundSymbol> found = listed ? *listed : assembly::read_table(lines, origin);
  if (listed && found.empty()) throw InputError("{}: this listing has no labels", origin);
  if (found.empty()) {
    throw InputError(
        "{}: no labels found: it is neither an assembler's listing nor a table with lines like '0100 START' "
        "or "
        "'START EQU 0100H'",
        origin);
  }
  return placed(found, base, origin);
}

}  // namespace ttl8800
