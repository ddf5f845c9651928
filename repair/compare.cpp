#include "repair/compare.hpp"

#include <algorithm>
#include <utility>

#include "model/measures.hpp"

namespace jobshop::repair {
namespace {

/// The indices of a longest run of values that never falls, not necessarily adjacent, in falling order.
std::vector<std::size_t> longest_rising(const std::vector<Time>& values) {
  std::vector<std::size_t> tails;  // For each length, the run of that length that ends lowest.
  std::vector<std::size_t> previous(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    const auto place =
        std::ranges::upper_bound(tails, values[i], {}, [&](std::size_t tail) { return values[tail]; });
    previous[i] = place == tails.begin() ? i : *(place - 1);
    if (place == tails.end()) {
      tails.push_back(i);
    } else {
      *place = i;
    }
  }
  std::vector<std::size_t> run(tails.size());
  for (std::size_t i = 0; i < run.size(); ++i) run[i] = i == 0 ? tails.back() : previous[run[i - 1]];
  return run;
}

/// An operation that already counts is taken out of every queue, so that it never makes another one count.
void mark_resequenced(const std::vector<OperationId>& queue, const PlanInForce& in_force,
                      std::vector<OperationChange>& changes) {
  std::vector<OperationId> staying;
  std::vector<Time> planned_starts;
  for (const OperationId id : queue) {
    const Slot& before = in_force.slots[id];
    if (!in_force.planned(id) || changes[id].reassigned || changes[id].resequenced) continue;
    if (before.start == before.end) continue;  // It had no work, and so no place in the queue.
    staying.push_back(id);
    planned_starts.push_back(before.start);
    changes[id].resequenced = true;
  }
  for (const std::size_t index : longest_rising(planned_starts)) changes[staying[index]].resequenced = false;
}

}  // namespace

Changes compare_plans(const Shop& shop, const PlanInForce& in_force, const Plan& plan) {
  std::vector<OperationChange> all(shop.operations.size());
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const Standing standing = in_force.standing[id];
    all[id].operation = id;
    all[id].restarted = standing == Standing::kRestarted;
    all[id].reassigned = (standing == Standing::kPlanned || all[id].restarted) &&
                         !std::ranges::is_permutation(plan[id].resources, in_force.slots[id].resources);
  }
  const auto queues = resource_queues(shop, plan);
  for (ResourceId resource = 0; resource < shop.resource_count(); ++resource) {
    if (shop.resources[resource].capacity == 1) mark_resequenced(queues[resource], in_force, all);
  }

  Changes changes;
  for (OperationChange& change : all) {
    const OperationId id = change.operation;
    if (in_force.standing[id] == Standing::kStarted) continue;
    if (in_force.planned(id)) {
      const Time delay = plan[id].start - in_force.slots[id].start;
      const bool changed = change.reassigned || change.resequenced;
      if (!changed && delay == 0 && plan[id].end == in_force.slots[id].end) continue;
      changes.changed += changed ? 1 : 0;
      changes.retimed += delay != 0 ? 1 : 0;
      changes.total_delay += std::max<Time>(0, delay);
    }
    if (in_force.standing[id] != Standing::kNew) change.before = in_force.slots[id];
    changes.operations.push_back(std::move(change));
  }
  return changes;
}

}  // namespace jobshop::repair
