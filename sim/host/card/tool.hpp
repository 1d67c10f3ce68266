#pragma once

#include <sys/types.h>

#include <filesystem>
#include <string>
#include <vector>

namespace ttl8800 {

using Arguments = std::vector<std::string>;

// The words of that environment variable, or else the usual name.
Arguments tool_named(const char* variable, const std::string& usual);

// A program at work in a folder, started with no shell. Both its streams go to a file there.
class Tool {
 public:
  // Throws InputError if there is no such program.
  Tool(const std::filesystem::path& folder, const Arguments& arguments);
  Tool(const Tool&) = delete;
  Tool& operator=(const Tool&) = delete;
  ~Tool();

  // Waits for its end.
  bool succeeds();
  // After that, what it printed.
  [[nodiscard]] std::string output() const;

 private:
  std::filesystem::path log_;
  pid_t process_ = 0;
  bool succeeded_ = false;
};

}  // namespace ttl8800
