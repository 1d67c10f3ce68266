// The cache has a folder for each set of --card files, named by their contents. It holds their libraries,
// each with a record of what else went into it.
#include "sim/host/card/card_library.hpp"

#include <dlfcn.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <nlohmann/json.hpp>

#include "cpp_models/common/error.hpp"
#include "cpp_models/common/mixing.hpp"
#include "cpp_models/common/text.hpp"
#include "sim/boards/user/ports.hpp"
#include "sim/host/cache/cache.hpp"
#include "sim/host/card/card_compiler.hpp"
#include "sim/host/card/slot.hpp"
#include "sim/host/card/verilation.hpp"

namespace ttl8800 {
namespace {

constexpr std::size_t largest_library = 1 << 30;
constexpr std::size_t designs_kept = 200;

struct BuildRecord {
  std::string top;
  std::vector<std::string> ports, notes;
  std::map<std::string, std::uint64_t> other_files;  // The digest of each, by its alias.
  std::uint64_t library = 0;                         // Its digest.
};
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(BuildRecord, top, ports, notes, other_files, library)

struct Library {
  std::filesystem::path file;
  BuildRecord record;
};

std::uint64_t digest_of_file(const std::filesystem::path& file) {
  return mix(0, as_text(read_file(file, largest_library)));
}

// A slot with every port stands for all that the program puts round a design.
std::uint64_t key_of(const CardRequest& request, const CardSources& sources) {
  std::vector<TopPort> every_port;
  every_port.reserve(card_ports.size());
  for (const CardPort& port : card_ports) every_port.push_back({std::string(port.name), {}, port.width});
  const std::string ours =
      TTL8800_VERSION + slot_verilog(request.top, every_port, request, true) + font_verilog();
  return mix(mix(sources.digest(), glue_digest()), ours);
}

// A design that never asks for the clock's frequency has one library for all clocks.
std::string stem_for(const CardBuild& build, bool asks_for_hertz) {
  return fmt::format("card{}{}", asks_for_hertz ? fmt::format("-{}", std::llround(build.hertz)) : "",
                     build.shows_signals ? "-signals" : "");
}

std::optional<Library> find_library(const std::filesystem::path& folder, const CardSources& sources,
                                    const CardBuild& build) {
  for (const std::string& stem : {stem_for(build, true), stem_for(build, false)}) {
    try {
      const BuildRecord record =
          nlohmann::json::from_cbor(read_file(folder / (stem + ".record"), largest_library));
      const auto is_unchanged = [&](const auto& file) {
        return mix(0, sources.contents(file.first)) == file.second;
      };
      const std::filesystem::path file = folder / (stem + ".so");
      if (std::ranges::all_of(record.other_files, is_unchanged) && digest_of_file(file) == record.library)
        return Library{file, record};
    } catch (const std::exception&) {
      continue;  // Missing or damaged, and so to be built.
    }
  }
  return std::nullopt;
}

Library build_library(const CardRequest& request, const CardSources& sources, const CardBuild& build,
                      const std::filesystem::path& folder) {
  const ScratchFolder work(folder / "work");
  Verilation verilation(request, sources, build, work.path);
  BuildRecord record{verilation.top, {}, verilation.notes, {}};
  for (const TopPort& port : verilation.ports) {
    if (find_card_port(port.name) != nullptr) record.ports.push_back(port.name);
  }
  bool asks_for_hertz = false;
  for (const Arguments& files : {sources.file_aliases(), verilation.other_files}) {
    for (const std::string& file : files)
      asks_for_hertz |= sources.contents(file).find(hertz_macro) != std::string::npos;
  }
  for (const std::string& file : verilation.other_files)
    record.other_files[file] = mix(0, sources.contents(file));

  if (isatty(STDERR_FILENO) != 0)
    fmt::print(stderr, "ttl8800: compiling '{}', once\n", printable(record.top));
  try {
    verilation.write_model(true);
    compile_card(work.path, folder.parent_path(), verilation.hears_only_rises);
  } catch (const InputError&) {
    // Verilator cannot save a class or a queue, and only some runs need that.
    verilation.write_model(false);
    compile_card(work.path, folder.parent_path(), verilation.hears_only_rises);
  }
  const std::string stem = stem_for(build, asks_for_hertz);
  record.library = digest_of_file(work.path / "card.so");
  std::filesystem::rename(work.path / "card.so", folder / (stem + ".so"));
  write_file(folder / (stem + ".record"), nlohmann::json::to_cbor(record));
  return {folder / (stem + ".so"), record};
}

void forget_old_designs(const std::filesystem::path& cache) {
  std::error_code ignored;
  std::vector<std::pair<std::filesystem::file_time_type, std::filesystem::path>> folders;
  for (const auto& entry : std::filesystem::directory_iterator(cache, ignored)) {
    if (entry.is_directory(ignored)) folders.emplace_back(entry.last_write_time(ignored), entry.path());
  }
  std::ranges::sort(folders, std::greater());
  for (std::size_t at = designs_kept; at < folders.size(); ++at)
    std::filesystem::remove_all(folders[at].second, ignored);
}

// With no cache that can be written, each run builds afresh.
std::filesystem::path cache_or_scratch(std::optional<ScratchFolder>& scratch) {
  if (const auto cache = user_cache_folder(); cache && can_write_in(*cache / "cards"))
    return *cache / "cards";
  std::string name = std::filesystem::temp_directory_path() / "ttl8800-XXXXXX";
  if (mkdtemp(name.data()) == nullptr)
    throw InputError("--card: there is no folder to build in; set XDG_CACHE_HOME to one that can be written");
  return scratch.emplace(absolute_path(name)).path;
}

CardDesign open_library(const Library& library) {
  void* handle = dlopen(library.file.c_str(), RTLD_NOW | RTLD_LOCAL);
  void* maker = handle == nullptr ? nullptr : dlsym(handle, card_maker_name);
  if (maker == nullptr) throw InputError("--card: '{}' cannot be loaded: {}", library.record.top, dlerror());
  CardDesign design;
  design.top = library.record.top;
  design.ports.insert(library.record.ports.begin(), library.record.ports.end());
  design.digest = library.record.library;
  design.make = reinterpret_cast<MakeCardModel>(maker);
  return design;
}

CardDesign load(const CardRequest& request, const CardBuild& build, FileLedger& files) {
  const CardSources sources(request);
  std::optional<ScratchFolder> scratch;
  const std::filesystem::path cache = cache_or_scratch(scratch);
  const std::filesystem::path folder = cache / fmt::format("{:016x}", key_of(request, sources));
  std::filesystem::create_directories(folder);
  const Descriptor lock =
      wait_for_lock(folder / "lock", "ttl8800: waiting for another ttl8800 to build this card");
  std::optional<Library> library = find_library(folder, sources, build);
  if (!library) {
    forget_old_designs(cache);
    library = build_library(request, sources, build, folder);
  }
  for (const auto& [alias, digest] : library->record.other_files)
    files.enter({FileRole::input, sources.with_users_names(alias), "a file of the card"});
  for (const std::string& note : library->record.notes)
    fmt::print(stderr, "ttl8800: note: {}\n", printable(sources.with_users_names(note)));
  CardDesign design = open_library(*library);
  design.hertz = build.hertz;
  design.with_users_names = [sources](const std::string& text) { return sources.with_users_names(text); };
  return design;
}

}  // namespace

CardDesign load_card(const CardRequest& request, const CardBuild& build, FileLedger& files) {
  try {
    return load(request, build, files);
  } catch (const std::filesystem::filesystem_error& error) {
    throw InputError("--card: {}: {}", error.path1().string(), error.code().message());
  }
}

}  // namespace ttl8800
