#include "repair/allowance.hpp"

#include <algorithm>
#include <chrono>
#include <utility>
#include <vector>

#include "scheduler/search/portfolio/worker_pool.hpp"

namespace jobshop::repair {

Allowance::Allowance(scheduler::Limits limits, int threads)
    : limits_(std::move(limits)), threads_(scheduler::thread_count(threads)) {}

bool Allowance::used_up() const { return budget(1).exhausted(); }

bool Allowance::affords(std::int64_t work) const {
  const std::chrono::duration<double> time = std::chrono::microseconds(work);
  return !used_up() && limits_.work.value_or(work) >= work &&
         (!limits_.seconds || *limits_.seconds - elapsed_seconds() >= time.count());
}

scheduler::Limits Allowance::limits(double share) const {
  scheduler::Limits limits = limits_;
  if (limits.seconds) *limits.seconds -= (1 - share) * std::max(0.0, *limits.seconds - elapsed_seconds());
  if (limits.work) *limits.work -= static_cast<std::int64_t>((1 - share) * static_cast<double>(*limits.work));
  return limits;
}

void Allowance::spend(std::int64_t work) {
  if (limits_.work) *limits_.work -= std::min(*limits_.work, work);
}

void Allowance::run_threads(double share, const std::function<void(int, csp::Budget&)>& search) {
  std::vector<csp::Budget> budgets(threads_, budget(share));
  scheduler::WorkerPool(threads_).run([&](int thread) {
    csp::Budget own = budgets[thread];  // Neighbours in one array would share a cache line.
    search(thread, own);
    budgets[thread] = own;
  });
  spend(std::ranges::max(budgets, {}, &csp::Budget::spent).spent());
}

double BudgetGauge::used() const {
  using Seconds = std::chrono::duration<double>;
  const double by_work =
      1 - (static_cast<double>(budget_->work_left()) / static_cast<double>(std::max<std::int64_t>(1, work_)));
  if (budget_->deadline() == csp::Budget::Clock::time_point::max()) return by_work;
  if (budget_->deadline() <= began_) return 1;
  const double by_time = Seconds(csp::Budget::Clock::now() - began_) / Seconds(budget_->deadline() - began_);
  return std::clamp(by_time, by_work, 1.0);
}

}  // namespace jobshop::repair
