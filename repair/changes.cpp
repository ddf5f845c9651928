#include "repair/changes.hpp"

#include <chrono>
#include <numeric>
#include <optional>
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

/// Of the local clock.
std::int64_t day_number(const Clock& clock, Time point) {
  const std::chrono::seconds wall_time(clock.unix_seconds(point) + clock.utc_offset(point));
  return std::chrono::floor<std::chrono::days>(wall_time).count();
}

Time planned_end(const PlanInForce& in_force, OperationId id) {
  const bool stated = static_cast<std::size_t>(id) < in_force.planned_ends.size();
  return stated ? in_force.planned_ends[id] : in_force.slots[id].end;
}

std::optional<OperationChange> change_of_started(const Shop& shop, const PlanInForce& in_force,
                                                 OperationId id, const Slot& slot) {
  const bool held_up =
      shop.operations[id].progress == Progress::kRunning && slot.end > planned_end(in_force, id);
  const bool restaffed = has_other_staff(slot, in_force.slots[id], shop.now);
  if (!held_up && !restaffed) return std::nullopt;
  OperationChange change{
      .operation = id, .before = in_force.slots[id], .restaffed = restaffed, .held_up = held_up};
  if (held_up) change.before->end = planned_end(in_force, id);
  return change;
}

std::optional<OperationChange> change_of(const Shop& shop, const PlanInForce& in_force, OperationId id,
                                         const Slot& slot, ChangeCounter::Kind kind) {
  const Standing standing = in_force.standing[id];
  const Slot& before = in_force.slots[id];
  if (standing == Standing::kNew) return OperationChange{.operation = id};
  if (standing == Standing::kStarted) return change_of_started(shop, in_force, id, slot);
  const Time stated_end = planned_end(in_force, id);
  const Time end = stated_end == kNever ? before.end : stated_end;
  if (standing == Standing::kPlanned && kind == ChangeCounter::Kind::kKept && slot.start == before.start &&
      slot.end == end && slot.duties == before.duties)
    return std::nullopt;
  OperationChange change{.operation = id,
                         .before = before,
                         .reassigned = standing == Standing::kDisplaced ||
                                       !std::ranges::is_permutation(slot.resources, before.resources),
                         .resequenced = kind == ChangeCounter::Kind::kResequenced,
                         .restarted = standing == Standing::kRestarted,
                         .restaffed = has_other_staff(slot, before, shop.now)};
  change.before->end = end;
  return change;
}

void add_to_totals(Changes& totals, const Shop& shop, const OperationChange& change, const Slot& slot) {
  if (!change.before) return;
  totals.held_up += change.held_up ? 1 : 0;
  totals.restarted += change.restarted ? 1 : 0;
  totals.ends_later += change.restarted || slot.end > change.before->end ? 1 : 0;
  if (change.restarted || shop.operations[change.operation].started()) return;
  const Time start = change.before->start;
  totals.changed += change.reassigned || change.resequenced ? 1 : 0;
  totals.reassigned += change.reassigned ? 1 : 0;
  totals.retimed += slot.start != start ? 1 : 0;
  totals.total_delay += std::max<Time>(0, slot.start - start);
  if (shop.clock.dated() && day_number(shop.clock, slot.start) != day_number(shop.clock, start))
    ++totals.moved_day;
}

}  // namespace

Changes compare_plans(const Shop& shop, const PlanInForce& in_force, const Plan& plan) {
  std::vector<OperationId> by_start(plan.size());
  std::iota(by_start.begin(), by_start.end(), 0);
  std::ranges::stable_sort(by_start, {}, [&](OperationId id) { return plan[id].start; });
  ChangeCounter counter(shop, in_force);
  for (const OperationId id : by_start) counter.add(id, plan[id].resources);
  counter.changed();

  Changes changes;
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    if (in_force.planned(id) || in_force.standing[id] == Standing::kDisplaced) ++changes.planned;
    std::optional<OperationChange> change = change_of(shop, in_force, id, plan[id], counter.kind(id));
    if (!change) continue;
    add_to_totals(changes, shop, *change, plan[id]);
    changes.operations.push_back(std::move(*change));
  }
  return changes;
}

}  // namespace jobshop::repair
