// Real software on cards that have taken our boards' places.
#include "tb/cards/workshop.hpp"

namespace ttl8800::test {
namespace {

// A CP/M diskette's data in the order of its records, which is all that cpmtools can read. The layout is that
// of MITS's software, and the order that of Burcon's BIOS.
std::string records_of(const std::string& image) {
  std::string records;
  for (std::size_t track = 0; track < 77; ++track) {
    for (std::size_t record = 0; record < 32; ++record) {
      const std::size_t skewed = record % 4 * 8 + record / 4 % 4 * 2 + record / 16;
      const bool is_data_track = track >= 6;
      const std::size_t sector = is_data_track ? skewed * 17 % 32 : skewed;
      records += image.substr((track * 32 + sector) * 137 + (is_data_track ? 7 : 3), 128);
    }
  }
  return records;
}

const Words small_vti{"--card", fixture("small_vti.sv"), "--set", "card.clock=16MHz", "--replace", "vti"};

}  // namespace

TEST_CASE_FIXTURE(Workshop, "replace: a card in the 88-PIO's place copies a tape") {
  write("tape", "The quick brown fox\n");
  run_well({"run", "--card", fixture("small_pio.sv"), "--replace", "pio", "--load", "firmware:pio-copy",
            "--set", "pio.input=tape", "--set", "pio.output=paper", "--for", "10ms"});
  CHECK(read("paper") == read("tape"));
}

TEST_SUITE("long") {
  TEST_CASE_FIXTURE(Workshop,
                    "replace: the example controller boots CP/M, and writes a file that cpmtools reads" *
                        needs_test_data()) {
    const std::string disk = copy(test_data("disks/cpm22-burcon-56k.dsk"));
    run_well(Words{"run", "--card", example("dcdd.v"), "--replace", "dcdd", "--disk", disk} +
             answering({{"A>", "PIP NEW.COM=STAT.COM"}}, "A>"));
    write("plain", records_of(contents_of(disk)));
    write("diskdefs",
          "diskdef altair\n seclen 128\n tracks 77\n sectrk 32\n blocksize 2048\n maxdir 64\n boottrk 2\n os "
          "2.2\nend\n");
    REQUIRE(execute({"bash", "-c", "cd \"$0\" && cpmcp -f altair plain 0:new.com 0:stat.com .", path(".")})
                .status == 0);
    CHECK(read("new.com").size() > 4096);
    CHECK((read("new.com") == read("stat.com")));
  }

  TEST_CASE_FIXTURE(Workshop, "replace: the 8080's test program passes the example controller") {
    const Outcome outcome =
        run({"run", "--card", example("dcdd.v"), "--set", "card.clock=25MHz", "--replace", "dcdd", "--disk",
             copy(std::filesystem::path(ttl8800_path()).replace_filename("demo.dsk")), "--load",
             "firmware:dcdd-test", "--start", "100h", "--expect", " failed"});
    CHECK_MESSAGE(contains(outcome.out, " passed, 0 failed"), outcome.out);
  }

  TEST_CASE_FIXTURE(Workshop,
                    "replace: a card in the VTI's place has its keyboard, and gives the same picture") {
    const Words typing{"run", "vti-terminal", "--send", "Hello, jolly world\\r", "--expect", "world"};
    run_well(typing + Words{"--screenshot", "ours.png"});
    const Outcome outcome =
        run(typing + small_vti +
            Words{"--screenshot", "card.png", "--raster", "raster.png", "--report", "run.json"});
    CHECK_MESSAGE(outcome.status == 0, outcome.err);
    CHECK(contains(outcome.out, "Hello, jolly world"));
    CHECK((read("card.png") == read("ours.png")));
    CHECK(nlohmann::json::parse(read("run.json")).at("monitor").at("locked") == true);
    run_well(typing + small_vti + Words{"--card-param", "EAGER=1", "--for", "3s"});
  }
}

}  // namespace ttl8800::test
