#include "sim/observe/trace/batch_worker.hpp"

#include <system_error>
#include <utility>

namespace ttl8800 {
namespace {

// Enough for the machine to go on while a block of FST is packed.
constexpr std::size_t most_waiting = 64;

}  // namespace

void BatchWorker::exchange(EventBatch& batch) {
  if (!has_thread()) return work_on(batch);
  {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [this] { return waiting_.size() < most_waiting; });
    waiting_.push_back(std::exchange(batch, {}));
    if (!used_.empty()) {
      batch = std::move(used_.back());
      used_.pop_back();
    }
  }
  changed_.notify_all();
}

void BatchWorker::finish() {
  in_place_ = true;
  if (!thread_.joinable()) return;
  {
    const std::lock_guard lock(mutex_);
    finishing_ = true;
  }
  changed_.notify_all();
  thread_.join();
}

void BatchWorker::require_good() {
  const std::lock_guard lock(mutex_);
  if (failure_) std::rethrow_exception(failure_);
}

bool BatchWorker::has_thread() {
  try {
    if (!in_place_ && !thread_.joinable()) thread_ = std::thread([this] { serve(); });
  } catch (const std::system_error&) {
    in_place_ = true;
  }
  return !in_place_;
}

void BatchWorker::serve() {
  std::unique_lock lock(mutex_);
  for (;;) {
    changed_.wait(lock, [this] { return finishing_ || !waiting_.empty(); });
    if (waiting_.empty()) return;
    EventBatch batch = std::move(waiting_.front());
    waiting_.pop_front();
    lock.unlock();
    changed_.notify_all();
    work_on(batch);
    lock.lock();
    used_.push_back(std::move(batch));
  }
}

void BatchWorker::work_on(const EventBatch& batch) {
  try {
    work_(batch);
  } catch (...) {
    const std::lock_guard lock(mutex_);
    if (!failure_) failure_ = std::current_exception();
  }
}

}  // namespace ttl8800
