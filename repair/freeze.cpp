#include "repair/freeze.hpp"

#include <algorithm>

#include "model/slots.hpp"

namespace jobshop::repair {
namespace {

bool is_down_within(const Resource& resource, Span span) {
  return std::ranges::any_of(resource.down, [&](Span down) {
    return down.start < std::max(span.end, span.start + 1) && span.start < down.end;
  });
}

bool is_pinned_elsewhere(const Operation& operation, const Slot& planned) {
  return operation.fixed_start.value_or(planned.start) != planned.start ||
         std::ranges::any_of(operation.pinned, [&](ResourceId pinned) {
           return pinned != machine_of(planned) &&
                  std::ranges::count(operation.needs.front().options, pinned) > 0;
         });
}

/// Frees what would end too late for a pin, where it is planned.
void thaw_before_pins(const Shop& shop, PlanInForce& in_force) {
  std::vector<Time> latest_starts(shop.operations.size(), kNever);
  std::vector<OperationId> open;
  const auto start_by = [&](OperationId id, Time start) {
    if (start >= latest_starts[id] || shop.operations[id].started()) return;
    latest_starts[id] = start;
    open.push_back(id);
  };
  const auto end_by = [&](OperationId id, Time end) {
    const Slot& slot = in_force.slots[id];
    if (in_force.planned(id) && slot.end <= end) return;
    in_force.freeze[id] = false;
    const Timeline calendar =
        in_force.planned(id) && !slot.resources.empty() ? shop.resources[machine_of(slot)].open : Timeline();
    start_by(id, std::max(shop.now, calendar.latest_start(end, std::ranges::max(shop.operations[id].work))));
  };
  for (OperationId id = 0; id < shop.operation_count(); ++id)
    start_by(id, shop.operations[id].fixed_start.value_or(kNever));
  while (!open.empty()) {
    const Operation& operation = shop.operations[open.back()];
    const Time start = latest_starts[open.back()];
    const bool keeps_its_start = in_force.planned(open.back()) && in_force.slots[open.back()].start <= start;
    open.pop_back();
    if (keeps_its_start) continue;
    for (const OperationId before : operation.after) end_by(before, start - operation.min_lag);
    for (const JobId other : shop.jobs[operation.job].after) {
      for (OperationId id = shop.jobs[other].first; id < shop.jobs[other].end; ++id) end_by(id, start);
    }
  }
}

}  // namespace

void freeze(Situation& situation, Time length) {
  if (length <= 0) return;
  const Shop& shop = situation.shop;
  PlanInForce& in_force = situation.in_force;
  in_force.frozen_until = shop.now + length;
  const auto is_near = [&](OperationId id) {
    return in_force.planned(id) && in_force.slots[id].start < in_force.frozen_until;
  };
  // Maintenance that the plan goes round does not count.
  std::vector<bool> down(shop.resources.size());
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const Slot& slot = in_force.slots[id];
    const ResourceId machine = machine_of(slot);
    if (machine == kNone || (!is_near(id) && shop.operations[id].progress != Progress::kRunning)) continue;
    const Resource& resource = shop.resources[machine];
    down[machine] = down[machine] || is_down_within(resource, {shop.now, shop.now}) ||
                    is_down_within(resource, {std::max(slot.start, shop.now), slot.end});
  }
  in_force.freeze.resize(shop.operations.size());
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const Slot& slot = in_force.slots[id];
    if (!is_near(id) || is_pinned_elsewhere(shop.operations[id], slot)) continue;
    const ResourceId machine = machine_of(slot);
    in_force.freeze[id] = machine == kNone || !down[machine];
  }
  thaw_before_pins(shop, in_force);
}

Shop with_frozen_pinned(Shop shop, const PlanInForce& in_force, const Plan* starts) {
  shop.spec.reset();
  if (in_force.freeze.empty()) return shop;
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    if (!in_force.frozen(id)) continue;
    Operation& operation = shop.operations[id];
    if (starts != nullptr) operation.fixed_start = (*starts)[id].start;
    const ResourceId machine = machine_of(in_force.slots[id]);
    if (machine != kNone && operation.needs.front().options.size() > 1 &&
        std::ranges::count(operation.pinned, machine) == 0)
      operation.pinned.push_back(machine);
  }
  shop.rules |= rules_in(shop);
  return shop;
}

FreezeWatch::FreezeWatch(const Shop& shop, const PlanInForce& in_force) : shop_(shop), in_force_(in_force) {
  if (in_force.freeze.empty()) return;
  roles_.resize(shop.operations.size());
  whole_queues_.resize(shop.resources.size());
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const Operation& operation = shop.operations[id];
    const bool has_work = std::ranges::max(operation.work) > 0;
    const ResourceId machine = machine_of(in_force.slots[id]);
    if (!in_force.frozen(id)) {
      if (operation.fixed_start || !has_work || in_force.standing[id] == Standing::kRestarted)
        roles_[id] = Role::kExempt;
    } else if (has_work && machine != kNone && shop.resources[machine].capacity == 1) {
      roles_[id] = Role::kFrozenInQueue;
      ++whole_queues_[machine].frozen_to_come;
    } else {
      roles_[id] = Role::kFrozen;
    }
  }
}

void FreezeWatch::clear() {
  queues_ = whole_queues_;
  intruders_.clear();
  delayed_.clear();
  delay_ = 0;
}

void FreezeWatch::add(OperationId id, std::span<const ResourceId> resources, Time start) {
  const Role role = roles_[id];
  if (role == Role::kExempt) return;
  const Slot& planned = in_force_.slots[id];
  if (role == Role::kFollower) {
    // What was ahead of frozen work, and was thawed for a pin, may stay there.
    const bool was_near = in_force_.planned(id) && planned.start < in_force_.frozen_until;
    const auto is_ahead = [&](ResourceId each) {
      return queues_[each].frozen_to_come > 0 &&
             (!was_near || std::ranges::count(planned.resources, each) == 0);
    };
    if (std::ranges::any_of(resources, is_ahead)) intruders_.push_back(id);
    return;
  }
  const Time wanted = std::max(planned.start, shop_.now);
  bool in_place = start >= wanted && (resources.empty() || resources.front() == machine_of(planned));
  if (role == Role::kFrozenInQueue) {
    Queue& queue = queues_[machine_of(planned)];
    --queue.frozen_to_come;
    in_place = in_place && planned.start >= queue.last_planned;
    queue.last_planned = std::max(queue.last_planned, planned.start);
  }
  if (!in_place) intruders_.push_back(id);
  if (start <= wanted) return;
  delayed_.push_back(id);
  delay_ += start - wanted;
}

}  // namespace jobshop::repair
