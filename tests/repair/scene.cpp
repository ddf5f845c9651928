#include "tests/repair/scene.hpp"

#include <algorithm>
#include <stdexcept>

#include "io/yaml/yaml_shop.hpp"
#include "model/calendar_cache.hpp"
#include "model/measures.hpp"
#include "model/wording.hpp"
#include "tests/support/shops.hpp"

namespace jobshop::test {

repair::RepairOptions quick(repair::Method method) {
  return {.method = method, .limits = {.seconds = std::nullopt, .work = 200'000}, .threads = 1};
}

Events events_from_yaml(std::string_view yaml) {
  Diagnostics diagnostics;
  Events events = io::read_yaml_events(yaml, "events.yaml", diagnostics);
  diagnostics.throw_if_errors();
  return events;
}

Scene::Scene(std::string_view shop_yaml, const std::vector<Booking>& bookings)
    : shop(shop_from_yaml(shop_yaml)) {
  CalendarCache calendars(shop);
  for (const Booking& booking : bookings) {
    const Operation& operation = shop.operations.at(plan.size());
    Slot& slot = plan.emplace_back();
    for (const std::string& name : booking.resources) {
      slot.resources.push_back(static_cast<ResourceId>(
          std::ranges::find(shop.resources, name, &Resource::id) - shop.resources.begin()));
    }
    slot.start = shop.clock.read_point(booking.start);
    slot.end = operation.started()
                   ? operation.fixed_end
                   : calendars.open(slot.resources).finish(slot.start, work_of(operation, slot));
  }
}

Scene::Scene(const repair::Repair& earlier)
    : shop(shop_from_yaml(io::shop_to_yaml(*earlier.shop.spec))), plan(earlier.outcome.plan.value()) {}

repair::Repair Scene::after(std::string_view events_yaml, const repair::RepairOptions& options) const {
  return repair::repair(shop, plan, events_from_yaml(events_yaml), options);
}

std::string Scene::refusal(std::string_view events_yaml) const {
  try {
    return after(events_yaml).outcome.plan ? "" : "no plan";
  } catch (const InputError& error) {
    return error.what();
  }
}

Rows rows_of(const Shop& shop, const Plan& plan) {
  Rows rows;
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const Progress progress = shop.operations[id].progress;
    std::string row = operation_name(shop, id);
    row += progress == Progress::kDone ? " done" : progress == Progress::kRunning ? " running" : "";
    const char* joint = " ";
    for (const ResourceId resource : plan[id].resources) {
      row += joint + shop.resources[resource].id;
      joint = "+";
    }
    rows.push_back(row + " " + shop.clock.show_point(plan[id].start) + "-" +
                   shop.clock.show_point(plan[id].end));
  }
  return rows;
}

Rows rows_of(const repair::Repair& repair) {
  return repair.outcome.plan ? rows_of(repair.shop, *repair.outcome.plan) : Rows{"no plan"};
}

}  // namespace jobshop::test
