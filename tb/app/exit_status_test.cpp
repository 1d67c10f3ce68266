// Status 2 is for bad input and full disks, and 70 for our own bugs.
#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <nlohmann/json.hpp>

#include "sim/app/options.hpp"
#include "sim/machine/run.hpp"
#include "tb/app/folder.hpp"

namespace ttl8800::test {
namespace {

// Only this test program has the flag.
class PlantedBug final : public RunFeature {
  void declare(Options& options) override { options.value("--planted-bug", "NAME", kind_, ""); }
  void configure(MachineSpec& /*spec*/) override {
    if (kind_ == "early") throw std::logic_error("planted early");
  }
  void poll(Run& /*run*/) override {
    if (kind_ == "logic") throw std::logic_error("planted");
    if (kind_ == "memory") throw std::bad_alloc();
    if (kind_ == "json") (void)nlohmann::json("text").get<int>();
    if (kind_ == "system") throw std::system_error(EINVAL, std::generic_category());
    if (kind_ == "unknown") throw 1;
    if (kind_ == "abort") {
      std::signal(SIGABRT, SIG_DFL);
      std::abort();
    }
  }
  std::string kind_;
};
const Registered<RunFeatureType> planted_bug{{"planted-bug", 60, make<RunFeature, PlantedBug>}};

Outcome run_in_this_program(const Words& words) {
  const Scratch scratch;
  std::fflush(nullptr);
  const pid_t child = fork();
  if (child == 0) {
    dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
    dup2(creat(scratch.path("err").c_str(), 0600), STDERR_FILENO);
    _exit(chdir(scratch.path(".").c_str()) == 0 ? run_command_line(words) : 1);
  }
  int status = 0;
  waitpid(child, &status, 0);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, "", contents_of(scratch.path("err"))};
}

void check_internal_error(const Words& words, const std::string& cause) {
  const Outcome outcome = run_in_this_program(words);
  INFO(outcome.err);
  CHECK(outcome.status == 70);
  CHECK(outcome.err.starts_with("ttl8800: internal error: "));
  CHECK(contains(outcome.err, cause));
}

// Each is a run's flags for a file `out` of well over 1K.
const std::vector<Words> writers{{"--vcd", "out"},        {"--fst", "out"},       {"--bus-log", "out"},
                                 {"--dump", "0:64K=out"}, {"--snapshot", "out"},  {"--testbench", "vti=out"},
                                 {"--raster", "out"},     {"--screenshot", "out"}};
const Words busy_run{"run", "vti-life", "--for", "17ms"};

Need needs_mounts() { return {execute({"sh", "-c", "unshare -rm mount -t tmpfs none /tmp"}).status == 0}; }

}  // namespace

TEST_CASE("status: a bug of ours is an internal error, in a sweep's points too") {
  const Words run{"--for", "1ms", "--check", "--planted-bug"};
  for (const char* kind : {"early", "logic", "memory", "json", "system", "unknown"})
    check_internal_error(Words{"run", "--for", "1ms", "--planted-bug", kind}, "");
  const Words sweep{"sweep", "--jobs", "1", "--vary", "switches=3:4:1", "--"};
  check_internal_error(sweep + run + Words{"early"}, "internal error: planted early\n");
  check_internal_error(sweep + run + Words{"logic"}, "internal error: planted (at switches=3)");
  check_internal_error(sweep + run + Words{"abort"}, "(at switches=3)");
}

TEST_CASE_FIXTURE(Folder, "status: what is wrong with the surroundings is bad input") {
  check_refused(run({"sweep", "--vary", "switches=3:4:1", "--", "--for", "1ms"}, "export TMPDIR=absent;"),
                "TMPDIR");
  check_refused(run({"run", "--for", "1ms", "--set", "2sio.b.input=.", "--snapshot", "s"}), "cannot read");
  std::filesystem::create_symlink("loop", path("loop"));
  check_refused(run({"demo", "--folder", "loop"}), "loop");
}

TEST_CASE_FIXTURE(Folder, "status: a full standard output is status 2") {
  run_well({"demo", "--disk-only", "a.dsk"});
  run_well({"run", "--disk", "a.dsk", "--for", "20ms", "--vcd", "t.vcd", "--trace", "rules"});
  for (const Words& words :
       std::vector<Words>{{"--help"},
                          {"--version"},
                          {"rules"},
                          {"pins", "dcdd"},
                          {"check", "t.vcd"},
                          {"disk", "info", "a.dsk"},
                          {"run", "--list-settings"},
                          {"run", "--list-signals", "--disk", "a.dsk"},
                          {"run", "--disk", "a.dsk"},
                          {"sweep", "--vary", "switches=3:4:1", "--", "--for", "1ms", "--check"}}) {
    INFO(words.front(), " ", words.back());
    check_refused(run(words, "", "> /dev/full"), "standard output");
  }
}

TEST_CASE_FIXTURE(Folder, "status: a file that cannot grow is status 2, and is not left behind") {
  for (const Words& writer : writers) {
    INFO(writer.front());
    const Outcome outcome = run(busy_run + writer, "ulimit -f 1;", "> /dev/null");
    check_refused(outcome, "cannot write");
    CHECK(files().empty());
  }
  // The testbench fits, and its recording does not.
  check_refused(run(busy_run + Words{"--testbench", "vti=out"}, "ulimit -f 100;", "> /dev/null"),
                "out.pins: cannot write");
  CHECK(files().empty());
}

TEST_CASE_FIXTURE(Folder, "status: a failed FST trace leaves the last one as it was") {
  write("t.fst", "the last one");
  for (const char* limit : {"ulimit -f 1;", "ulimit -f 8;", "ulimit -f 30;"})
    check_harmless({"run", "--board", "dcdd", "--for", "20ms", "--fst", "t.fst"}, "t.fst: cannot write",
                   limit);
}

TEST_CASE_FIXTURE(Folder, "status: so does a disk that is really full" * needs_mounts()) {
  // /tmp is a disk of this size. The program may have been built there.
  const std::string script = R"(exec 3< "$0"; mount -t tmpfs -o size=$1 none /tmp; shift; cd /tmp
      head -c 4096 /dev/zero > filler; /dev/fd/3 "$@" > /dev/null; status=$?; rm filler; ls -A; exit $status)";
  const auto on_disk_of = [&](const char* size, const Words& writer) {
    INFO(size, " ", writer.front());
    check_refused(
        execute(Words{"unshare", "-rm", "bash", "-c", script, ttl8800_path(), size} + busy_run + writer),
        "cannot write");
  };
  for (const Words& writer : writers) on_disk_of("4k", writer);
  on_disk_of("4k", {"--report", "out"});
  for (const char* size : {"12k", "40k", "100k"}) on_disk_of(size, {"--fst", "out"});
}

}  // namespace ttl8800::test
