#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ttl8800 {

// These two change only ASCII letters.
std::string lower_case(std::string_view text);
std::string upper_case(std::string_view text);
// The text without the spaces, tabs and line ends around it.
std::string_view trim(std::string_view text);
// Keeps empty pieces, so there is always one more piece than there are separators.
std::vector<std::string> split(std::string_view text, char separator);
std::string join(const std::vector<std::string>& words, std::string_view separator);

// The text with control characters and broken UTF-8 as \xNN, so that it is safe on a terminal.
std::string printable(std::string_view text);

// Without what was meant for a printer or a terminal: form feeds, colours, and the NULs that pad a line's
// end.
std::string as_plain_text(std::string_view text);

// The fewest letters to add, drop or change.
std::size_t edit_distance(std::string_view from, std::string_view to);
// "; did you mean 'x'?" for the known name nearest to a wrong one; empty if none is known.
std::string did_you_mean(std::string_view wrong, const std::vector<std::string>& known);

}  // namespace ttl8800
