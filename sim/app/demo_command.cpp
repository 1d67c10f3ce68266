#include <unistd.h>

#include <filesystem>

#include "cpp_models/common/error.hpp"
#include "cpp_models/common/files.hpp"
#include "cpp_models/common/text.hpp"
#include "cpp_models/media/altair_codec.hpp"
#include "sim/app/options.hpp"
#include "sim/kernel/assets.hpp"
#include "sim/kernel/registry.hpp"
#include "sim/machine/demo_disk.hpp"

namespace ttl8800 {
namespace {

// A user's own disk may bear the name. Ours is known by its boot track, which the demo never writes.
void write_demo_disk(const std::string& path) {
  const Bytes image = demo_disk_image();
  if (access(path.c_str(), F_OK) == 0) {
    constexpr std::string_view mark = "ttl8800 demo";
    const Bytes old = read_file(path, 1U << 30);
    if (old.size() != image.size() ||
        as_text(old).substr(0, altair::track_size).find(mark) == std::string::npos) {
      throw InputError("{}: exists and is not the demo disk; run the demo in another folder", path);
    }
  }
  write_file(path, image);
}

std::string_view view() { return find_asset("waves/demo.gtkw")->contents; }

// In a checkout the view is also a source, and writing it again would have make rebuild the program.
bool holds_view(const std::string& path) {
  std::error_code missing;
  return std::filesystem::file_size(path, missing) == view().size() &&
         as_text(read_file(path, view().size())) == view();
}

// One word of a command line that can be pasted.
std::string for_shell(const std::string& word) {
  if (word.find_first_of(" \t\n!\"#$&'()*;<>?[\\]^`{|}~") == std::string::npos) return word;
  return "'" + join(split(word, '\''), "'\\''") + "'";
}

class DemoCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.value("--folder", "FOLDER", folder_, "Leave the files there, and not in the current folder");
    options.late_file_role("--folder", FileRole::result);
    options.file("--disk-only", "FILE", FileRole::guarded, disk_only_,
                 "Only write the demo disk, to this file");
    options.examples({"ttl8800 demo", "gtkwave demo.vcd demo.gtkw"});
  }

  int run() override {
    if (disk_only_.empty()) enter_files();
    write_demo_disk(disk_only_.empty() ? in_folder("demo.dsk") : disk_only_);
    if (!disk_only_.empty()) return 0;
    const int status = run_command_line(
        {"run", "--disk", in_folder("demo.dsk"), "--board", "vti", "--check", "--speed", "max", "--for", "5s",
         "--screenshot", in_folder("demo.png"), "--vcd", in_folder("demo.vcd"), "--trace", "outputs"});
    if (status != 0) return status;
    if (!holds_view(in_folder("demo.gtkw"))) write_file(in_folder("demo.gtkw"), view());
    fmt::print(stderr, "\nWrote {}, the VTI's screen as {}, and a trace: gtkwave {} {}\n", shown("demo.dsk"),
               shown("demo.png"), shown("demo.vcd"), shown("demo.gtkw"));
    return 0;
  }

 private:
  void enter_files() {
    files.enter({FileRole::guarded, in_folder("demo.dsk"), "the demo's disk"});
    files.enter({FileRole::result, in_folder("demo.png"), "the demo's picture"});
    files.enter({FileRole::result, in_folder("demo.vcd"), "the demo's trace"});
    const std::string saved_view = in_folder("demo.gtkw");
    files.enter({holds_view(saved_view) ? FileRole::input : FileRole::result, saved_view, "the demo's view"});
  }

  [[nodiscard]] std::string in_folder(const char* name) const {
    // A path that begins with a dash would be taken for a flag.
    return (std::filesystem::path(folder_.starts_with('-') ? "./" + folder_ : folder_) / name).string();
  }
  [[nodiscard]] std::string shown(const char* name) const { return printable(for_shell(in_folder(name))); }

  std::string folder_;
  std::string disk_only_;
};

const Registered<CommandType> registered{
    {"demo", "Boot the demo disk, measure the timing, and leave a trace and a picture here",
     make<Command, DemoCommand>}};

}  // namespace
}  // namespace ttl8800
