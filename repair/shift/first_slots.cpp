#include "repair/shift/first_slots.hpp"

#include <algorithm>
#include <tuple>

#include "repair/rules/rules.hpp"
#include "scheduler/schedule/staffing.hpp"

namespace jobshop::repair {
namespace {

/// A report may have put work on resources that cannot start it over.
bool meets_needs(const Shop& shop, const Operation& operation, const std::vector<ResourceId>& resources) {
  return std::ranges::equal(operation.needs, resources, [&](const Need& need, ResourceId resource) {
    return std::ranges::count(need.options, resource) > 0 && shop.resources[resource].capacity >= need.units;
  });
}

/// For each need the pinned resource, else the one that it had, else the one with the least work.
std::vector<ResourceId> restaffed(const Shop& shop, const Operation& operation,
                                  const std::vector<ResourceId>& had, const std::vector<Time>& work) {
  std::vector<ResourceId> chosen;
  chosen.reserve(operation.needs.size());
  for (const Need& need : operation.needs) {
    chosen.push_back(std::ranges::min(need.options, {}, [&](ResourceId each) {
      return std::tuple(std::ranges::count(chosen, each), std::ranges::count(operation.pinned, each) == 0,
                        std::ranges::count(had, each) == 0, work[each] / shop.resources[each].capacity);
    }));
  }
  std::vector<ResourceId> distinct = chosen;
  sort_without_repeats(distinct);
  if (distinct.size() == chosen.size() && meets_needs(shop, operation, chosen) &&
      has_pinned_resources(operation, chosen))
    return chosen;
  if (auto any = scheduler::staff(shop, operation)) return *any;
  Operation unpinned = operation;
  unpinned.pinned.clear();
  return scheduler::staff(shop, unpinned).value_or(chosen);
}

}  // namespace

bool is_moved(const Shop& shop, const PlanInForce& in_force, OperationId id) {
  const std::optional<Time>& pin = shop.operations[id].fixed_start;
  const Standing standing = in_force.standing[id];
  return standing != Standing::kStarted && standing != Standing::kNew && pin && *pin >= shop.now &&
         *pin != in_force.slots[id].start;
}

Plan first_slots(const Shop& shop, const PlanInForce& in_force) {
  Plan slots = in_force.slots;
  std::vector<Time> work(shop.resources.size());
  const auto count_work = [&](OperationId id) {
    for (const ResourceId resource : slots[id].resources) work[resource] += shop.operations[id].work.front();
  };
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    if (in_force.planned(id)) count_work(id);
  }
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const Operation& operation = shop.operations[id];
    Slot& slot = slots[id];
    if (operation.started()) continue;
    if (is_moved(shop, in_force, id)) {
      slot.end += *operation.fixed_start - slot.start;
      slot.start = *operation.fixed_start;
      slot.duties.clear();
    }
    if (meets_needs(shop, operation, slot.resources) && has_pinned_resources(operation, slot.resources))
      continue;
    slot.resources = restaffed(shop, operation, slot.resources, work);
    slot.duties.clear();
    count_work(id);
  }
  return slots;
}

}  // namespace jobshop::repair
