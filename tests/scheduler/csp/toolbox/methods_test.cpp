#include <gmock/gmock.h>

#include <jobshop/csp.hpp>

namespace jobshop::csp {
namespace {

Problem queens_problem(Value n) {
  Problem problem;
  const std::vector<Variable> rows = problem.variables("row", n, 1, n);
  for (const Value slope : {0, 1, -1}) {
    std::vector<Value> offsets(n);
    for (Value column = 0; column < n; ++column) offsets[column] = slope * column;
    problem.require(all_different(rows, offsets));
  }
  return problem;
}

Problem clique_problem(std::size_t size, Value colours) {
  Problem problem;
  const std::vector<Variable> x = problem.variables("x", size, 1, colours);
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t j = 0; j < i; ++j) problem.require(x[i] != x[j]);
  }
  return problem;
}

/// The values that a search tries, in order.
std::vector<std::string> choices_of(const Problem& problem, Options options) {
  std::vector<std::string> choices;
  options.trace = [&](std::string_view line) {
    if (const std::size_t at = line.find("try "); at != std::string_view::npos)
      choices.emplace_back(line.substr(at + 4));
  };
  solve(problem, options);
  return choices;
}

TEST(Inference, EachLevelTriesFewerValuesThanTheLast) {
  std::int64_t before = count(queens_problem(6), {.method = Method::kGenerateAndTest}).states;
  EXPECT_EQ(before, 6 + 36 + 216 + 1296 + 7776 + 46656);
  for (const Consistency level : {Consistency::kNode, Consistency::kForwardChecking, Consistency::kArc}) {
    const Result result =
        count(queens_problem(6), {.inference = level, .variable_order = VariableOrder::kListed});
    EXPECT_EQ(result.count, "4");
    EXPECT_LT(result.states, before);
    before = result.states;
  }
}

TEST(Inference, PlainBacktrackingPlacesEightQueensAfter876Tries) {
  const Options plain{.inference = Consistency::kNode, .variable_order = VariableOrder::kListed};
  EXPECT_EQ(solve(queens_problem(8), plain).states, 876);
}

TEST(Inference, OnlyPathConsistencyRefutesATriangleInTwoColours) {
  const Problem triangle = clique_problem(3, 2);
  EXPECT_EQ(propagate(triangle).status, Status::kUnknown);
  EXPECT_EQ(propagate(triangle, {.inference = Consistency::kPath}).status, Status::kInfeasible);
}

TEST(Inference, StrongConsistencyEndsWhereTheColoursRunOut) {
  EXPECT_EQ(is_strongly_consistent(clique_problem(4, 3), 3), true);
  EXPECT_EQ(is_strongly_consistent(clique_problem(4, 3), 4), false);
  EXPECT_EQ(is_strongly_consistent(clique_problem(9, 9), 9, {.work_limit = 100}), std::nullopt);
}

TEST(Inference, MatchingFindsValuesThatOthersNeed) {
  Problem problem;
  const Variable a = problem.variable("a", {1, 3}), b = problem.variable("b", {1, 3}),
                 c = problem.variable("c", 1, 4);
  problem.require(all_different({a, b, c}));
  EXPECT_THAT(propagate(problem).domains[2], testing::ElementsAre(Range{2, 2}, Range{4, 4}));
}

TEST(Orders, PickByDomainSizeAndDegree) {
  Problem problem;
  const Variable a = problem.variable("a", 1, 5), b = problem.variable("b", 1, 3),
                 c = problem.variable("c", 1, 3);
  const Variable d = problem.variable("d", 1, 5), e = problem.variable("e", 1, 5);
  for (const Expression& constraint : {d != a, d != b, d != c, c != e}) problem.require(constraint);
  const auto first = [&](VariableOrder order) {
    return choices_of(problem, {.variable_order = order}).front();
  };
  EXPECT_EQ(first(VariableOrder::kListed), "a = 1");
  EXPECT_EQ(first(VariableOrder::kMrv), "b = 1");
  EXPECT_EQ(first(VariableOrder::kDegree), "d = 1");
  EXPECT_EQ(first(VariableOrder::kMrvDegree), "c = 1");
}

TEST(Orders, TheLeastConstrainingValueComesFirst) {
  Problem problem;
  const Variable x = problem.variable("x", {2, 1, 3}), y = problem.variable("y", 1, 4);
  problem.require(x >= y);
  EXPECT_EQ(choices_of(problem, {.variable_order = VariableOrder::kListed}).front(), "x = 2");
  EXPECT_EQ(choices_of(problem, {.variable_order = VariableOrder::kListed, .value_order = ValueOrder::kLcv})
                .front(),
            "x = 3");
}

TEST(Backjumping, SkipsChoicesThatHaveNoPartInADeadEnd) {
  Problem problem;
  const Variable first = problem.variable("first", 1, 2);
  problem.variables("between", 8, 1, 2);
  problem.require(problem.variable("last", 1, 2) < first);
  Options options{.inference = Consistency::kNode, .variable_order = VariableOrder::kListed};
  EXPECT_GT(solve(problem, options).states, 1000);
  options.backjump = true;
  EXPECT_EQ(solve(problem, options).states, 21);
}

TEST(Restarts, LeaveAProofComplete) {
  const Options options{.inference = Consistency::kForwardChecking, .restarts = true};
  EXPECT_EQ(solve(clique_problem(8, 7), options).status, Status::kInfeasible);
}

TEST(Automatic, CountsPigeonsInsteadOfPlacingThem) {
  const Result result = solve(clique_problem(30, 29));
  EXPECT_EQ(result.status, Status::kInfeasible);
  EXPECT_EQ(result.states, 0);
}

TEST(Structure, CountsBeyondSixtyFourBits) {
  Problem apart, chain;
  apart.variables("x", 30, 0, 9);
  EXPECT_EQ(count(apart).count, "1" + std::string(30, '0'));
  const std::vector<Variable> x = chain.variables("x", 31, 0, 10);
  for (std::size_t i = 1; i < x.size(); ++i) chain.require(x[i] != x[i - 1]);
  for (const Method method : {Method::kAutomatic, Method::kTree, Method::kTreeDecomposition}) {
    EXPECT_EQ(count(chain, {.method = method}).count, "11" + std::string(30, '0'));
  }
}

TEST(Structure, TheTreeMethodRefusesACycle) {
  EXPECT_THROW(solve(clique_problem(3, 3), {.method = Method::kTree}), std::invalid_argument);
}

TEST(MinConflicts, RepairsManyQueensInFewSteps) {
  const Result result = solve(queens_problem(20'000), {.method = Method::kMinConflicts});
  EXPECT_EQ(result.status, Status::kFeasible);
  EXPECT_LT(result.states, 500);
}

TEST(Limits, NeverReadAsImpossibleOrComplete) {
  EXPECT_EQ(solve(clique_problem(13, 12), {.method = Method::kBacktracking, .work_limit = 1000}).status,
            Status::kUnknown);
  EXPECT_FALSE(count(queens_problem(14), {.work_limit = 5000}).complete);
  std::stop_source stop;  // NOLINT(misc-const-correctness): request_stop is const only in libstdc++.
  stop.request_stop();
  EXPECT_EQ(solve(queens_problem(8), {.stop = stop.get_token()}).status, Status::kUnknown);
  int visits = 0;
  EXPECT_FALSE(
      solve_all(queens_problem(8), [&](const Solution& /*solution*/) { return ++visits < 3; }).complete);
  EXPECT_EQ(visits, 3);
}

TEST(HugeDomains, CostNoMoreThanTheirDigits) {
  const Options quick{.work_limit = 200'000};
  Problem problem;
  const Variable x = problem.variable("x", 0, 100'000'000), y = problem.variable("y", 0, kLargestValue);
  Problem root = problem, cycle = problem, mix = problem;
  root.require(x * x == 12'345'678LL * 12'345'678LL && y == x + 1);
  EXPECT_EQ(solve(root, quick).solution.value()[y], 12'345'679);
  cycle.require(x < y && y < x);
  EXPECT_EQ(solve(cycle, quick).status, Status::kInfeasible);
  mix.require(x + y >= 1'000'000'000'000 && x != 5);
  mix.minimize(x + 2 * y);
  const Result best = solve(mix, quick);
  EXPECT_EQ(best.status, Status::kOptimal);
  EXPECT_EQ(best.solution.value()[x], 100'000'000);
}

TEST(Modelling, RefusesWhatCouldOverflow) {
  Problem problem;
  const Variable x = problem.variable("x", 0, kLargestValue);
  EXPECT_THROW(problem.variable("y", 0, kLargestValue + 1), std::invalid_argument);
  EXPECT_THROW(problem.require(x * x > 0), std::invalid_argument);
  EXPECT_THROW(problem.require(x * kLargestValue * kLargestValue > 0), std::invalid_argument);
  EXPECT_THROW(problem.require(Variable(7) > 0), std::invalid_argument);
  problem.minimize(60 * x);
  EXPECT_THROW(problem.minimize(60 * x), std::invalid_argument);
}

TEST(Modelling, GrowingAnExpressionLeavesItsCopiesAlone) {
  Problem problem;
  const std::vector<Variable> x = problem.variables("x", 3, 0, 9);
  Expression total = x[0] + x[1];
  problem.require(total == 3);
  total += x[2];
  total += total;
  problem.require(total == 16);
  EXPECT_EQ(solve(problem).solution.value()[x[2]], 5);
}

TEST(Modelling, AProblemWithoutVariablesHasOneSolution) {
  for (const Method method :
       {Method::kAutomatic, Method::kGenerateAndTest, Method::kTree, Method::kTreeDecomposition}) {
    EXPECT_EQ(count(Problem(), {.method = method}).count, "1");
  }
}

}  // namespace
}  // namespace jobshop::csp
