#include "sim/observe/diagnosis/readings.hpp"

#include <algorithm>
#include <charconv>

#include "cpp_models/common/error.hpp"
#include "cpp_models/common/text.hpp"
#include "sim/boards/panel/lamps.hpp"
#include "sim/kernel/quantities.hpp"

namespace ttl8800 {
namespace {

std::vector<std::string> words_of(std::string_view text, std::string_view separators = " \t\r\n") {
  std::vector<std::string> words;
  for (std::size_t at = 0; (at = text.find_first_not_of(separators, at)) != std::string_view::npos;) {
    const std::size_t end = std::min(text.find_first_of(separators, at), text.size());
    words.push_back(upper_case(text.substr(at, end - at)));
    at = end;
  }
  return words;
}

// "data = 377" becomes "data=377".
std::string closed_up(std::string_view line) {
  std::vector<std::string> parts = split(line, '=');
  for (std::string& part : parts) part = std::string(trim(part));
  return join(parts, "=");
}

std::size_t lamp_named(std::string_view name) {
  return static_cast<std::size_t>(std::ranges::find(lamp::names, name) - lamp::names.begin());
}

bool names_lamps(const std::vector<std::string>& words) {
  return words.size() == lamp::count / 2 &&
         std::ranges::all_of(words, [](const std::string& word) { return lamp_named(word) < lamp::count; });
}

// Under each name of a picture stands its lamp.
std::uint64_t lit_under(const std::vector<std::string>& names, const std::string& line,
                        const std::string& where) {
  std::string marks = line;
  std::erase_if(marks, [](char mark) { return mark == ' ' || mark == '\t'; });
  if (std::min(marks.find_first_not_of("*+."), marks.size()) != names.size())
    throw InputError("{}: one of * + . is needed under each of the {} names of lamps", where, names.size());
  std::uint64_t lit = 0;
  for (std::size_t at = 0; at < names.size(); ++at)
    lit |= std::uint64_t{marks[at] != '.'} << lamp_named(names[at]);
  return lit;
}

std::uint32_t status_named(const std::string& list, const std::string& where) {
  std::uint32_t status = 0;
  for (const std::string& name : words_of(list == "NONE" ? "" : list, "+,")) {
    const std::size_t index = lamp_named(name);
    if (index < lamp::status0 || index >= lamp::count) {
      throw InputError("{}: '{}' is no status lamp{}", where, name,
                       did_you_mean(name, {lamp::names.begin() + lamp::status0, lamp::names.end()}));
    }
    status |= 1U << (index - lamp::status0);
  }
  return status;
}

std::uint32_t octal_number(const std::string& text, std::int64_t most, const std::string& where) {
  const bool is_bare = text.find_first_not_of("0123456789") == std::string::npos;
  if (is_bare && (text.empty() || text.find_first_of("89") != std::string::npos))
    throw InputError("{}: '{}' is not an octal number", where, text);
  return static_cast<std::uint32_t>(parse_integer(where, lower_case(text) + (is_bare ? "q" : ""), 0, most));
}

bool is_field(const std::string& word) {
  return word.starts_with("ADDRESS=") || word.starts_with("DATA=") || word.starts_with("STATUS=");
}

Look look_in_words(const std::vector<std::string>& words, const std::string& where) {
  Look look;
  for (const std::string& word : words) {
    if (word.starts_with('#')) break;
    if (!is_field(word))
      throw InputError("{}: '{}' is none of address=, data= and status=", where, lower_case(word));
    const std::string value = word.substr(word.find('=') + 1);
    std::optional<std::uint32_t>& field = word[0] == 'A'   ? look.address
                                          : word[0] == 'D' ? look.data
                                                           : look.status;
    if (field) throw InputError("{}: {} is given twice", where, lower_case(word.substr(0, word.find('='))));
    field = word[0] == 'S' ? status_named(value, where)
                           : octal_number(value, word[0] == 'A' ? 0xFFFF : 0xFF, where);
  }
  return look;
}

// With both streams in one file, a warning of `run` may come in the middle of a line.
std::string without_warnings(std::string_view text) {
  std::string rest(text);
  for (std::size_t at = 0; (at = rest.find("ttl8800: ", at)) != std::string::npos;)
    rest.erase(at, std::min(rest.find('\n', at), rest.size() - 1) + 1 - at);
  return rest;
}

}  // namespace

std::vector<Look> read_looks(std::string_view text, const std::string& origin) {
  std::vector<Look> looks;
  const std::vector<std::string> lines = split(as_plain_text(text), '\n');
  std::optional<std::uint64_t> upper_row;
  for (std::size_t at = 0; at < lines.size(); ++at) {
    // A machine that has run wild may have printed anything in front of a picture.
    const std::size_t picture = lines[at].find("INTE PROT MEMR");
    const std::vector<std::string> words =
        words_of(closed_up(lines[at].substr(picture == std::string::npos ? 0 : picture)));
    const auto where = [&] { return lines.size() == 1 ? origin : fmt::format("{}:{}", origin, at + 1); };
    if (!words.empty() && is_field(words[0])) looks.push_back(look_in_words(words, where()));
    if (words.size() == 1 && words[0] == "OK") looks.emplace_back();
    if (!names_lamps(words)) continue;
    const bool is_upper = words[0] == "INTE";
    if (is_upper == upper_row.has_value())
      throw InputError("{}: a picture of the lamps has lost one of its two rows", where());
    do {
      ++at;
    } while (at < lines.size() && trim(lines[at]).empty());
    const std::uint64_t lit = lit_under(words, at < lines.size() ? lines[at] : "", where());
    if (is_upper) {
      upper_row = lit;
      continue;
    }
    const std::uint64_t all = lit | std::exchange(upper_row, {}).value_or(0);
    looks.push_back({all & 0xFFFF, all >> lamp::d0 & 0xFF, all >> lamp::status0});
  }
  if (upper_row) throw InputError("{}: the last picture of the lamps has no row of address lamps", origin);
  return looks;
}

std::string lamps_in_words(Reading reading, Sort sort) {
  if (sort != Sort::status_lamps)
    return fmt::format("{:0{}o}", reading.value, sort == Sort::data_lamps ? 3 : 6);
  std::vector<std::string> lit;
  for (std::size_t index = lamp::count; index-- > lamp::status0;) {
    if ((reading.value >> (index - lamp::status0) & 1) != 0) lit.emplace_back(lamp::names[index]);
  }
  return lit.empty() ? "none" : join(lit, "+");
}

std::optional<std::uint8_t> printed_byte(std::string_view word) {
  std::uint8_t byte = 0;
  const char* end = word.data() + word.size();
  if (word.size() != 2 || std::from_chars(word.data(), end, byte, 16).ptr != end) return std::nullopt;
  return byte;
}

std::optional<std::vector<std::string>> printed_words(std::string_view text) {
  constexpr std::string_view heading = "TEST:";
  const std::string plain = upper_case(without_warnings(as_plain_text(text)));
  // A terminal's log may hold earlier runs.
  const std::size_t start = plain.rfind(heading);
  if (start == std::string::npos) return std::nullopt;
  return words_of(plain.substr(start + heading.size()), {" \t\r\n\0", 5});
}

std::optional<std::vector<std::uint8_t>> read_printout(std::string_view text) {
  const auto words = printed_words(text);
  if (!words) return std::nullopt;
  std::vector<std::uint8_t> bytes;
  for (const std::string& word : *words) {
    const auto byte = printed_byte(word);
    if (!byte) break;
    bytes.push_back(*byte);
  }
  return bytes;
}

std::vector<Item> items_of(const Trial& trial) {
  std::vector<Item> items;
  for (const auto& [meaning, is_count] : trial.printed)
    items.push_back({meaning, is_count ? Sort::count : Sort::byte});
  int looks = 0;
  for (const std::string& line : split(trial.script, '\n')) {
    if (line != "show") continue;
    items.push_back({fmt::format("the address at look {}", ++looks), Sort::address_lamps});
    items.push_back({fmt::format("the data at look {}", looks), Sort::data_lamps});
    items.push_back({fmt::format("the status at look {}", looks), Sort::status_lamps});
  }
  return items;
}

std::vector<Observation> observations_of(const Trial& trial, const std::vector<Look>& looks) {
  std::vector<Observation> found;
  for (const Look& look : looks) {
    for (const auto& row : {look.address, look.data, look.status})
      found.emplace_back(Reading{row.value_or(0), row.has_value()});
  }
  found.resize(items_of(trial).size(), Reading{});
  return found;
}

std::vector<Observation> observations_of(const Trial& trial, const std::vector<std::uint8_t>& printout) {
  std::vector<Observation> found;
  std::size_t at = 0;
  for (const Trial::Printed& printed : trial.printed) {
    const std::size_t end = at + (printed.is_count ? 2 : 1);
    Reading reading{0, end <= printout.size()};
    for (; at < end; ++at) reading.value = reading.given ? reading.value << 8 | printout[at] : 0;
    found.emplace_back(reading);
  }
  return found;
}

}  // namespace ttl8800
