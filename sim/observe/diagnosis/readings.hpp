#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/observe/diagnosis/observation.hpp"
#include "sim/observe/diagnosis/trial.hpp"

// Answers that are text: the lamps, and what a program printed.
namespace ttl8800 {

// The lamps at one moment. A dim one counts as lit, since eyes do not agree on where dim begins.
struct Look {
  std::optional<std::uint32_t> address, data, status;
};

// Finds the pictures that a panel script's `show` prints, and lines such as
// "address=000001 data=303 status=MEMR+M1+WO+WAIT", which may leave any of the three out, or be "ok". Other
// lines are passed over. Throws InputError, which names `origin` and the line.
std::vector<Look> read_looks(std::string_view text, const std::string& origin);
// A value as such a line has it.
std::string lamps_in_words(Reading reading, Sort sort);

// The words after "TEST:" in capitals, or nothing if that word is missing.
std::optional<std::vector<std::string>> printed_words(std::string_view text);
// The value of two hexadecimal digits.
std::optional<std::uint8_t> printed_byte(std::string_view word);
// The bytes that a test program printed after "TEST:", or nothing if that word is missing.
std::optional<std::vector<std::uint8_t>> read_printout(std::string_view text);

// The items of a trial's answer, in order.
struct Item {
  std::string name;
  Sort sort;
};
std::vector<Item> items_of(const Trial& trial);
// One for each of those items.
std::vector<Observation> observations_of(const Trial& trial, const std::vector<Look>& looks);
std::vector<Observation> observations_of(const Trial& trial, const std::vector<std::uint8_t>& printout);

}  // namespace ttl8800
