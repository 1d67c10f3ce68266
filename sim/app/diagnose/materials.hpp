#pragma once

#include <string>
#include <vector>

#include "cpp_models/programs/program_image.hpp"
#include "sim/observe/diagnosis/trial.hpp"

// The files that go with a trial, and the options with which `run` does it. Their paths start at the case's
// folder.
namespace ttl8800 {

inline constexpr std::string_view materials_folder = "diagnose-files";

ProgramImage program_image(const Trial& trial);
// Its bytes in short lines, without the gaps between its parts.
std::vector<ProgramImage::Segment> listed_lines(const Trial& trial);
std::string program_file(const Trial& trial);
// The same program in octal, for the front panel.
std::string listing_file(const Trial& trial);

std::vector<std::string> run_options(const Trial& trial);
// Each number gives a diskette with other contents. Throws InputError.
void write_materials(const Trial& trial, const std::string& folder, unsigned diskette = 0);

}  // namespace ttl8800
