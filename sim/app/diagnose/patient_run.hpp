#pragma once

#include <functional>
#include <optional>
#include <span>

#include "sim/app/diagnose/rehearsal.hpp"

namespace ttl8800 {

// For a process of its own, whose standard output and error are one file: builds the rehearsal's machine
// once, and runs each patient in a copy of the process. Each copy gives `deliver` its patient's index and
// outcome.
[[noreturn]] void run_patients(const Trial& trial, std::span<const std::string> probes,
                               const Rehearsal& rehearsal,
                               const std::function<void(std::size_t, const Outcome&)>& deliver);

}  // namespace ttl8800
