#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "sim/host/card/card_request.hpp"

namespace ttl8800 {

// A design's files under aliases: "ttl8800_file0.v" for the first --card, and "ttl8800_folder0/x.vh" for a
// file beside it. No tool is given a name of the user's, so none can take it for an option or expand it; and
// a library depends on what the files hold, not on where they are.
class CardSources {
 public:
  // Reads the files. Throws InputError.
  explicit CardSources(const CardRequest& request);

  [[nodiscard]] std::vector<std::string> file_aliases() const;
  [[nodiscard]] std::vector<std::string> folder_aliases() const;
  // Makes them in a folder. Throws InputError.
  void lay_out(const std::filesystem::path& folder) const;

  // The text with each alias replaced by the name that it stands for.
  [[nodiscard]] std::string with_users_names(std::string_view text) const;
  // Of any file by its alias. Throws InputError.
  [[nodiscard]] std::string contents(const std::string& alias) const;
  // Of the files of --card, in their order.
  [[nodiscard]] std::uint64_t digest() const;

 private:
  struct File {
    std::string alias, path, contents;
  };
  void add_folder(const std::filesystem::path& folder);

  std::vector<File> files_;
  std::vector<std::filesystem::path> folders_;
};

}  // namespace ttl8800
