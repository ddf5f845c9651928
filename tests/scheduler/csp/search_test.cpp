#include "scheduler/csp/engine/search.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <stdexcept>

#include "scheduler/csp/engine/activity_brancher.hpp"
#include "scheduler/csp/engine/linear.hpp"
#include "scheduler/csp/scheduling/cumulative.hpp"
#include "scheduler/csp/scheduling/no_overlap.hpp"
#include "tests/scheduler/csp/random_brancher.hpp"

namespace jobshop::csp {
namespace {

constexpr std::array kRetreats{Retreat::kChronological, Retreat::kBackjumping, Retreat::kLearning};

/// One more pigeon than holes: impossible, and a long proof by clauses.
void post_pigeons(Engine& engine, ActivityBrancher& brancher, Value holes) {
  std::vector<Var> pigeons;
  for (Value pigeon = 0; pigeon <= holes; ++pigeon) {
    const Var var = engine.new_enumerated(1, holes);
    for (const Var other : pigeons) {
      for (Value hole = 1; hole <= holes; ++hole) {
        engine.add_clause({!engine.equals(var, hole), !engine.equals(other, hole)});
      }
    }
    pigeons.push_back(var);
    brancher.add(var, 1);
  }
}

TEST(Search, BranchAndBoundFindsTheCheapestCover) {
  for (const Retreat retreat : kRetreats) {
    // 3x + 5y + 7z >= 22 at prices 4, 6 and 9: cheapest is y = 3, z = 1, for 27.
    Engine engine;
    const std::array vars{engine.new_variable(0, 8), engine.new_variable(0, 8), engine.new_variable(0, 8)};
    const Var price = engine.new_variable(0, 200);
    post_at_least(engine, {{3, vars[0]}, {5, vars[1]}, {7, vars[2]}}, 22);
    post_at_most(engine, {{4, vars[0]}, {6, vars[1]}, {9, vars[2]}, {-1, price}}, 0);
    test::RandomBrancher brancher(1);
    Search search(engine, brancher, {.retreat = retreat});
    Budget budget;
    std::vector<Value> prices;
    while (search.next(budget) == Verdict::kSolution) {
      prices.push_back(engine.lower(price));
      search.require(at_most(price, prices.back() - 1));
    }
    ASSERT_FALSE(prices.empty());
    EXPECT_EQ(prices.back(), 27);
    EXPECT_TRUE(std::ranges::adjacent_find(prices, std::less_equal<>()) == prices.end());
  }
}

TEST(Search, NamesTheAssumptionsThatClashAndGoesOnWithoutThem) {
  for (const Retreat retreat : {Retreat::kBackjumping, Retreat::kLearning}) {
    Engine engine;
    const std::array vars{engine.new_variable(0, 9), engine.new_variable(0, 9), engine.new_variable(0, 9)};
    post_at_most(engine, {{1, vars[0]}, {1, vars[2]}}, 10);
    test::RandomBrancher brancher(1);
    Search search(engine, brancher, {.retreat = retreat});
    Budget budget;
    search.assume({at_least(vars[0], 6), at_least(vars[1], 6), at_least(vars[2], 6)});
    EXPECT_EQ(search.next(budget), Verdict::kExhausted);
    EXPECT_TRUE(search.core() == std::vector({at_least(vars[0], 6), at_least(vars[2], 6)}));
    search.assume({at_least(vars[2], 6)});
    EXPECT_EQ(search.next(budget), Verdict::kSolution);
    EXPECT_LE(engine.lower(vars[0]), 4);
  }
}

TEST(Search, SlicesMakeTheSameSearchAsOneRun) {
  const auto dead_ends = [](std::int64_t slice) {
    Engine engine;
    ActivityBrancher brancher;
    post_pigeons(engine, brancher, 6);
    Search search(engine, brancher);
    for (Budget budget = Budget::of_work(slice); search.next(budget) != Verdict::kExhausted;) {
      budget = Budget::of_work(slice);
    }
    return search.statistics().backtracks;
  };
  EXPECT_GT(dead_ends(7), 100);
  EXPECT_EQ(dead_ends(7), dead_ends(Budget::kUnlimitedWork));
}

TEST(Search, ForgetsClausesInALongProof) {
  Engine engine;
  ActivityBrancher brancher;
  post_pigeons(engine, brancher, 9);
  Search search(engine, brancher, {.max_states = 9000});
  Budget budget;
  EXPECT_EQ(search.next(budget), Verdict::kInterrupted);
  EXPECT_EQ(search.statistics().states, 9000);
  EXPECT_LT(engine.clauses().learned_count(), search.statistics().backtracks * 3 / 4);
}

TEST(Search, StopsAtAClauseThatExcludesTheKnownSolution) {
  Engine engine;
  ActivityBrancher brancher;
  post_pigeons(engine, brancher, 4);
  Search search(engine, brancher, {.known_solution = std::vector<Value>(engine.variable_count(), 1)});
  Budget budget;
  EXPECT_THROW(search.next(budget), std::logic_error);
}

TEST(Propagation, APositiveCycleFailsWithoutCreeping) {
  for (const std::size_t length : {2, 5, 100}) {
    Engine engine;
    auto& precedences = engine.post<Precedences>(Priority::kCheap);
    const Point outside{engine.new_variable(0, 10), 0};
    std::vector<Point> points;
    while (points.size() < length) points.push_back({engine.new_variable(0, kMaxValue / 2), 0});
    precedences.add(engine, outside, points.front(), 1);
    for (std::size_t index = 1; index < length; ++index)
      precedences.add(engine, points[index - 1], points[index]);
    const Literal closed = engine.new_boolean();
    precedences.add(engine, points.back(), points.front(), 1, closed);
    Budget budget = Budget::of_work(1000);
    ASSERT_EQ(engine.propagate(budget), Propagation::kDone);
    engine.decide(closed);
    EXPECT_EQ(engine.propagate(budget), Propagation::kContradiction);
  }
}

TEST(Propagation, CreepingBoundsAreInterrupted) {
  Engine engine;
  const std::array vars{engine.new_variable(0, kMaxValue), engine.new_variable(0, kMaxValue)};
  post_at_most(engine, {{1, vars[0]}, {-1, vars[1]}}, -1);
  post_at_most(engine, {{-1, vars[0]}, {1, vars[1]}}, -1);
  Budget budget = Budget::of_work(100);
  EXPECT_EQ(engine.propagate(budget), Propagation::kInterrupted);
}

Task task_within(Engine& engine, Value release, Value deadline, Value length) {
  const Point start{engine.new_variable(release, deadline - length), 0};
  return {start, start + length, length};
}

TEST(Propagation, EdgeFindingSeesWhatNoPairDoes) {
  // The last two need 6 of the time up to 10, so the first, of 5, comes after both.
  Engine engine;
  std::vector tasks{task_within(engine, 0, 30, 5), task_within(engine, 1, 10, 3),
                    task_within(engine, 1, 10, 3), task_within(engine, 1, 10, 4)};
  tasks[3].present = engine.new_boolean();
  post_edge_finding(engine, tasks);
  Budget budget;
  ASSERT_EQ(engine.propagate(budget), Propagation::kDone);
  EXPECT_EQ(earliest(engine, tasks[0].start), 6);
  EXPECT_TRUE(engine.is_false(tasks[3].present));
}

TEST(Propagation, ATaskStartsAfterTheSumOfItsPredecessors) {
  Engine engine;
  const std::vector tasks{task_within(engine, 1, 30, 3), task_within(engine, 2, 30, 4),
                          task_within(engine, 6, 30, 1)};
  post_sequence_bounds(engine, tasks, {kFalse, kFalse, kTrue, kFalse, kFalse, kTrue, kFalse, kFalse, kFalse});
  Budget budget;
  ASSERT_EQ(engine.propagate(budget), Propagation::kDone);
  EXPECT_EQ(earliest(engine, tasks[2].start), 8);
}

TEST(Propagation, AShortTaskPassesALongFullStretchInOneStep) {
  constexpr Value kLong = 1'000'000'000'000;
  Engine engine;
  const std::vector tasks{task_within(engine, 0, kLong, kLong), task_within(engine, 0, 2 * kLong, 1)};
  post_cumulative(engine, tasks, 1);
  Budget budget = Budget::of_work(100);
  ASSERT_EQ(engine.propagate(budget), Propagation::kDone);
  EXPECT_EQ(earliest(engine, tasks[1].start), kLong);
}

}  // namespace
}  // namespace jobshop::csp
