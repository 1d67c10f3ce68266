#pragma once

#include <string>

#include "sim/app/diagnose/consultation.hpp"

// Where a case stands, for a person and for a script.
namespace ttl8800 {

// The verdict and the suspects. While the case is open they are given in brief.
std::string standing_in_words(const Consultation& consultation);
// "Question 3", and why if it is asked a second time.
std::string question_heading(const Consultation& consultation);
// The report, in JSON.
std::string report_of(const Consultation& consultation);

// Breaks each line at 80 columns, and keeps its indent.
std::string wrapped(std::string_view text);

}  // namespace ttl8800
