// GTKWave's library takes several times as long to write these files: it is given each value as text, and
// sorts the changes by signal only at the end of a block.
#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <bit>
#include <cerrno>
#include <cstring>
#include <numbers>
#include <optional>

#include "cpp_models/common/error.hpp"
#include "cpp_models/common/files.hpp"
#include "sim/observe/fst/change_block.hpp"
#include "sim/observe/fst/child_writer.hpp"
#include "sim/observe/fst/fst_file.hpp"
#include "sim/observe/trace/trace_writer.hpp"

namespace ttl8800 {
namespace {

using fst::big_endian;
using fst::BlockType;
using fst::varint;

// A whole block is kept in memory, to write it and to read it.
constexpr std::size_t entries_in_a_block = 1'500'000;

// The tree of names, and the signals, which the file numbers in the order in which the tree first names them.
struct Declarations {
  explicit Declarations(const TraceHeader& header) : variables(header.variables.size()) {
    constexpr char enter = '\xFE', leave = '\xFF', module = 0, wire = 16, text = 21, no_direction = 0;
    const auto declare = [&](const TraceVariable& variable, const std::string& name) {
      if (signal_of.size() <= variable.slot) signal_of.resize(variable.slot + 1, undeclared);
      std::size_t& signal = signal_of[variable.slot];
      tree += std::string{variable.width == 0 ? text : wire, no_direction} + name + '\0' +
              varint(static_cast<std::uint64_t>(variable.width)) +
              varint(signal == undeclared ? 0 : signal + 1);
      if (signal != undeclared) return;
      signal = widths.size();
      widths.push_back(variable.width);
    };
    walk_scopes(
        header.variables,
        [&](const std::string& scope) {
          tree += std::string{enter, module} + scope + '\0' + '\0';
          ++scopes;
        },
        declare, [&] { tree += leave; });
  }

  [[nodiscard]] std::string widths_block() const {
    constexpr std::uint64_t width_of_text = 0xFFFFFFFF;
    std::string list;
    for (const int width : widths)
      list += varint(width == 0 ? width_of_text : static_cast<std::uint64_t>(width));
    return fst::block(BlockType::widths, big_endian(list.size()) + big_endian(widths.size()) +
                                             fst::Packer().pack_if_shorter(list));
  }

  [[nodiscard]] std::string names_block() const {
    return fst::block(BlockType::names_gzip,
                      big_endian(tree.size()) + fst::Packer(fst::Packer::Wrapper::gzip).pack(tree));
  }

  static constexpr std::size_t undeclared = ~std::size_t{0};
  std::string tree;
  std::size_t scopes = 0;
  std::size_t variables;
  std::vector<std::size_t> signal_of;  // By slot.
  std::vector<int> widths;             // By signal.
};

class FstWriter final : public TraceWriter {
 public:
  // It writes the file `name`, and its messages speak of `path`.
  FstWriter(std::string path, const std::string& name, const TraceHeader& header)
      : path_(std::move(path)),
        version_(trace_version(header)),
        declarations_(header),
        block_(declarations_.widths) {
    unlink(name.c_str());
    file_ = Descriptor(open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
    if (file_.number < 0) error_ = errno;
    append(header_block());
    throw_if_failed();
  }

  void set_time(Time time) override {
    if (block_.entries() >= entries_in_a_block) write_block();
    end_ = static_cast<std::uint64_t>(time);
    if (!begin_) begin_ = end_;
    block_.set_time(end_);
  }
  void put_bits(std::size_t slot, int /*width*/, std::uint64_t value) override {
    block_.put_bits(declarations_.signal_of[slot], value);
  }
  void put_text(std::size_t slot, std::string_view text) override {
    block_.put_text(declarations_.signal_of[slot], text);
  }

  void require_good() override { throw_if_failed(); }

  void close() override {
    write_block();
    append(declarations_.widths_block() + declarations_.names_block());
    write_at(0, header_block());
    if (::close(std::exchange(file_.number, -1)) != 0 && error_ == 0) error_ = errno;
    throw_if_failed();
  }

 private:
  // The date is blank, so that equal runs give equal files.
  [[nodiscard]] std::string header_block() const {
    constexpr std::size_t version_size = 128, date_size = 119;
    constexpr std::uint64_t writers_memory = 1 << 27, time_offset = 0;
    constexpr char picoseconds = static_cast<char>(-12), verilog = 0;
    const auto byte_order_mark = std::bit_cast<std::array<char, 8>>(std::numbers::e);
    std::string version = version_;
    version.resize(version_size);
    return fst::block(BlockType::header, big_endian(begin_.value_or(0)) + big_endian(end_) +
                                             std::string(byte_order_mark.begin(), byte_order_mark.end()) +
                                             big_endian(writers_memory) + big_endian(declarations_.scopes) +
                                             big_endian(declarations_.variables) +
                                             big_endian(declarations_.widths.size()) + big_endian(blocks_) +
                                             picoseconds + version + std::string(date_size, '\0') + verilog +
                                             big_endian(time_offset));
  }

  void write_block() {
    append(block_.finish());
    ++blocks_;
  }

  void append(std::string_view bytes) {
    write_at(size_, bytes);
    size_ += static_cast<off_t>(bytes.size());
  }

  void write_at(off_t place, std::string_view bytes) {
    while (!bytes.empty() && error_ == 0) {
      const ssize_t count = pwrite(file_.number, bytes.data(), bytes.size(), place);
      if (count < 0 && errno != EINTR) error_ = errno;
      if (count <= 0) continue;
      bytes.remove_prefix(static_cast<std::size_t>(count));
      place += count;
    }
  }

  void throw_if_failed() const {
    if (error_ != 0) throw InputError("{}: cannot write: {}", path_, std::strerror(error_));
  }

  std::string path_;
  std::string version_;
  Declarations declarations_;
  fst::ChangeBlock block_;
  std::optional<std::uint64_t> begin_;
  std::uint64_t end_ = 0;
  std::uint64_t blocks_ = 0;
  Descriptor file_;
  off_t size_ = 0;
  int error_ = 0;
};

}  // namespace

void require_fit_for_fst(const std::string& path) { require_regular_fst_file(path); }

std::unique_ptr<TraceWriter> make_fst_writer(const std::string& path, const TraceHeader& header) {
  return write_fst_in_child(
      path, [&](const std::string& name) { return std::make_unique<FstWriter>(path, name, header); });
}

}  // namespace ttl8800
