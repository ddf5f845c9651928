#include "repair/changes.hpp"

#include <numeric>
#include <utility>

#include "repair/change_counter.hpp"

namespace jobshop::repair {
namespace {

/// Whether a duty that is not over goes to a resource that had none of that kind.
bool has_other_staff(const Slot& slot, const Slot& before, Time now) {
  return std::ranges::any_of(slot.duties, [&](const Duty& duty) {
    return duty.span.end > now && std::ranges::none_of(before.duties, [&](const Duty& old) {
             return old.resource == duty.resource && old.role == duty.role;
           });
  });
}

}  // namespace

Changes compare_plans(const Shop& shop, const PlanInForce& in_force, const Plan& plan) {
  std::vector<OperationId> by_start(plan.size());
  std::iota(by_start.begin(), by_start.end(), 0);
  std::ranges::stable_sort(by_start, {}, [&](OperationId id) { return plan[id].start; });
  ChangeCounter counter(shop, in_force);
  for (const OperationId id : by_start) counter.add(id, plan[id].resources);

  Changes changes{.changed = std::ssize(counter.changed())};
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const Standing standing = in_force.standing[id];
    const Slot& before = in_force.slots[id];
    const bool restaffed = standing != Standing::kNew && has_other_staff(plan[id], before, shop.now);
    if (standing == Standing::kStarted && !restaffed) continue;
    if (standing == Standing::kPlanned) {
      const Time delay = plan[id].start - before.start;
      if (counter.kind(id) == ChangeCounter::Kind::kKept && delay == 0 && plan[id].end == before.end &&
          plan[id].duties == before.duties)
        continue;
      changes.retimed += delay != 0 ? 1 : 0;
      changes.total_delay += std::max<Time>(0, delay);
    }
    OperationChange change{.operation = id,
                           .resequenced = counter.kind(id) == ChangeCounter::Kind::kResequenced,
                           .restarted = standing == Standing::kRestarted,
                           .restaffed = restaffed};
    if (standing != Standing::kNew) {
      change.before = before;
      change.reassigned = !std::ranges::is_permutation(plan[id].resources, before.resources);
    }
    changes.operations.push_back(std::move(change));
  }
  return changes;
}

}  // namespace jobshop::repair
