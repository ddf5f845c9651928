#include "scheduler/lns/first_plan.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

#include "scheduler/exact/exact_searcher.hpp"
#include "scheduler/lns/fragments.hpp"
#include "scheduler/relaxed/windows.hpp"

namespace jobshop::scheduler::lns {
namespace {

const std::size_t kSmallestBatch = getenv("BS") ? atoi(getenv("BS")) : 12;
/// Each batch costs a pass over the whole shop, so batches grow with it.
constexpr std::size_t kMostBatches = 500;
const std::int64_t kWorkPerBatchOperation = getenv("BW") ? atoi(getenv("BW")) : 300;
/// At first a batch looks for gaps among this many of the operations that are placed.
constexpr std::size_t kFirstNeighbours = 200;
/// Doublings stop here, far beyond any limit in time, so that nothing overflows.
constexpr std::int32_t kMostDoublings = 24;

/// Whether leaving out work can never make a plan impossible, as it can if that work shortens a setup.
bool less_work_is_easier(const Shop& shop) {
  return std::ranges::none_of(shop.resources, [](const Resource& resource) {
    return resource.setups && (!resource.setups->times.empty() || resource.setups->underway);
  });
}

/// Early ends for all leave the most room for the jobs to come.
void aim_at_early_ends(Shop& shop) {
  if (static_cast<double>(shop.horizon) * shop.job_count() >= static_cast<double>(kNever)) return;
  for (Job& job : shop.jobs) job.weight = 1;
  shop.objective.levels = {{}};
  shop.objective.levels.front().weights[Measure::kFlowTime] = 1;
}

}  // namespace

FirstPlan::FirstPlan(const Shop& shop, exact::Calendars& calendars, csp::Random& random)
    : shop_(shop), calendars_(calendars), random_(random), partial_(shop), plan_(shop.operations.size()), waiting_(shop.jobs.size()), taken_(shop.jobs.size()) {
  const relaxed::PrecedenceGraph graph(shop);
  const std::vector<Span> earliest = relaxed::earliest_times(shop, graph).span;
  const std::vector<Time> latest = relaxed::hard_latest_ends(shop, graph);
  std::vector<std::tuple<Time, Time, Time>> urgency;
  for (const Job& job : shop.jobs) {
    Time limit = kNever;
    for (OperationId id = job.first; id < job.end; ++id) {
      const Operation& operation = shop.operations[id];
      windows_.push_back({earliest[id].start, latest[id]});
      if (operation.started()) continue;
      limit = std::min(limit, latest[id]);
      for (const OperationId before : operation.after) {
        const Operation& fact = shop.operations[before];
        if (fact.started()) limit = std::min(limit, fact.fixed_end + operation.max_lag);
      }
    }
    urgency.emplace_back(limit, job.due, job.release);
  }
  std::iota(waiting_.rbegin(), waiting_.rend(), 0);
  std::ranges::stable_sort(waiting_, std::greater<>(), [&](JobId job) { return urgency[job]; });
  aim_at_early_ends(partial_);
  set_aside_all_work();
}

void FirstPlan::set_aside_all_work() {
  for (Job& job : partial_.jobs) job.after.clear();
  for (OperationId id = 0; id < shop_.operation_count(); ++id) {
    Operation& operation = partial_.operations[id];
    if (operation.started()) {
      plan_[id] = {*operation.fixed_start, operation.fixed_end, {}};
      for (const Need& need : operation.needs) plan_[id].resources.push_back(need.options.front());
    } else if (operation.fixed_start) {
      operation.after.clear();
      plan_[id].start = kNever;
      batch_.push_back(id);
    } else {
      operation = {.job = operation.job, .work = {0}};
      plan_[id].start = plan_[id].end = std::max(shop_.now, shop_.jobs[operation.job].release);
    }
  }
}

// A job brings all that it waits for along.
void FirstPlan::take_jobs(std::size_t operations) {
  std::vector<JobId> needed;
  while (!needed.empty() || (!waiting_.empty() && (batch_.size() < operations || taken_[waiting_.back()]))) {
    std::vector<JobId>& source = needed.empty() ? waiting_ : needed;
    const JobId id = source.back();
    source.pop_back();
    if (taken_[id]) continue;
    taken_[id] = true;
    const Job& job = shop_.jobs[id];
    partial_.jobs[id].after = job.after;
    needed.insert(needed.end(), job.after.begin(), job.after.end());
    for (OperationId each = job.first; each < job.end; ++each) {
      const Operation& operation = shop_.operations[each];
      if (operation.started()) continue;
      partial_.operations[each] = operation;
      if (plan_[each].start != kNever) batch_.push_back(each);
      plan_[each] = {.start = kNever};
      for (const OperationId before : operation.after) needed.push_back(shop_.operations[before].job);
    }
  }
}

Span FirstPlan::period_for_batch() const {
  Span period = {kNever, -kNever};
  for (const OperationId id : batch_) {
    period = {std::min(period.start, windows_[id].start), std::max(period.end, windows_[id].end)};
  }
  return period;
}

// The first attempt fills gaps, the second lets the others shift, and each further one frees twice as much.
exact::Fragment FirstPlan::fragment_for_batch() {
  exact::Fragment fragment = {&plan_, std::vector(plan_.size(), failures_ == 0 ? exact::Freedom::kFrozen : exact::Freedom::kShifts), period_for_batch()};
  std::vector<OperationId> placed;
  for (OperationId id = 0; id < shop_.operation_count(); ++id) {
    const Operation& operation = shop_.operations[id];
    if (operation.started() || !(taken_[operation.job] || operation.fixed_start)) {
      fragment.freedom[id] = exact::Freedom::kFrozen;
    } else if (plan_[id].start == kNever) {
      fragment.freedom[id] = exact::Freedom::kFree;
    } else {
      placed.push_back(id);
    }
  }
  // The nearest are those that start shortly before the batch must end.
  const auto distance = [&](OperationId id) {
    const Time ahead = fragment.window.end - plan_[id].start;
    return std::pair(ahead <= 0, ahead <= 0 ? -ahead : ahead);
  };
  std::ranges::stable_sort(placed, {}, distance);
  const std::size_t growth = std::size_t{1} << std::min(failures_, kMostDoublings);
  const std::size_t neighbours = std::min(placed.size(), kFirstNeighbours * growth);
  if (neighbours < placed.size() && !distance(placed[neighbours]).first) {
    Time start = plan_[placed[neighbours]].start;
    for (const OperationId id : batch_) start = std::min(start, shop_.operations[id].fixed_start ? shop_.now : start);
    fragment.window.start = std::max(fragment.window.start, start);
  }
  if (failures_ < 2) return fragment;
  const std::size_t freed = std::min(placed.size(), kSmallestBatch * growth / 2);
  if (freed == placed.size()) fragment.window = {-kNever, kNever};
  for (const OperationId id : std::span(placed).first(freed)) {
    fragment.freedom[id] = exact::Freedom::kFree;
    fragment.window = {std::min(fragment.window.start, plan_[id].start), std::max(fragment.window.end, plan_[id].end)};
  }
  return fragment;
}

Findings FirstPlan::step(csp::Budget& budget) {
  if (batch_.empty()) take_jobs(std::max(kSmallestBatch, plan_.size() / kMostBatches));
  exact::PlanRequest request = {.fragment = fragment_for_batch(), .encoding = {.objective = failures_ < 2, .global_rules = failures_ >= 2}, .seed = random_.next()};
  const bool all_free = failures_ >= 2 && std::ranges::count(request.fragment.freedom, exact::Freedom::kShifts) == 0;
  if (all_free && encoding_size(partial_) > kLargestEncoding) return {.retired = true};
  const std::int64_t work = kWorkPerBatchOperation * std::ranges::count(request.fragment.freedom, exact::Freedom::kFree);
  exact::PlanAnswer answer = search_fragment(partial_, calendars_, std::move(request), (work + kWorkPerBatchOperation) << timeouts_, budget);
  if (getenv("TR")) fprintf(stderr, "first waiting %zu fail %d to %d plan %d exh %d bt %ld spent %ld\n", waiting_.size(), failures_, timeouts_, answer.plan.has_value(), answer.exhausted, answer.backtracks, budget.spent());
  if (answer.plan) {
    plan_ = std::move(*answer.plan);
    batch_.clear();
    failures_ = timeouts_ = 0;
    return waiting_.empty() ? Findings{.plan = plan_} : Findings{};
  }
  if (answer.exhausted && all_free) return after_proof();
  if (!answer.exhausted) timeouts_ = std::min(timeouts_ + 1, kMostDoublings);
  // More work may be all that was lacking, so every other timeout leaves the fragment as it is.
  if (answer.exhausted || timeouts_ % 2 == 0) ++failures_;
  return {};
}

Findings FirstPlan::after_proof() {
  const bool whole_shop = std::ranges::count(taken_, false) == 0;
  if (whole_shop || less_work_is_easier(shop_)) return {.impossible = true, .retired = true};
  take_jobs(plan_.size() + 1);
  return {};
}

}  // namespace jobshop::scheduler::lns
