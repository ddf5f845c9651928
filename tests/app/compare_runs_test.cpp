#include "app/compare_runs.hpp"

#include <gtest/gtest.h>

namespace jobshop::app {
namespace {

/// The runs of a shop whose one job takes 1 and is due at 10, by when it ends in each.
ScenarioRuns runs_ending_at(const std::vector<Time>& ends) {
  const SharedShop shop = parse_shop("jobs: [{id: A, due: 10, operations: [{duration: 1}]}]");
  const auto result = [&](Time end) {
    const Time unit = shop->clock.ticks_per_unit();
    return PlanResult{.shop = shop,
                      .outcome = {.plan = Plan{{.start = (end - 1) * unit, .end = end * unit}}}};
  };
  ScenarioRuns runs("any", result(ends.front()));
  for (std::size_t i = 1; i < ends.size(); ++i) runs.add(result(ends[i]));
  return runs;
}

ComparedScenario against(const std::vector<Time>& base_ends, const std::vector<Time>& ends) {
  const ScenarioRuns base = runs_ending_at(base_ends);
  const Shop& shop = *base.first().shop;
  return runs_ending_at(ends).judged(&base, shop, shop.objective.levels.front(), false);
}

TEST(CompareNoise, ADifferenceCountsOnlyBeyondTheSpreadOfTheRuns) {
  EXPECT_EQ(against({30, 20, 25}, {15, 22, 16}).goal.within_noise, true);
  EXPECT_EQ(against({21, 30, 25}, {19, 20, 18}).goal.within_noise, true);
  const ComparedFigure clear = against({30, 28, 29}, {15, 14, 16}).goal;
  EXPECT_EQ(clear.within_noise, false);
  EXPECT_DOUBLE_EQ(clear.value, 5);
  EXPECT_DOUBLE_EQ(clear.least, 4);
  EXPECT_DOUBLE_EQ(clear.most, 6);
}

TEST(CompareNoise, AJobIsSurelyTurnedOnlyIfEveryRunAgrees) {
  EXPECT_EQ(against({12, 11}, {9, 10}).saved.at(0).within_noise, false);
  EXPECT_EQ(against({12, 10}, {9, 10}).saved.at(0).within_noise, true);
  EXPECT_EQ(against({9, 9}, {12, 10}).lost.at(0).within_noise, true);
  EXPECT_EQ(against({9}, {12}).lost.at(0).within_noise, std::nullopt);
}

}  // namespace
}  // namespace jobshop::app
