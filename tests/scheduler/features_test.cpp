#include <gmock/gmock.h>

#include <array>

#include "model/time/horizon.hpp"
#include "scheduler/bounds/lagrangian/lagrangian_bound.hpp"
#include "scheduler/bounds/lower_bound.hpp"
#include "scheduler/diagnose/conflict.hpp"
#include "scheduler/diagnose/narrowing.hpp"
#include "scheduler/schedule/coarse_shop.hpp"
#include "scheduler/schedule/sub_shop.hpp"
#include "scheduler/search/annealing/annealing_searcher.hpp"
#include "scheduler/search/cp/encoding/encoding.hpp"
#include "scheduler/search/cp/exact/exact_searcher.hpp"
#include "scheduler/search/cp/lns/lns_searcher.hpp"
#include "scheduler/search/cp/sadeh_fox/sadeh_fox_searcher.hpp"
#include "scheduler/search/dispatch/rule_searcher.hpp"
#include "scheduler/search/portfolio/shares.hpp"
#include "scheduler/search/tabu/plain_view.hpp"
#include "scheduler/solve.hpp"
#include "tests/scheduler/run_alone.hpp"
#include "tests/support/shops.hpp"

// Each test first shows what is said of the shop as it is, so that the silence afterwards is the new rule's
// doing.
namespace jobshop::scheduler {
namespace {

using test::shop_from_yaml;
using test::with_made_up_rule;

constexpr std::string_view kTwoLateJobs = R"(jobs:
  - {id: A, due: 2, operations: [{duration: 2, needs: [saw]}]}
  - {id: B, due: 2, operations: [{duration: 2, needs: [saw]}]})";
constexpr std::string_view kTwoPlainJobs = R"(jobs:
  - {id: A, operations: [{duration: 2, needs: [saw]}]}
  - {id: B, operations: [{duration: 2, needs: [saw]}]})";
constexpr std::string_view kTwoClashingJobs = R"(jobs:
  - {id: A, deadline: 3, operations: [{duration: 2, needs: [saw]}]}
  - {id: B, deadline: 3, operations: [{duration: 2, needs: [saw]}]})";

Plan with_a_long_wait() { return {{0, 2000, {0}}, {8000, 10'000, {0}}}; }

Findings findings_of(SearcherKind kind, const Shop& shop) {
  const CompiledShop compiled(shop);
  const SolveOptions options;
  const auto searcher = [&]() -> std::unique_ptr<Searcher> {
    switch (kind) {
      case SearcherKind::kRules:
        return make_rule_searcher(compiled, 1);
      case SearcherKind::kLocalSearch:
        return make_annealing_searcher(compiled, 1);
      case SearcherKind::kSadehFox:
        return make_sadeh_fox_searcher(shop, options);
      case SearcherKind::kExact:
        return make_exact_searcher(shop, 1);
      case SearcherKind::kLns:
        return make_lns_searcher(shop, 1);
      case SearcherKind::kLagrangian:
        break;
    }
    return make_lagrangian_searcher(compiled);
  }();
  return test::run_alone(shop, *searcher, 20'000, with_a_long_wait());
}

TEST(Features, AreThoseThatAShopUses) {
  const auto rules_with = [](const std::string& top, const std::string& job, const std::string& operation) {
    return shop_from_yaml(top + "\njobs:\n- {id: Z, operations: [{duration: 1, needs: [saw]}]}\n- {id: A, " +
                          job + " operations: [{duration: 1}, {duration: 1, " + operation + "}]}")
        .rules;
  };
  using enum Feature;
  EXPECT_EQ(rules_with("", "", "needs: [saw]"), Features());
  EXPECT_EQ(rules_with("", "", "needs: [saw, jo], pausable: false"), Features(kSeveralNeeds, kNoPause));
  EXPECT_EQ(rules_with("", "", "needs: [[saw, axe]], pin: {resources: [axe]}"),
            Features(kAlternatives, kPinnedResources));
  EXPECT_EQ(rules_with("", "", "min_lag: 1, max_lag: 2"), Features(kMinLags, kMaxLags));
  EXPECT_EQ(rules_with("", "release: 1, deadline: 9,", "pin: {start: 4}"),
            Features(kReleases, kDeadlines, kPinnedStarts));
  EXPECT_EQ(rules_with("resources: [{id: saw, capacity: 2, down: [{from: 1, to: 2}]}]", "after: [Z],",
                       "needs: [saw]"),
            Features(kPools, kCalendars, kJobOrder));
  for (std::uint64_t seed = 0; seed < 50; ++seed) {
    EXPECT_TRUE(shop_from_yaml(test::tiny_random_shop(seed)).features().within(kBaseFeatures));
  }
}

TEST(Features, EverySearcherDeclinesAnUndeclaredOne) {
  const Shop shop = shop_from_yaml(kTwoLateJobs);
  for (std::size_t index = 0; index < kSearcherKinds; ++index) {
    SCOPED_TRACE(index);
    const auto kind = static_cast<SearcherKind>(index);
    const Findings usual = findings_of(kind, shop);
    EXPECT_TRUE(usual.plan != with_a_long_wait() || !usual.bound.empty());
    const Findings declined = findings_of(kind, with_made_up_rule(shop));
    EXPECT_TRUE(declined.retired);
    EXPECT_EQ(declined.plan, with_a_long_wait());
    EXPECT_EQ(declined.bound, Score());
    EXPECT_FALSE(declined.impossible);
  }
}

TEST(Features, BoundsPresolvesAndFastPathsDeclineAnUndeclaredOne) {
  const Shop shop = shop_from_yaml(kTwoPlainJobs);
  const Shop odd = with_made_up_rule(shop);
  EXPECT_EQ(lower_bound(shop).back(), 4000);
  EXPECT_EQ(lower_bound(odd).back(), -kMaxCost);
  EXPECT_EQ(lower_bound(odd, Measure::kMakespan), -kMaxCost);
  EXPECT_EQ(CoarseShop(shop).shop().operations[0].work[0], 1);
  EXPECT_EQ(CoarseShop(odd).shop().operations[0].work[0], 2000);
  EXPECT_TRUE(PlainView::of(CompiledShop(shop)));
  EXPECT_FALSE(PlainView::of(CompiledShop(odd)));
  EXPECT_TRUE(CompiledShop(shop).smooth);
  EXPECT_FALSE(CompiledShop(odd).smooth);
  EXPECT_THROW(plan_horizon(odd), std::logic_error);
  exact::Basis basis(odd);
  EXPECT_THROW(exact::Encoding{basis}, std::logic_error);
}

TEST(Features, NothingIsCalledImpossibleWithAnUndeclaredOne) {
  const Shop shop = shop_from_yaml(kTwoClashingJobs);
  const Shop odd = with_made_up_rule(shop);
  csp::Budget budget;
  EXPECT_TRUE(obvious_conflict(shop));
  EXPECT_FALSE(obvious_conflict(odd));
  EXPECT_EQ(probe(shop, budget, 10'000), Feasibility::kImpossible);
  EXPECT_EQ(probe(SubShops(odd).of(std::array{0, 1}).shop, budget, 10'000), Feasibility::kUndecided);
}

TEST(Features, NoMethodProvesAnythingWithAnUndeclaredOne) {
  for (std::uint64_t seed = 0; seed < test::seed_count(20); ++seed) {
    SCOPED_TRACE(seed);
    const Shop shop = shop_from_yaml(test::tiny_random_shop(seed));
    SolveOptions options{.limits = {.seconds = std::nullopt, .work = 5'000'000}, .threads = 2};
    const Outcome proved = solve(shop, options);
    ASSERT_THAT(proved.status, testing::AnyOf(Status::kOptimal, Status::kInfeasible));
    for (const Method method :
         {Method::kAuto, Method::kSadehFox, Method::kExact, Method::kTabu, Method::kDispatch}) {
      options.method = method;
      options.from.reset();
      EXPECT_EQ(solve(with_made_up_rule(shop), options).status, Status::kUnknown);
      options.from = proved.plan;
      EXPECT_EQ(solve(with_made_up_rule(shop), options).status,
                proved.plan ? Status::kFeasible : Status::kUnknown);
    }
  }
}

}  // namespace
}  // namespace jobshop::scheduler
