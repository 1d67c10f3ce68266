// What the card leaves unevaluated, or hands to its painter, must not show.
#include <algorithm>

#include "cpp_models/common/memory_archive.hpp"
#include "tb/boards/vti/bench.hpp"

namespace ttl8800::test {
namespace {

// Increments every byte of the screen, and reads and writes the keyboard's port, for ever.
void load_busy_program(Bench& bench) {
  bench.load(0, {0x21, 0x00, 0x88, 0x7E, 0x85, 0x77, 0xDB, 0x88, 0xD3, 0x89,
                 0x23, 0x7C, 0xFE, 0x8C, 0xC2, 0x03, 0x00, 0xC3, 0x00, 0x00});
}

std::vector<Waveform::Change> since(const Waveform& waveform, Time time) {
  return {std::ranges::upper_bound(waveform.changes, time, {}, &Waveform::Change::time),
          waveform.changes.end()};
}

TEST_CASE("a normal run has the signals and the picture of one that evaluates everything") {
  const std::vector<std::string> outputs{"video",     "sync_n",     "hblank",
                                         "dot_blank", "data_in_on", "interrupt_n"};
  Bench everything({}, true), traced, painted;
  for (Bench* bench : {&everything, &traced, &painted}) {
    load_busy_program(*bench);
    if (bench != &painted) bench->record(outputs);
    bench->card.switch_on_monitor();
    bench->card.key('k');
    bench->run_to(31 * millisecond);
  }
  for (const std::string& name : outputs)
    CHECK_MESSAGE((traced[name].changes == everything[name].changes), name);
  const Monitor::Frame frame = everything.card.viewer().monitor.last_frame();
  CHECK(bars(frame, 100).size() > 10);
  CHECK((painted.card.viewer().monitor.last_frame().light == frame.light));
  CHECK(painted.card.text() == everything.card.text());
}

TEST_CASE("video traced alone is that of the whole dot chain, and so is what is traced or resumed after it") {
  const std::vector<std::vector<std::string>> boards{
      {}, {"vti.width=0"}, {"vti.width=1", "vti.pos=1"}, {"vti.columns=32", "vti.ic28a.c=12pF"}};
  Time late = 52 * millisecond;
  for (const auto& settings : boards) {
    late += 13 * microsecond;
    CAPTURE(late);
    Bench whole(settings), alone(settings), resumed(settings);
    whole.record({"video", "dot_blank"});
    alone.record({"video"});
    for (Bench* bench : {&whole, &alone}) {
      // The busy program, but halted after one pass.
      bench->load(0, {0x21, 0x00, 0x88, 0x7E, 0x85, 0x77, 0x23, 0x7C, 0xFE, 0x8C, 0xC2, 0x03, 0x00, 0x76});
      bench->run_to(late);
    }
    CHECK(whole["video"].changes.size() > 10'000);
    CHECK((alone["video"].changes == whole["video"].changes));

    const Time from = alone.machine.scheduler.now();
    copy_state(alone.machine, resumed.machine);
    alone.record({"dot_blank"});
    resumed.record({"video", "dot_blank"});
    for (Bench* bench : {&whole, &alone, &resumed}) bench->run_to(late + millisecond);
    for (const char* name : {"video", "dot_blank"}) {
      CHECK_MESSAGE((since(alone[name], from) == since(whole[name], from)), name);
      CHECK_MESSAGE((since(resumed[name], from) == since(whole[name], from)), name);
    }
  }
}

TEST_CASE("a trace that starts late is the same as one that ran all along") {
  Screen screen(64, 0);
  for (std::size_t at = 0; at < screen.ram.size(); ++at) screen.ram[at] = static_cast<std::uint8_t>(at * 7);
  constexpr Time end = 67 * millisecond;
  Bench all_along;
  all_along.show(screen);
  all_along.record({"video", "vsync"});
  all_along.run_to(end);
  for (const bool sync_watched : {false, true}) {
    for (const Time late :
         {30 * microsecond, 35'020 * microsecond, 66'001 * microsecond, 66'030 * microsecond}) {
      CAPTURE(sync_watched);
      CAPTURE(late);
      Bench bench;
      bench.show(screen);
      if (sync_watched) bench.record({"hsync"});
      bench.run_to(late);
      const Time from = bench.machine.scheduler.now();
      bench.record({"video"});
      bench.run_to(from + 200 * microsecond);
      auto expected = since(all_along["video"], from);
      std::erase_if(expected,
                    [&](const auto& change) { return change.time > bench.machine.scheduler.now(); });
      CHECK(expected.size() > 100);
      CHECK(bench["video"].initial == all_along["video"].at(from));
      CHECK((bench["video"].changes == expected));
    }
  }
}

TEST_CASE("the picture is the reference's with blanking so short that the symbols come round") {
  Bench reference({"vti.ic33a.c=1000pF"}, true), painted({"vti.ic33a.c=1000pF"});
  for (Bench* bench : {&reference, &painted}) {
    bench->card.switch_on_monitor();
    bench->run_to(32 * millisecond);
  }
  const Monitor::Frame frame = reference.card.viewer().monitor.last_frame();
  CHECK(!bars(frame, 100).empty());
  CHECK((painted.card.viewer().monitor.last_frame().light == frame.light));
}

TEST_CASE("after many frames with nobody looking, every net is as if it had been traced all along") {
  const std::vector<std::string> nets{"dot_start",       "code", "dots", "symbol", "line",
                                      "frame_end_start", "video"};
  Bench all_along, late;
  all_along.record({"dot_blank", "vsync", "frame_end"});
  for (Bench* bench : {&all_along, &late}) {
    load_busy_program(*bench);
    bench->run_to(150'017 * microsecond);
    bench->record(nets);
    bench->run_to(150'200 * microsecond);
  }
  CHECK(late["code"].changes.size() > 100);
  for (const std::string& name : nets) {
    CHECK_MESSAGE(late[name].initial == all_along[name].initial, name);
    CHECK_MESSAGE((late[name].changes == all_along[name].changes), name);
  }
}

TEST_CASE("a trace that starts just after the CPU has touched the screen has the speck that this makes") {
  Bench all_along;
  load_busy_program(all_along);
  all_along.record({"code", "dots"});
  all_along.run_to(3 * millisecond);
  for (Time start = 2500 * microsecond; start < 2560 * microsecond; start += microsecond) {
    Bench late;
    load_busy_program(late);
    late.run_to(start);
    const Time from = late.machine.scheduler.now();
    late.record({"code", "dots"});
    for (const char* name : {"code", "dots"})
      CHECK_MESSAGE(late[name].initial == all_along[name].at(from), name, " at ", from);
  }
}

TEST_CASE("a dot clock fast enough for the symbol counter to come round shows each line twice") {
  CHECK(bars(Bench({"vti.columns=32", "vti.ic28a.c=12pF"}).raster(), 100).size() == 2);
}

TEST_CASE("the painter rests while the frame repeats, and takes up again in step") {
  Bench resting, tireless({"vti.every_frame=true"});
  for (Bench* bench : {&resting, &tireless}) {
    // Counts BC down for 98 ms, and then reads a dark cell of the white screen for ever.
    bench->load(0,
                {0x01, 0x00, 0x20, 0x0B, 0x78, 0xB1, 0xC2, 0x03, 0x00, 0x3A, 0x00, 0x88, 0xC3, 0x09, 0x00});
    bench->load(0x8800, {0x7F});
    bench->card.switch_on_monitor();
    bench->run_to(115 * millisecond);
  }
  const Monitor &rested = resting.card.viewer().monitor, &busy = tireless.card.viewer().monitor;
  CHECK(busy.frames() == 6);
  CHECK(rested.frames() < 5);
  CHECK(rested.last_frame().trouble == "");
  CHECK(bars(busy.last_frame(), 200).size() > 1);
  CHECK((rested.last_frame().light == busy.last_frame().light));
}

TEST_CASE("a machine resumed from its state goes on as the unbroken one") {
  for (const bool looked_at : {false, true}) {
    Bench unbroken, resumed;
    load_busy_program(unbroken);
    if (looked_at) resumed.card.switch_on_monitor();
    unbroken.run_to(40 * millisecond);
    unbroken.card.key('k');
    unbroken.run_to(41 * millisecond);
    copy_state(unbroken.machine, resumed.machine);
    for (Bench* bench : {&unbroken, &resumed}) {
      bench->record({"video", "interrupt_n"});
      bench->run_to(43 * millisecond);
    }
    CHECK(!unbroken["video"].changes.empty());
    CHECK((resumed["video"].changes == unbroken["video"].changes));
    CHECK((resumed["interrupt_n"].changes == unbroken["interrupt_n"].changes));
    CHECK((resumed.screenshot() == unbroken.screenshot()));
  }
}

}  // namespace
}  // namespace ttl8800::test
