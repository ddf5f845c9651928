#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "model/checker.hpp"
#include "model/measures.hpp"
#include "scheduler/search/dispatch/dispatcher.hpp"
#include "scheduler/search/dispatch/lagrangian_heuristic.hpp"
#include "tests/support/shops.hpp"

namespace jobshop::scheduler {
namespace {

Plan plan_by_default(const CompiledShop& compiled) {
  return dispatch_all(compiled, default_rule(compiled), 0);
}

TEST(Dispatcher, GivesASharedPersonToTheMorePressingMachine) {
  // Both wait for Pat until 10. The grinder's setup must not let it claim Pat ahead of the gauge.
  const Shop shop = test::shop_from_yaml(R"(
resources: [pat, saw, gauge, {id: grinder, setups: {initial: a, default: 5}}]
jobs:
  - {id: busy, due: 10, weight: 9, operations: [{duration: 10, needs: [saw, pat]}]}
  - {id: idle, release: 1, due: 900, operations: [{duration: 20, family: b, needs: [grinder, pat]}]}
  - {id: rush, release: 1, due: 12, operations: [{duration: 2, needs: [gauge, pat]}]}
)");
  EXPECT_EQ(measure(shop, plan_by_default(CompiledShop(shop)))[Measure::kTardiness], 0);
}

TEST(Dispatcher, KeepsAMachineFreeForAPin) {
  const Shop shop = test::shop_from_yaml(R"(
jobs:
  - {id: long, operations: [{duration: 10, needs: [M]}]}
  - {id: pinned, operations: [{duration: 2, needs: [M], pin: {start: 5}}]}
)");
  EXPECT_THAT(check_plan(shop, plan_by_default(CompiledShop(shop))), testing::IsEmpty());
}

TEST(LagrangianHeuristic, PutsOffTheLightJobsOfAnOverloadedMachine) {
  // Only half fit before the due date. The last job is heavy, and waits for an operation of the first, a
  // light one.
  constexpr int kJobs = 40;
  std::string yaml = "jobs:\n";
  for (int job = 0; job < kJobs; ++job) {
    yaml += fmt::format(
        "  - {{id: J{}, due: 200, weight: {}, operations: [{{id: cut, duration: 10, needs: [M]{}}}]}}\n", job,
        job % 2 == 0 ? 1 : 9, job == kJobs - 1 ? ", after: [{job: J0, operation: cut}]" : "");
  }
  const Shop shop = test::shop_from_yaml(yaml);
  const CompiledShop compiled(shop);
  const Measures first = measure(shop, plan_by_default(compiled));
  const CapacityGrid grid(compiled, first[Measure::kMakespan]);
  LagrangianHeuristic heuristic(compiled, grid, Pricing(compiled, 0, first), {}, 1);
  csp::Budget unlimited;
  for (bool settled = false; !settled;) settled = heuristic.iterate(unlimited);

  const Targets& targets = heuristic.targets();
  std::array<double, 2> sums{};
  for (int job = 0; job < kJobs; ++job) sums[job % 2] += targets.start[job];
  EXPECT_GT(sums[0], 2 * sums[1]);
  EXPECT_LT(targets.start.front(), targets.start.back());
  EXPECT_LT(targets.start.front(), 0.75 * sums[0] / (kJobs / 2.0));
  EXPECT_THAT(check_plan(shop, dispatch_all(compiled, guided_rule(std::make_shared<Targets>(targets)), 0)),
              testing::IsEmpty());
}

}  // namespace
}  // namespace jobshop::scheduler
