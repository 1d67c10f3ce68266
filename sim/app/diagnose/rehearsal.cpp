#include "sim/app/diagnose/rehearsal.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <set>
#include <thread>

#include "cpp_models/common/error.hpp"
#include "cpp_models/common/files.hpp"
#include "cpp_models/common/platform.hpp"
#include "sim/app/diagnose/patient_run.hpp"
#include "sim/observe/diagnosis/readings.hpp"

namespace ttl8800 {
namespace {

// Memory that the processes share, with a place for each patient's outcome.
class Mailboxes {
 public:
  Mailboxes(std::size_t patients, std::size_t items)
      : patients_(patients),
        items_(items),
        size_(patients * (sizeof(Head) + items * sizeof(Observation))),
        memory_(mmap(nullptr, size_, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0)) {
    if (memory_ == MAP_FAILED) throw InputError("cannot simulate the faults: {}", std::strerror(errno));
  }
  Mailboxes(const Mailboxes&) = delete;
  Mailboxes& operator=(const Mailboxes&) = delete;
  ~Mailboxes() { munmap(memory_, size_); }

  void put(std::size_t patient, const Outcome& outcome) const {
    std::memcpy(static_cast<void*>(seen(patient)), outcome.seen.data(), items_ * sizeof(Observation));
    head(patient).ran_wild = outcome.ran_wild;
    head(patient).has_clock = outcome.has_clock;
    head(patient).is_full = true;
  }

  [[nodiscard]] std::size_t full() const {
    std::size_t count = 0;
    for (std::size_t patient = 0; patient < patients_; ++patient) count += head(patient).is_full ? 1U : 0U;
    return count;
  }

  [[nodiscard]] std::vector<Outcome> take_all() const {
    std::vector<Outcome> outcomes(patients_);
    for (std::size_t patient = 0; patient < patients_; ++patient) {
      const Head& own = head(patient);
      if (own.is_full)
        outcomes[patient] = {{seen(patient), seen(patient) + items_}, own.ran_wild, own.has_clock};
    }
    return outcomes;
  }

 private:
  struct alignas(Observation) Head {
    bool ran_wild, has_clock;
    std::atomic<bool> is_full;
  };

  [[nodiscard]] Head& head(std::size_t patient) const { return static_cast<Head*>(memory_)[patient]; }
  [[nodiscard]] Observation* seen(std::size_t patient) const {
    return static_cast<Observation*>(static_cast<void*>(static_cast<Head*>(memory_) + patients_)) +
           patient * items_;
  }

  std::size_t patients_, items_, size_;
  void* memory_;
};

// No keys will come, and all that is printed goes to one file with no name.
void leave_the_terminal(const std::string& scratch) {
  const std::string path = fmt::format("{}/output-{}", scratch, getpid());
  const Descriptor output(open(path.c_str(), O_RDWR | O_CREAT | O_APPEND, 0600));
  const Descriptor nothing(open("/dev/null", O_RDONLY));
  unlink(path.c_str());
  if (dup2(nothing.number, STDIN_FILENO) < 0 || dup2(output.number, STDOUT_FILENO) < 0 ||
      dup2(output.number, STDERR_FILENO) < 0)
    _exit(1);
}

// The processes that are at work. Those that are left when it ends are stopped.
class Workers {
 public:
  Workers() = default;
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;
  ~Workers() {
    for (const pid_t worker : running_) kill(worker, SIGKILL);
    for (const pid_t worker : running_) waitpid(worker, nullptr, 0);
  }

  void start(const std::function<void()>& work) {
    const pid_t parent = getpid();
    std::fflush(nullptr);
    const pid_t worker = fork();
    if (worker < 0) throw InputError("cannot simulate the faults: {}", std::strerror(errno));
    if (worker == 0) {
      for (const int number : {SIGINT, SIGTERM, SIGHUP}) std::signal(number, SIG_DFL);
      platform::end_with_parent(parent);
      work();
      _exit(1);
    }
    running_.insert(worker);
  }

  void wait_for_fewer_than(std::size_t count, const std::function<void()>& meanwhile) {
    while (running_.size() >= count) {
      std::this_thread::sleep_for(std::chrono::milliseconds(2));
      std::erase_if(running_, [](pid_t worker) { return waitpid(worker, nullptr, WNOHANG) != 0; });
      meanwhile();
    }
  }

 private:
  std::set<pid_t> running_;
};

}  // namespace

std::vector<Outcome> rehearse(const Trial& trial, std::span<const std::string> probes,
                              std::span<const Rehearsal> rehearsals, const std::string& scratch,
                              const std::function<void(std::size_t)>& progress) {
  std::size_t patients = 0;
  for (const Rehearsal& rehearsal : rehearsals) patients += rehearsal.patients.size();
  const Mailboxes mailboxes(patients,
                            trial.kind == Trial::Kind::capture ? probes.size() : items_of(trial).size());
  const auto tell = [&] { progress(mailboxes.full()); };
  Workers workers;
  std::size_t first = 0;
  for (const Rehearsal& rehearsal : rehearsals) {
    workers.wait_for_fewer_than(platform::usable_cores(), tell);
    workers.start([&] {
      leave_the_terminal(scratch);
      run_patients(trial, probes, rehearsal, [&](std::size_t patient, const Outcome& outcome) {
        mailboxes.put(first + patient, outcome);
      });
    });
    first += rehearsal.patients.size();
  }
  workers.wait_for_fewer_than(1, tell);
  return mailboxes.take_all();
}

}  // namespace ttl8800
