#include "tb/support/support.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>

#include "cpp_models/common/files.hpp"

extern char** environ;

namespace ttl8800::test {
namespace {

namespace fs = std::filesystem;

std::string folder_from(const char* variable, const std::string& fallback) {
  const char* given = std::getenv(variable);
  return fs::absolute(given != nullptr && *given != 0 ? given : fallback).string();
}

}  // namespace

std::string source_file(const std::string& relative) {
  return folder_from("TTL8800_SOURCE", ".") + "/" + relative;
}

std::string test_data(const std::string& relative) {
  return folder_from("TTL8800_TEST_DATA", source_file("../shared")) + "/" + relative;
}

Need needs_systemc() { return {TTL8800_HAS_SYSTEMC}; }
Need needs_z80() { return {TTL8800_HAS_Z80}; }
Need needs_test_data() { return {fs::exists(test_data("disks"))}; }

std::string software(const std::string& file) {
  return folder_from("TTL8800_SOFTWARE", test_data("software")) + "/" + file;
}

Need needs_software(const std::string& file) { return {fs::exists(software(file))}; }

Scratch::Scratch() : folder_((fs::temp_directory_path() / "ttl8800-test-XXXXXX").string()) {
  if (mkdtemp(folder_.data()) == nullptr) throw std::runtime_error("cannot make " + folder_);
}

Scratch::~Scratch() {
  std::error_code ignored;
  fs::remove_all(folder_, ignored);
}

std::string Scratch::write(const std::string& name, const std::string& contents) const {
  fs::create_directories(fs::path(path(name)).parent_path());
  write_file(path(name), contents);
  return path(name);
}

std::string Scratch::copy(const std::string& from) const {
  return write(fs::path(from).filename().string(), contents_of(from));
}

std::string Scratch::assemble(const std::string& name, const std::string& source) const {
  const Outcome pasmo = execute({"pasmo", "--hex", write(name + ".asm", source), path(name + ".hex")});
  REQUIRE_MESSAGE(pasmo.status == 0, pasmo.err);
  return path(name + ".hex");
}

std::string contents_of(const std::string& path) { return std::string(as_text(read_file(path, 1U << 30))); }

Outcome execute(const std::vector<std::string>& command, const std::string& input) {
  const Scratch streams;
  const std::string in = streams.write("in", input), out = streams.path("out"), err = streams.path("err");
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, in.c_str(), O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, out.c_str(), O_WRONLY | O_CREAT, 0600);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, err.c_str(), O_WRONLY | O_CREAT, 0600);
  std::vector<char*> words(command.size() + 1);
  std::transform(command.begin(), command.end(), words.begin(),
                 [](const std::string& word) { return const_cast<char*>(word.c_str()); });
  pid_t child = 0;
  const int error = posix_spawnp(&child, words[0], &actions, nullptr, words.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) throw std::runtime_error("cannot run " + command[0]);
  int status = 0;
  waitpid(child, &status, 0);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), contents_of(out),
          contents_of(err)};
}

std::string ttl8800_path() { return TTL8800_PROGRAM; }

void share_card_cache() {
  setenv("XDG_CACHE_HOME", std::filesystem::path(ttl8800_path()).replace_filename("cache").c_str(), 1);
}

Outcome ttl8800(std::vector<std::string> arguments, const std::string& input) {
  arguments.insert(arguments.begin(), ttl8800_path());
  return execute(arguments, input);
}

void check_refused(const Outcome& outcome, const std::string& cause) {
  INFO("standard error: ", outcome.err);
  CHECK(outcome.status == 2);
  CHECK(outcome.out.empty());
  CHECK(std::count(outcome.err.begin(), outcome.err.end(), '\n') == 1);
  CHECK(contains(outcome.err, cause));
}

}  // namespace ttl8800::test
