#include <algorithm>

#include "model/measures.hpp"
#include "repair/events/replay.hpp"

namespace jobshop::repair {
namespace {

bool has_begun(const Fact& fact) { return fact.progress != Progress::kNotStarted || fact.given_up; }

/// For each resource, the operation that last began on it, or kNone.
std::vector<OperationId> last_begun(const Shop& shop, const std::vector<Fact>& facts) {
  std::vector<OperationId> last(shop.resources.size(), kNone);
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    if (!has_begun(facts[id]) || std::ranges::max(shop.operations[id].work) == 0) continue;
    const Slot& slot = facts[id].slot;
    if (slot.start == slot.end && facts[id].progress == Progress::kDone) continue;
    for (const ResourceId resource : slot.resources) {
      if (last[resource] == kNone || facts[last[resource]].slot.start <= slot.start) last[resource] = id;
    }
  }
  return last;
}

/// A plan shows a setup directly before its operation, so that is when the floor does it.
std::optional<SetupUnderway> setup_on(const History& history, const std::vector<Fact>& facts,
                                      ResourceId resource, OperationId last,
                                      const std::vector<OperationId>& planned_queue) {
  const Shop& shop = history.amended;
  Setups state = *shop.resources[resource].setups;
  Slot previous{-kNever, -kNever};
  if (last != kNone) {
    const Operation& operation = shop.operations[last];
    if (facts[last].given_up && operation.family != kNone) return SetupUnderway{operation.family, 0};
    if (!operation.started()) {
      state.current = operation.family;
      state.underway = false;
    }
    previous = facts[last].slot;
  }
  const auto next = std::ranges::find_if(planned_queue, [&](OperationId id) {
    return !has_begun(facts[id]) && history.plan[id].start >= previous.start;
  });
  if (next != planned_queue.end()) {
    const FamilyId family = shop.operations[*next].family;
    const Time length = state.before_first(family);
    const Time planned =
        history.planned.resources[resource].open.latest_start(history.plan[*next].start, length);
    const Time begun = std::max({planned, previous.end, history.planned.now});
    const Time now = history.news.now;
    const Time done = begun < now ? shop.resources[resource].open.open_between(begun, now) : 0;
    if (length > 0 && done > 0) return SetupUnderway{family, std::max<Time>(0, length - done)};
  }
  if (state.underway) return SetupUnderway{state.current, state.remaining};
  return std::nullopt;
}

}  // namespace

std::vector<std::optional<SetupUnderway>> setups_underway(const History& history,
                                                          const std::vector<Fact>& facts) {
  const Shop& shop = history.amended;
  const std::vector<OperationId> last = last_begun(shop, facts);
  const auto queues = resource_queues(history.planned, history.plan);
  std::vector<std::optional<SetupUnderway>> result(shop.resources.size());
  for (ResourceId resource = 0; resource < history.planned.resource_count(); ++resource) {
    if (!shop.resources[resource].setups) continue;
    result[resource] = setup_on(history, facts, resource, last[resource], queues[resource]);
  }
  return result;
}

}  // namespace jobshop::repair
