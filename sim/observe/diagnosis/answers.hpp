#pragma once

#include <string>
#include <vector>

#include "sim/observe/diagnosis/odds.hpp"
#include "sim/observe/diagnosis/readings.hpp"
#include "sim/observe/readers/trace_reader.hpp"

// Turns what the owner brings into an Answer. What cannot be one is refused by an InputError that names
// `origin` and says what is needed.
namespace ttl8800 {

// A question that is waiting for its answer.
struct Asked {
  const Dictionary& dictionary;
  const Dictionary::Page& page;
  const Question& question;
  const Odds& odds;  // Before the answer.
};

// Rows that a look leaves out are taken to be as on a sound machine.
Answer answer_from_looks(const Asked& asked, const std::vector<Look>& looks, const std::string& origin);
// The lamps or a printout, among any other text.
Answer answer_from_text(const Asked& asked, std::string_view text, const std::string& origin);
// A file that counts samples and gives no rate is taken to have the question's.
std::unique_ptr<TraceReader> open_capture(const std::string& path, ReadOptions options,
                                          const Question& question);
Answer answer_from_capture(const Asked& asked, TraceReader& capture, const std::string& origin);

// Signs of a loose clip, of swapped probes or of too low a rate, each as a sentence. `grid` is the longest
// sample period on which all of the capture's edges could lie, or 0.
std::vector<std::string> doubts_about(const Asked& asked, const Answer& capture, Time grid);
// "8 MHz", for a sample period.
std::string megahertz(Time period);

}  // namespace ttl8800
