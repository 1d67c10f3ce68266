#include "sim/observe/trace/trace_file.hpp"

#include <fcntl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

#include "cpp_models/common/error.hpp"
#include "cpp_models/common/own_streams.hpp"
#include "cpp_models/common/text.hpp"

namespace ttl8800 {

void SizeWarning::warn_if_large(std::uint64_t bytes) {
  if (given_ || bytes < 900'000'000) return;
  given_ = true;
  fmt::print(stderr, "ttl8800: warning: {} is about to pass 1 GB; {}\n", printable(path_), advice_);
}

TraceFile::TraceFile(std::string path, std::string advice)
    : path_(std::move(path)),
      warning_(path_, std::move(advice)),
      descriptor_(open_output(path_, O_CREAT | O_TRUNC)) {
  if (descriptor_ < 0) error_ = errno;
  require_good();
}

TraceFile::TraceFile(std::string path, int socket)
    : path_(std::move(path)), warning_(path_, ""), descriptor_(socket), feeds_program_(true) {}

TraceFile::~TraceFile() {
  if (descriptor_ < 0) return;
  flush();
  ::close(descriptor_);
}

// Part of a trace would pass for the whole, and the room is wanted for saving the diskettes.
void TraceFile::discard() {
  next_ = buffer_.data();
  if (names_own_stream(path_)) return;
  struct stat opened {};
  struct stat named {};
  if (fstat(descriptor_, &opened) != 0 || !S_ISREG(opened.st_mode) || ftruncate(descriptor_, 0) != 0) return;
  // A link stays.
  if (lstat(path_.c_str(), &named) == 0 && named.st_dev == opened.st_dev && named.st_ino == opened.st_ino)
    unlink(path_.c_str());
}

void TraceFile::write(std::string_view text) {
  while (!text.empty()) {
    const std::size_t count = text.copy(next_, block_size - static_cast<std::size_t>(next_ - buffer_.data()));
    text.remove_prefix(count);
    next_ += count;
    if (next_ == buffer_.data() + block_size) flush();
  }
}

void TraceFile::flush() {
  const auto size = static_cast<std::size_t>(std::exchange(next_, buffer_.data()) - buffer_.data());
  std::string_view left(buffer_.data(), size);
  while (!left.empty() && error_ == 0) {
    const ssize_t count = feeds_program_ ? send(descriptor_, left.data(), left.size(), MSG_NOSIGNAL)
                                         : ::write(descriptor_, left.data(), left.size());
    if (count < 0 && errno != EINTR) {
      error_ = errno;
      return discard();
    }
    if (count > 0) left.remove_prefix(static_cast<std::size_t>(count));
  }
  written_ += size - left.size();
  if (!feeds_program_) warning_.warn_if_large(written_);
}

void TraceFile::require_good() const {
  if (error_ != 0) throw InputError("{}: cannot write: {}", path_, std::strerror(error_));
}

void TraceFile::close() {
  flush();
  if (::close(std::exchange(descriptor_, -1)) != 0 && error_ == 0) error_ = errno;
  require_good();
}

}  // namespace ttl8800
