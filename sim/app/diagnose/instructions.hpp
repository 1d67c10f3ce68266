#pragma once

#include <string>
#include <vector>

#include "sim/observe/diagnosis/case.hpp"
#include "sim/observe/diagnosis/dictionary.hpp"

// A question in words, for someone at a bench.
namespace ttl8800 {

// "IC B3", as it is printed on the board.
std::string designator_of(const Anatomy::Chip& chip);

// What to do at the panel, in sentences. Each list but the last ends with a look at the lamps.
std::vector<std::vector<std::string>> panel_steps(const Trial& trial);

// "address=000001 data=303 status=MEMR+M1+WO+WAIT", without the rows on which sound machines differ.
std::string sound_look(const Dictionary::Page& page, std::size_t look);

// What the question is for, and how to set up the machine.
std::string introduction(const Trial& trial);

// The whole question, on several lines. Its files are in `folder`.
std::string instructions(const Dictionary& dictionary, const Question& question, const std::string& folder);

}  // namespace ttl8800
