#include "tests/support/partial_plan.hpp"

#include <algorithm>

namespace jobshop::test {
namespace {

bool holds_for_work(const Placement& placement, ResourceId resource) {
  return std::ranges::any_of(placement.holds, [resource](const Duty& duty) {
    return duty.resource == resource && duty.role == Role::kWork;
  });
}

Amount amount_of(const std::vector<MaterialAmount>& amounts, MaterialId material) {
  const auto found = std::ranges::find(amounts, material, &MaterialAmount::material);
  return found == amounts.end() ? 0 : found->amount;
}

}  // namespace

PartialPlan::PartialPlan(const Shop& shop, Grid grid)
    : shop_(shop), grid_(grid), placed_(shop.operations.size()) {
  for (ResourceId resource = 0; resource < shop.resource_count(); ++resource) {
    for (const Outage& outage : shop.resources[resource].outages) {
      holds_.push_back({{resource, Role::kWork, outage.units, outage.span}, false});
    }
  }
}

bool PartialPlan::add(OperationId id, const Placement& placement) {
  const Operation& operation = shop_.operations[id];
  steps_.push_back({id, holds_.size(), setups_.size()});
  placed_[id] = &placement;
  const std::optional<Attendance>& attendance = operation.on(placement.machine).attendance;
  const bool has_choice = attendance && (attendance->hands_over() || attendance->need.options.size() > 1);
  for (const Duty& duty : placement.holds) {
    if (!hold(duty, !operation.started() || (duty.role == Role::kAttend && has_choice))) return false;
  }
  if (operation.started()) return true;
  for (const OperationId before : operation.after) {
    if (!follows(id, before)) return false;
  }
  for (const JobId job : shop_.jobs[operation.job].after) {
    for (OperationId other = shop_.jobs[job].first; other < shop_.jobs[job].end; ++other) {
      if (placed_[other]->slot.end > placement.slot.start) return false;
    }
  }
  if (!takes_over_kept_machines(id) || !fits_loads(id) || !materials_last(placement.slot.start)) return false;
  for (const Duty& duty : placement.holds) {
    if (shop_.resources[duty.resource].setups && !add_setup(id, duty.resource)) return false;
  }
  return find_setters(0);
}

void PartialPlan::take_back() {
  placed_[steps_.back().operation] = nullptr;
  holds_.resize(steps_.back().holds);
  setups_.resize(steps_.back().setups);
  steps_.pop_back();
}

Time PartialPlan::setup_time() const {
  Time total = 0;
  for (const Setup& setup : setups_) total += setup.length;
  return total;
}

std::optional<Plan> PartialPlan::finished() {
  Plan plan;
  for (OperationId id = 0; id < shop_.operation_count(); ++id) {
    const Placement& placement = *placed_[id];
    const auto fills_its_load = [&placement](const Placement* other) {
      return other->machine == placement.machine && other->slot.start == placement.slot.start &&
             other->slot.start + other->work == placement.slot.end;
    };
    if (placement.in_load && !shop_.operations[id].started() && std::ranges::none_of(placed_, fills_its_load))
      return std::nullopt;
    plan.push_back(placement.slot);
  }
  for (const Setup& setup : setups_) {
    std::vector<Duty>& duties = plan[setup.before].duties;
    duties.insert(duties.begin(), setup.setters.begin(), setup.setters.end());
  }
  return plan;
}

bool PartialPlan::hold(const Duty& duty, bool planned) {
  holds_.push_back({duty, planned});
  // The load rises only where something starts.
  for (const Hold& rise : holds_) {
    const Time moment = rise.duty.span.start;
    if (rise.duty.resource != duty.resource || moment < duty.span.start || moment >= duty.span.end) continue;
    std::int64_t load = 0;
    bool any_planned = false;
    for (const auto& [other, is_planned] : holds_) {
      if (other.resource != duty.resource || moment < other.span.start || moment >= other.span.end) continue;
      load += other.units;
      any_planned = any_planned || is_planned;
    }
    if (any_planned && load > shop_.resources[duty.resource].capacity) return false;
  }
  return true;
}

bool PartialPlan::follows(OperationId id, OperationId before) const {
  const Operation& operation = shop_.operations[id];
  const Placement& first = *placed_[before];
  const Placement& second = *placed_[id];
  const Time lag = second.slot.start - first.slot.end;
  if (lag >= operation.min_lag) return lag <= operation.max_lag;
  const std::vector<Transfer>& transfers = operation.details->transfers;
  const auto transfer = std::ranges::find(transfers, before, &Transfer::from);
  if (transfer == transfers.end() || first.work == 0 || second.work == 0 || first.in_load || second.in_load)
    return false;
  return first.done_by(second.slot.start - operation.min_lag) >=
             shop_.operations[before].entry_for(transfer->first_lot, first.machine) &&
         second.work - second.done_by(first.slot.end + operation.min_lag) >=
             operation.entry_for(transfer->last_lot, second.machine);
}

bool PartialPlan::takes_over_kept_machines(OperationId id) {
  const Slot& slot = placed_[id]->slot;
  for (const Step& step : steps_) {
    const Operation& keeping = shop_.operations[step.operation];
    const Placement& kept = *placed_[step.operation];
    if (keeping.details->keeps_until != id || kept.work == 0 || kept.machine == kNone) continue;
    const auto offers = [&kept](const Need& need) {
      return std::ranges::count(need.options, kept.machine) > 0;
    };
    if (std::ranges::any_of(shop_.operations[id].needs, offers) &&
        std::ranges::count(slot.resources, kept.machine) == 0)
      return false;
    if (!hold({kept.machine, Role::kKeep, keeping.needs.front().units, {kept.slot.end, slot.start}},
              !keeping.started()))
      return false;
  }
  return true;
}

bool PartialPlan::fits_loads(OperationId id) const {
  const Placement& placement = *placed_[id];
  return !placement.in_load || std::ranges::all_of(steps_, [&](const Step& step) {
    const Placement& other = *placed_[step.operation];
    if (!other.in_load || other.machine != placement.machine || other.slot.end <= placement.slot.start)
      return true;
    const Operation& operation = shop_.operations[step.operation];
    return !operation.started() && operation.family == shop_.operations[id].family &&
           other.slot.start == placement.slot.start && other.slot.end == placement.slot.end;
  });
}

bool PartialPlan::materials_last(Time latest_start) const {
  const auto level_at = [&](MaterialId material, Time moment) {
    Amount level = shop_.materials[material].stock;
    for (const Receipt& receipt : shop_.materials[material].receipts) {
      if (receipt.at <= moment) level += receipt.quantity;
    }
    for (OperationId id = 0; id < shop_.operation_count(); ++id) {
      const Operation& operation = shop_.operations[id];
      const Placement* const placement = placed_[id];
      const Time end =
          placement != nullptr ? placement->slot.end : latest_start + std::ranges::min(operation.work);
      if (end <= moment) level += amount_of(operation.details->makes, material);
      if (placement != nullptr && placement->slot.start <= moment)
        level -= amount_of(operation.details->uses, material);
    }
    return level;
  };
  for (const Step& step : steps_) {
    for (const MaterialAmount& use : shop_.operations[step.operation].details->uses) {
      if (level_at(use.material, placed_[step.operation]->slot.start) < 0) return false;
    }
  }
  return true;
}

bool PartialPlan::add_setup(OperationId id, ResourceId resource) {
  const Placement& placement = *placed_[id];
  Time free_from = shop_.now;
  OperationId previous = kNone;
  for (const Step& step : steps_) {
    const Placement& other = *placed_[step.operation];
    if (step.operation == id || !holds_for_work(other, resource)) continue;
    if (previous == kNone || other.slot.start >= placed_[previous]->slot.start) previous = step.operation;
    free_from = std::max(free_from, other.slot.end);
    const OperationId until = shop_.operations[step.operation].details->keeps_until;
    if (until == kNone || other.machine != resource) continue;
    free_from = std::max(free_from, (placed_[until] != nullptr ? *placed_[until] : placement).slot.start);
  }
  if (previous != kNone && placed_[previous]->machine == resource) {
    if (shop_.operations[previous].details->keeps_until == id) return true;
    if (placement.in_load && placed_[previous]->slot.start == placement.slot.start) return true;
  }
  const Operation& operation = shop_.operations[id];
  const Setups& setups = *shop_.resources[resource].setups;
  const std::optional<Time> own = resource == placement.machine ? operation.on(resource).setup : std::nullopt;
  const Time length = previous == kNone || shop_.operations[previous].started()
                          ? setups.before_first(operation.family, own)
                          : setups.between(shop_.operations[previous].family, operation.family, own);
  if (length == 0) return true;
  setups_.push_back({id, resource, {free_from, placement.slot.start}, length});
  return shop_.resources[resource].open.finish(free_from, length) <= placement.slot.start;
}

// No measure depends on who sets up and when, so any way will do, and it is found afresh each time.
bool PartialPlan::find_setters(std::size_t from) {
  if (from == setups_.size()) return true;
  const std::vector<Need>& needs = shop_.resources[setups_[from].resource].setups->needs;
  if (needs.empty()) return find_setters(from + 1);
  return std::ranges::any_of(
      every_assignment(needs, {setups_[from].resource}),
      [&](const std::vector<ResourceId>& setters) { return try_setters(from, setters); });
}

bool PartialPlan::try_setters(std::size_t index, const std::vector<ResourceId>& setters) {
  Setup& setup = setups_[index];
  const Resource& machine = shop_.resources[setup.resource];
  std::vector<Timeline> calendars = {machine.open};
  for (const ResourceId setter : setters) calendars.push_back(shop_.resources[setter].open);
  const Timeline open = Timeline::walking_together(std::move(calendars));
  const std::size_t others = holds_.size();
  for (Time start = setup.room.end - setup.length; start >= setup.room.start; start -= grid_.step) {
    const Time end = open.finish(start, setup.length);
    if (end > setup.room.end || open.next_open(start) != start) continue;
    setup.setters.clear();
    for (std::size_t need = 0; need < setters.size(); ++need) {
      setup.setters.push_back({setters[need], Role::kSetup, machine.setups->needs[need].units, {start, end}});
    }
    const bool found =
        std::ranges::all_of(setup.setters, [this](const Duty& duty) { return hold(duty, true); }) &&
        find_setters(index + 1);
    holds_.resize(others);
    if (found) return true;
  }
  return false;
}

}  // namespace jobshop::test
