#pragma once

#include <functional>
#include <string>

#include "sim/observe/diagnosis/dictionary.hpp"

namespace ttl8800 {

// Fills the dictionary's pages, by simulating every trial on sound boards and with each fault. `scratch` is
// an empty folder. `progress` is given the share of the runs that is done, and may throw to stop the work.
void compile(Dictionary& dictionary, const std::string& scratch, const std::function<void(double)>& progress);

}  // namespace ttl8800
