#include "model/measures.hpp"

#include <algorithm>
#include <tuple>

#include "model/slots.hpp"

namespace jobshop {
namespace {

// A plan edited by hand may lie far beyond the horizon up to which the builder rules out overflow.
Cost capped_product(Cost left, Cost right) {
  Cost product = 0;
  return __builtin_mul_overflow(left, right, &product) ? kMaxCost : std::min(product, kMaxCost);
}

void add_capped(Cost& sum, Cost part) { sum = std::min(sum + part, kMaxCost); }

void add_job_measures(const Job& job, Time end, Measures& measures) {
  measures[Measure::kMakespan] = std::max(measures[Measure::kMakespan], end);
  add_capped(measures[Measure::kFlowTime], capped_product(job.weight, end - job.release));
  if (job.due == kNever) return;
  if (end <= job.due) {
    add_capped(measures[Measure::kEarliness], capped_product(job.weight, job.due - end));
    return;
  }
  add_capped(measures[Measure::kTardiness], capped_product(job.weight, end - job.due));
  measures[Measure::kMaxTardiness] = std::max(measures[Measure::kMaxTardiness], end - job.due);
  add_capped(measures[Measure::kLateJobs], job.weight);
}

Cost lead_times(const Shop& shop, const Plan& plan, const std::vector<Time>& ends) {
  Cost sum = 0;
  for (JobId id = 0; id < shop.job_count(); ++id) {
    const Job& job = shop.jobs[id];
    Time start = ends[id];
    for (OperationId each = job.first; each < job.end; ++each) start = std::min(start, plan[each].start);
    add_capped(sum, capped_product(job.weight, ends[id] - start));
  }
  return sum;
}

Cost resource_costs(const Shop& shop, const Plan& plan) {
  Cost sum = 0;
  if (std::ranges::all_of(shop.resources, [](const Resource& each) { return each.cost == 0; })) return sum;
  const auto add = [&](ResourceId resource, std::int32_t units, Time work) {
    add_capped(sum, capped_product(capped_product(shop.resources[resource].cost, units), work));
  };
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const Operation& operation = shop.operations[id];
    const Slot& slot = plan[id];
    const Time work = work_of(operation, slot);
    for (std::size_t need = 0; need < operation.needs.size(); ++need) {
      add(slot.resources[need], operation.needs[need].units, work);
    }
    if (slot.duties.empty()) continue;
    for (const Duty& duty : duties_for(slot, Role::kWork)) add(duty.resource, duty.units, work);
    // Only a need with `for` is held over pauses, and it has a single stint.
    const Time attended = operation.work_to_attend(machine_of(slot));
    for (const Duty& stint : stints_to_come(shop, id, slot)) {
      add(stint.resource, stint.units, std::min(attended, stint.span.end - stint.span.start));
    }
  }
  return sum;
}

void add_changeovers(const Shop& shop, const Plan& plan, ResourceId resource, const Setups& setups,
                     const std::vector<OperationId>& queue, std::vector<Changeover>& result) {
  const bool batch = shop.resources[resource].batch;
  Time free_from = shop.now;
  const Operation* previous = nullptr;
  OperationId heir = kNone;  // It finds the resource as it needs it.
  Time load_start = -kNever;
  for (const OperationId id : queue) {
    const Operation& operation = shop.operations[id];
    const Slot& slot = plan[id];
    if (!operation.started()) {
      if (id != heir && (!batch || slot.start != load_start)) {
        const auto own = machine_of(slot) == resource ? operation.on(resource).setup : std::nullopt;
        const Time length = previous == nullptr ? setups.before_first(operation.family, own)
                                                : setups.between(previous->family, operation.family, own);
        if (length > 0) result.push_back({resource, id, free_from, length});
      }
      previous = &operation;
      load_start = slot.start;
    }
    heir = kept_for(operation, slot, resource);
    free_from = std::max(free_from, free_again(shop, plan, id, resource));
  }
}

}  // namespace

Time work_of(const Operation& operation, const Slot& slot) {
  return slot.resources.empty() ? operation.work.front() : operation.work_on(slot.resources.front());
}

Plan plan_of_facts(const Shop& shop) {
  Plan plan(shop.operations.size(), {kNever, kNever, {}});
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const Operation& operation = shop.operations[id];
    if (!operation.started()) continue;
    plan[id] = {operation.fixed_start.value_or(0), operation.fixed_end, {}, operation.details->past_stints};
    for (const Need& need : operation.needs) plan[id].resources.push_back(need.options.front());
  }
  return plan;
}

std::vector<Time> job_ends(const Shop& shop, const Plan& plan) {
  std::vector<Time> ends;
  ends.reserve(shop.jobs.size());
  for (const Job& job : shop.jobs) {
    Time end = plan[job.first].end;
    for (OperationId id = job.first + 1; id < job.end; ++id) end = std::max(end, plan[id].end);
    ends.push_back(end);
  }
  return ends;
}

std::vector<std::vector<OperationId>> resource_queues(const Shop& shop, const Plan& plan) {
  // The keys are copied so that sorting does not jump about in a large plan. Facts come first among equals.
  std::vector<std::vector<std::tuple<Time, bool, OperationId>>> keys(shop.resources.size());
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const Operation& operation = shop.operations[id];
    if (work_of(operation, plan[id]) == 0) continue;
    for (const ResourceId resource : plan[id].resources) {
      keys[resource].emplace_back(plan[id].start, !operation.started(), id);
    }
    for (const Duty& duty : plan[id].duties) {
      if (duty.role == Role::kWork)
        keys[duty.resource].emplace_back(plan[id].start, !operation.started(), id);
    }
  }
  std::vector<std::vector<OperationId>> queues(shop.resources.size());
  for (std::size_t resource = 0; resource < keys.size(); ++resource) {
    std::ranges::sort(keys[resource]);
    queues[resource].reserve(keys[resource].size());
    for (const auto& key : keys[resource]) queues[resource].push_back(std::get<OperationId>(key));
  }
  return queues;
}

std::vector<Changeover> changeovers(const Shop& shop, const Plan& plan) {
  std::vector<Changeover> result;
  if (std::ranges::none_of(shop.resources, [](const Resource& each) { return each.setups.has_value(); })) {
    return result;
  }
  const auto queues = resource_queues(shop, plan);
  for (ResourceId resource = 0; resource < shop.resource_count(); ++resource) {
    if (const auto& setups = shop.resources[resource].setups) {
      add_changeovers(shop, plan, resource, *setups, queues[resource], result);
    }
  }
  return result;
}

Measures job_measures(const Shop& shop, const std::vector<Time>& ends) {
  Measures measures;
  if (!ends.empty()) measures[Measure::kMakespan] = ends.front();
  for (JobId job = 0; job < shop.job_count(); ++job) add_job_measures(shop.jobs[job], ends[job], measures);
  return measures;
}

Measures measure(const Shop& shop, const Plan& plan) {
  const std::vector<Time> ends = job_ends(shop, plan);
  Measures measures = job_measures(shop, ends);
  measures[Measure::kLeadTime] = lead_times(shop, plan, ends);
  for (const Changeover& changeover : changeovers(shop, plan)) {
    add_capped(measures[Measure::kSetupTime], changeover.length);
  }
  measures[Measure::kCost] = resource_costs(shop, plan);
  return measures;
}

bool due_dates_count(const Shop& shop) {
  return shop.features().has_any(Features(Measure::kTardiness, Measure::kMaxTardiness, Measure::kLateJobs)) &&
         std::ranges::any_of(shop.jobs, [](const Job& job) { return job.due < kNever; });
}

double in_units(const Shop& shop, Measure measure, Cost value) {
  const auto ticks = static_cast<double>(shop.clock.ticks_per_unit());
  const auto amount = static_cast<double>(value);
  switch (measure) {
    case Measure::kTardiness:
    case Measure::kFlowTime:
    case Measure::kEarliness:
    case Measure::kLeadTime:
      return amount / (ticks * static_cast<double>(shop.weight_scale));
    case Measure::kLateJobs:
      return amount / static_cast<double>(shop.weight_scale);
    case Measure::kCost:
      return amount / (ticks * static_cast<double>(shop.cost_scale));
    case Measure::kMakespan:
    case Measure::kMaxTardiness:
    case Measure::kSetupTime:
      break;
  }
  return amount / ticks;
}

}  // namespace jobshop
