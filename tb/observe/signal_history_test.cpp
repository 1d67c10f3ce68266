#include "sim/observe/trace/signal_history.hpp"

#include <random>

#include "tb/support/support.hpp"

namespace ttl8800::test {
namespace {

using Stretches = std::vector<SignalHistory::Stretch>;

// Low from 0, high from 100, low from 200, and so on.
SignalHistory square_wave(int edges, std::size_t most_kept) {
  SignalHistory wave(0, 0, most_kept);
  for (int edge = 1; edge <= edges; ++edge) wave.add(100 * edge, edge % 2);
  return wave;
}

TEST_CASE("signal history: values and edges, of which the first level is none") {
  const SignalHistory wave = square_wave(3, 100);
  CHECK(!wave.value_at(-1));
  CHECK(wave.value_at(99) == 0);
  CHECK(wave.value_at(100) == 1);
  CHECK(wave.value_at(5000) == 1);
  CHECK(wave.edge_after(-1) == 100);
  CHECK(wave.edge_after(100) == 200);
  CHECK(wave.edge_after(300) == never);
  CHECK(!wave.edge_before(100));
  CHECK(wave.edge_before(201) == 200);
  CHECK(wave.edges_within(-1, 300) == 3);
  CHECK(wave.edges_within(100, 299) == 1);
}

TEST_CASE("signal history: a pulse of no width leaves nothing") {
  SignalHistory wave = square_wave(1, 100);
  wave.add(150, 0);
  wave.add(150, 1);
  CHECK(wave.edge_after(100) == never);
}

TEST_CASE("signal history: the oldest changes are forgotten") {
  SignalHistory wave = square_wave(10, 4);
  CHECK(!wave.value_at(699));
  CHECK(wave.value_at(700) == 1);
  wave.keep_at_most(2);
  CHECK(!wave.value_at(899));
  CHECK(wave.value_at(900) == 1);
}

TEST_CASE("signal history: an outline has each edge that can be drawn, and runs the others together") {
  const SignalHistory wave = square_wave(10, 100);
  CHECK(wave.outline(150, 300, 10) == Stretches{{150, 1}, {200, 0}, {300, 1}});
  CHECK(wave.outline(0, 2000, 150) == Stretches{{0, 0}, {100, std::nullopt}, {1000, 0}});
}

TEST_CASE("signal history: an outline is short, and right wherever it gives a value") {
  std::mt19937 random(1);
  SignalHistory wave(0, 0, 100'000);
  std::vector<std::uint64_t> truth{0};
  for (Time time = 1; time < 20'000; ++time) {
    truth.push_back(random() % (time / 1000 % 2 == 0 ? 3 : 150) == 0 ? random() % 4 : truth.back());
    wave.add(time, truth.back());
  }
  const Stretches outline = wave.outline(0, 19'999, 50);
  CHECK(outline.size() <= 2 * 20'000 / 50);
  int known = 0, wrong = 0;
  for (std::size_t at = 0; at + 1 < outline.size(); ++at) {
    for (Time time = outline[at].time; outline[at].value && time < outline[at + 1].time; ++time, ++known)
      wrong += truth[time] != outline[at].value;
  }
  CHECK(wrong == 0);
  CHECK(known > 8000);
}

}  // namespace
}  // namespace ttl8800::test
