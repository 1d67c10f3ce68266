#include "sim/app/diagnose/materials.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>

#include "cpp_models/common/error.hpp"
#include "cpp_models/common/mixing.hpp"
#include "cpp_models/media/altair_codec.hpp"

namespace ttl8800 {
namespace {

std::string material(std::string_view name, std::string_view extension) {
  return fmt::format("{}/{}.{}", materials_folder, name, extension);
}

// The boards' trials share names such as "lamps".
std::string script_file(const Trial& trial) {
  return material(fmt::format("{}-{:04x}", trial.name, trial.digest() & 0xFFFF), "panel");
}

std::string diskette_file() { return material("scratch", "dsk"); }

std::string octal_listing(const Trial& trial) {
  std::string text;
  for (const auto& [address, bytes] : listed_lines(trial))
    text += fmt::format("{:06o}  {:03o}\n", address, fmt::join(bytes, " "));
  return text;
}

// A track that looks like code, or for some numbers like a formatter's filler.
Bytes diskette_image(unsigned number) {
  Bytes boot_file(altair::sectors * 128UL);
  for (std::size_t at = 0; at < boot_file.size(); ++at)
    boot_file[at] = number % 4 == 1 ? 0xE5 : number % 4 == 2 ? 0 : static_cast<std::uint8_t>(mix(number, at));
  return altair::boot_image(boot_file);
}

}  // namespace

ProgramImage program_image(const Trial& trial) {
  return parse_program(trial.program, Bytes(trial.program_hex().begin(), trial.program_hex().end()));
}

std::vector<ProgramImage::Segment> listed_lines(const Trial& trial) {
  constexpr std::ptrdiff_t to_a_line = 8;
  std::vector<ProgramImage::Segment> lines;
  for (const auto& [address, bytes] : program_image(trial).segments) {
    const auto at = [&bytes = bytes](std::ptrdiff_t offset) {
      return bytes.begin() + std::clamp<std::ptrdiff_t>(offset, 0, std::ssize(bytes));
    };
    for (std::ptrdiff_t first = 0; first < std::ssize(bytes); first += to_a_line) {
      // The assembler fills gaps with zeros, and one at either end may be the program's.
      if (std::any_of(at(first - 1), at(first + to_a_line + 1), [](std::uint8_t byte) { return byte != 0; }))
        lines.push_back({address + static_cast<int>(first), Bytes(at(first), at(first + to_a_line))});
    }
  }
  return lines;
}

std::string program_file(const Trial& trial) { return material(trial.program, "hex"); }

std::string listing_file(const Trial& trial) { return material(trial.program, "txt"); }

std::vector<std::string> run_options(const Trial& trial) {
  std::vector<std::string> words = trial.options;
  const auto add = [&](std::initializer_list<std::string> more) { words.insert(words.end(), more); };
  if (trial.needs_diskette) add({"--disk", diskette_file(), "--discard-writes"});
  if (!trial.program.empty()) add({"--load", program_file(trial)});
  // With a diskette, the boot ROM would come first.
  if (trial.needs_diskette) add({"--start", "0"});
  if (!trial.script.empty()) add({"--panel-script", script_file(trial)});
  if (!trial.program.empty()) {
    const Time length = trial.kind == Trial::Kind::capture ? trial.capture_length() : trial.limit;
    add({"--for", fmt::format("{}ms", length / millisecond)});
  }
  return words;
}

void write_materials(const Trial& trial, const std::string& folder, unsigned diskette) {
  const std::filesystem::path base(folder);
  std::error_code error;
  std::filesystem::create_directory(base / materials_folder, error);
  if (error)
    throw InputError("{}: cannot make the folder: {}", (base / materials_folder).string(), error.message());
  if (trial.needs_diskette) write_file(base / diskette_file(), diskette_image(diskette));
  if (!trial.program.empty()) {
    write_file(base / program_file(trial), trial.program_hex());
    write_file(base / listing_file(trial), octal_listing(trial));
  }
  if (trial.script.empty()) return;
  const char* ending = !trial.program.empty()               ? ""
                       : trial.kind == Trial::Kind::capture ? "wait 4ms\nquit\n"
                                                            : "quit\n";
  write_file(base / script_file(trial), fmt::format("octal\n{}{}", trial.script, ending));
}

}  // namespace ttl8800
