#include "repair/shift/shift.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <ranges>
#include <vector>

#include "repair/rules/rules.hpp"
#include "repair/shift/first_slots.hpp"
#include "repair/shift/gap_filler.hpp"
#include "repair/shift/shifter.hpp"
#include "repair/tuning.hpp"
#include "scheduler/schedule/sequence.hpp"

namespace jobshop::repair {
namespace {

/// What shifting takes from the plan in force.
struct OldWork {
  Plan slots;
  std::vector<OperationId> order;
  std::vector<bool> listed;  ///< By operation. New work is listed only if old work waits for it.
};

/// Moved work goes ahead of whatever was planned to hold its resources then.
void make_room_for_moves(const Situation& situation, const OldWork& old, std::vector<Time>& places) {
  const Shop& shop = situation.shop;
  std::vector<std::vector<OperationId>> moved_onto(shop.resources.size());
  for (const OperationId id : old.order) {
    if (!is_moved(shop, situation.in_force, id)) continue;
    for (const ResourceId resource : old.slots[id].resources) {
      if (shop.resources[resource].capacity == 1) moved_onto[resource].push_back(id);
    }
  }
  for (const OperationId id : old.order) {
    const Slot& slot = old.slots[id];
    if (shop.operations[id].fixed_start) continue;
    for (const ResourceId resource : slot.resources) {
      for (const OperationId moved : moved_onto[resource]) {
        const Time pin = old.slots[moved].start;
        if (pin < std::max(slot.end, slot.end - slot.start + shop.now))
          places[id] = std::max(places[id], pin + 1);
      }
    }
  }
}

/// Restarted work keeps its place at the head of its queues.
OldWork old_work(const Situation& situation, const scheduler::CompiledShop& compiled) {
  const PlanInForce& in_force = situation.in_force;
  OldWork old{.slots = first_slots(situation.shop, in_force),
              .listed = std::vector<bool>(compiled.tasks.size())};
  std::vector<Time> places(compiled.tasks.size(), -kNever);
  std::vector<bool> holds_up_frozen(compiled.tasks.size());
  for (const OperationId id : std::views::reverse(compiled.order)) {
    Time place = in_force.standing[id] == Standing::kNew ? kNever : old.slots[id].start;
    for (const OperationId next : compiled.successors[id]) {
      if (in_force.frozen(next) || holds_up_frozen[next]) holds_up_frozen[id] = true;
      if (in_force.standing[id] == Standing::kNew && old.listed[next]) place = std::min(place, places[next]);
    }
    old.listed[id] = place < kNever;
    if (old.listed[id]) places[id] = place;
  }
  std::ranges::copy_if(compiled.order, std::back_inserter(old.order),
                       [&](OperationId id) { return old.listed[id]; });
  make_room_for_moves(situation, old, places);
  for (const OperationId id : old.order) {
    if (in_force.standing[id] == Standing::kDisplaced && !holds_up_frozen[id] &&
        !situation.shop.operations[id].fixed_start)
      places[id] = std::max(places[id], in_force.frozen_until);
    for (const scheduler::Arc& before : compiled.predecessors[id])
      places[id] = std::max(places[id], places[before.from]);
  }
  std::ranges::stable_sort(old.order, {}, [&](OperationId id) { return places[id]; });
  return old;
}

void add_old_work(Shifter& shifter, const Situation& situation, const OldWork& old) {
  shifter.clear();
  shifter.keep_duties_of(old.slots);
  for (const OperationId id : old.order) {
    const Standing standing = situation.in_force.standing[id];
    const bool waits = standing == Standing::kPlanned || standing == Standing::kDisplaced;
    const Time pin = situation.shop.operations[id].fixed_start.value_or(0);
    shifter.add(id, old.slots[id].resources, waits ? old.slots[id].start : pin);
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
bool run_within_lags(Shifter& shifter, const Situation& situation, const OldWork& old) {
  const Shop& shop = situation.shop;
  Rules lags = rules_of(shop);
  std::erase_if(lags, [&](const HardRule& rule) {
    return rule.kind != HardRule::Kind::kMaxLag || !old.listed[rule.operation];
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
    add_old_work(shifter, situation, old);
  }
  add_old_work(shifter, situation, old);
  return shifter.run();
}

}  // namespace

std::optional<Plan> shift(const Situation& situation) {
  const Shop loose = without_upper_limits(situation.shop);
  const scheduler::CompiledShop compiled(loose);
  const auto never_ends = [](const Operation& operation) { return operation.fixed_end >= kNever; };
  if (!compiled.staffed || std::ranges::any_of(loose.operations, never_ends)) return std::nullopt;
  Shifter shifter(compiled);
  const OldWork old = old_work(situation, compiled);
  add_old_work(shifter, situation, old);
  if (!run_within_lags(shifter, situation, old)) return std::nullopt;
  std::optional<Plan> plan = fill_gaps(situation.shop, situation.in_force, old.listed, shifter.builder());
  if (plan || !compiled.floor) return plan;
  // Old work may wait for what new work makes, so that they cannot be timed one after the other.
  plan = shifter.builder().plan();
  for (const OperationId id : compiled.order) {
    if (!old.listed[id]) (*plan)[id].start = (*plan)[id].end = loose.now;
  }
  scheduler::Sequence sequence(compiled);
  sequence.adopt(*plan, true);
  const auto stuck = [&](OperationId id) { return sequence.builder().timing(id).stuck; };
  return std::ranges::any_of(compiled.order, stuck) ? std::nullopt : std::optional(sequence.builder().plan());
}

}  // namespace jobshop::repair
