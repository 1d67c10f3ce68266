#pragma once

#include <condition_variable>
#include <deque>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

#include "sim/observe/trace/trace_event.hpp"

namespace ttl8800 {

// Has a function called with each batch, in order, on a second thread. That starts with the first batch; if
// it cannot, the calls are made in place.
class BatchWorker {
 public:
  explicit BatchWorker(std::function<void(const EventBatch&)> work) : work_(std::move(work)) {}
  BatchWorker(const BatchWorker&) = delete;
  BatchWorker& operator=(const BatchWorker&) = delete;
  ~BatchWorker() { finish(); }

  // Takes a batch, and leaves in its place one that is used or empty. Waits while the thread is far behind.
  void exchange(EventBatch& batch);
  // Waits until every batch is done, and ends the thread. Any later batch is done in place.
  void finish();
  // Throws the first exception that the function threw. Later batches are still given to it.
  void require_good();

 private:
  bool has_thread();
  void serve();
  void work_on(const EventBatch& batch);

  std::function<void(const EventBatch&)> work_;
  bool in_place_ = false;
  std::thread thread_;

  std::mutex mutex_;  // For all that follows.
  std::condition_variable changed_;
  std::deque<EventBatch> waiting_;
  std::vector<EventBatch> used_;
  std::exception_ptr failure_;
  bool finishing_ = false;
};

}  // namespace ttl8800
