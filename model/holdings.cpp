#include "model/holdings.hpp"

#include <algorithm>
#include <array>
#include <tuple>

#include "model/measures.hpp"
#include "model/slots.hpp"

namespace jobshop {
namespace {

using HoldingsByResource = std::vector<std::vector<Holding>>;

void hold_for_stints(const Shop& shop, OperationId id, const Slot& slot, HoldingsByResource& holdings) {
  const Operation& operation = shop.operations[id];
  const std::span<const Duty> all = duties_for(slot, Role::kAttend);
  const std::span<const Duty> to_come = stints_to_come(shop, id, slot);
  const Time to_attend = operation.work_to_attend(machine_of(slot));
  if (!to_come.empty() && !operation.on(machine_of(slot)).attendance->hands_over()) {
    // A need with `for` is one holding, even if `now` divides it.
    const Duty& stint = to_come.front();
    Span span{std::max(stint.span.start, shop.now), stint.span.end};
    Time work = to_attend;
    const Time done = operation.started() ? work_of(operation, slot) - operation.remaining : 0;
    if (done > 0 && all.front().resource == stint.resource) {
      span.start = all.front().span.start;
      work += done;
    }
    holdings[stint.resource].push_back({stint.resource, id, Role::kAttend, stint.units, span, work});
    return;
  }
  for (const Duty& stint : all) {
    const Time work = shop.resources[stint.resource].open.open_between(stint.span.start, stint.span.end);
    holdings[stint.resource].push_back({stint.resource, id, Role::kAttend, stint.units, stint.span, work});
  }
}

void hold_for_setups(const Shop& shop, const Plan& plan, HoldingsByResource& holdings) {
  for (const Changeover& setup : changeovers(shop, plan)) {
    Holding holding{setup.resource, setup.before, Role::kSetup, 1, {}, setup.length};
    const Resource& resource = shop.resources[setup.resource];
    const std::span<const Duty> setters = duties_for(plan[setup.before], Role::kSetup);
    if (setters.empty() || resource.setups->needs.empty()) {
      const Time start = resource.open.latest_start(plan[setup.before].start, setup.length);
      holding.span = {start, resource.open.finish(start, setup.length)};
    } else {
      holding.span = setters.front().span;
      for (const Duty& setter : setters) {
        holdings[setter.resource].push_back(
            {setter.resource, setup.before, Role::kSetup, setter.units, setter.span, setup.length});
      }
    }
    holdings[setup.resource].push_back(holding);
  }
}

}  // namespace

std::string_view role_name(Role role) {
  constexpr std::array<std::string_view, 4> kNames = {"work", "attend", "setup", "keep"};
  return kNames.at(static_cast<std::size_t>(role));
}

Holdings::Holdings(const Shop& shop, const Plan& plan) : first_{0}, by_resource_(shop.resources.size()) {
  by_operation_.reserve(plan.size());
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const Operation& operation = shop.operations[id];
    const Slot& slot = plan[id];
    const auto hold = [&](ResourceId resource, std::int32_t units) {
      by_operation_.push_back(
          {resource, id, Role::kWork, units, {slot.start, slot.end}, work_of(operation, slot)});
      by_resource_[resource].push_back(by_operation_.back());
    };
    for (std::size_t need = 0; need < slot.resources.size(); ++need) {
      hold(slot.resources[need], operation.needs[need].units);
    }
    for (const Duty& duty : duties_for(slot, Role::kWork)) hold(duty.resource, duty.units);
    first_.push_back(by_operation_.size());
    if (!slot.duties.empty()) hold_for_stints(shop, id, slot, by_resource_);
    const ResourceId machine = machine_of(slot);
    if (const Time free = free_again(shop, plan, id, machine); free > slot.end) {
      by_resource_[machine].push_back(
          {machine, id, Role::kKeep, operation.needs.front().units, {slot.end, free}});
    }
  }
  hold_for_setups(shop, plan, by_resource_);
  const auto earlier = [&](const Holding& left, const Holding& right) {
    if (left.span.start != right.span.start) return left.span.start < right.span.start;
    return std::tuple(!shop.operations[left.operation].started(), left.operation) <
           std::tuple(!shop.operations[right.operation].started(), right.operation);
  };
  for (std::vector<Holding>& holdings : by_resource_) std::ranges::sort(holdings, earlier);
}

}  // namespace jobshop
