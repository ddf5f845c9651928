#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "model/checker.hpp"
#include "model/measures.hpp"
#include "scheduler/search/annealing/moves.hpp"
#include "scheduler/search/dispatch/dispatcher.hpp"
#include "tests/support/shops.hpp"

namespace jobshop::scheduler {
namespace {

Plan dispatched(const CompiledShop& compiled) {
  Dispatcher dispatcher(compiled, default_rule(compiled), 0);
  csp::Budget unlimited;
  EXPECT_TRUE(dispatcher.run(unlimited));
  Plan plan = dispatcher.builder().plan();
  if (dispatcher.violation() == 0 || !compiled.floor) {
    const std::vector<std::string> faults = check_plan(compiled.shop, plan);
    EXPECT_EQ(dispatcher.violation() == 0, faults.empty()) << testing::PrintToString(faults);
  }
  return plan;
}

double whole_price(const Sequence& sequence, const Pricing& pricing) {
  const CompiledShop& compiled = sequence.compiled();
  const Measures measures = sequence.measures();
  const auto priced = [&](Measure measure) {
    return pricing.per(measure) * static_cast<double>(measures[measure]);
  };
  double price = priced(Measure::kSetupTime) + priced(Measure::kCost);
  if (pricing.weighs_extremes()) price += priced(Measure::kMakespan) + priced(Measure::kMaxTardiness);
  for (JobId job = 0; job < compiled.shop.job_count(); ++job)
    price += pricing.of_job(job, sequence.builder().job_end(job));
  for (const OperationId id : sequence.order()) {
    price += pricing.per_waste() * static_cast<double>(sequence.builder().timing(id).setup +
                                                       sequence.builder().allocation(id).work);
    price += pricing.per_violation() * static_cast<double>(sequence.builder().timing(id).violation);
  }
  return price;
}

void expect_checker_agrees(const Sequence& sequence) {
  const Shop& shop = sequence.compiled().shop;
  const Plan plan = sequence.builder().plan();
  const std::vector<std::string> faults = check_plan(shop, plan);
  // With the floor's rules, work that is stuck in its place may still be valid by luck.
  if (sequence.violation() == 0 || !sequence.compiled().floor) {
    ASSERT_EQ(sequence.violation() == 0, faults.empty()) << testing::PrintToString(faults);
  }
  if (sequence.violation() == 0) {
    Measures measures = measure(shop, plan);
    measures[Measure::kEarliness] = measures[Measure::kLeadTime] = 0;
    ASSERT_EQ(sequence.measures(), measures);
  }
}

// Takes or undoes random moves, and holds each against the checker and a price worked out afresh.
void walk_at_random(const Shop& shop, std::uint64_t seed, int moves_to_try) {
  const CompiledShop compiled(shop);
  if (!compiled.staffed || compiled.order.empty()) return;
  Sequence sequence(compiled);
  sequence.adopt(dispatched(compiled));
  Pricing pricing(compiled, 0, sequence.measures());
  pricing.set_thrift(static_cast<double>(seed % 2));
  MoveEvaluator evaluator(sequence);
  csp::Random random(seed);
  Moves moves(evaluator, random);
  for (int move = 0; move < moves_to_try && !testing::Test::HasFailure(); ++move) {
    const Plan before = sequence.builder().plan();
    const double price_before = whole_price(sequence, pricing);
    const auto style = random.chance(0.2) ? moves.propose_mending() : moves.propose();
    const auto change = style ? evaluator.sweep(pricing, *style, 20) : std::nullopt;
    if (!change || random.chance(0.4)) {
      evaluator.undo();
      ASSERT_EQ(sequence.builder().plan(), before);
      continue;
    }
    evaluator.commit();
    ASSERT_NEAR(whole_price(sequence, pricing), price_before + *change, 1e-6 * (1 + std::abs(price_before)));
    expect_checker_agrees(sequence);
  }
}

TEST(MoveEvaluator, AgreesWithTheCheckerOnShopsThatMixAllRules) {
  for (std::uint64_t seed = 0; seed < test::seed_count(300) && !HasFailure(); ++seed) {
    const std::string yaml = test::tiny_random_shop(seed);
    SCOPED_TRACE(yaml);
    walk_at_random(test::shop_from_yaml(yaml), seed, 40);
  }
}

TEST(MoveEvaluator, AgreesWithTheCheckerOnShopsThatMixTheFloorsRules) {
  for (std::uint64_t seed = 0; seed < test::seed_count(600) && !HasFailure(); ++seed) {
    const std::string yaml = test::tiny_floor_shop(seed);
    SCOPED_TRACE(yaml);
    walk_at_random(test::shop_from_yaml(yaml), seed, 30);
  }
}

TEST(MoveEvaluator, AgreesWithTheCheckerInATwoShiftWorks) {
  for (std::uint64_t seed = 0; seed < test::seed_count(4) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    walk_at_random(test::shop_from_yaml(test::two_shift_works(24, seed)), seed, 400);
  }
}

TEST(MoveEvaluator, AgreesWithTheCheckerWhereSweepsEndEarly) {
  for (std::uint64_t seed = 0; seed < test::seed_count(2); ++seed) {
    walk_at_random(test::shop_from_yaml(test::machine_shop(25, seed)), seed, 400);
  }
}

}  // namespace
}  // namespace jobshop::scheduler
