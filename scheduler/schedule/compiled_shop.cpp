#include "scheduler/schedule/compiled_shop.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "scheduler/schedule/staffing.hpp"
#include "scheduler/schedule/tuning.hpp"

namespace jobshop::scheduler {
namespace {

void add_tasks(CompiledShop& compiled) {
  const Shop& shop = compiled.shop;
  compiled.tasks.reserve(shop.operations.size());
  for (const Operation& operation : shop.operations) {
    const Time earliest = std::max(shop.now, shop.jobs[operation.job].release);
    compiled.tasks.push_back({.earliest = std::max(earliest, operation.fixed_start.value_or(0)),
                              .min_lag = operation.min_lag,
                              .family = operation.family,
                              .job = operation.job,
                              .pausable = operation.pausable,
                              .bounded = operation.fixed_start.has_value() || operation.max_lag < kNever,
                              .ends_job = true});
  }
  for (const Operation& operation : shop.operations) {
    if (operation.started()) continue;
    for (const OperationId before : operation.after) {
      if (shop.operations[before].job == operation.job) compiled.tasks[before].ends_job = false;
    }
  }
  for (const Job& job : shop.jobs) {
    for (OperationId id = job.first; id < job.end; ++id) {
      if (compiled.tasks[id].ends_job) compiled.last_of_job.add(id);
    }
    compiled.last_of_job.end_list();
  }
}

std::vector<Predecessor> predecessors_of(const CompiledShop& compiled, const Operation& operation) {
  std::vector<Predecessor> result;
  if (operation.started()) return result;
  bool opens_job = true;
  for (const OperationId before : operation.after) {
    result.push_back({before, true});
    const Operation& other = compiled.shop.operations[before];
    if (other.job == operation.job && !other.started()) opens_job = false;
  }
  if (!opens_job) return result;
  for (const JobId job : compiled.shop.jobs[operation.job].after) {
    for (const OperationId last : compiled.last_of_job[job]) result.push_back({last, false});
  }
  return result;
}

void add_precedences(CompiledShop& compiled) {
  const Shop& shop = compiled.shop;
  std::vector<std::pair<OperationId, OperationId>> arcs;
  std::vector<int> waiting(shop.operations.size());
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const std::vector<Predecessor> before = predecessors_of(compiled, shop.operations[id]);
    for (const Predecessor& each : before) {
      compiled.predecessors.add(each);
      arcs.emplace_back(each.operation, id);
      if (!shop.operations[each.operation].started()) ++waiting[id];
    }
    compiled.predecessors.end_list();
    Task& task = compiled.tasks[id];
    task.tangled = before.size() > 1 || (before.size() == 1 && !before.front().lagged);
    if (!task.tangled && !before.empty()) task.previous = before.front().operation;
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

bool interchangeable(const Shop& shop, std::span<const Option> options) {
  return options.size() > 1 && std::ranges::all_of(options, [&](const Option& option) {
           const Resource& resource = shop.resources[option.resource];
           return !resource.setups && option.work == options.front().work &&
                  resource.cost == shop.resources[options.front().resource].cost;
         });
}

void add_needs(CompiledShop& compiled, const Operation& operation, const std::vector<ResourceId>& chosen) {
  for (std::size_t index = 0; index < operation.needs.size(); ++index) {
    const Need& need = operation.needs[index];
    const bool pinned = std::ranges::count(operation.pinned, chosen[index]) > 0;
    for (std::size_t option = 0; option < need.options.size(); ++option) {
      const ResourceId resource = need.options[option];
      if (pinned ? resource != chosen[index] : compiled.shop.resources[resource].capacity < need.units)
        continue;
      compiled.options.add(
          {resource, index == 0 ? operation.work[operation.work.size() > 1 ? option : 0] : 0});
    }
    compiled.options.end_list();
    const auto id = static_cast<NeedId>(compiled.needs.size());
    compiled.needs.push_back({need.units, interchangeable(compiled.shop, compiled.options[id])});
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
      compiled.staffed = compiled.staffed && operation.fixed_end < kNever && (operation.pausable || !pauses);
    } else {
      const auto chosen = staff(shop, operation);
      compiled.staffed = compiled.staffed && chosen.has_value();
      if (chosen) add_needs(compiled, operation, *chosen);
    }
    task.end_need = static_cast<NeedId>(compiled.needs.size());
    task.swappable = std::any_of(compiled.needs.begin() + task.first_need, compiled.needs.end(),
                                 [](const CompiledNeed& need) { return need.swappable; });
  }
  compiled.mean_work = std::max(1.0, total / std::max(1.0, static_cast<double>(compiled.order.size())));
}

void add_deadlines(CompiledShop& compiled) {
  const auto operations = compiled.shop.operations.begin();
  const auto done = [](const Operation& operation) { return operation.progress == Progress::kDone; };
  for (JobId id = 0; id < compiled.shop.job_count(); ++id) {
    const Job& job = compiled.shop.jobs[id];
    if (job.deadline < kNever && !std::all_of(operations + job.first, operations + job.end, done)) {
      compiled.deadlines.emplace_back(id, job.deadline);
    }
  }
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

bool is_smooth(const CompiledShop& compiled) {
  const auto always_ready = [](const Resource& resource) {
    return resource.open.always_open() && !resource.setups;
  };
  return !compiled.has_hard_dates() && std::ranges::all_of(compiled.shop.resources, always_ready);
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

CompiledShop::CompiledShop(const Shop& source) : shop(source) {
  add_tasks(*this);
  add_precedences(*this);
  add_work(*this);
  add_deadlines(*this);
  add_main_calendar(*this);
  add_setups(*this);
  smooth = is_smooth(*this);
}

bool CompiledShop::has_hard_dates() const {
  return !deadlines.empty() || std::ranges::any_of(tasks, &Task::bounded);
}

}  // namespace jobshop::scheduler
