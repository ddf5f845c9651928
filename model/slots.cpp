#include "model/slots.hpp"

#include "model/measures.hpp"

namespace jobshop {

std::span<const Duty> stints_to_come(const Shop& shop, OperationId operation, const Slot& slot) {
  std::span<const Duty> stints = duties_for(slot, Role::kAttend);
  if (!shop.operations[operation].started()) return stints;
  while (!stints.empty() && stints.front().span.end <= shop.now) stints = stints.subspan(1);
  return stints;
}

std::vector<ResourceId> held_throughout(const Slot& slot) {
  std::vector<ResourceId> held = slot.resources;
  for (const Duty& duty : duties_for(slot, Role::kWork)) held.push_back(duty.resource);
  return held;
}

std::int32_t units_held(const Operation& operation, const Slot& slot, ResourceId resource) {
  for (std::size_t need = 0; need < slot.resources.size(); ++need) {
    if (slot.resources[need] == resource) return operation.needs[need].units;
  }
  for (const Duty& duty : duties_for(slot, Role::kWork)) {
    if (duty.resource == resource) return duty.units;
  }
  return 0;
}

CalendarId calendar_of(CalendarCache& calendars, const Slot& slot) {
  CalendarId calendar = calendars.of(slot.resources);
  for (const Duty& duty : duties_for(slot, Role::kWork)) calendar = calendars.with(calendar, duty.resource);
  return calendar;
}

bool in_load(const Shop& shop, OperationId operation, const Slot& slot) {
  return !slot.resources.empty() && shop.resources[slot.resources.front()].batch &&
         work_of(shop.operations[operation], slot) > 0;
}

OperationId kept_for(const Operation& operation, const Slot& slot, ResourceId resource) {
  if (!operation.details || resource == kNone || resource != machine_of(slot)) return kNone;
  return work_of(operation, slot) > 0 ? operation.details->keeps_until : kNone;
}

Time free_again(const Shop& shop, const Plan& plan, OperationId operation, ResourceId resource) {
  const Slot& slot = plan[operation];
  const OperationId later = kept_for(shop.operations[operation], slot, resource);
  return later == kNone ? slot.end : std::max(slot.end, plan[later].start);
}

const Transfer* lots_between(const Shop& shop, const Plan& plan, OperationId sender, OperationId taker) {
  const std::vector<Transfer>& transfers = shop.operations[taker].details->transfers;
  const auto found = std::ranges::find(transfers, sender, &Transfer::from);
  if (found == transfers.end()) return nullptr;
  for (const OperationId id : {sender, taker}) {
    if (work_of(shop.operations[id], plan[id]) == 0 || in_load(shop, id, plan[id])) return nullptr;
  }
  return &*found;
}

Time work_left_at(const Shop& shop, CalendarCache& calendars, OperationId operation, const Slot& slot,
                  Time moment) {
  if (shop.operations[operation].progress == Progress::kDone) return 0;
  const CalendarId held = calendar_of(calendars, slot);
  Time since = std::max({moment, slot.start, shop.now});
  Time left = 0;
  for (const Duty& stint : stints_to_come(shop, operation, slot)) {
    const Timeline& open = calendars.timeline(calendars.with(held, stint.resource));
    left += open.open_between(std::max(since, stint.span.start), stint.span.end);
    since = std::max(since, stint.span.end);
  }
  return left + calendars.timeline(held).open_between(since, slot.end);
}

}  // namespace jobshop
