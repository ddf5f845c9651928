#include <algorithm>

#include "model/check/inspection.hpp"
#include "model/measures.hpp"
#include "model/slots.hpp"

namespace jobshop::checking {
namespace {

void check_room(Inspection& check, const Changeover& setup) {
  const Resource& resource = check.shop.resources[setup.resource];
  const Time start = check.plan[setup.before].start;
  if (resource.open.finish(setup.free_from, setup.length) <= start) return;
  check.report("{} starts on {} at {}, which leaves {} for a setup of {}", check.name(setup.before),
               resource.id, check.point(start),
               check.work(resource.open.open_between(setup.free_from, start)), check.work(setup.length));
}

void check_setters(Inspection& check, const Changeover& setup) {
  const Slot& slot = check.plan[setup.before];
  const std::span<const Duty> setters = duties_for(slot, Role::kSetup);
  const std::vector<Need>& needs = check.shop.resources[setup.resource].setups->needs;
  if (!check_duties(check, setup.before, setters, needs, "for its setup")) return;
  const auto report = [&](const std::string& fault) {
    check.report("the setup for {} on {} {}", check.name(setup.before), check.resource(setup.resource),
                 fault);
  };
  const Span span = setters.front().span;
  if (std::ranges::any_of(setters, [span](const Duty& setter) { return setter.span != span; })) {
    report("does not have all of its setters at the same time");
    return;
  }
  if (span.start < setup.free_from) {
    report(fmt::format("starts at {}, but cannot before {}", check.point(span.start),
                       check.point(setup.free_from)));
    return;
  }
  std::vector<ResourceId> held{setup.resource};
  for (const Duty& setter : setters) held.push_back(setter.resource);
  const Timeline open = check.calendars.open(held);
  const Time end = open.finish(span.start, setup.length);
  if (open.next_open(span.start) != span.start) {
    report(fmt::format("starts at {}, when {} are not all open", check.point(span.start),
                       resource_names(check.shop, held)));
  } else if (end > slot.start) {
    report(fmt::format("takes {} from {}, and is not done when the work starts at {}",
                       check.work(setup.length), check.point(span.start), check.point(slot.start)));
  } else if (end != span.end) {
    report(fmt::format("ends at {}, but its {} from {} end at {}", check.point(span.end),
                       check.work(setup.length), check.point(span.start), check.point(end)));
  }
}

}  // namespace

void check_setups(Inspection& check) {
  const Shop& shop = check.shop;
  std::vector<OperationId> with_setters;
  for (const Changeover& setup : changeovers(shop, check.plan)) {
    if (shop.resources[setup.resource].setups->needs.empty()) {
      check_room(check, setup);
    } else {
      check_setters(check, setup);
      with_setters.push_back(setup.before);
    }
  }
  std::ranges::sort(with_setters);
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    for (const Duty& setter : duties_for(check.plan[id], Role::kSetup)) {
      const bool past = shop.operations[id].started() && setter.span.end <= shop.now;
      if (past || std::ranges::binary_search(with_setters, id)) continue;
      check.report("{} has {} for a setup, but none that needs anybody comes before it", check.name(id),
                   check.resource(setter.resource));
    }
  }
}

}  // namespace jobshop::checking
