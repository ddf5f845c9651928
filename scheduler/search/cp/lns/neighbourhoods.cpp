#include "scheduler/search/cp/lns/neighbourhoods.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "model/measures.hpp"
#include "model/slots.hpp"
#include "scheduler/search/cp/lns/tuning.hpp"

namespace jobshop::scheduler::lns {
namespace {

/// What each job's end costs at the first level of the objective at which any job's does.
std::vector<double> job_costs(const Shop& shop, const Plan& plan) {
  const std::vector<Time> ends = job_ends(shop, plan);
  const Measures totals = job_measures(shop, ends);
  std::vector<double> costs(shop.jobs.size(), 1);
  const auto level =
      std::ranges::find_if(shop.objective.levels, [&](const Level& each) { return each.value(totals) > 0; });
  for (JobId id = 0; level != shop.objective.levels.end() && id < shop.job_count(); ++id) {
    const Job& job = shop.jobs[id];
    const Time late = std::max<Time>(0, ends[id] - job.due);
    const auto charge = [&](Measure measure, Cost factor, Time amount) {
      return static_cast<double>(level->weights[measure]) * static_cast<double>(factor) *
             static_cast<double>(std::max<Time>(0, amount));
    };
    costs[id] = charge(Measure::kTardiness, job.weight, late) +
                charge(Measure::kLateJobs, job.weight, std::min<Time>(late, 1)) +
                charge(Measure::kFlowTime, job.weight, ends[id] - job.release) +
                charge(Measure::kEarliness, job.weight, job.due < kNever ? job.due - ends[id] : 0);
    if (ends[id] == totals[Measure::kMakespan]) costs[id] += charge(Measure::kMakespan, 1, ends[id]);
    if (late == totals[Measure::kMaxTardiness]) costs[id] += charge(Measure::kMaxTardiness, 1, late);
  }
  return costs;
}

}  // namespace

Neighbourhoods::Neighbourhoods(const Shop& shop, const TemporalNetwork& network, const Plan& plan,
                               csp::Random& random)
    : shop_(shop),
      network_(network),
      plan_(plan),
      random_(random),
      places_(plan.size(), kNone),
      queues_(resource_queues(shop, plan)),
      costs_up_to_(job_costs(shop, plan)) {
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    if (!shop.operations[id].started()) by_start_.push_back(id);
  }
  std::ranges::stable_sort(by_start_, {}, [&](OperationId id) { return plan[id].start; });
  for (std::int32_t place = 0; place < movable(); ++place) places_[by_start_[place]] = place;
  std::partial_sum(costs_up_to_.begin(), costs_up_to_.end(), costs_up_to_.begin());
}

exact::Fragment Neighbourhoods::draw(Neighbourhood kind, std::int32_t size) {
  fragment_ = {&plan_, std::vector(plan_.size(), exact::Freedom::kFrozen)};
  freed_ = 0;
  if (kind == Neighbourhood::kPeriod || size >= movable()) {
    open_random_region(size);
    for (const OperationId id : region()) free_operation(id);
  } else if (kind == Neighbourhood::kCostlyJob) {
    free_costly_job(size);
  } else {
    open_random_region(size * random_.between(2, tuning::kMostSpread));
    if (kind == Neighbourhood::kJobs) {
      free_jobs(size);
    } else {
      free_resources(size);
    }
  }
  tie_the_rest();
  return std::move(fragment_);
}

void Neighbourhoods::open_region(std::int32_t first, std::int32_t count) {
  count = std::min(count, movable());
  first_ = std::clamp(first, 0, movable() - count);
  end_ = first_ + count;
}

// Centred on a random operation, so that the two ends of the plan get their share.
void Neighbourhoods::open_random_region(std::int32_t count) {
  open_region(random_.below(movable()) - count / 2, count);
}

std::span<const OperationId> Neighbourhoods::region() const {
  return std::span(by_start_).subspan(first_, end_ - first_);
}

void Neighbourhoods::free_operation(OperationId id) {
  if (in_region(id) && std::exchange(fragment_.freedom[id], exact::Freedom::kFree) != exact::Freedom::kFree)
    ++freed_;
}

void Neighbourhoods::free_job(JobId job) {
  for (OperationId id = shop_.jobs[job].first; id < shop_.jobs[job].end; ++id) free_operation(id);
}

void Neighbourhoods::free_jobs(std::int32_t size) {
  while (freed_ < size) free_job(shop_.operations[random_.pick(region())].job);
}

void Neighbourhoods::free_resources(std::int32_t size) {
  std::vector<ResourceId> related;
  while (freed_ < size) {
    if (related.empty()) {
      const OperationId id = random_.pick(region());
      free_operation(id);
      related = held_throughout(plan_[id]);
      continue;
    }
    std::swap(related[random_.below(related.size())], related.back());
    const ResourceId resource = related.back();
    related.pop_back();
    for (const OperationId id : queues_[resource]) {
      if (!in_region(id) || fragment_.freedom[id] == exact::Freedom::kFree || freed_ >= size) continue;
      free_operation(id);
      const std::vector<ResourceId>& held = plan_[id].resources;
      const auto place = std::ranges::find(held, resource);
      if (place == held.end()) continue;  // Its machine asks for it.
      const Need& need = shop_.operations[id].needs[place - held.begin()];
      if (const ResourceId other = random_.pick(need.options); other != resource) related.push_back(other);
    }
  }
}

JobId Neighbourhoods::costly_job() {
  const auto drawn = std::ranges::upper_bound(costs_up_to_, random_.fraction() * costs_up_to_.back());
  return std::min(static_cast<JobId>(drawn - costs_up_to_.begin()), shop_.job_count() - 1);
}

void Neighbourhoods::free_costly_job(std::int32_t size) {
  const JobId costly = costly_job();
  std::int32_t first = movable();
  std::int32_t last = 0;
  for (OperationId id = shop_.jobs[costly].first; id < shop_.jobs[costly].end; ++id) {
    if (places_[id] == kNone) continue;
    first = std::min(first, places_[id]);
    last = std::max(last, places_[id]);
  }
  // The job needs room ahead of it to move into, and those that it passes need room behind.
  first = std::min(first, last) - size * random_.between(1, tuning::kMostSpread);
  open_region(first, last + size - first);
  std::vector<JobId> waiting = {costly};
  while (freed_ < size && !waiting.empty()) {
    std::swap(waiting[random_.below(waiting.size())], waiting.back());
    const JobId job = waiting.back();
    waiting.pop_back();
    const std::int32_t freed_before = freed_;
    free_job(job);
    if (freed_ > freed_before) add_blockers(job, waiting);
  }
}

void Neighbourhoods::add_blockers(JobId job, std::vector<JobId>& blockers) const {
  blockers.insert(blockers.end(), shop_.jobs[job].after.begin(), shop_.jobs[job].after.end());
  for (OperationId id = shop_.jobs[job].first; id < shop_.jobs[job].end; ++id) {
    if (!in_region(id)) continue;
    for (const OperationId before : shop_.operations[id].after) {
      if (shop_.operations[before].job != job) blockers.push_back(shop_.operations[before].job);
    }
    for (const ResourceId resource : plan_[id].resources) {
      const std::vector<OperationId>& queue = queues_[resource];
      const auto place = std::ranges::lower_bound(queue, plan_[id].start, {},
                                                  [&](OperationId each) { return plan_[each].start; });
      if (place != queue.begin()) blockers.push_back(shop_.operations[*(place - 1)].job);
    }
  }
}

void Neighbourhoods::tie_the_rest() {
  // A maximum over all jobs falls only if everything up to the last of them may follow.
  const bool to_the_end =
      (shop_.objective.uses(Measure::kMakespan) || shop_.objective.uses(Measure::kMaxTardiness)) &&
      random_.chance(0.5);
  const std::int32_t last = to_the_end ? movable() : std::min(movable(), end_ + tuning::kShiftingBehind);
  const auto let_shift = [&](OperationId id) {
    if (fragment_.freedom[id] == exact::Freedom::kFrozen) fragment_.freedom[id] = exact::Freedom::kShifts;
  };
  for (std::int32_t place = first_; place < last; ++place) let_shift(by_start_[place]);
  // Work that is tied by a maximum lag can be delayed only together with what comes before it.
  const auto is_tied = [&](OperationId id) {
    return std::ranges::any_of(network_.between_operations(id),
                               [](const Arc& arc) { return arc.max < kNever; });
  };
  if (std::ranges::any_of(region(), is_tied)) {
    for (std::int32_t place = std::max(0, first_ - (end_ - first_)); place < first_; ++place)
      let_shift(by_start_[place]);
  }
  if (first_ > 0) fragment_.window.start = plan_[by_start_[first_]].start;
  if (end_ == movable()) return;
  fragment_.window.end = -kNever;
  for (const OperationId id : region()) fragment_.window.end = std::max(fragment_.window.end, plan_[id].end);
}

}  // namespace jobshop::scheduler::lns
