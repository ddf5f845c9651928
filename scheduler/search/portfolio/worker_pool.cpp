#include "scheduler/search/portfolio/worker_pool.hpp"

#include <algorithm>
#include <utility>

namespace jobshop::scheduler {

// NOLINTNEXTLINE(bugprone-throw-keyword-missing): it takes a list of exception_ptr for an exception.
WorkerPool::WorkerPool(int size) : faults_(size), gate_(size) {
  try {
    for (int thread = 1; thread < size; ++thread) {
      threads_.emplace_back([this, thread] {
        for (gate_.arrive_and_wait(); job_ != nullptr; gate_.arrive_and_wait()) work(thread);
      });
    }
  } catch (...) {
    dismiss();
    throw;
  }
}

WorkerPool::~WorkerPool() { dismiss(); }

void WorkerPool::dismiss() {
  job_ = nullptr;
  // The caller arrives for itself, and for any thread that could not be started.
  static_cast<void>(gate_.arrive(std::ssize(faults_) - std::ssize(threads_)));
  threads_.clear();
}

void WorkerPool::work(int thread) {
  try {
    (*job_)(thread);
  } catch (...) {
    faults_[thread] = std::current_exception();
  }
  gate_.arrive_and_wait();
}

void WorkerPool::run(const std::function<void(int)>& job) {
  job_ = &job;
  gate_.arrive_and_wait();
  work(0);
  for (std::exception_ptr& fault : faults_) {
    if (fault) std::rethrow_exception(std::exchange(fault, nullptr));
  }
}

}  // namespace jobshop::scheduler
