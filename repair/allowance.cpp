#include "repair/allowance.hpp"

#include <algorithm>
#include <chrono>
#include <future>
#include <thread>
#include <utility>
#include <vector>

namespace jobshop::repair {

Allowance::Allowance(scheduler::Limits limits, int threads)
    : limits_(std::move(limits)),
      threads_(threads > 0 ? threads : std::max(1, static_cast<int>(std::thread::hardware_concurrency()))) {}

double Allowance::elapsed_seconds() const {
  return std::chrono::duration<double>(csp::Budget::Clock::now() - limits_.started).count();
}

bool Allowance::used_up() const { return budget(1).exhausted(); }

scheduler::Limits Allowance::part(double share) const {
  scheduler::Limits limits = limits_;
  if (limits.seconds) *limits.seconds -= (1 - share) * std::max(0.0, *limits.seconds - elapsed_seconds());
  if (limits.work) *limits.work -= static_cast<std::int64_t>((1 - share) * static_cast<double>(*limits.work));
  return limits;
}

scheduler::Limits Allowance::take(double share) {
  scheduler::Limits limits = part(share);
  if (limits.work) *limits_.work -= *limits.work;
  return limits;
}

csp::Budget Allowance::budget(double share) const {
  using Ticker = csp::Budget::Clock;
  const scheduler::Limits limits = part(share);
  Ticker::time_point deadline = Ticker::time_point::max();
  if (limits.seconds) {
    deadline = limits.started +
               std::chrono::duration_cast<Ticker::duration>(std::chrono::duration<double>(*limits.seconds));
  }
  return csp::Budget(deadline, limits.work.value_or(csp::Budget::kUnlimitedWork), limits.stop);
}

void Allowance::spend(const csp::Budget& budget) {
  if (limits_.work) *limits_.work -= std::min(*limits_.work, budget.spent());
}

void Allowance::run_threads(double share, const std::function<void(int, csp::Budget&)>& search) {
  std::vector<csp::Budget> budgets(threads_, budget(share));
  const auto run = [&](int thread) {
    csp::Budget own = budgets[thread];  // Neighbours in one array would share a cache line.
    search(thread, own);
    budgets[thread] = own;
  };
  std::vector<std::future<void>> others;
  for (int thread = 1; thread < threads_; ++thread)
    others.push_back(std::async(std::launch::async, run, thread));
  run(0);
  for (std::future<void>& other : others) other.get();
  spend(std::ranges::max(budgets, {}, &csp::Budget::spent));
}

}  // namespace jobshop::repair
