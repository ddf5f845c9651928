#include <gtest/gtest.h>

#include <algorithm>

#include "tests/scheduler/csp/toolbox/random_problem.hpp"
#include "tests/support/shops.hpp"

namespace jobshop::test {
namespace {

using csp::Consistency;
using csp::Method;
using csp::Status;
using Shape = RandomProblem::Shape;

constexpr std::array kInferences{Consistency::kNode, Consistency::kForwardChecking, Consistency::kArc,
                                 Consistency::kPath};

/// Looser problems take long to list, and test nothing more.
constexpr std::size_t kMostSolutions = 200;

/// Every complete method and inference level. The orders take turns with the seed.
std::vector<csp::Options> complete_methods(std::uint64_t seed) {
  std::vector<csp::Options> all{{},
                                {.components = false},
                                {.method = Method::kGenerateAndTest},
                                {.method = Method::kLearning},
                                {.method = Method::kCutset},
                                {.method = Method::kTreeDecomposition}};
  for (const Consistency inference : kInferences) {
    for (const int retreat : {0, 1, 2}) {
      ++seed;
      all.push_back({.method = retreat == 2 ? Method::kLearning : Method::kBacktracking,
                     .inference = inference,
                     .variable_order = static_cast<csp::VariableOrder>(seed % 4),
                     .value_order = static_cast<csp::ValueOrder>(seed / 4 % 2),
                     .backjump = retreat == 1,
                     .restarts = seed % 5 < 2,
                     .components = seed % 7 < 2});
    }
  }
  return all;
}

void expect_same_answers(const RandomProblem& made, const csp::Options& options) {
  Values::size_type visits = 0;
  std::set<Values> listed;
  const auto note = [&](const csp::Solution& solution) {
    ++visits;
    listed.insert(solution.values);
    return true;
  };
  ASSERT_TRUE(csp::solve_all(made.problem, note, options).complete);
  ASSERT_EQ(listed, made.solutions);
  ASSERT_EQ(visits, listed.size());
  ASSERT_EQ(csp::count(made.problem, options).count, std::to_string(made.solutions.size()));

  const csp::Result best = csp::solve(made.problem, options);
  ASSERT_EQ(best.status, made.solutions.empty() ? Status::kInfeasible
                         : made.has_costs       ? Status::kOptimal
                                                : Status::kFeasible);
  if (!best.solution) return;
  ASSERT_TRUE(made.solutions.contains(best.solution->values));
  ASSERT_EQ(best.solution->cost, made.cost(best.solution->values));
  ASSERT_EQ(best.solution->cost, made.least_cost);
}

void compare_all_methods(Shape shape, std::uint64_t problems) {
  std::uint64_t impossible = 0;
  for (std::uint64_t seed = 0; seed < problems; ++seed) {
    const RandomProblem made(seed, shape);
    if (made.solutions.size() > kMostSolutions) continue;
    impossible += made.solutions.empty() ? 1 : 0;
    const std::vector<csp::Options> methods = complete_methods(seed);
    for (std::size_t i = 0; i < methods.size(); ++i) {
      ASSERT_NO_FATAL_FAILURE(expect_same_answers(made, methods[i])) << "seed " << seed << ", method " << i;
    }
  }
  EXPECT_GT(impossible, problems / 10);
  EXPECT_LT(impossible, problems * 3 / 4);
}

TEST(BruteForce, EveryCompleteMethodFindsTheSameSolutions) {
  compare_all_methods(Shape::kAny, seed_count(300));
}

TEST(BruteForce, CliquesAndSymmetryLoseNoColouring) {
  compare_all_methods(Shape::kColouring, seed_count(25));
}

TEST(BruteForce, TreesAreSolvedWithoutABacktrack) {
  for (std::uint64_t seed = 0; seed < seed_count(200); ++seed) {
    const RandomProblem made(seed, Shape::kTree);
    ASSERT_NO_FATAL_FAILURE(expect_same_answers(made, {.method = Method::kTree})) << "seed " << seed;
    if (made.has_costs) continue;
    ASSERT_EQ(csp::solve(made.problem, {.method = Method::kTree}).backtracks, 0) << "seed " << seed;
  }
}

bool has_value(const std::vector<csp::Range>& ranges, csp::Value value) {
  return std::ranges::any_of(ranges,
                             [&](csp::Range range) { return range.low <= value && value <= range.high; });
}

TEST(BruteForce, PropagationKeepsEverySolution) {
  for (std::uint64_t seed = 0; seed < seed_count(200); ++seed) {
    const RandomProblem made(seed);
    for (const Consistency inference : kInferences) {
      const csp::Result result = csp::propagate(made.problem, {.inference = inference});
      for (const Values& solution : made.solutions) {
        ASSERT_TRUE(std::ranges::equal(result.domains, solution, has_value)) << "seed " << seed;
      }
    }
  }
}

TEST(BruteForce, PathConsistencyLeavesOnlyValuesOfSolutionsOnATree) {
  for (std::uint64_t seed = 0; seed < seed_count(200); ++seed) {
    const RandomProblem made(seed, Shape::kTree);
    if (made.domains[1].size() > 64) continue;
    const csp::Result result = csp::propagate(made.problem, {.inference = Consistency::kPath});
    ASSERT_EQ(result.status == Status::kInfeasible, made.solutions.empty()) << "seed " << seed;
    for (std::size_t i = 0; i < result.domains.size(); ++i) {
      for (const csp::Value value : made.domains[i]) {
        const bool used =
            std::ranges::any_of(made.solutions, [&](const Values& each) { return each[i] == value; });
        ASSERT_EQ(has_value(result.domains[i], value), used) << "seed " << seed;
      }
    }
  }
}

TEST(BruteForce, MinConflictsFindsSolutionsAndNeverClaimsThatThereIsNone) {
  std::uint64_t possible = 0, found = 0;
  for (std::uint64_t seed = 0; seed < seed_count(200); ++seed) {
    const RandomProblem made(seed);
    const csp::Result result = csp::solve(made.problem, {.method = Method::kMinConflicts,
                                                         .start = static_cast<csp::Start>(seed % 2),
                                                         .escape = static_cast<csp::Escape>(seed / 2 % 4),
                                                         .seed = seed,
                                                         .work_limit = 3000});
    ASSERT_NE(result.status, Status::kInfeasible);
    possible += made.solutions.empty() ? 0 : 1;
    if (!result.solution) continue;
    ++found;
    ASSERT_TRUE(made.solutions.contains(result.solution->values)) << "seed " << seed;
    ASSERT_TRUE(result.status != Status::kOptimal || result.solution->cost == made.least_cost)
        << "seed " << seed;
  }
  EXPECT_GE(found, possible * 9 / 10);
}

}  // namespace
}  // namespace jobshop::test
