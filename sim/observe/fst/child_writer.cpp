#include "sim/observe/fst/child_writer.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <span>
#include <vector>

#include "cpp_models/common/error.hpp"
#include "cpp_models/common/files.hpp"
#include "sim/observe/fst/fst_file.hpp"
#include "sim/observe/fst/packed_calls.hpp"
#include "sim/observe/trace/trace_file.hpp"

namespace ttl8800 {
namespace {

// The child's answer, unless that is a complaint.
constexpr std::string_view finished = "\n";

// Returns the number of bytes read, which is 0 at the end.
std::size_t receive(int socket, std::span<char> room) {
  ssize_t count = 0;
  while ((count = read(socket, room.data(), room.size())) < 0 && errno == EINTR) {
  }
  return count > 0 ? static_cast<std::size_t>(count) : 0;
}

void make_received_calls(int socket, TraceWriter& writer) {
  std::vector<char> received(1 << 17);
  std::size_t size = 0;
  while (const std::size_t count = receive(socket, std::span(received).subspan(size))) {
    const std::string_view left = make_packed_calls({received.data(), size + count}, writer);
    size = left.size();
    std::memmove(received.data(), left.data(), size);
    if (size == received.size()) received.resize(2 * size);  // For a long text.
    writer.require_good();
  }
}

// The child must outlive Ctrl-C, after which a run still finishes its trace, and hold no lock on a disk
// image.
void leave_the_run(int socket) {
  for (int number = 1; number < NSIG; ++number) std::signal(number, SIG_DFL);
  for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGPIPE, SIGXFSZ}) std::signal(number, SIG_IGN);
  setpgid(0, 0);
  const rlimit no_core{};
  setrlimit(RLIMIT_CORE, &no_core);
  constexpr int usual_descriptors = 1024;
  for (int other = 0; other < usual_descriptors; ++other) {
    if (other != socket) close(other);
  }
  for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; ++stream) open("/dev/null", O_RDWR);
}

class ChildWriter final : public TraceWriter {
 public:
  ChildWriter(const std::string& path, const MakeWriter& make_writer)
      : path_(path), draft_(path), warning_(path, trace_size_advice) {
    std::array<int, 2> ends{-1, -1};
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) != 0) fail(std::strerror(errno));
    socket_ = Descriptor(ends[0]);
    const Descriptor theirs(ends[1]);
    std::fflush(nullptr);
    if ((process_ = fork()) < 0) fail(std::strerror(errno));
    if (process_ == 0) serve(theirs.number, make_writer);
    fcntl(socket_.number, F_SETFD, FD_CLOEXEC);
    calls_ = std::make_unique<TraceFile>(path, fcntl(socket_.number, F_DUPFD_CLOEXEC, 0));
  }
  ChildWriter(const ChildWriter&) = delete;
  ChildWriter& operator=(const ChildWriter&) = delete;
  ~ChildWriter() override { end_child(); }

  void set_time(Time time) override {
    if (calls_) pack_set_time(*calls_, time);
    if (++times_ % 100'000 == 0) warning_.warn_if_large(draft_.size());
  }
  void put_bits(std::size_t slot, int width, std::uint64_t value) override {
    if (calls_) pack_put_bits(*calls_, slot, width, value);
  }
  void put_text(std::size_t slot, std::string_view text) override {
    if (calls_) pack_put_text(*calls_, slot, text);
  }

  void require_good() override {
    try {
      if (calls_) calls_->require_good();
    } catch (const InputError&) {
      close();  // The child's answer says more than a broken socket does.
      throw;
    }
  }

  void close() override {
    end_child();
    if (answer_ == finished) return;
    if (!answer_.empty()) throw InputError("{}", answer_);
    fail("the process that writes it has ended");
  }

 private:
  [[noreturn]] void fail(const char* cause) const { throw InputError("{}: cannot write: {}", path_, cause); }

  // The child's whole life. It finishes the file even if the run is killed.
  [[noreturn]] void serve(int socket, const MakeWriter& make_writer) const {
    leave_the_run(socket);
    std::string answer(finished);
    try {
      const auto writer = make_writer(draft_.name());
      make_received_calls(socket, *writer);
      writer->close();
      if (!draft_.publish()) fail("the file is not whole; the disk may be full");
    } catch (const std::exception& error) {
      answer = error.what();
    }
    draft_.discard();
    _exit(write(socket, answer.data(), answer.size()) < 0 ? 1 : 0);
  }

  void end_child() {
    if (!calls_) return;
    calls_.reset();
    shutdown(socket_.number, SHUT_WR);
    std::array<char, 1024> part{};
    while (const std::size_t count = receive(socket_.number, part)) answer_.append(part.data(), count);
    while (waitpid(process_, nullptr, 0) < 0 && errno == EINTR) {
    }
    draft_.discard();
  }

  std::string path_;
  FstDraft draft_;
  SizeWarning warning_;
  Descriptor socket_;
  pid_t process_ = 0;
  std::unique_ptr<TraceFile> calls_;  // Null once the child has ended, while the run may still be ending.
  std::string answer_;
  std::uint64_t times_ = 0;
};

}  // namespace

std::unique_ptr<TraceWriter> write_fst_in_child(const std::string& path, const MakeWriter& make_writer) {
  return std::make_unique<ChildWriter>(path, make_writer);
}

}  // namespace ttl8800
