#include "sim/host/card/sources.hpp"

#include <algorithm>

#include "cpp_models/common/error.hpp"
#include "cpp_models/common/files.hpp"
#include "cpp_models/common/mixing.hpp"
#include "cpp_models/common/paths.hpp"
#include "cpp_models/common/text_encoding.hpp"

namespace ttl8800 {
namespace {

constexpr std::size_t largest_source = 1 << 26;

std::string folder_alias(std::size_t index) { return fmt::format("ttl8800_folder{}", index); }

std::string verilog_in(const std::string& path) {
  const std::string extension = extension_of(path);
  if (extension == ".vhd" || extension == ".vhdl")
    throw InputError("{}: --card takes Verilog or SystemVerilog, not VHDL", path);
  std::string text = decode_text(read_file(path, largest_source));
  if (text.find('\0') != std::string::npos) throw InputError("{}: this is not a text file of Verilog", path);
  return text;
}

}  // namespace

CardSources::CardSources(const CardRequest& request) {
  for (const std::string& folder : request.folders) {
    std::error_code ignored;
    if (!std::filesystem::is_directory(folder, ignored))
      throw InputError("--card-path: {}: no such folder", folder);
    add_folder(folder);
  }
  for (const std::string& path : request.files) {
    if (std::ranges::any_of(files_, [&](const File& file) { return same_file(file.path, path); })) continue;
    const char* extension = extension_of(path).starts_with(".sv") ? "sv" : "v";
    files_.push_back({fmt::format("ttl8800_file{}.{}", files_.size(), extension), path, verilog_in(path)});
    add_folder(std::filesystem::path(path).parent_path());
  }
  add_folder("");
}

void CardSources::add_folder(const std::filesystem::path& folder) {
  if (std::ranges::count(folders_, folder) == 0) folders_.push_back(folder);
}

std::vector<std::string> CardSources::file_aliases() const {
  std::vector<std::string> aliases;
  for (const File& file : files_) aliases.push_back(file.alias);
  return aliases;
}

std::vector<std::string> CardSources::folder_aliases() const {
  std::vector<std::string> aliases;
  for (std::size_t index = 0; index < folders_.size(); ++index) aliases.push_back(folder_alias(index));
  return aliases;
}

void CardSources::lay_out(const std::filesystem::path& folder) const {
  for (const File& file : files_) write_file(folder / file.alias, file.contents);
  for (std::size_t index = 0; index < folders_.size(); ++index) {
    std::error_code error;
    std::filesystem::create_directory_symlink(absolute_path(folders_[index] / "."),
                                              folder / folder_alias(index), error);
    if (error) throw InputError("{}: cannot make a link there: {}", folder.string(), error.message());
  }
}

// In one pass, since a name of the user's may look like an alias.
std::string CardSources::with_users_names(std::string_view text) const {
  std::string named;
  const auto replaces = [&](const std::string& alias, const std::string& name) {
    if (!text.starts_with(alias)) return false;
    named += name;
    text.remove_prefix(alias.size());
    return true;
  };
  for (std::size_t at = 0; (at = text.find("ttl8800_f")) != std::string_view::npos;) {
    named += text.substr(0, at);
    text.remove_prefix(at);
    bool is_known =
        std::ranges::any_of(files_, [&](const File& file) { return replaces(file.alias, file.path); });
    for (std::size_t index = 0; index < folders_.size() && !is_known; ++index)
      is_known = replaces(folder_alias(index) + "/", folders_[index] / "");
    if (!is_known) replaces("t", "t");
  }
  return named += text;
}

std::string CardSources::contents(const std::string& alias) const {
  const auto file = std::ranges::find(files_, alias, &File::alias);
  if (file != files_.end()) return file->contents;
  return std::string(as_text(read_file(with_users_names(alias), largest_source)));
}

std::uint64_t CardSources::digest() const {
  std::uint64_t digest = 0;
  for (const File& file : files_) digest = mix(mix(digest, file.alias), file.contents);
  return digest;
}

}  // namespace ttl8800
