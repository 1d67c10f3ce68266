#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sim/kernel/settings.hpp"
#include "sim/machine/file_ledger.hpp"

namespace ttl8800 {

class Machine;

// The name of a user's own design among a machine's boards.
inline constexpr const char* user_card_board = "card";

// What a machine file and the command line ask for, before anything is built or opened.
struct MachineSpec {
  // A file for --load or --rom.
  struct Program {
    std::string file;            // A path, or "firmware:NAME" for one of the project's own.
    std::optional<int> address;  // From FILE@ADDR.
    bool rom = false;
  };

  std::string chassis = "altair";  // A ChassisType.
  std::vector<std::string> boards;
  std::map<int, std::string> disks;  // By drive.
  bool discard_writes = false;       // The machine may write on its diskettes, but their files do not change.
  std::vector<Program> programs;
  bool ignore_checksums = false;     // Of Intel HEX records.
  std::optional<int> start;          // Where the CPU begins, if not at the boot ROM or the first program.
  bool evaluate_everything = false;  // Take no shortcut: every chip and card gets every edge.
  Settings settings;                 // Holds "ram" and "switches" too.
  // The drives that `add_disk` filled, and whether each was asked for by number.
  std::map<int, bool> drive_was_named;
  // The files of the run. Building the machine enters its disks, its programs and the files of its settings.
  mutable FileLedger files;
  // What `add_symbols` has read; null before that.
  std::shared_ptr<const Symbols> symbol_table;
  // By a board's name, what is fitted in its place. No file can give one.
  std::map<std::string, std::function<void(Machine&)>> stand_ins;

  [[nodiscard]] bool has_board(const std::string& name) const;
  // Adds a name to `boards`, unless it is there already.
  void add_board(const std::string& name);
  // Enters in `files` a result that no flag or setting accounts for. Throws InputError if it is refused
  // there.
  void require_output(const std::string& path) const;
  // Enters `disks` and `programs` in `files`, and throws likewise.
  void enter_disks_and_programs() const;
  // Adds a disk from "[N=]FILE". Without N it takes the first free drive. With N it replaces a machine file's
  // disk, and moves aside one that had no number. A relative path is taken from `folder`. Throws InputError.
  void add_disk(const std::string& argument, const std::string& folder = "");
  // Adds a program from "FILE[@ADDR]", in the same way.
  void add_program(const std::string& argument, bool rom, const std::string& folder = "");

  // Reads the labels of "FILE[@ADDR]", for the addresses that follow. Throws InputError.
  void add_symbols(const std::string& argument);
  // Those labels, which may be none.
  [[nodiscard]] const Symbols& symbols() const;
  // A number or a label, from 0 to FFFFh. Throws InputError, in which `what` names the flag.
  [[nodiscard]] int address(const std::string& what, const std::string& text) const;
};

// A TOML file, or the name of one of sim/assets/machines. Throws InputError.
MachineSpec read_machine_file(const std::string& name_or_path);
// The same, with the labels of these files as well as those of its own `symbols`.
MachineSpec read_machine_file(const std::string& name_or_path, const std::vector<std::string>& symbol_files);
// The keys of a machine file that are not settings.
const std::vector<std::string>& machine_file_keys();

}  // namespace ttl8800
