// Set-up and the check of the tools' versions, against stand-in programs.
#include <filesystem>

#include "tb/support/support.hpp"
#include "tb/support/words.hpp"

namespace ttl8800::test {
namespace {

// A machine whose PATH holds only the shell's basic tools and what a test adds.
struct BareMachine {
  BareMachine() {
    const std::string link = R"sh(cd "$0" && for each; do ln -s "$(type -P "$each")" .; done)sh";
    REQUIRE(
        execute(Words{"bash", "-ec", link, folder.path("")} +
                Words{"awk",  "bash", "cat",  "dirname", "echo",   "env", "expand", "find", "fold", "getconf",
                      "grep", "head", "make", "mkdir",   "printf", "rm",  "sed",    "sort", "tr",   "xargs"})
            .status == 0);
  }

  void add(const std::string& name, const std::string& script) const {
    std::filesystem::permissions(folder.write(name, "#!/bin/sh\n" + script + "\n"),
                                 std::filesystem::perms::owner_all);
  }

  // Their versions are the oldest that will do.
  void add_toolchain() const {
    add("g++", "echo 'g++ (Debian 11.3.0-12) 11.3.0'");
    add("verilator", "echo 'Verilator 5.006 2023-01-22 rev'");
    add("yosys", "echo 'Yosys 0.23 (git sha1 7ce5011c24b)'");
    add("python3", "[ $1 = --version ] && echo 'Python 3.10.2'");
    add("pkg-config", "[ $1 != --modversion ] || echo 9.1.0");
  }

  // An apt-get that only repeats its words, for root and for anyone else.
  void add_apt() const {
    add("apt-get", "echo apt-get \"$@\"");
    add("sudo", "exec \"$@\"");
  }

  [[nodiscard]] Outcome run(const Words& words) const {
    return execute(Words{"env", "-i", "PATH=" + folder.path(""), "BUILD=" + folder.path("build")} + words);
  }
  [[nodiscard]] Outcome make(const Words& words) const {
    return run(Words{"make", "--no-print-directory", "-C", source_file("")} + words);
  }
  [[nodiscard]] Outcome set_up(const Words& words) const {
    return run(Words{source_file("scripts/setup.sh")} + words);
  }

  Scratch folder;
};

}  // namespace

TEST_CASE_FIXTURE(BareMachine,
                  "a tool that is too old is named, with the version needed, and nothing compiles") {
  for (const Words& old : {Words{"g++", "g++ (GCC) 9.4.0", "g++ 9.4.0 is too old: 11 or later"},
                           {"g++", "Debian clang version 13.0.1-11", "13.0.1 is too old: 14 or later"},
                           {"verilator", "Verilator 4.228 2022-10-01", "Verilator 4.228 is too old: 5.006"},
                           {"verilator", "Verilator 5.004 2022-12-14", "Verilator 5.004 is too old: 5.006"},
                           {"yosys", "Yosys 0.9 (git sha1 1979e0b)", "Yosys 0.9 is too old: 0.23"},
                           {"python3", "Python 3.9.2", "Python 3.9.2 is too old: 3.10"},
                           {"pkg-config", "8.1.1", "fmt 8.1.1 is too old: 9.1"}}) {
    add_toolchain();
    add(old[0], "case $1 in --*version | -V) echo '" + old[1] + "'; esac");
    check_refused(make({"-j2"}), old[2]);
    check_refused(make({"setup-parts"}), old[2]);
  }
  add_toolchain();
  check_refused(make({"MAKE_VERSION=3.81"}), "GNU make 3.81 is too old: 4.2");
  CHECK(make({"setup-parts"}).status == 0);
}

TEST_CASE_FIXTURE(BareMachine,
                  "with nothing installed, make help and make clean work, and make says what is missing") {
  const Outcome help = make({"help"});
  CHECK(contains(help.out, "test-toolchains"));
  CHECK(help.err == "");
  CHECK(make({"clean"}).status == 0);
  check_refused(make({}), "g++ was not found");
  add_toolchain();
  check_refused(make({}), "not found: pasmo");
  check_refused(make({"WITH_Z80=yes"}), "libz80ex was not found");
  check_refused(make({"WITH_SYSTEMC=0"}), "give yes, no or auto");
}

TEST_CASE_FIXTURE(BareMachine, "set-up says what it will install, and installs only what the group needs") {
  add_apt();
  const std::string parts = set_up({"parts"}).out;
  const std::string packages = "g++ pkg-config python3 verilator yosys libfmt-dev doctest-dev\n";
  CHECK(parts.starts_with("setup: will install"));
  CHECK(parts.find(packages) < parts.find("apt-get update"));
  CHECK(parts.ends_with("--no-install-recommends " + packages));
  const std::string boards = set_up({"boards"}).out;
  for (const char* wanted : {"pasmo", "librapidcheck-dev", "libsystemc-dev"}) CHECK(contains(boards, wanted));
  for (const char* unwanted : {"iverilog", "sigrok", "gtkwave"}) CHECK_FALSE(contains(boards, unwanted));
  CHECK_FALSE(contains(make({"setup-build", "WITH_SYSTEMC=no"}).out, "libsystemc-dev"));
  check_refused(set_up({"nonsense"}), "no group 'nonsense'");
}

TEST_CASE_FIXTURE(BareMachine, "set-up leaves alone a Verilator or a fmt that came from elsewhere") {
  add_apt();
  add("verilator", "");
  add("pkg-config", "[ \"$2\" = fmt ]");
  CHECK(set_up({"parts"}).out.ends_with("--no-install-recommends g++ python3 yosys doctest-dev\n"));
}

TEST_CASE_FIXTURE(BareMachine, "set-up takes ruff from conda-forge, or says how to get it") {
  add_apt();
  const Outcome without = set_up({"lint"});
  CHECK(without.status == 2);
  CHECK(contains(without.err, "pipx install ruff"));
  add("micromamba", "echo \"$@\" >&2");
  CHECK(contains(set_up({"--lint"}).err, "--channel conda-forge ruff"));
}

TEST_CASE_FIXTURE(BareMachine,
                  "without apt, set-up gives another package manager's line and what that lacks") {
  const Outcome any = set_up({"build"});
  CHECK(any.status == 2);
  for (const std::string part : {"dnf install gcc-c++", "brew install", "install -c conda-forge cxx-compiler",
                                 "conda-forge lacks pasmo libz80ex SystemC"}) {
    CHECK_MESSAGE(contains(any.err, part), part);
  }
  add("brew", "");
  const std::string brew = set_up({"build"}).err;
  CHECK(contains(brew, "brew install"));
  CHECK_FALSE(contains(brew, "dnf"));
}

}  // namespace ttl8800::test
