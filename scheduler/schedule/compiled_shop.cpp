#include "scheduler/schedule/compiled_shop.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "scheduler/schedule/staffing.hpp"

namespace jobshop::scheduler {
namespace {

// All dense setup tables together stay within this many entries.
constexpr std::size_t kMostSetupEntries = std::size_t{1} << 22U;

void add_tasks(FlatShop& flat) {
  const Shop& shop = flat.shop;
  flat.tasks.reserve(shop.operations.size());
  for (const Operation& operation : shop.operations) {
    const Time earliest = std::max(shop.now, shop.jobs[operation.job].release);
    flat.tasks.push_back({.earliest = std::max(earliest, operation.fixed_start.value_or(0)),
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
      if (shop.operations[before].job == operation.job) flat.tasks[before].ends_job = false;
    }
  }
  for (const Job& job : shop.jobs) {
    for (OperationId id = job.first; id < job.end; ++id) {
      if (flat.tasks[id].ends_job) flat.last_of_job.add(id);
    }
    flat.last_of_job.end_list();
  }
}

std::vector<Predecessor> predecessors_of(const FlatShop& flat, const Operation& operation) {
  std::vector<Predecessor> result;
  if (operation.started()) return result;
  bool opens_job = true;
  for (const OperationId before : operation.after) {
    result.push_back({before, true});
    const Operation& other = flat.shop.operations[before];
    if (other.job == operation.job && !other.started()) opens_job = false;
  }
  if (!opens_job) return result;
  for (const JobId job : flat.shop.jobs[operation.job].after) {
    for (const OperationId last : flat.last_of_job[job]) result.push_back({last, false});
  }
  return result;
}

void add_precedences(FlatShop& flat) {
  const Shop& shop = flat.shop;
  std::vector<std::pair<OperationId, OperationId>> arcs;
  std::vector<int> waiting(shop.operations.size());
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const std::vector<Predecessor> before = predecessors_of(flat, shop.operations[id]);
    for (const Predecessor& each : before) {
      flat.predecessors.add(each);
      arcs.emplace_back(each.operation, id);
      if (!shop.operations[each.operation].started()) ++waiting[id];
    }
    flat.predecessors.end_list();
    Task& task = flat.tasks[id];
    task.tangled = before.size() > 1 || (before.size() == 1 && !before.front().lagged);
    if (!task.tangled && !before.empty()) task.previous = before.front().operation;
    if (waiting[id] == 0 && !shop.operations[id].started()) flat.order.push_back(id);
  }
  if (!std::ranges::is_sorted(arcs)) std::ranges::sort(arcs);
  auto arc = arcs.begin();
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    for (; arc != arcs.end() && arc->first == id; ++arc) flat.successors.add(arc->second);
    flat.successors.end_list();
  }
  for (std::size_t done = 0; done < flat.order.size(); ++done) {
    for (const OperationId next : flat.successors[flat.order[done]]) {
      if (--waiting[next] == 0) flat.order.push_back(next);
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

void add_needs(FlatShop& flat, const Operation& operation, const std::vector<ResourceId>& chosen) {
  for (std::size_t index = 0; index < operation.needs.size(); ++index) {
    const Need& need = operation.needs[index];
    const bool pinned = std::ranges::count(operation.pinned, chosen[index]) > 0;
    for (std::size_t option = 0; option < need.options.size(); ++option) {
      const ResourceId resource = need.options[option];
      if (pinned ? resource != chosen[index] : flat.shop.resources[resource].capacity < need.units) continue;
      flat.options.add({resource, index == 0 ? operation.work[operation.work.size() > 1 ? option : 0] : 0});
    }
    flat.options.end_list();
    const auto id = static_cast<NeedId>(flat.needs.size());
    flat.needs.push_back({need.units, interchangeable(flat.shop, flat.options[id])});
    flat.first_choice.push_back(chosen[index]);
  }
}

void add_work(FlatShop& flat) {
  const Shop& shop = flat.shop;
  double total = 0;
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const Operation& operation = shop.operations[id];
    Task& task = flat.tasks[id];
    task.first_need = static_cast<NeedId>(flat.needs.size());
    flat.least_work.push_back(operation.started() ? 0 : std::ranges::min(operation.work));
    total += static_cast<double>(flat.least_work.back());
    if (operation.started()) {
      const bool pauses = operation.fixed_end > shop.now + operation.remaining;
      flat.staffed = flat.staffed && operation.fixed_end < kNever && (operation.pausable || !pauses);
    } else {
      const auto chosen = staff(shop, operation);
      flat.staffed = flat.staffed && chosen.has_value();
      if (chosen) add_needs(flat, operation, *chosen);
    }
    task.end_need = static_cast<NeedId>(flat.needs.size());
    task.swappable = std::any_of(flat.needs.begin() + task.first_need, flat.needs.end(),
                                 [](const FlatNeed& need) { return need.swappable; });
  }
  flat.mean_work = std::max(1.0, total / std::max(1.0, static_cast<double>(flat.order.size())));
}

void add_deadlines(FlatShop& flat) {
  const auto operations = flat.shop.operations.begin();
  const auto done = [](const Operation& operation) { return operation.progress == Progress::kDone; };
  for (JobId id = 0; id < flat.shop.job_count(); ++id) {
    const Job& job = flat.shop.jobs[id];
    if (job.deadline < kNever && !std::all_of(operations + job.first, operations + job.end, done)) {
      flat.deadlines.emplace_back(id, job.deadline);
    }
  }
}

void add_main_calendar(FlatShop& flat) {
  std::vector<double> loads(flat.shop.resources.size());
  for (const OperationId id : flat.order) {
    const Task& task = flat.tasks[id];
    if (task.first_need < task.end_need)
      loads[flat.first_choice[task.first_need]] += static_cast<double>(flat.least_work[id]);
  }
  std::map<const void*, double> by_calendar;
  double most = 0;
  for (ResourceId resource = 0; resource < flat.shop.resource_count(); ++resource) {
    const Timeline& open = flat.shop.resources[resource].open;
    const double load = by_calendar[open.identity()] += loads[resource];
    if (load <= most) continue;
    most = load;
    flat.main_calendar = open;
  }
}

void add_setups(FlatShop& flat) {
  const Shop& shop = flat.shop;
  const std::size_t families = shop.families.size();
  const bool dense = families * families * shop.resources.size() <= kMostSetupEntries;
  for (const Resource& resource : shop.resources) {
    flat.setups.push_back(resource.setups ? SetupTable(*resource.setups, families, dense) : SetupTable());
  }
  flat.no_setups.resize(families - SetupTable::kUntouched);
}

bool is_smooth(const FlatShop& flat) {
  const auto always_ready = [](const Resource& resource) {
    return resource.open.always_open() && !resource.setups;
  };
  return !flat.has_hard_dates() && std::ranges::all_of(flat.shop.resources, always_ready);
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

FlatShop::FlatShop(const Shop& source) : shop(source) {
  add_tasks(*this);
  add_precedences(*this);
  add_work(*this);
  add_deadlines(*this);
  add_main_calendar(*this);
  add_setups(*this);
  smooth = is_smooth(*this);
}

bool FlatShop::has_hard_dates() const {
  return !deadlines.empty() || std::ranges::any_of(tasks, &Task::bounded);
}

}  // namespace jobshop::scheduler
