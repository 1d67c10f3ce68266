#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "cpp_models/common/files.hpp"

namespace ttl8800 {

// ttl8800's folder in XDG_CACHE_HOME, or else in ~/.cache. It may not exist yet.
std::optional<std::filesystem::path> user_cache_folder();
// Makes the folder if need be.
bool can_write_in(const std::filesystem::path& folder);
// Waits until no other process holds that file, and says `waiting` if one does.
Descriptor wait_for_lock(const std::filesystem::path& file, const std::string& waiting);

// An empty folder that is removed at the end of the scope. Whoever holds its lock owns it, so one that a
// killed process left is used again.
class ScratchFolder {
 public:
  // Throws InputError.
  explicit ScratchFolder(std::filesystem::path folder);
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  const std::filesystem::path path;
};

}  // namespace ttl8800
