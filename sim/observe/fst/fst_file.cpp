#include "sim/observe/fst/fst_file.hpp"

#include <unistd.h>

#include <atomic>
#include <fstream>

#include "cpp_models/common/error.hpp"
#include "cpp_models/common/files.hpp"

namespace ttl8800 {
namespace {

// An FST file is a chain of blocks, each a type and a length, and in a whole
// one the chain reaches the end of the file with the block of names.
bool is_whole(const std::string& path) {
  constexpr int names_gzip = 4, names_lz4 = 6, names_lz4_twice = 7;
  std::ifstream file(path, std::ios::binary | std::ios::ate);
  const auto size = static_cast<std::uint64_t>(std::max<std::streamoff>(file.tellg(), 0));
  int type = 0;
  for (std::uint64_t at = 0; at < size;) {
    type = file.seekg(static_cast<std::streamoff>(at)).get();
    std::uint64_t length = 0;
    for (int i = 0; i < 8; ++i) length = length << 8 | static_cast<std::uint8_t>(file.get());
    if (!file || length == 0 || length >= size - at) return false;
    at += 1 + length;
  }
  return type == names_gzip || type == names_lz4 || type == names_lz4_twice;
}

}  // namespace

void require_regular_fst_file(const std::string& path) {
  std::error_code missing;
  if (const auto status = std::filesystem::status(path, missing); exists(status) && !is_regular_file(status))
    throw InputError("{}: FST can be written only to a regular file", path);
}

FstDraft::FstDraft(const std::string& path) : target_(through_links(path)) {
  require_regular_fst_file(path);
  require_writable(path);
  static std::atomic<unsigned> drafts = 0;
  name_ = target_.parent_path() / fmt::format(".ttl8800-{}-{}.fst", getpid(), drafts++);
}

std::uint64_t FstDraft::size() const {
  std::error_code missing;
  const auto size = std::filesystem::file_size(name_, missing);
  return missing ? 0 : size;
}

bool FstDraft::publish() const { return is_whole(name_) && std::rename(name_.c_str(), target_.c_str()) == 0; }

void FstDraft::discard() const { unlink(name_.c_str()); }

}  // namespace ttl8800
