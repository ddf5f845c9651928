#include <algorithm>

#include "model/check/inspection.hpp"
#include "model/slots.hpp"

namespace jobshop::checking {
namespace {

bool is_real(Time time) { return time > -kNever && time < kNever; }

bool check_need(Inspection& check, OperationId id, std::size_t need) {
  const Shop& shop = check.shop;
  const Operation& operation = shop.operations[id];
  const std::vector<ResourceId>& options = operation.needs[need].options;
  const std::span<const ResourceId> held = check.plan[id].resources;
  const ResourceId resource = held[need];
  if (resource < 0 || resource >= shop.resource_count()) {
    check.report("{} lacks {}", check.name(id), resource_names(shop, options, "or"));
  } else if (std::ranges::count(options, resource) == 0) {
    check.report("{} is on {}, but {} {}", check.name(id), check.resource(resource),
                 operation.started() ? "really started on" : "needs", resource_names(shop, options, "or"));
  } else if (std::ranges::count(held.first(need), resource) > 0) {
    check.report("{} uses {} for two of its needs", check.name(id), check.resource(resource));
  } else {
    return true;
  }
  return false;
}

bool check_duty_list(Inspection& check, OperationId id) {
  const std::vector<Duty>& duties = check.plan[id].duties;
  for (const Duty& duty : duties) {
    if (duty.resource < 0 || duty.resource >= check.shop.resource_count()) {
      check.report("{} holds a resource that the shop does not have", check.name(id));
      return false;
    }
    if (!is_real(duty.span.start) || !is_real(duty.span.end)) {
      check.report("{} never lets go of {}", check.name(id), check.resource(duty.resource));
      return false;
    }
  }
  std::span<const Duty> rest = duties;
  for (const Role role : {Role::kSetup, Role::kWork, Role::kAttend}) {
    while (!rest.empty() && rest.front().role == role) rest = rest.subspan(1);
  }
  if (!rest.empty()) {
    check.report("{} lists {} out of order: setters come first, then its machine's needs, then stints",
                 check.name(id), check.resource(rest.front().resource));
  }
  return rest.empty();
}

bool check_machine_needs(Inspection& check, OperationId id) {
  const Slot& slot = check.plan[id];
  const std::span<const Duty> duties = duties_for(slot, Role::kWork);
  const std::vector<Need>& needs = check.shop.operations[id].on(machine_of(slot)).needs;
  if (!check_duties(check, id, duties, needs, "for its machine")) return false;
  for (const Duty& duty : duties) {
    if (std::ranges::count(slot.resources, duty.resource) > 0) {
      check.report("{} uses {} for two of its needs", check.name(id), check.resource(duty.resource));
      return false;
    }
    if (duty.span != Span{slot.start, slot.end}) {
      check.report("{} holds {} from {} to {}, but needs it from start to end", check.name(id),
                   check.resource(duty.resource), check.point(duty.span.start), check.point(duty.span.end));
    }
  }
  return true;
}

}  // namespace

bool check_duties(Inspection& check, OperationId id, std::span<const Duty> duties,
                  const std::vector<Need>& needs, std::string_view purpose) {
  const std::size_t known = check.faults.size();
  for (std::size_t index = 0; index < std::max(duties.size(), needs.size()); ++index) {
    const auto wanted = [&] { return resource_names(check.shop, needs[index].options, "or"); };
    if (index >= duties.size()) {
      check.report("{} lacks {} {}", check.name(id), wanted(), purpose);
      continue;
    }
    const Duty& duty = duties[index];
    const std::string& held = check.resource(duty.resource);
    if (index >= needs.size()) {
      check.report("{} has {} {}, but does not need it", check.name(id), held, purpose);
    } else if (std::ranges::count(needs[index].options, duty.resource) == 0) {
      check.report("{} has {} {}, but needs {}", check.name(id), held, purpose, wanted());
    } else if (std::ranges::count(duties.first(index), duty.resource, &Duty::resource) > 0) {
      check.report("{} uses {} for two of its needs", check.name(id), held);
    } else if (duty.units != needs[index].units) {
      check.report("{} has {} of the units of {} {}, but needs {}", check.name(id), duty.units, held, purpose,
                   needs[index].units);
    }
  }
  return check.faults.size() == known;
}

bool check_form(Inspection& check, OperationId id) {
  const Operation& operation = check.shop.operations[id];
  const Slot& slot = check.plan[id];
  if (operation.started() && operation.fixed_end == kNever) {
    check.report("{} is running, but cannot finish", check.name(id));
    return false;
  }
  if (!is_real(slot.start) || !is_real(slot.end)) {
    check.report("{} never {}", check.name(id), is_real(slot.start) ? "ends" : "starts");
    return false;
  }
  if (slot.resources.size() != operation.needs.size()) {
    check.report("{} has {} resources, but needs {}", check.name(id), slot.resources.size(),
                 operation.needs.size());
    return false;
  }
  bool readable = true;
  for (std::size_t need = 0; need < operation.needs.size(); ++need) readable &= check_need(check, id, need);
  if (!readable || (!operation.details && slot.duties.empty())) return readable;
  return check_duty_list(check, id) && check_machine_needs(check, id);
}

}  // namespace jobshop::checking
