#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace ttl8800 {

// Says once on standard error that a file is about to pass 1 GB.
class SizeWarning {
 public:
  SizeWarning(std::string path, std::string advice) : path_(std::move(path)), advice_(std::move(advice)) {}
  // Call it with the file's size as that grows.
  void warn_if_large(std::uint64_t bytes);

  [[deprecated("use warn_if_large")]] void review(std::uint64_t bytes) { warn_if_large(bytes); }

 private:
  std::string path_;
  std::string advice_;
  bool given_ = false;
};

// A long text file, written as a run goes. Writing never throws, since it happens deep inside the machine.
// A file that cannot be written to its end is removed.
class TraceFile {
 public:
  // `advice` ends the warning about its size. Throws InputError.
  TraceFile(std::string path, std::string advice);
  // Feeds the program that makes the file at `path`, through a socket of which it takes charge.
  TraceFile(std::string path, int socket);
  TraceFile(const TraceFile&) = delete;
  TraceFile& operator=(const TraceFile&) = delete;
  ~TraceFile();

  // Adds text, through a buffer. A failure shows only in `require_good` or `close`.
  void write(std::string_view text);
  // Adds text likewise, but with no copy: `format` puts up to `longest_piece` bytes at the address that it is
  // given, and returns their end.
  template <class Format>
  void write_in_place(const Format& format) {
    next_ = format(next_);
    if (next_ >= buffer_.data() + block_size) flush();
  }
  static constexpr std::size_t longest_piece = 128;
  // Throws InputError if a write has failed.
  void require_good() const;
  // Writes what is left, closes the file, and throws likewise.
  void close();
  // Removes the file, if it is a regular one and still open.
  void discard();

 private:
  static constexpr std::size_t block_size = 1 << 18;
  void flush();

  std::string path_;
  SizeWarning warning_;
  int descriptor_;
  bool feeds_program_ = false;
  int error_ = 0;
  std::uint64_t written_ = 0;
  std::vector<char> buffer_ = std::vector<char>(block_size + longest_piece);
  char* next_ = buffer_.data();
};

}  // namespace ttl8800
