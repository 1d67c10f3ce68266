#include "sim/host/cache/cache.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>

#include "cpp_models/common/error.hpp"

namespace ttl8800 {

namespace fs = std::filesystem;

std::optional<fs::path> user_cache_folder() {
  const auto absolute_in = [](const char* variable) {
    const char* value = std::getenv(variable);
    return fs::path(value != nullptr && value[0] == '/' ? value : "");
  };
  if (const fs::path cache = absolute_in("XDG_CACHE_HOME"); !cache.empty()) return cache / "ttl8800";
  if (const fs::path home = absolute_in("HOME"); !home.empty()) return home / ".cache/ttl8800";
  return std::nullopt;
}

bool can_write_in(const fs::path& folder) {
  std::error_code ignored;
  fs::create_directories(folder, ignored);
  return fs::is_directory(folder, ignored) && access(folder.c_str(), W_OK) == 0;
}

Descriptor wait_for_lock(const fs::path& file, const std::string& waiting) {
  Descriptor lock(open(file.c_str(), O_RDONLY | O_CREAT | O_CLOEXEC, 0666));
  if (flock(lock.number, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    fmt::print(stderr, "{}\n", waiting);
    flock(lock.number, LOCK_EX);
  }
  return lock;
}

ScratchFolder::ScratchFolder(fs::path folder) : path(std::move(folder)) {
  std::error_code error;
  fs::create_directory(path, error);
  if (error) throw InputError("{}: cannot make the folder: {}", path.string(), error.message());
  for (const auto& left : fs::directory_iterator(path, error)) fs::remove_all(left, error);
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  fs::remove_all(path, ignored);
}

}  // namespace ttl8800
