#include "repair/shift/shift.hpp"

#include <algorithm>
#include <map>
#include <vector>

#include "repair/rules/rules.hpp"
#include "repair/shift/gap_filler.hpp"
#include "repair/shift/shifter.hpp"
#include "repair/tuning.hpp"
#include "scheduler/schedule/sequence.hpp"

namespace jobshop::repair {
namespace {

/// A report may have put work on resources that cannot start it over.
bool meets_needs(const Shop& shop, const Operation& operation, const std::vector<ResourceId>& resources) {
  return std::ranges::equal(operation.needs, resources, [&](const Need& need, ResourceId resource) {
    return std::ranges::count(need.options, resource) > 0 && shop.resources[resource].capacity >= need.units;
  });
}

/// Restarted work keeps its place at the head of its queues.
void add_old_work(Shifter& shifter, const Situation& situation) {
  const scheduler::CompiledShop& compiled = shifter.builder().compiled();
  const PlanInForce& in_force = situation.in_force;
  std::vector<OperationId> order;
  std::vector<Time> places(compiled.tasks.size(), -kNever);
  for (const OperationId id : compiled.order) {
    if (in_force.standing[id] == Standing::kNew) continue;
    places[id] = in_force.slots[id].start;
    for (const scheduler::Arc& before : compiled.predecessors[id])
      places[id] = std::max(places[id], places[before.from]);
    order.push_back(id);
  }
  std::ranges::stable_sort(order, {}, [&](OperationId id) { return places[id]; });
  shifter.clear();
  shifter.keep_duties_of(in_force.slots);
  for (const OperationId id : order) {
    const Slot& slot = in_force.slots[id];
    const bool usable =
        in_force.planned(id) || meets_needs(compiled.shop, compiled.shop.operations[id], slot.resources);
    const auto first_choice =
        std::span(compiled.first_choice)
            .subspan(compiled.tasks[id].first_need, compiled.shop.operations[id].needs.size());
    shifter.add(id, usable ? std::span(slot.resources) : first_choice, in_force.planned(id) ? slot.start : 0);
  }
}

/// Holds the predecessors back until they end within the lag. False if one of them has started.
bool hold_for_lag(Shifter& shifter, const Shop& shop, const scheduler::TemporalNetwork& network,
                  OperationId id) {
  const scheduler::ScheduleBuilder& builder = shifter.builder();
  for (const scheduler::Arc& arc : network.between_operations(id)) {
    const OperationId before = arc.from;
    const Time end = builder.timing(id).start - arc.max;
    if (builder.timing(before).end >= end) continue;
    if (shop.operations[before].started()) return false;
    const Time work = builder.allocation(before).work;
    const Timeline& open = builder.timeline(before);
    const bool pauses = work > 0 && shop.operations[before].pausable;
    shifter.hold(before, pauses ? open.latest_start(end - 1, work) + 1 : end - work);
  }
  return true;
}

/// Runs the shifter, and keeps the maximum lags that holding work back can keep.
bool run_within_lags(Shifter& shifter, const Situation& situation) {
  const Shop& shop = situation.shop;
  Rules lags = rules_of(shop);
  std::erase_if(lags, [&](const HardRule& rule) {
    return rule.kind != HardRule::Kind::kMaxLag ||
           situation.in_force.standing[rule.operation] == Standing::kNew;
  });
  if (lags.empty()) return shifter.run();
  const scheduler::TemporalNetwork network(shop);
  const auto times = [&](OperationId id) { return shifter.builder().timing(id); };
  std::map<OperationId, int> tries;
  for (int round = 0; round < tuning::kTriesForAllLags && shifter.run(); ++round) {
    bool all_hold = true;
    const auto lost = std::erase_if(lags, [&](const HardRule& lag) {
      if (missed_by(shop, lag, times) == 0) return false;
      all_hold = false;
      return ++tries[lag.operation] > tuning::kTriesForOneLag ||
             !hold_for_lag(shifter, shop, network, lag.operation);
    });
    if (all_hold) return true;
    if (lost == 0) continue;
    tries.clear();
    add_old_work(shifter, situation);
  }
  add_old_work(shifter, situation);
  return shifter.run();
}

}  // namespace

std::optional<Plan> shift(const Situation& situation) {
  const Shop loose = without_upper_limits(situation.shop);
  const scheduler::CompiledShop compiled(loose);
  const auto never_ends = [](const Operation& operation) { return operation.fixed_end >= kNever; };
  if (!compiled.staffed || std::ranges::any_of(loose.operations, never_ends)) return std::nullopt;
  Shifter shifter(compiled);
  add_old_work(shifter, situation);
  if (!run_within_lags(shifter, situation)) return std::nullopt;
  std::optional<Plan> plan = fill_gaps(situation.shop, situation.in_force, shifter.builder());
  if (plan || !compiled.floor) return plan;
  // Old work may wait for what new work makes, so that they cannot be timed one after the other.
  plan = shifter.builder().plan();
  for (const OperationId id : compiled.order) {
    if (situation.in_force.standing[id] == Standing::kNew) (*plan)[id].start = (*plan)[id].end = loose.now;
  }
  scheduler::Sequence sequence(compiled);
  sequence.adopt(*plan, true);
  const auto stuck = [&](OperationId id) { return sequence.builder().timing(id).stuck; };
  return std::ranges::any_of(compiled.order, stuck) ? std::nullopt : std::optional(sequence.builder().plan());
}

}  // namespace jobshop::repair
