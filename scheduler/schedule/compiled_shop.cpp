#include "scheduler/schedule/compiled_shop.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "scheduler/coverage.hpp"
#include "scheduler/schedule/floor_rules.hpp"
#include "scheduler/schedule/staffing.hpp"
#include "scheduler/schedule/tuning.hpp"

namespace jobshop::scheduler {
namespace {

void add_tasks(CompiledShop& compiled, const TemporalNetwork& network) {
  const Shop& shop = compiled.shop;
  compiled.tasks.reserve(shop.operations.size());
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const Operation& operation = shop.operations[id];
    const std::optional<Time> pin = network.pin(id);
    Task task{.earliest = std::max(network.release(operation.job), pin.value_or(0)),
              .family = operation.family,
              .job = operation.job,
              .pausable = operation.pausable,
              .ends_job = network.ends_job(id)};
    for (const Arc& arc : network.between_operations(id)) {
      task.lag = std::max(task.lag, arc.min);
      task.tied = task.tied || arc.max < kNever;
    }
    task.bounded = pin || task.tied;
    compiled.tasks.push_back(task);
    compiled.pinned_starts.push_back(pin.value_or(kNever));
  }
  for (JobId job = 0; job < shop.job_count(); ++job) {
    for (OperationId id = shop.jobs[job].first; id < shop.jobs[job].end; ++id) {
      if (network.ends_job(id)) compiled.last_of_job.add(id);
    }
    compiled.last_of_job.end_list();
    if (network.deadline(job) < kNever) compiled.deadlines.emplace_back(job, network.deadline(job));
  }
}

void add_predecessors(CompiledShop& compiled, const TemporalNetwork& network, OperationId id) {
  Task& task = compiled.tasks[id];
  const std::span<const Arc> own = network.between_operations(id);
  for (const Arc& arc : own) compiled.predecessors.add(arc);
  const std::span<const Arc> jobs =
      network.opens_job(id) ? network.between_jobs(task.job) : std::span<const Arc>();
  for (const Arc& arc : jobs) {
    for (const OperationId last : compiled.last_of_job[network.job_of(arc.from)]) {
      compiled.predecessors.add({.from = last, .min = arc.min, .max = arc.max});
    }
  }
  compiled.predecessors.end_list();
  task.tangled = own.size() > 1 || !jobs.empty() || std::ranges::any_of(own, &Arc::lots);
  if (!task.tangled && !own.empty()) task.previous = own.front().from;
}

void add_precedences(CompiledShop& compiled, const TemporalNetwork& network) {
  const Shop& shop = compiled.shop;
  std::vector<std::pair<OperationId, OperationId>> arcs;
  std::vector<int> waiting(shop.operations.size());
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    add_predecessors(compiled, network, id);
    for (const Arc& arc : compiled.predecessors[id]) {
      arcs.emplace_back(arc.from, id);
      if (!shop.operations[arc.from].started()) ++waiting[id];
    }
    if (waiting[id] == 0 && !shop.operations[id].started()) compiled.order.push_back(id);
  }
  if (!std::ranges::is_sorted(arcs)) std::ranges::sort(arcs);
  auto arc = arcs.begin();
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    for (; arc != arcs.end() && arc->first == id; ++arc) compiled.successors.add(arc->second);
    compiled.successors.end_list();
  }
  for (std::size_t done = 0; done < compiled.order.size(); ++done) {
    for (const OperationId next : compiled.successors[compiled.order[done]]) {
      if (--waiting[next] == 0) compiled.order.push_back(next);
    }
  }
}

bool interchangeable(const Shop& shop, const Operation& operation, std::size_t need,
                     std::span<const ResourceId> options) {
  // Machines may differ in their needs, their loads and what is kept on them.
  if (need == 0 && shop.rules.has_any(kFloorRules)) return false;
  return options.size() > 1 && std::ranges::all_of(options, [&](ResourceId option) {
           const Resource& resource = shop.resources[option];
           return !resource.setups && resource.cost == shop.resources[options.front()].cost &&
                  (need > 0 || operation.work_on(option) == operation.work_on(options.front()));
         });
}

void add_needs(CompiledShop& compiled, const Operation& operation, const std::vector<ResourceId>& chosen) {
  const Shop& shop = compiled.shop;
  for (std::size_t index = 0; index < operation.needs.size(); ++index) {
    const Need& need = operation.needs[index];
    const bool pinned = std::ranges::count(operation.pinned, chosen[index]) > 0;
    for (std::size_t option = 0; option < need.options.size(); ++option) {
      const ResourceId resource = need.options[option];
      if (pinned ? resource != chosen[index] : shop.resources[resource].capacity < need.units) continue;
      compiled.options.add(resource);
      if (index == 0) compiled.modes.add({resource, operation.work[operation.work.size() > 1 ? option : 0]});
    }
    compiled.options.end_list();
    const auto id = static_cast<NeedId>(compiled.needs.size());
    compiled.needs.push_back({need.units, interchangeable(shop, operation, index, compiled.options[id])});
    compiled.first_choice.push_back(chosen[index]);
  }
}

void add_work(CompiledShop& compiled) {
  const Shop& shop = compiled.shop;
  double total = 0;
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const Operation& operation = shop.operations[id];
    Task& task = compiled.tasks[id];
    task.first_need = static_cast<NeedId>(compiled.needs.size());
    compiled.least_work.push_back(operation.started() ? 0 : std::ranges::min(operation.work));
    total += static_cast<double>(compiled.least_work.back());
    if (operation.started()) {
      const bool pauses = operation.fixed_end > shop.now + operation.remaining;
      const bool in_load =
          !operation.needs.empty() && shop.resources[operation.needs.front().options.front()].batch;
      compiled.staffed =
          compiled.staffed && operation.fixed_end < kNever && ((operation.pausable && !in_load) || !pauses);
    } else {
      const auto chosen = staff(shop, operation);
      compiled.staffed = compiled.staffed && chosen.has_value();
      if (chosen) add_needs(compiled, operation, *chosen);
    }
    compiled.modes.end_list();
    task.end_need = static_cast<NeedId>(compiled.needs.size());
    task.swappable = std::any_of(compiled.needs.begin() + task.first_need, compiled.needs.end(),
                                 [](const CompiledNeed& need) { return need.swappable; });
  }
  compiled.mean_work = std::max(1.0, total / std::max(1.0, static_cast<double>(compiled.order.size())));
}

void add_main_calendar(CompiledShop& compiled) {
  std::vector<double> loads(compiled.shop.resources.size());
  for (const OperationId id : compiled.order) {
    const Task& task = compiled.tasks[id];
    if (task.first_need < task.end_need)
      loads[compiled.first_choice[task.first_need]] += static_cast<double>(compiled.least_work[id]);
  }
  std::map<const void*, double> by_calendar;
  double most = 0;
  for (ResourceId resource = 0; resource < compiled.shop.resource_count(); ++resource) {
    const Timeline& open = compiled.shop.resources[resource].open;
    const double load = by_calendar[open.identity()] += loads[resource];
    if (load <= most) continue;
    most = load;
    compiled.main_calendar = open;
  }
}

void add_setups(CompiledShop& compiled) {
  const Shop& shop = compiled.shop;
  const std::size_t families = shop.families.size();
  const bool dense = families * families * shop.resources.size() <= tuning::kMostSetupEntries;
  for (const Resource& resource : shop.resources) {
    compiled.setups.push_back(resource.setups ? SetupTable(*resource.setups, families, dense) : SetupTable());
  }
  compiled.no_setups.resize(families - SetupTable::kUntouched);
}

}  // namespace

SetupTable::SetupTable(const Setups& setups, std::size_t family_count, bool dense)
    : setups_(&setups), width_(family_count - kUntouched) {
  if (!dense) return;
  const auto families = static_cast<FamilyId>(family_count);
  for (FamilyId to = kNone; to < families; ++to) {
    dense_.push_back(setups.before_first(to));
    for (FamilyId from = kNone; from < families; ++from) dense_.push_back(setups.between(from, to));
  }
}

CompiledShop::CompiledShop(const Shop& source)
    : shop(source), smooth(coverage::kSmooth.covers(source.features())), tie_slope(tuning::kTieSlope) {
  const TemporalNetwork network(source);
  add_tasks(*this, network);
  add_precedences(*this, network);
  add_work(*this);
  add_main_calendar(*this);
  add_setups(*this);
  if (!source.rules.has_any(kFloorRules)) return;
  floor = std::make_shared<FloorRules>(*this);
  staffed = staffed && attend_running_work(*this);
}

Time CompiledShop::end_of_fact(OperationId id) const {
  if (floor) {
    const auto fact = std::ranges::lower_bound(floor->attended_facts, id, {}, &AttendedFact::operation);
    if (fact != floor->attended_facts.end() && fact->operation == id) return fact->end;
  }
  return shop.operations[id].fixed_end;
}

}  // namespace jobshop::scheduler
