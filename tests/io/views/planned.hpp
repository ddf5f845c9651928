#pragma once

#include <gmock/gmock.h>

#include <string_view>
#include <vector>

#include "model/calendar_cache.hpp"
#include "model/checker.hpp"
#include "model/measures.hpp"
#include "tests/support/shops.hpp"

namespace jobshop::test {

/// A shop, and the valid plan with these starts in which each need gets its first option.
struct Planned {
  Planned(std::string_view yaml, const std::vector<std::string_view>& starts) : shop(shop_from_yaml(yaml)) {
    CalendarCache calendars(shop);
    for (const Operation& operation : shop.operations) {
      Slot slot{shop.clock.read_point(starts.at(plan.size()))};
      for (const Need& need : operation.needs) slot.resources.push_back(need.options.front());
      slot.end = operation.started()
                     ? operation.fixed_end
                     : calendars.open(slot.resources).finish(slot.start, work_of(operation, slot));
      plan.push_back(slot);
    }
    EXPECT_THAT(check_plan(shop, plan), testing::IsEmpty());
  }

  Shop shop;
  Plan plan;
};

}  // namespace jobshop::test
