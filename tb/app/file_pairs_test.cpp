// Every pair of a file that is written and another file of the same command. The pairs come from the tables
// of flags and settings, so a new one is walked without a change here.
#include <fmt/format.h>

#include <algorithm>
#include <fstream>
#include <functional>
#include <set>

#include "cpp_models/common/paths.hpp"
#include "sim/app/options.hpp"
#include "sim/machine/machine.hpp"
#include "tb/app/folder.hpp"

namespace ttl8800::test {
namespace {

namespace fs = std::filesystem;

// A command line in the making, with the scripts that it names.
struct Line {
  Words before_run{};  // For a sweep.
  Words words{};
  std::map<std::string, std::string> scripts{};       // The path, by flag.
  std::map<std::string, std::string> script_lines{};  // By flag.
  std::string redirection{};
};

// One way in which a run comes to use a file.
struct Use {
  std::string name;
  bool writes;
  std::function<void(Line&, const std::string& path)> add;
  std::string extension{};  // That the path must have.
};

bool writes(FileRole role) { return FileUse{role, "", ""}.writes(); }

// Each setting that names a file, with whether it is written, and the boards that have them.
struct FileSettings {
  FileSettings() {
    for (const std::string& board : Registered<BoardType>::names()) {
      MachineSpec spec;
      spec.add_board(board);
      spec.settings.assign("console=none");
      const Machine machine(spec);
      for (const Settings::Known& setting : machine.settings.known()) {
        CHECK_MESSAGE((setting.is_path || !contains(setting.help, "file")), setting.key, " is no path");
        if (!setting.is_path) continue;
        written[setting.key] = machine.settings.is_output(setting.key);
        boards.insert(board);
      }
    }
  }
  std::map<std::string, bool> written;
  std::set<std::string> boards{"dcdd", "panel"};
};

Use use_of(const DeclaredFlag& flag) {
  static const std::map<std::string, std::string> before_path{{"--dump", "0:1="}, {"--testbench", "dcdd="}};
  const auto add = [flag](Line& line, const std::string& path) {
    if (flag.name == "--panel-script" || flag.name == "--commands") {
      line.scripts[flag.name] = path;
      return;
    }
    Words& words = flag.command == "sweep" ? line.before_run : line.words;
    if (flag.name.starts_with('-')) words.push_back(flag.name);
    words.push_back((before_path.contains(flag.name) ? before_path.at(flag.name) : "") + path);
  };
  return {flag.command == "sweep" ? "sweep " + flag.name : flag.name, writes(flag.role.value()), add};
}

Use use_in_script(const std::string& flag, const std::string& command, bool written,
                  const std::string& extension) {
  const auto add = [=](Line& line, const std::string& path) {
    line.scripts.try_emplace(flag, "script" + flag);
    line.script_lines[flag] += command + " " + path + "\n";
  };
  return {command, written, add, extension};
}

struct Walk {
  Walk() {
    share_card_cache();
    for (const std::string& board : settings.boards) machine = machine + Words{"--board", board};
    for (const DeclaredFlag& flag : all_flags()) {
      if (flag.role && (flag.command == "run" || (flag.command == "sweep" && writes(*flag.role))))
        uses.push_back(use_of(flag));
    }
    for (const auto& setting : settings.written) {
      uses.push_back(
          {setting.first, setting.second, [key = setting.first](Line& line, const std::string& path) {
             line.words = line.words + Words{"--set", fmt::format("{}={}", key, path)};
           }});
    }
    uses.push_back(use_in_script("--panel-script", "picture", true, ".png"));
    uses.push_back(use_in_script("--commands", "trace", true, ".vcd"));
    uses.push_back(use_in_script("--commands", "disk 0", false, ""));
    uses.push_back({"<", false, [](Line& line, const std::string& path) { line.redirection = "< " + path; }});
    const auto add_recording = [](Line& line, const std::string& path) {
      line.words = line.words + Words{"--testbench", "vti=" + path.substr(0, path.rfind('.'))};
    };
    uses.push_back({"--testbench's recording", true, add_recording, ".pins"});

    const Folder folder;
    folder.run_well(Words{"run"} + machine + Words{"--for", "1us", "--snapshot", "saved"});
    // One blank sector is a disk image that only its use gives away.
    const std::string sector(137, '\0');
    contents = {{"MACHINE", "base = 'altair'\n"},
                {"--disk", sector},
                {"disk 0", sector},
                {"--load", "\x76"},
                {"--rom", "\x76"},
                {"--card", "module empty;\nendmodule\n"},
                {"--symbols", "0100 START\n"},
                {"--resume", folder.read("saved")},
                {"vti.chargen", std::string(2048, '\0')},
                {"--panel-script", "echo mine\n"}};
  }

  // The words, once the scripts are written.
  [[nodiscard]] Words finish(const Line& line, const Folder& folder) const {
    const std::string flags = join(line.words, " ");
    const bool draws = contains(flags, "--screenshot") || contains(flags, "--raster") ||
                       line.scripts.contains("--panel-script");
    Words words = line.words + machine + Words{"--for", draws ? "60ms" : "10us"};
    for (const auto& [flag, path] : line.scripts) {
      if (line.script_lines.contains(flag))
        std::ofstream(folder.path(path), std::ios::app) << line.script_lines.at(flag);
      words = words + Words{flag, path};
    }
    if (line.before_run.empty()) return Words{"run"} + words;
    return Words{"sweep", "--vary", "switches=0:0:1"} + line.before_run + Words{"--"} + words;
  }

  void put_input(const Use& use, const Folder& folder, const std::string& name) const {
    folder.write(name, contents.contains(use.name) ? contents.at(use.name) : "# mine\n");
  }

  // Each pair names its one file in the next of these ways.
  std::string another_name(const Folder& folder, const std::string& name, const std::string& extension) {
    std::string link = "link" + extension;
    const int way = pairs++ % 4;
    if (way < 2 && name.ends_with(extension))
      return way == 0 ? name : "./../" + file_name_of(fs::path(folder.path("x")).parent_path()) + "/" + name;
    if (way == 2 && fs::exists(folder.path(name))) {
      fs::create_hard_link(folder.path(name), folder.path(link));
    } else {
      fs::create_symlink(name, folder.path(link));
    }
    return link;
  }

  void check_pair(const Use& other, const Use& output) {
    INFO(other.name, " and ", output.name);
    const Folder folder;
    const std::string name = "one" + (other.extension.empty() ? output.extension : other.extension);
    if (!other.writes) put_input(other, folder, name);
    Line line;
    other.add(line, name);
    output.add(line, another_name(folder, name, output.extension));
    folder.check_harmless(finish(line, folder), other.writes ? "both name" : "is also an input", "",
                          line.redirection);
  }

  FileSettings settings;
  // Two boards make way for the Poly-88's USART.
  Words machine{"--set", "console=none", "--set", "sio.address=0x20", "--set", "pio.address=0x24"};
  std::vector<Use> uses;
  std::map<std::string, std::string> contents;  // Of an input, by its name.
  int pairs = 0;
};

}  // namespace

TEST_CASE("files: a flag that takes a value has a role, or is known to take no file") {
  const std::set<std::string> no_file{"ADDR",        "BOARD.IC.PIN", "BOARD.IC.PIN=0|1",
                                      "BOARD[.IC]",  "BYTE",         "DURATION",
                                      "EVENT",       "HZ",           "I/N",
                                      "KEY=VALUES",  "KEY=VALUE",    "N",
                                      "NAME",        "NAMES",        "RULE",
                                      "SIGNAL=NAME", "SIGNALS",      "SIZE",
                                      "T",           "TEXT",         "VOLTS",
                                      "WHERE",       "BOARD",        "FOLDER"};
  const std::vector<DeclaredFlag> flags = all_flags();
  CHECK(flags.size() > 70);
  for (const DeclaredFlag& flag : flags) {
    const bool is_choice = contains(flag.shown, "|") && flag.shown == lower_case(flag.shown);
    CHECK_MESSAGE((flag.role || is_choice || no_file.contains(flag.shown)), flag.command, " ", flag.name, " ",
                  flag.shown, " needs Options::file or Options::file_role");
  }
}

TEST_CASE_FIXTURE(Walk, "files: no output of a run or a sweep may be one of its inputs") {
  for (const Use& input : uses) {
    for (const Use& output : uses) {
      const bool saves_again = input.name == "--resume" && output.name == "--snapshot";
      const bool not_read = input.name == "<" && output.name.starts_with("sweep");
      if (!input.writes && output.writes && !saves_again && !not_read) check_pair(input, output);
    }
  }
  MESSAGE(pairs, " pairs");
  CHECK(pairs >= 15 * 19 - 3);
}

TEST_CASE_FIXTURE(Walk, "files: no two outputs of a run or a sweep may be one file") {
  for (auto first = uses.begin(); first != uses.end(); ++first) {
    for (auto second = first + 1; second != uses.end(); ++second) {
      const bool sweep_has_one_report = second->name.starts_with("sweep") && first->name == "--report";
      if (first->writes && second->writes && !sweep_has_one_report) check_pair(*first, *second);
    }
  }
  MESSAGE(pairs, " pairs");
  CHECK(pairs >= 19 * 18 / 2 - 2);
}

TEST_CASE_FIXTURE(Walk, "files: each use alone is accepted, but no output over a disk image") {
  for (const Use& use : uses) {
    INFO(use.name);
    const Folder folder;
    const std::string name = "one" + use.extension;
    if (!use.writes) put_input(use, folder, name);
    Line line;
    use.add(line, name);
    const Words words = finish(line, folder);
    const Outcome alone = folder.run(words, "", line.redirection);
    CHECK_MESSAGE(alone.status == 0, alone.err);
    if (!use.writes) continue;
    CHECK(fs::exists(folder.path(name)));
    folder.write(name, std::string(337'568, '\xE5'));
    folder.check_harmless(words, "holds a disk image");
  }
}

TEST_CASE("files: no output of any other command may be another of its files, even with --force") {
  // What makes a command take its words as files, or would let it replace one.
  const std::map<std::string, Words> flags_of{{"sweep", {"--merge"}},
                                              {"disk put", {"--files", "--force"}},
                                              {"disk get", {"--force"}},
                                              {"disk convert", {"--force"}},
                                              {"disk picture", {"--force"}}};
  const std::vector<DeclaredFlag> flags = all_flags();
  int pairs = 0;
  for (const DeclaredFlag& output : flags) {
    // The demo's two flags exclude each other.
    if (!output.role || !writes(*output.role) || output.command == "run" || output.command == "demo")
      continue;
    for (const DeclaredFlag& other : flags) {
      if (!other.role || other.command != output.command || &other == &output) continue;
      INFO(output.command, ": ", other.name, " and ", output.name);
      const Folder folder;
      folder.write("one.svg", "mine\n");
      fs::create_hard_link(folder.path("one.svg"), folder.path("link.svg"));
      Words words = split(output.command, ' ');
      for (const DeclaredFlag& flag : flags) {
        const std::string value = &flag == &other ? "one.svg" : &flag == &output ? "link.svg" : flag.name;
        const bool positional = !flag.name.starts_with('-');
        if (flag.command != output.command || ((!positional || flag.name == "NAMES") && value == flag.name))
          continue;
        words = words + (positional ? Words{value} : Words{flag.name, value});
      }
      if (flags_of.contains(output.command)) words = words + flags_of.at(output.command);
      folder.check_harmless(words, writes(*other.role) ? "both name" : "is also an input");
      ++pairs;
    }
  }
  MESSAGE(pairs, " pairs");
  CHECK(pairs >= 11);
}

}  // namespace ttl8800::test
