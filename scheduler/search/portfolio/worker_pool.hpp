#pragma once

#include <barrier>
#include <exception>
#include <functional>
#include <thread>
#include <vector>

namespace jobshop::scheduler {

/// Threads that do one job each, all at once, again and again. The caller's thread is number 0.
class WorkerPool {
 public:
  explicit WorkerPool(int size);
  WorkerPool(const WorkerPool&) = delete;
  WorkerPool& operator=(const WorkerPool&) = delete;
  WorkerPool(WorkerPool&&) = delete;
  WorkerPool& operator=(WorkerPool&&) = delete;
  ~WorkerPool();

  /// Returns when all are done, and throws what any of them threw.
  void run(const std::function<void(int)>& job);

 private:
  void work(int thread);
  void dismiss();

  const std::function<void(int)>* job_ = nullptr;  ///< Null sends the threads home.
  std::vector<std::exception_ptr> faults_;
  std::barrier<> gate_;
  std::vector<std::jthread> threads_;
};

}  // namespace jobshop::scheduler
