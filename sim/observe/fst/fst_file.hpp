#pragma once

#include <filesystem>
#include <string>

namespace ttl8800 {

// Throws InputError for a pipe or a device, since the file's header is written last.
void require_regular_fst_file(const std::string& path);

// An FST file under a temporary name. It cannot be read until it is finished.
class FstDraft {
 public:
  // Throws InputError if a file cannot be written at `path`.
  explicit FstDraft(const std::string& path);
  FstDraft(const FstDraft&) = delete;
  FstDraft& operator=(const FstDraft&) = delete;
  ~FstDraft() { discard(); }

  // Where to write.
  [[nodiscard]] const std::string& name() const { return name_; }
  // 0 if there is no file yet.
  [[nodiscard]] std::uint64_t size() const;
  // Gives the file its real name. False if it is not whole, or cannot be renamed.
  [[nodiscard]] bool publish() const;
  // Removes what is left under the temporary name.
  void discard() const;

 private:
  std::filesystem::path target_;
  std::string name_;
};

}  // namespace ttl8800
