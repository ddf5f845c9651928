#pragma once

#include <gmock/gmock.h>

#include <string>

#include "io/gantt/plan_rows.hpp"
#include "io/tables/csv.hpp"
#include "io/tables/schema.hpp"

namespace jobshop::test {

/// The plan in Gantt CSV whose rows all name parts of the shop. It may break any rule.
inline Plan plan_from_csv(const Shop& shop, const std::string& csv) {
  Diagnostics diagnostics;
  io::LoadedPlan loaded = io::plan_from_rows(
      io::read_csv(csv, io::plan_schema(), "plan.csv", {}, diagnostics), shop, diagnostics);
  EXPECT_THAT(loaded.faults, testing::IsEmpty());
  return std::move(loaded.plan);
}

/// The same for rows of `job,operation,resource,start,role`, with blanks between them.
inline Plan plan_from_words(const Shop& shop, std::string rows) {
  std::ranges::replace(rows, ' ', '\n');
  return plan_from_csv(shop, "job,operation,resource,start,role\n" + rows + "\n");
}

}  // namespace jobshop::test
