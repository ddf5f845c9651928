#include "scheduler/bounds/lower_bound.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "scheduler/bounds/arrivals.hpp"
#include "scheduler/bounds/least_setups.hpp"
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

Cost least_rate(const Shop& shop, std::span<const ResourceId> options, std::int32_t units) {
  Cost least = kMaxCost;
  for (const ResourceId option : options) least = std::min(least, shop.resources[option].cost * units);
  return least;
}

Cost least_cost_of(const Shop& shop, const Operation& operation) {
  Cost others = 0;
  for (std::size_t need = 1; need < operation.needs.size(); ++need) {
    others += least_rate(shop, bounds::usable_options(operation, need), operation.needs[need].units);
  }
  Cost least = kMaxCost;
  for (const ResourceId machine : bounds::usable_machines(operation)) {
    const OnMachine& there = operation.on(machine);
    Cost rate =
        machine == kNone ? 0 : others + (shop.resources[machine].cost * operation.needs.front().units);
    for (const Need& need : there.needs) rate += least_rate(shop, need.options, need.units);
    Cost cost = rate * operation.work_on(machine);
    if (there.attendance) {
      const Need& need = there.attendance->need;
      cost += least_rate(shop, need.options, need.units) * operation.work_to_attend(machine);
    }
    least = std::min(least, cost);
  }
  return least;
}

/// A job can wait for its due date, unless a deadline comes first or none of its work is left to plan.
Cost least_earliness(const Shop& shop) {
  Cost sum = 0;
  for (const Job& job : shop.jobs) {
    if (job.due == kNever) continue;
    Time latest = -kNever;
    for (OperationId id = job.first; id < job.end; ++id) {
      const Operation& operation = shop.operations[id];
      latest = std::max(latest, bounds::has_fixed_end(operation) ? operation.fixed_end : job.deadline);
    }
    sum += job.weight * std::max<Time>(0, job.due - std::max<Time>(0, latest));
  }
  return sum;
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
        return least_earliness(shop_);
      case Measure::kLeadTime:
        return least_lead_time();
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
    return {std::max(lateness, lateness_for_materials(latest)), std::move(latest)};
  }

  /// Whichever way the most urgent users of a material are ordered, the last starts once there is enough for
  /// all.
  [[nodiscard]] Time lateness_for_materials(const std::vector<Time>& latest_ends) const {
    if (!shop_.rules.has(Feature::kMaterials)) return -kNever;
    const bounds::Arrivals arrivals(shop_, earliest_);
    const auto uses = bounds::uses_by_urgency(shop_, [&](OperationId id) {
      return latest_ends[id] >= kNever ? kNever : latest_ends[id] - bounds::least_work(shop_.operations[id]);
    });
    Time lateness = -kNever;
    for (MaterialId material = 0; material < std::ssize(uses); ++material) {
      for (const bounds::Use& use : uses[material]) {
        if (use.latest_start >= kNever) break;
        const Time enough = std::min(arrivals.reach(material, use.total), shop_.horizon);
        lateness = std::max(lateness, enough - use.latest_start);
      }
    }
    return lateness;
  }

  [[nodiscard]] Cost least_lead_time() const {
    const std::vector<Time> paths = bounds::paths_within_jobs(shop_, network_).from_start;
    Cost sum = 0;
    for (JobId id = 0; id < shop_.job_count(); ++id) {
      const Job& job = shop_.jobs[id];
      Time longest = 0;
      for (OperationId each = job.first; each < job.end; ++each) {
        const std::optional<Time> start = shop_.operations[each].fixed_start;
        longest = std::max({longest, std::min(paths[each], shop_.horizon), start ? end_of(id) - *start : 0});
      }
      sum += job.weight * longest;
    }
    return sum;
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
    // Work that is handed over may be the first or the last of several.
    const auto is_attended = [&](const bounds::Demand& demand) {
      return std::ranges::any_of(
          shop_.operations[demand.operation].details->machines, [&](const OnMachine& there) {
            return there.attendance && there.attendance->hands_over() &&
                   std::ranges::find_first_of(group.resources, there.attendance->need.options) !=
                       group.resources.end();
          });
    };
    if (std::ranges::any_of(group.resources, is_pool) || std::ranges::any_of(group.demands, is_attended))
      return with_setups;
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
    const std::vector<Time> tails = bounds::paths_within_jobs(shop_, network_).from_end;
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
