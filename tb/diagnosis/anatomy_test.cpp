// What `diagnose` takes from the netlists, and what its programs print on sound boards.
#include "sim/observe/diagnosis/anatomy.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <set>

#include "sim/app/diagnose/materials.hpp"
#include "sim/kernel/registry.hpp"
#include "sim/observe/diagnosis/readings.hpp"
#include "tb/app/folder.hpp"

namespace ttl8800::test {
namespace {

const Subject& subject(std::string_view name) { return *Registered<Subject>::find(name); }

const Anatomy::Fault* holding(const Anatomy& anatomy, const std::string& pin, bool level) {
  const auto found =
      std::ranges::find(anatomy.faults, std::vector{std::pair(pin, level)}, &Anatomy::Fault::held);
  return found == anatomy.faults.end() ? nullptr : &*found;
}

// By meaning.
std::map<std::string, std::uint32_t> printout_of(std::string_view board, const std::string& name,
                                                 const Words& more = {}) {
  const std::vector<Trial> trials = subject(board).trials();
  const Trial& trial = *std::ranges::find(trials, name, &Trial::name);
  const Folder folder;
  write_materials(trial, folder.path("."));
  const Outcome run = folder.run(Words{"run"} + run_options(trial) + more);
  REQUIRE(contains(run.out, "END"));
  const auto seen = observations_of(trial, read_printout(run.out).value_or(std::vector<std::uint8_t>()));
  std::map<std::string, std::uint32_t> values;
  for (std::size_t at = 0; at < seen.size(); ++at) {
    CHECK(std::get<Reading>(seen[at]).given);
    values[trial.printed[at].meaning] = std::get<Reading>(seen[at]).value;
  }
  REQUIRE(values.size() == seen.size());
  return values;
}

}  // namespace

TEST_CASE("diagnosis: every chip has a job and can be dead, and only outputs are probed") {
  std::set<std::string> outputs;
  for (const NetlistType& type : Registered<NetlistType>::all()) {
    for (const Package& package : type.layout->packages) {
      for (const PackagePin& pin : package.pins) {
        const std::string_view board = package.board == "buffer" ? "buffer0" : package.board;
        if (pin.kind == PackagePin::Kind::output)
          outputs.insert(fmt::format("{}.{}.{}", board, package.designator, pin.number));
      }
    }
  }
  CHECK(Registered<Subject>::names() == Words{"dcdd", "panel", "pio", "ram1k", "vti"});
  for (const Subject& each : Registered<Subject>::all()) {
    const Anatomy anatomy(each);
    for (const Anatomy::Probe& probe : anatomy.probes) CHECK_MESSAGE(outputs.contains(probe.pin), probe.pin);
    for (std::size_t chip = 0; chip < anatomy.chips.size(); ++chip) {
      CHECK_FALSE(anatomy.chips[chip].job.empty());
      CHECK(std::ranges::count(anatomy.faults, chip, &Anatomy::Fault::chip) >= 2);
    }
    for (const Anatomy::Fault& fault : anatomy.faults)
      CHECK(anatomy.faults[fault.stand_in].stand_in == fault.stand_in);
  }
}

TEST_CASE("diagnosis: faults that change nothing are left out, and those that act alike are simulated once") {
  const Anatomy dcdd(subject("dcdd"));
  CHECK(holding(dcdd, "dcdd1.b4.13", true) == nullptr);  // A spare gate.
  CHECK(holding(dcdd, "dcdd1.g1.2", true) == nullptr);   // Tied high.
  CHECK(holding(dcdd, "dcdd1.g1.2", false) != nullptr);
  // A NAND with one input low gives a high, which goes to B2's preset alone.
  const Anatomy::Fault& gate = *holding(dcdd, "dcdd1.a2.1", false);
  CHECK(&dcdd.faults[gate.stand_in] == holding(dcdd, "dcdd1.b2.4", true));
  REQUIRE(gate.flat_probes.size() == 1);
  CHECK(dcdd.probes[gate.flat_probes[0].first].pin == "dcdd1.a2.12");
  CHECK(gate.flat_probes[0].second);
  CHECK(&dcdd.faults[holding(dcdd, "dcdd1.a2.1", true)->stand_in] == holding(dcdd, "dcdd1.a2.1", true));
  // The data lines of the bus carry other cards' bytes too.
  CHECK(std::ranges::count(dcdd.probes, "dcdd1.h2.3", &Anatomy::Probe::pin) == 0);
  const auto timing = std::ranges::find(dcdd.faults, "dcdd1.f4a", &Anatomy::Fault::network);
  CHECK(dcdd.chips[timing->chip].name == "dcdd1.f4");
}

TEST_CASE("diagnosis: the trace of a wired output shows its net, as a probe would") {
  const Folder folder;
  // The screen is white at power-up, so only the blanking gates pull the video low.
  folder.run_well({"run", "--board", "vti", "--for", "1ms", "--fault", "vti.ic30.8=1", "--trace",
                   "vti.ic30.8", "--vcd", "t.vcd"});
  CHECK(contains(folder.read("t.vcd"), "\n0"));
}

TEST_CASE("diagnosis: the 88-DCDD's programs find what its manual says") {
  auto read = printout_of("dcdd", "read-test");
  CHECK(read.at("the status with no drive selected") == 0xFF);
  CHECK(read.at("the status with drive 0 selected") == 0xA5);
  CHECK(read.at("the number of changes of move head after a step in") == 3);
  // 30 ms of move head, against 40 ms of head status.
  CHECK(read.at("the count while move head is false after a step in") * 1.0 /
            read.at("the count while head status is false after a step in") ==
        doctest::Approx(0.75).epsilon(0.02));
  CHECK((read.at("the status after a step in") & 0x40) == 0x40);
  CHECK((read.at("the status after a step out") & 0x40) == 0);
  CHECK(read.at("a sector's first byte") == 0x80);
  CHECK(read.at("a sector's stop byte") == 0xFF);
  CHECK(read.at("the flag of a wrong checksum") == 0);
  read = printout_of("dcdd", "write-test", {"--set", "drive.rpm=370"});
  CHECK(read.at("E0h plus the number of the first sector with sector true") == 0xE0);
  CHECK(read.at("byte 3 as it is read back") == 0x55);
  CHECK(read.at("byte 10 as it is read back") == 0xCC);
}

TEST_CASE("diagnosis: the memory test names the page and bit of a bad RAM pin") {
  // Pin 12 of IC22 is bit 1 of the third page, and pin 7 of IC21 is the first page's A7.
  auto printed = printout_of("vti", "memory-test", {"--fault", "vti.ic22.12=0"});
  CHECK(printed.at("the mask of the bits of page 8A00h that fail with FFh") == 0x02);
  printed = printout_of("vti", "memory-test", {"--fault", "vti.ic21.7=1"});
  CHECK(printed.at("the mask of the bits of page 8800h that fail with a pattern") == 0x80);
  CHECK(printed.at("the mask of the bits of page 8900h that fail with a pattern") == 0);
}

}  // namespace ttl8800::test
