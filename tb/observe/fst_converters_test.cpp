// How a build reads FST without Verilator's FST library, tested in every build.
#include <cstdlib>

#include "sim/observe/fst/converted.hpp"
#include "sim/observe/trace/trace_writer.hpp"
#include "tb/observe/recorded_trace.hpp"
#include "tb/support/refusal.hpp"

namespace ttl8800::test {
namespace {

const TraceHeader header{{{"bus.clock", 1, 0}, {"bus.data", 8, 1}, {"cpu.instruction", 0, 2}}, 500'000};

void write_count(const std::string& path, std::uint64_t steps = 3) {
  const auto writer = make_fst_writer(path, header);
  for (std::uint64_t step = 0; step < steps; ++step) {
    writer->set_time(static_cast<Time>(step) * microsecond);
    writer->put_bits(0, 1, step & 1);
    writer->put_bits(1, 8, step * 7 & 0xFF);
    if (step == 1) writer->put_text(2, "MVI B,0FFH");
    writer->require_good();
  }
  writer->close();
}

// While it lives, PATH holds nothing but an empty folder.
struct EmptyPath {
  EmptyPath() { setenv("PATH", folder.path("").c_str(), 1); }
  EmptyPath(const EmptyPath&) = delete;
  EmptyPath& operator=(const EmptyPath&) = delete;
  ~EmptyPath() { setenv("PATH", usual.c_str(), 1); }
  std::string usual = std::getenv("PATH");
  Scratch folder;
};

}  // namespace

TEST_CASE("converters: what is written is read back, whatever the file is called") {
  const Scratch scratch;
  const std::string path = scratch.path("a $(b) 'c'; \"d.fst");
  write_count(path);
  const auto reader = read_through_fst2vcd(path);
  CHECK(reader->format == "FST");
  CHECK(reader->writer == trace_version(header));
  const Trace trace(reader);
  CHECK(trace.signals.at("bus.data") == Changes{{0, 0}, {microsecond, 7}, {2 * microsecond, 14}});
  CHECK(trace.signals == Trace(path).signals);
  const std::string vcd = execute({"fst2vcd", path}).out;
  CHECK(contains(vcd, "sMVI\\040B,0FFH"));
  CHECK_FALSE(contains(vcd.substr(0, vcd.find("$version")), ":"));  // No time of day.
}

TEST_CASE("converters: a damaged file is refused") {
  const Scratch scratch;
  write_count(scratch.path("whole.fst"), 1000);
  const std::string cut = scratch.write("cut.fst", contents_of(scratch.path("whole.fst")).substr(0, 400));
  check_throws("cut.fst: the FST file is damaged", [&] { const Trace trace(read_through_fst2vcd(cut)); });
}

TEST_CASE_FIXTURE(EmptyPath, "converters: one that is missing is named") {
  check_throws("needs fst2vcd", [&] { read_through_fst2vcd(folder.path("t.fst")); });
}

}  // namespace ttl8800::test
