#include <algorithm>
#include <utility>

#include "model/measures.hpp"
#include "model/slots.hpp"
#include "repair/events/replay.hpp"

namespace jobshop::repair {
namespace {

/// For each resource, the operation that last began on it, or kNone.
std::vector<OperationId> last_begun(const Shop& shop, const std::vector<Fact>& facts) {
  std::vector<OperationId> last(shop.resources.size(), kNone);
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    if (!facts[id].has_begun() || std::ranges::max(shop.operations[id].work) == 0) continue;
    const Slot& slot = facts[id].slot;
    if (slot.start == slot.end && facts[id].progress == Progress::kDone) continue;
    for (const ResourceId resource : held_throughout(slot)) {
      if (last[resource] == kNone || facts[last[resource]].slot.start <= slot.start) last[resource] = id;
    }
  }
  return last;
}

std::optional<Time> own_setup_on(const Operation& operation, const Slot& slot, ResourceId resource) {
  if (machine_of(slot) != resource || operation.needs.empty() ||
      std::ranges::count(operation.needs.front().options, resource) == 0)
    return std::nullopt;
  return operation.on(resource).setup;
}

/// How much of a setup before `next` is done by `now`, if the resource was free from `free` on. The floor
/// does it when the plan shows it: with its setters, or else directly before its operation.
Time setup_done(const History& history, ResourceId resource, OperationId next, Time length, Time free) {
  const Shop& shop = history.amended;
  const Slot& slot = history.plan[next];
  const std::span<const Duty> setters = setters_on(shop, slot, resource);
  if (setters.empty() && !shop.resources[resource].setups->needs.empty()) return 0;
  const Time planned = setters.empty()
                           ? history.planned.resources[resource].open.latest_start(slot.start, length)
                           : setters.front().span.start;
  const Time begun = std::max({planned, free, history.planned.now});
  if (begun >= history.news.now) return 0;
  std::vector<Timeline> held = {shop.resources[resource].open};
  for (const Duty& setter : setters) held.push_back(shop.resources[setter.resource].open);
  const Timeline open = setters.empty() ? held.front() : Timeline::walking_together(std::move(held));
  return open.open_between(begun, history.news.now);
}

/// When the work that last began on a resource let go of it; kNever if it is still kept.
Time let_go(const Shop& shop, const std::vector<Fact>& facts, OperationId last, ResourceId resource) {
  const Fact& fact = facts[last];
  const OperationId heir = shop.operations[last].details->keeps_until;
  if (heir == kNone || fact.given_up || machine_of(fact.slot) != resource) return fact.slot.end;
  return facts[heir].has_begun() ? std::max(fact.slot.end, facts[heir].slot.start) : kNever;
}

std::optional<SetupUnderway> setup_on(const History& history, const std::vector<Fact>& facts,
                                      ResourceId resource, OperationId last,
                                      const std::vector<OperationId>& planned_queue) {
  const Shop& shop = history.amended;
  Setups state = *shop.resources[resource].setups;
  Span previous{-kNever, -kNever};
  if (last != kNone) {
    const Operation& operation = shop.operations[last];
    const bool was_set_up = operation.family != kNone || own_setup_on(operation, facts[last].slot, resource);
    if (facts[last].given_up && was_set_up) return SetupUnderway{operation.family, 0, last};
    if (!operation.started()) {
      state.current = operation.family;
      state.underway = false;
    }
    previous = {facts[last].slot.start, let_go(shop, facts, last, resource)};
  }
  const auto next = std::ranges::find_if(planned_queue, [&](OperationId id) {
    return !facts[id].has_begun() && history.plan[id].start >= previous.start;
  });
  if (next != planned_queue.end()) {
    const Operation& operation = shop.operations[*next];
    const Time length =
        state.before_first(operation.family, own_setup_on(operation, history.plan[*next], resource));
    const Time done = length > 0 ? setup_done(history, resource, *next, length, previous.end) : 0;
    if (done > 0) return SetupUnderway{operation.family, std::max<Time>(0, length - done), *next};
  }
  if (state.underway) return SetupUnderway{state.current, state.remaining};
  return std::nullopt;
}

}  // namespace

std::span<const Duty> setters_on(const Shop& shop, const Slot& slot, ResourceId resource) {
  const std::optional<Setups>& setups = shop.resources[resource].setups;
  return setups && !setups->needs.empty() ? duties_for(slot, Role::kSetup) : std::span<const Duty>();
}

std::vector<std::optional<SetupUnderway>> setups_underway(const History& history,
                                                          const std::vector<Fact>& facts) {
  const Shop& shop = history.amended;
  const std::vector<OperationId> last = last_begun(shop, facts);
  const auto queues = history.followed ? resource_queues(history.planned, history.plan)
                                       : std::vector<std::vector<OperationId>>(shop.resources.size());
  std::vector<std::optional<SetupUnderway>> result(shop.resources.size());
  for (ResourceId resource = 0; resource < history.planned.resource_count(); ++resource) {
    if (!shop.resources[resource].setups) continue;
    result[resource] = setup_on(history, facts, resource, last[resource], queues[resource]);
  }
  return result;
}

}  // namespace jobshop::repair
