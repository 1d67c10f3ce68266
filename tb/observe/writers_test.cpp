// The trace writers by themselves, on more than their buffers and blocks hold.
#include "sim/observe/trace/trace_writer.hpp"
#include "tb/observe/recorded_trace.hpp"
#include "tb/support/support.hpp"

namespace ttl8800::test {
namespace {

TEST_CASE("writers: every width, late times and long texts come back from GTKWave's reader") {
  constexpr std::size_t widest = 64;
  TraceHeader header{{{"test.text", 0, 0}}, 500'000};
  for (std::size_t width = 1; width <= widest; ++width)
    header.variables.push_back({"test.w" + std::to_string(width), static_cast<int>(width), width});
  const std::string long_text(300'000, 'x');
  const Scratch scratch;
  std::map<std::string, Changes> expected;

  for (const auto& writer :
       {make_vcd_writer(scratch.path("t.vcd"), header), make_fst_writer(scratch.path("t.fst"), header)}) {
    expected.clear();
    for (std::uint64_t step = 0; step < 25000; ++step) {
      const Time time = static_cast<Time>(step) * millisecond;
      writer->set_time(time);
      if (step == 5) writer->put_text(0, long_text);
      for (std::size_t width = 1; width <= widest; ++width) {
        // The factor is odd, so every step changes every width.
        const std::uint64_t value = step * 0x9E3779B97F4A7C15 & ~std::uint64_t{0} >> (widest - width);
        writer->put_bits(width, static_cast<int>(width), value);
        expected[header.variables[width].path].emplace_back(time, value);
      }
    }
    writer->close();
  }

  REQUIRE(execute({"fst2vcd", scratch.path("t.fst"), "-o", scratch.path("gtkwave.vcd")}).status == 0);
  for (const std::string name : {"t.vcd", "gtkwave.vcd"}) {
    CAPTURE(name);
    CHECK((Trace(scratch.path(name)).signals == expected));
    CHECK((contents_of(scratch.path(name)).find("\ns" + long_text + " ") != std::string::npos));
  }
}

TEST_CASE("writers: an FST block may be read by itself, and may hold no change") {
  const TraceHeader header{{{"test.level", 12, 0}, {"test.same", 12, 0}, {"test.never", 1, 1}}, 500'000};
  const Scratch scratch;
  const std::string fst = scratch.path("t.fst");
  const auto writer = make_fst_writer(fst, header);
  constexpr Time moments = 2'000'000;
  writer->set_time(5);
  writer->put_bits(0, 12, 0xABC);
  for (Time time = 6; time <= moments; ++time) writer->set_time(time);
  writer->close();
  const Trace whole(fst);
  CHECK(whole.signals.at("test.level") == Changes{{5, 0xABC}});
  CHECK(whole.signals.at("test.same") == Changes{{5, 0xABC}});
  CHECK(whole.end == moments);
  CHECK(execute({"fst2vcd", fst}).out.ends_with("#2000000\n"));

  // A reader gives a block's first levels only if they are from before its first time, so date the second
  // block from 0 and take out the first. After a block's type come its length and its start.
  std::string bytes = contents_of(fst);
  const auto length_of_block = [&](std::size_t start) {
    std::size_t length = 0;
    for (const char byte : bytes.substr(start + 1, 8)) length = length << 8 | static_cast<std::uint8_t>(byte);
    return 1 + length;
  };
  const std::size_t first = length_of_block(0);
  bytes.erase(first, length_of_block(first)).replace(first + 9, 8, 8, '\0');
  CHECK(contains(execute({"fst2vcd", scratch.write("rest.fst", bytes)}).out, "b101010111100 !\nx\"\n"));
}

}  // namespace
}  // namespace ttl8800::test
