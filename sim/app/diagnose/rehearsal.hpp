#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "sim/observe/diagnosis/anatomy.hpp"
#include "sim/observe/diagnosis/observation.hpp"

// Trials on simulated boards. Each is `ttl8800 run` with the very options that the owner is given.
namespace ttl8800 {

// How one simulated board differs from the nominal, sound one.
struct Patient {
  const Anatomy::Fault* fault = nullptr;
  // If not 0, the seed by which each R and C is within its tolerance. 1 and 2 put all at one end of it.
  std::uint64_t parts = 0;
  std::uint64_t power_up = 0;  // If not 0, the seed of what flip-flops and memory hold at first.
  Time program_late = 0, capture_late = 0;
};

// Patients in machines that are built alike.
struct Rehearsal {
  std::string folder;  // With the trial's materials.
  std::vector<std::string> more_options;
  std::vector<Patient> patients;
};

struct Outcome {
  std::vector<Observation> seen;  // By item, or by probe. Empty if the run failed.
  bool ran_wild = false;          // The 8080 left the program, or halted during a capture.
  bool has_clock = true;
};

// The outcome of each patient, in order. The work is shared among processes, and `progress` is told how many
// patients are done. `scratch` is a folder for their files.
std::vector<Outcome> rehearse(const Trial& trial, std::span<const std::string> probes,
                              std::span<const Rehearsal> rehearsals, const std::string& scratch,
                              const std::function<void(std::size_t)>& progress);

}  // namespace ttl8800
