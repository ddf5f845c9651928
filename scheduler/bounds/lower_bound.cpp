#include "scheduler/bounds/lower_bound.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "scheduler/bounds/one_machine.hpp"
#include "scheduler/bounds/resource_groups.hpp"
#include "scheduler/bounds/windows.hpp"
#include "scheduler/bounds/working_times.hpp"
#include "scheduler/coverage.hpp"

namespace jobshop::scheduler {
namespace {

using bounds::MachineTask;
using bounds::ResourceGroup;
using bounds::Supply;

Cost least_cost_of(const Shop& shop, const Operation& operation) {
  if (operation.needs.empty()) return 0;
  const auto rate = [&](std::size_t need, ResourceId option) {
    return shop.resources[option].cost * operation.needs[need].units;
  };
  Cost others = 0;
  for (std::size_t need = 1; need < operation.needs.size(); ++need) {
    Cost least = kMaxCost;
    for (const ResourceId option : bounds::usable_options(operation, need)) {
      least = std::min(least, rate(need, option));
    }
    others += least;
  }
  Cost least = kMaxCost;
  for (const ResourceId option : bounds::usable_options(operation, 0)) {
    least = std::min(least, (rate(0, option) + others) * operation.work_on(option));
  }
  return least;
}

/// Each job is bounded by its longest path, and then each group of resources by itself says how much worse
/// its jobs must fare for sharing it.
class MeasureBounds {
 public:
  explicit MeasureBounds(const Shop& shop)
      : shop_(shop),
        network_(shop),
        earliest_(bounds::earliest_times(shop, network_).span),
        groups_(bounds::resource_groups(shop)),
        setups_(bounds::least_setups(shop, groups_)) {}

  [[nodiscard]] Cost least(Measure measure) const {
    switch (measure) {
      case Measure::kMakespan:
        return least_makespan();
      case Measure::kTardiness:
        return least_time_after(&Job::due);
      case Measure::kMaxTardiness:
        return std::max<Time>(0, least_lateness([](const Job& job) { return job.due; }).first);
      case Measure::kLateJobs:
        return least_late_jobs();
      case Measure::kFlowTime:
        return least_flow_time();
      case Measure::kSetupTime:
        return least_setup_time();
      case Measure::kEarliness:
      case Measure::kLeadTime:
        return 0;
      case Measure::kCost:
        break;
    }
    Cost sum = 0;
    for (const Operation& operation : shop_.operations) sum += least_cost_of(shop_, operation);
    return sum;
  }

 private:
  /// Times are cut at the horizon, which changes nothing if there is a plan and prevents overflow if not.
  [[nodiscard]] Time end_of(JobId job) const {
    return std::min(earliest_[network_.end_of(job)].end, shop_.horizon);
  }
  [[nodiscard]] Time start_in(const ResourceGroup& group, OperationId id) const {
    return std::min(std::max(earliest_[id].start, group.free_from), shop_.horizon);
  }

  /// The least that the latest job is late for its limit, and the latest ends that it follows from.
  [[nodiscard]] std::pair<Time, std::vector<Time>> least_lateness(
      const std::function<Time(const Job&)>& limit_of) const {
    std::vector<Time> latest = bounds::latest_ends(shop_, network_, limit_of);
    Time lateness = -kNever;
    for (JobId job = 0; job < shop_.job_count(); ++job) {
      lateness = std::max(lateness, end_of(job) - limit_of(shop_.jobs[job]));
    }
    for (const ResourceGroup& group : groups_) {
      const Supply supply(shop_, group);
      std::vector<MachineTask> tasks;
      tasks.reserve(group.demands.size());
      for (const auto [id, amount] : group.demands) {
        if (latest[id] < kNever) tasks.push_back({supply.before(start_in(group, id)), amount, latest[id]});
      }
      lateness = std::max(lateness, bounds::least_lateness(std::move(tasks), supply));
    }
    return {lateness, std::move(latest)};
  }

  [[nodiscard]] Time least_makespan() const {
    if (shop_.jobs.empty()) return 0;
    auto [makespan, latest] = least_lateness([](const Job& /*job*/) { return Time{0}; });
    for (std::size_t i = 0; i < groups_.size(); ++i) {
      if (setups_[i] == 0 && groups_[i].resources.size() == 1) continue;
      makespan = std::max(makespan, makespan_by_load(groups_[i], setups_[i], latest));
    }
    return std::min(makespan, shop_.horizon);
  }

  /// Setups add to a group's load, and each machine in use idles before its first work and after its last.
  [[nodiscard]] Time makespan_by_load(const ResourceGroup& group, Time setups,
                                      const std::vector<Time>& latest) const {
    std::vector<Time> heads;
    std::vector<Time> tails;
    Time load = 0;
    for (const auto [id, amount] : group.demands) {
      heads.push_back(start_in(group, id));
      tails.push_back(std::min(-latest[id], shop_.horizon));
      load += amount;
    }
    std::ranges::sort(heads);
    std::ranges::sort(tails);
    const Supply supply(shop_, group);
    const Time with_setups = supply.reaches(supply.before(group.free_from) + load + setups) + tails.front();
    const auto is_pool = [&](ResourceId resource) { return shop_.resources[resource].capacity > 1; };
    if (std::ranges::any_of(group.resources, is_pool)) return with_setups;
    Time with_idling = kNever;
    for (std::size_t used = 1; used <= std::min(group.resources.size(), heads.size()); ++used) {
      load += heads[used - 1] + tails[used - 1];
      with_idling = std::min(with_idling, (load + static_cast<Time>(used) - 1) / static_cast<Time>(used));
    }
    return std::max(with_setups, with_idling);
  }

  /// The most that any group adds to a sum over jobs. A job's work in the group becomes one task, which is
  /// due when the job could still end by its limit; kNever leaves the job out.
  template <class Bound>
  [[nodiscard]] Cost worst_group(const std::vector<Time>& limits, Bound bound) const {
    if (std::ranges::all_of(limits, [](Time limit) { return limit >= kNever; })) return 0;
    const std::vector<Time> tails = bounds::tails_within_jobs(shop_, network_);
    Cost worst = 0;
    for (const ResourceGroup& group : groups_) {
      const Supply supply(shop_, group);
      std::vector<MachineTask> tasks;
      JobId last = kNone;
      for (const auto [id, amount] : group.demands) {
        const JobId job = shop_.operations[id].job;
        if (limits[job] >= kNever) continue;
        if (std::exchange(last, job) != job) tasks.push_back({kNever, 0, 0, shop_.jobs[job].weight});
        MachineTask& task = tasks.back();
        task.release = std::min(task.release, supply.before(start_in(group, id)));
        task.amount += amount;
        task.due = std::max(task.due, limits[job] - tails[id]);
      }
      worst = std::max(worst, bound(std::move(tasks), supply));
    }
    return worst;
  }

  /// The sum over jobs of weight times the time by which they end after their `date`.
  [[nodiscard]] Cost least_time_after(Time Job::* date) const {
    Cost sum = 0;
    std::vector<Time> limits;
    for (JobId id = 0; id < shop_.job_count(); ++id) {
      const Job& job = shop_.jobs[id];
      limits.push_back(std::max(job.*date, end_of(id)));
      sum += job.weight * (limits.back() - job.*date);
    }
    return sum + worst_group(limits, bounds::least_tardiness);
  }

  [[nodiscard]] Cost least_flow_time() const {
    Cost sum = least_time_after(&Job::release);
    // A job that has started is not held to its release.
    for (JobId id = 0; id < shop_.job_count(); ++id) {
      sum += shop_.jobs[id].weight * std::min<Time>(0, end_of(id) - shop_.jobs[id].release);
    }
    return sum;
  }

  [[nodiscard]] Cost least_late_jobs() const {
    Cost sum = 0;
    std::vector<Time> limits;
    for (JobId id = 0; id < shop_.job_count(); ++id) {
      const Job& job = shop_.jobs[id];
      const bool late = end_of(id) > job.due;
      if (late) sum += job.weight;
      limits.push_back(late ? kNever : job.due);
    }
    return sum + worst_group(limits, bounds::least_late_weight);
  }

  [[nodiscard]] Time least_setup_time() const {
    std::vector<Time> alone(shop_.resources.size());
    Time sum = 0;
    for (std::size_t i = 0; i < groups_.size(); ++i) {
      if (groups_[i].kind != ResourceGroup::Kind::kSingle) continue;
      alone[groups_[i].resources.front()] = setups_[i];
      sum += setups_[i];
    }
    for (std::size_t i = 0; i < groups_.size(); ++i) {
      if (groups_[i].kind != ResourceGroup::Kind::kConnected) continue;
      Time more = setups_[i];
      for (const ResourceId resource : groups_[i].resources) more -= alone[resource];
      sum += std::max<Time>(0, more);
    }
    return sum;
  }

  const Shop& shop_;
  TemporalNetwork network_;
  std::vector<Span> earliest_;
  std::vector<ResourceGroup> groups_;
  std::vector<Time> setups_;  ///< By group.
};

}  // namespace

Score trivial_bound(const Shop& shop) {
  const bool never_negative = coverage::kZeroBound.covers(shop.features()) && !shop.under_way;
  Score bound(shop.objective.levels.size(), never_negative ? 0 : -kMaxCost);
  return bound;
}

Cost lower_bound(const Shop& shop, Measure measure) {
  if (!coverage::kLowerBound.covers(shop.rules | Features(measure))) return -kMaxCost;
  return MeasureBounds(shop).least(measure);
}

Score lower_bound(const Shop& shop) {
  if (!coverage::kLowerBound.covers(shop.features())) return trivial_bound(shop);
  const MeasureBounds bounds(shop);
  Measures least;
  for (std::size_t i = 0; i < kMeasureCount; ++i) {
    const auto measure = static_cast<Measure>(i);
    if (shop.objective.uses(measure)) least[measure] = bounds.least(measure);
  }
  return shop.objective.score(least);
}

}  // namespace jobshop::scheduler
