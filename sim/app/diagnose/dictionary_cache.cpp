#include "sim/app/diagnose/dictionary_cache.hpp"

#include <unistd.h>

#include <chrono>
#include <filesystem>

#include "cpp_models/common/error.hpp"
#include "cpp_models/common/text.hpp"
#include "sim/app/diagnose/compilation.hpp"
#include "sim/host/cache/cache.hpp"

namespace ttl8800 {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t largest_dictionary = 1 << 28;

std::vector<fs::path> cache_folders(const std::string& fallback) {
  if (const auto cache = user_cache_folder()) return {*cache, fallback};
  return {fallback};
}

bool load(Dictionary& dictionary, const fs::path& path) {
  try {
    return dictionary.unpack(read_file(path, largest_dictionary));
  } catch (const InputError&) {
    return false;
  }
}

fs::path writable_among(const std::vector<fs::path>& folders) {
  for (const fs::path& folder : folders) {
    if (can_write_in(folder)) return folder;
  }
  throw InputError(
      "{}: cannot keep the simulated faults there; set XDG_CACHE_HOME to a folder that can be written",
      folders.front().string());
}

// One line that is rewritten at a terminal, and a line for each tenth elsewhere.
class Progress {
 public:
  Progress() = default;
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress() {
    if (at_terminal_) std::fputs("\r\x1B[K", stderr);
  }

  void show(double share) {
    const int step = at_terminal_ ? 1 : 10, percent = static_cast<int>(100 * share) / step * step;
    if (percent <= shown_) return;
    shown_ = percent;
    const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - began_;
    fmt::print(stderr, "{}{:3} % after {:.0f} s{}", at_terminal_ ? "\r" : "", percent, spent.count(),
               at_terminal_ ? "" : "\n");
  }

 private:
  bool at_terminal_ = isatty(STDERR_FILENO) != 0;
  int shown_ = at_terminal_ ? -1 : 0;
  std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
};

}  // namespace

void load_or_compile(Dictionary& dictionary, const std::string& fallback) {
  const std::string stem = fmt::format("faults-{}", dictionary.subject.name);
  const std::string name = fmt::format("{}-{:016x}", stem, dictionary.digest());
  const std::vector<fs::path> folders = cache_folders(fallback);
  for (const fs::path& folder : folders) {
    if (load(dictionary, folder / name)) return;
  }
  const fs::path folder = fs::absolute(writable_among(folders));
  const Descriptor lock = wait_for_lock(folder / (stem + ".lock"),
                                        "Another ttl8800 is simulating this board's faults; waiting for it.");
  if (load(dictionary, folder / name)) return;
  fmt::print(
      stderr,
      "Simulating {} faults of {} chips. That takes up to a few minutes, once; the result is kept in {}.\n",
      dictionary.anatomy.faults.size() - 1, dictionary.anatomy.chips.size(), printable(folder.string()));
  const ScratchFolder scratch(folder / (stem + ".work"));
  Progress progress;
  compile(dictionary, scratch.path, [&](double share) { progress.show(share); });
  write_file(folder / name, dictionary.packed());
}

}  // namespace ttl8800
