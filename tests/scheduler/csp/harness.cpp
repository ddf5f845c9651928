#include "tests/scheduler/csp/harness.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "scheduler/csp/engine/search.hpp"
#include "tests/scheduler/csp/random_brancher.hpp"
#include "tests/support/shops.hpp"

namespace jobshop::test {
namespace {

using Row = std::vector<csp::Value>;

struct Posted {
  Posted(const ProblemMaker& make, std::uint64_t seed)
      : random(seed), definition(make(engine, unknowns, random)) {}

  [[nodiscard]] Row row_of(const Assignment& assignment) const {
    Row row;
    for (const csp::Var var : unknowns.vars) row.push_back(assignment[var]);
    return row;
  }

  csp::Engine engine;
  Unknowns unknowns{engine};
  csp::Random random;
  Definition definition;
};

void try_all(const Posted& problem, Assignment& assignment, std::size_t next, std::set<Row>& rows) {
  if (next == problem.unknowns.vars.size()) {
    if (problem.definition(assignment)) rows.insert(problem.row_of(assignment));
    return;
  }
  for (const csp::Value value : problem.unknowns.domains[next]) {
    assignment.values[problem.unknowns.vars[next].id()] = value;
    try_all(problem, assignment, next + 1, rows);
  }
}

std::vector<Assignment> enumerate(csp::Engine& engine, csp::Retreat retreat, std::uint64_t seed) {
  RandomBrancher brancher(seed);
  csp::Search search(engine, brancher, {.retreat = retreat, .restart_unit = 3});
  csp::Budget budget;
  std::vector<Assignment> solutions;
  while (search.next(budget) == csp::Verdict::kSolution) {
    Row& values = solutions.emplace_back().values;
    for (std::int32_t id = 0; id < engine.variable_count(); ++id) values.push_back(engine.lower({2 * id}));
  }
  return solutions;
}

void expect_no_solution_has(const csp::Reason& nogood, const std::vector<Assignment>& solutions) {
  for (const Assignment& solution : solutions) {
    ASSERT_FALSE(std::ranges::all_of(nogood, [&](csp::Literal literal) { return solution.holds(literal); }));
  }
}

void check_reason(csp::Engine& engine, csp::Position position, csp::Random& random,
                  const std::vector<Assignment>& solutions) {
  const csp::Change& change = engine.change(position);
  if (change.cause.source == csp::Cause::kDecision) return;
  const csp::Literal weakened{change.var, random.between(change.previous + 1, change.bound)};
  csp::Reason nogood;
  engine.explain(weakened, change.cause, position, nogood);
  for (const csp::Literal& literal : nogood) ASSERT_TRUE(engine.was_true(literal, position));
  nogood.push_back(!weakened);
  expect_no_solution_has(nogood, solutions);
}

void check_reasons(Posted& problem, const std::vector<Assignment>& solutions) {
  constexpr int kDives = 6;
  csp::Engine& engine = problem.engine;
  RandomBrancher brancher(problem.random.next());
  csp::Budget budget;
  for (int dive = 0; dive < kDives && !engine.infeasible(); ++dive) {
    while (engine.propagate(budget) == csp::Propagation::kDone) {
      const std::optional<csp::Decision> decision = brancher.decide(engine);
      if (!decision) break;
      engine.decide(decision->literal);
    }
    if (engine.level() == 0) return;
    for (csp::Position position = 0; position < engine.now(); ++position) {
      check_reason(engine, position, problem.random, solutions);
    }
    if (engine.contradicted()) {
      csp::Reason nogood;
      engine.explain_contradiction(nogood);
      expect_no_solution_has(nogood, solutions);
    }
    engine.backtrack_to(0);
  }
}

}  // namespace

csp::Var Unknowns::range(csp::Value lower, csp::Value upper) {
  std::vector<csp::Value>& values = domains.emplace_back(upper - lower + 1);
  std::iota(values.begin(), values.end(), lower);
  return vars.emplace_back(engine_->new_variable(lower, upper));
}

csp::Var Unknowns::listed(const std::vector<csp::Value>& values) {
  domains.push_back(values);
  return vars.emplace_back(engine_->new_enumerated(values));
}

void expect_engine_agrees(std::uint64_t usual_seeds, const ProblemMaker& make) {
  const std::uint64_t seeds = seed_count(usual_seeds);
  std::uint64_t solvable = 0;
  for (std::uint64_t seed = 0; seed < seeds && !testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Posted defined(make, seed);
    Assignment assignment{Row(defined.engine.variable_count(), 1)};
    std::set<Row> expected;
    try_all(defined, assignment, 0, expected);
    if (!expected.empty()) ++solvable;

    std::vector<Assignment> solutions;
    for (const csp::Retreat retreat :
         {csp::Retreat::kLearning, csp::Retreat::kBackjumping, csp::Retreat::kChronological}) {
      Posted problem(make, seed);
      solutions = enumerate(problem.engine, retreat, seed);
      std::set<Row> found;
      std::set<Row> whole;
      for (const Assignment& solution : solutions) {
        found.insert(problem.row_of(solution));
        whole.insert(solution.values);
      }
      EXPECT_TRUE(found == expected) << found.size() << " solutions, not " << expected.size();
      EXPECT_EQ(whole.size(), solutions.size()) << "a solution came twice";
    }
    check_reasons(defined, solutions);
  }
  EXPECT_GT(2 * solvable, seeds);
}

}  // namespace jobshop::test
