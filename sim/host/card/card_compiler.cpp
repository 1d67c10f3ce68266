#include "sim/host/card/card_compiler.hpp"

#include <algorithm>
#include <array>
#include <list>
#include <utility>

#include "cpp_models/common/error.hpp"
#include "cpp_models/common/files.hpp"
#include "cpp_models/common/mixing.hpp"
#include "cpp_models/common/text.hpp"
#include "sim/host/card/tool.hpp"
#include "sim/kernel/assets.hpp"

namespace ttl8800 {
namespace {

constexpr std::uintmax_t little_code = 100'000;
constexpr std::array glue_files{"sim/assets/card/glue.cpp", "sim/assets/card/hooks.hpp",
                                "sim/boards/user/card_model.hpp"};

std::string_view glue_text(const std::filesystem::path& file) {
  return find_asset((file.parent_path().filename() / file.filename()).string())->contents;
}

Arguments operator+(Arguments words, const Arguments& more) {
  words.insert(words.end(), more.begin(), more.end());
  return words;
}

void require_success(Tool& tool) {
  if (tool.succeeds()) return;
  const std::vector<std::string> lines = split(trim(tool.output()), '\n');
  const auto reason = std::ranges::find_if(lines, [](const std::string& line) {
    return line.find("error") != std::string::npos || line.find("undefined") != std::string::npos;
  });
  throw InputError("--card: the design cannot be compiled: {}",
                   trim(reason == lines.end() ? lines.back() : *reason));
}

std::string answer_of(const std::filesystem::path& folder, const Arguments& words) {
  Tool tool(folder, words);
  require_success(tool);
  return std::string(trim(tool.output()));
}

// The code that runs at every edge is one unit, with the glue, so that it can all be inlined.
void write_units(const std::filesystem::path& folder) {
  for (const char* file : glue_files) {
    std::filesystem::create_directories((folder / file).parent_path());
    write_file(folder / file, glue_text(file));
  }
  std::vector<std::string> files;
  for (const auto& entry : std::filesystem::directory_iterator(folder / "model"))
    files.push_back(entry.path().filename());
  std::ranges::sort(files);
  std::string fast, slow;
  std::uintmax_t slow_bytes = 0;
  for (const std::string& file : files) {
    const bool runs_once = file.ends_with("__Slow.cpp") || file.ends_with("__Syms.cpp");
    if (runs_once) slow_bytes += std::filesystem::file_size(folder / "model" / file);
    if (file.ends_with(".cpp")) (runs_once ? slow : fast) += fmt::format("#include \"{}\"\n", file);
  }
  // Reading Verilator's headers a second time takes longer than optimising a little code that runs once.
  if (slow_bytes < little_code) fast += std::exchange(slow, "");
  write_file(folder / "fast.cpp", fast + fmt::format("#include \"{}\"\n", glue_files[0]));
  write_file(folder / "slow.cpp", slow);
  write_file(folder / "runtime.cpp",
             "#include <verilated.cpp>\n#include <verilated_save.cpp>\n#include <verilated_threads.cpp>\n");
}

}  // namespace

std::uint64_t glue_digest() {
  std::uint64_t digest = 0;
  for (const char* file : glue_files) digest = mix(digest, glue_text(file));
  return digest;
}

// The library has Verilator's code to itself, so it may come from another Verilator than the program's.
void compile_card(const std::filesystem::path& folder, const std::filesystem::path& cache, bool rises_only) {
  const Arguments verilator = tool_named("VERILATOR", "verilator"), compiler = tool_named("CXX", "c++");
  const std::string include =
      answer_of(folder, verilator + Arguments{"--getenv", "VERILATOR_ROOT"}) + "/include";
  const Arguments compile = compiler + Arguments{"-std=c++20",
                                                 "-w",
                                                 "-fPIC",
                                                 "-fvisibility=hidden",
                                                 "-I.",
                                                 "-Imodel",
                                                 "-I" + include,
                                                 "-I" + include + "/vltstd",
                                                 "-include",
                                                 glue_files[1],
                                                 "-c"};
  const std::string tools = answer_of(folder, verilator + Arguments{"--version"}) +
                            answer_of(folder, compiler + Arguments{"--version"});
  const std::filesystem::path runtime =
      cache / fmt::format("runtime-{:016x}.o", mix(glue_digest(), tools + join(compile, " ")));
  write_units(folder);

  const bool has_runtime = std::filesystem::exists(runtime);
  std::list<Tool> jobs;
  if (!has_runtime) jobs.emplace_back(folder, compile + Arguments{"-O1", "runtime.cpp"});
  // Bytes that are stored one by one and then loaded together would stall the processor at every edge.
  Arguments fast{"-O2", "-fno-tree-vectorize", fmt::format("-DTTL8800_RISES_ONLY={}", rises_only),
                 "fast.cpp"};
  if (tools.find("Free Software") != std::string::npos) fast.emplace_back("-fno-store-merging");
  jobs.emplace_back(folder, compile + fast);
  jobs.emplace_back(folder, compile + Arguments{"-O0", "slow.cpp"});
  for (Tool& job : jobs) {
    require_success(job);
    if (!has_runtime && &job == &jobs.front()) std::filesystem::rename(folder / "runtime.o", runtime);
  }
  // Under clang++ Verilator's code calls libatomic, which not every system has.
  const bool has_atomic =
      answer_of(folder, compiler + Arguments{"-print-file-name=libatomic.so"}).starts_with('/');
  answer_of(folder, compiler +
                        Arguments{"-shared", "-pthread", "-o", "card.so", "fast.o", runtime, "slow.o"} +
                        (has_atomic ? Arguments{"-latomic"} : Arguments{}));
}

}  // namespace ttl8800
