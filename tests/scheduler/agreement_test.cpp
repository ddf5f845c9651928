#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "model/checker.hpp"
#include "model/measures.hpp"
#include "scheduler/coverage.hpp"
#include "scheduler/schedule/sub_shop.hpp"
#include "scheduler/solve.hpp"
#include "tests/support/shops.hpp"

// Every method against brute force, on tiny shops that mix all the rules.
namespace jobshop::test {
namespace {

using scheduler::Method;

Outcome solve_tiny(const Shop& shop, Method method, std::uint64_t seed) {
  // Tabu search has no proof to stop at, and the others stop long before their limit.
  const std::int64_t work = method == Method::kTabu ? 2000 : 20'000'000;
  return scheduler::solve(shop, {.method = method,
                                 .limits = {.seconds = std::nullopt, .work = work},
                                 .threads = 1 + static_cast<int>(seed % 4 == 0),
                                 .seed = seed});
}

void expect_agreement_on_a_plan(const Shop& shop, Method method, const Outcome& outcome, const Score& best) {
  if (method == Method::kTabu && outcome.status == Status::kUnknown) return;
  ASSERT_TRUE(outcome.plan);
  EXPECT_EQ(check_plan(shop, *outcome.plan), std::vector<std::string>{});
  EXPECT_EQ(outcome.score, score_of(shop, *outcome.plan));
  EXPECT_GE(outcome.score, best);
  for (std::size_t level = 0; level < best.size(); ++level) EXPECT_LE(outcome.bound.at(level), best[level]);
  if (method == Method::kAuto || method == Method::kExact) {
    EXPECT_EQ(outcome.status, Status::kOptimal);
  }
  if (outcome.status == Status::kOptimal) {
    EXPECT_EQ(outcome.score, best);
  }
}

void expect_a_minimal_conflict(const Shop& shop, Method method, const Outcome& outcome) {
  if (method == Method::kTabu && outcome.status == Status::kUnknown) return;
  ASSERT_EQ(outcome.status, Status::kInfeasible);
  ASSERT_TRUE(outcome.conflict);
  SCOPED_TRACE(outcome.conflict->text);
  EXPECT_FALSE(brute_force(scheduler::sub_shop(shop, outcome.conflict->jobs).shop));
  if (method == Method::kTabu) return;  // Its limit is too short for trimming the conflict.
  for (const JobId dropped : outcome.conflict->jobs) {
    std::vector<JobId> rest = outcome.conflict->jobs;
    std::erase(rest, dropped);
    EXPECT_TRUE(brute_force(scheduler::sub_shop(shop, rest).shop));
  }
}

TEST(Agreement, EveryMethodAgreesWithBruteForce) {
  constexpr std::uint64_t kFirstSeed = 100'000;  // Other tests have had the low ones.
  std::uint64_t impossible = 0;
  const std::uint64_t shops = seed_count(300);
  for (std::uint64_t seed = kFirstSeed; seed < kFirstSeed + shops && !HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + tiny_random_shop(seed));
    const Shop shop = shop_from_yaml(tiny_random_shop(seed));
    const std::optional<Plan> best = brute_force(shop);
    if (!best) ++impossible;
    for (const Method method :
         {Method::kAuto, Method::kExact, Method::kSadehFox, Method::kTabu, Method::kDispatch}) {
      SCOPED_TRACE("method " + std::to_string(static_cast<int>(method)));
      const Outcome outcome = solve_tiny(shop, method, seed);
      if (best) {
        expect_agreement_on_a_plan(shop, method, outcome, score_of(shop, *best));
      } else {
        expect_a_minimal_conflict(shop, method, outcome);
      }
    }
  }
  EXPECT_GT(impossible, shops / 10);
  EXPECT_LT(impossible, shops / 2);
}

TEST(Agreement, TheTwoBruteForcesAgreeOnTheBaseFeatures) {
  for (std::uint64_t seed = 0; seed < seed_count(60); ++seed) {
    SCOPED_TRACE(tiny_floor_shop(seed, Features()));
    const Shop shop = shop_from_yaml(tiny_floor_shop(seed, Features()));
    ASSERT_TRUE(shop.features().within(kBaseFeatures));
    const std::optional<Plan> by_order = brute_force(shop);
    const std::optional<Plan> by_time = floor_brute_force(shop);
    ASSERT_EQ(by_order.has_value(), by_time.has_value());
    if (!by_order) continue;
    ASSERT_EQ(score_of(shop, *by_order), score_of(shop, *by_time));
  }
}

/// Whatever it says must be true, but it may give up.
void expect_no_false_claim(const Shop& shop, const Outcome& outcome, const std::optional<Score>& best) {
  ASSERT_TRUE(best || !outcome.plan);
  if (!best) return;
  ASSERT_NE(outcome.status, Status::kInfeasible) << outcome.conflict.value_or(Conflict()).text;
  for (std::size_t level = 0; level < outcome.bound.size(); ++level)
    EXPECT_LE(outcome.bound[level], best->at(level));
  if (!outcome.plan) return;
  EXPECT_EQ(check_plan(shop, *outcome.plan), std::vector<std::string>{});
  EXPECT_EQ(outcome.score, score_of(shop, *outcome.plan));
  EXPECT_GE(outcome.score, *best);
  EXPECT_TRUE(outcome.status != Status::kOptimal || outcome.score == *best);
}

Outcome solve_floor_shop(const Shop& shop, Method method, std::uint64_t seed) {
  // Only the encoding has a proof to stop at, so the others would use up a longer limit.
  const bool proves = method != Method::kTabu && scheduler::coverage::kEncoding.covers(shop.features());
  const std::int64_t without_proof = method == Method::kAuto ? 20'000 : 2000;
  return scheduler::solve(shop,
                          {.method = method,
                           .limits = {.seconds = std::nullopt, .work = proves ? 2'000'000 : without_proof},
                           .threads = 1 + static_cast<int>(seed % 4 == 0),
                           .seed = seed});
}

TEST(Agreement, NoMethodContradictsBruteForceUnderTheFloorsRules) {
  constexpr std::uint64_t kFirstSeed = 100'000;
  std::uint64_t possible = 0;
  std::uint64_t best_found = 0;
  const std::uint64_t shops = seed_count(250);
  for (std::uint64_t seed = kFirstSeed; seed < kFirstSeed + shops && !HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + tiny_floor_shop(seed));
    const Shop shop = shop_from_yaml(tiny_floor_shop(seed));
    std::optional<Score> best;
    if (const std::optional<Plan> plan = floor_brute_force(shop)) best = score_of(shop, *plan);
    if (best) ++possible;
    for (const Method method :
         {Method::kAuto, Method::kExact, Method::kSadehFox, Method::kTabu, Method::kDispatch}) {
      SCOPED_TRACE("method " + std::to_string(static_cast<int>(method)));
      Outcome outcome;
      ASSERT_NO_THROW(outcome = solve_floor_shop(shop, method, seed));  // So that the seed is shown.
      expect_no_false_claim(shop, outcome, best);
      if (method == Method::kAuto && outcome.plan && outcome.score == best) ++best_found;
      if (method == Method::kExact && scheduler::coverage::kEncoding.covers(shop.features())) {
        EXPECT_EQ(outcome.status, best ? Status::kOptimal : Status::kInfeasible);
      }
    }
  }
  EXPECT_GT(possible, shops / 2);
  EXPECT_GT(best_found, possible * 9 / 10) << "of " << possible;
}

}  // namespace
}  // namespace jobshop::test
