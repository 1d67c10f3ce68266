#include "sim/host/card/tool.hpp"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>

#include "cpp_models/common/error.hpp"
#include "cpp_models/common/files.hpp"
#include "cpp_models/common/text.hpp"

namespace ttl8800 {
namespace {

constexpr std::size_t longest_log = 1 << 28;

// An absolute path, since the program starts in another folder.
std::string located(const std::string& program) {
  const char* path = std::getenv("PATH");
  const bool is_path = program.find('/') != std::string::npos;
  for (const std::string& folder : split(is_path ? "" : path != nullptr ? path : "/usr/bin", ':')) {
    const std::filesystem::path file = std::filesystem::path(folder) / program;
    std::error_code ignored;
    if (access(file.c_str(), X_OK) == 0 && !std::filesystem::is_directory(file, ignored))
      return absolute_path(file);
  }
  throw InputError("--card: '{}' was not found; a card is built with Verilator and a C++ compiler", program);
}

}  // namespace

Arguments tool_named(const char* variable, const std::string& usual) {
  const char* value = std::getenv(variable);
  Arguments words = split(value != nullptr ? value : "", ' ');
  std::erase(words, "");
  return words.empty() ? Arguments{usual} : words;
}

Tool::Tool(const std::filesystem::path& folder, const Arguments& arguments) {
  static int started = 0;
  log_ = folder / fmt::format("log{}", ++started);
  Arguments words = arguments;
  words.front() = located(words.front());
  std::vector<char*> pointers(words.size() + 1);
  for (std::size_t at = 0; at < words.size(); ++at) pointers[at] = words[at].data();
  const Descriptor log(open(log_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666));
  const Descriptor nothing(open("/dev/null", O_RDONLY | O_CLOEXEC));
  process_ = log.number < 0 ? -1 : fork();
  if (process_ < 0) throw InputError("--card: cannot start {}: {}", words.front(), std::strerror(errno));
  if (process_ > 0) return;
  if (chdir(folder.c_str()) == 0 && dup2(nothing.number, STDIN_FILENO) >= 0 &&
      dup2(log.number, STDOUT_FILENO) >= 0 && dup2(log.number, STDERR_FILENO) >= 0)
    execv(pointers.front(), pointers.data());
  _exit(127);
}

Tool::~Tool() { succeeds(); }

bool Tool::succeeds() {
  if (process_ <= 0) return succeeded_;
  int status = -1;
  while (waitpid(process_, &status, 0) < 0 && errno == EINTR) {
  }
  process_ = 0;
  return succeeded_ = status == 0;
}

std::string Tool::output() const { return std::string(as_text(read_file(log_, longest_log))); }

}  // namespace ttl8800
