#include "tests/scheduler/csp/toolbox/random_problem.hpp"

#include <algorithm>
#include <cstdlib>

#include "scheduler/csp/random.hpp"

namespace jobshop::test {
namespace {

using csp::Value;

struct Mirrored {
  csp::Expression expression;
  std::function<Value(const Values&)> value;
};

template <class Operation>
Mirrored combined(const Mirrored& a, const Mirrored& b, Operation operation) {
  return {operation(a.expression, b.expression), [=](const Values& values) {
            return static_cast<Value>(operation(a.value(values), b.value(values)));
          }};
}

/// Makes expressions over some of a problem's variables.
class ExpressionMaker {
 public:
  ExpressionMaker(csp::Random& random, const std::vector<Values>& domains, std::vector<std::size_t> pool)
      : random_(random), domains_(domains), pool_(std::move(pool)) {}

  static Mirrored variable(std::size_t index) {
    return {csp::Variable(index), [=](const Values& values) { return values[index]; }};
  }

  Mirrored number(int depth) {
    const int kind = random_.below(depth == 0 ? 4 : 11);
    if (kind < 3) return variable(random_.pick(pool_));
    if (kind == 3) return constant();
    if (kind == 4) return condition(depth - 1);
    const Mirrored a = number(depth - 1), b = kind >= 9 ? constant() : number(depth - 1);
    if (kind == 5)
      return {abs(a.expression), [=](const Values& values) { return std::abs(a.value(values)); }};
    if (kind == 6) return combined(a, b, std::minus{});
    return kind % 2 == 0 ? combined(a, b, std::plus{}) : combined(a, b, std::multiplies{});
  }

  Mirrored condition(int depth) {
    const int kind = random_.below(depth == 0 ? 9 : 13);
    if (kind == 6) return all_different(depth);
    if (kind == 7) return listed();
    if (kind == 8) return not_at_distance();
    if (kind < 6) {
      const Mirrored a = number(depth), b = number(depth);
      if (kind < 2) return combined(a, b, std::not_equal_to{});
      if (kind < 4) return kind == 2 ? combined(a, b, std::less{}) : combined(a, b, std::greater_equal{});
      return kind == 4 ? combined(a, b, std::equal_to{}) : combined(a, b, std::less_equal{});
    }
    const Mirrored a = condition(depth - 1), b = condition(depth - 1);
    if (kind == 9)
      return {!a.expression, [=](const Values& values) -> Value { return a.value(values) == 0 ? 1 : 0; }};
    return kind == 10 ? combined(a, b, std::logical_and{}) : combined(a, b, std::logical_or{});
  }

 private:
  Mirrored constant() {
    const auto value = random_.between<Value>(-3, 4);
    return {value, [=](const Values& /*values*/) { return value; }};
  }

  std::vector<std::size_t> some_variables() {
    random_.shuffle(pool_);
    return {pool_.begin(), pool_.begin() + random_.between<std::ptrdiff_t>(2, std::ssize(pool_))};
  }

  Mirrored not_at_distance() {
    const std::vector<std::size_t> scope = some_variables();
    const auto distance = random_.between<Value>(-1, 2);
    return {abs(csp::Variable(scope[0]) - csp::Variable(scope[1])) != distance,
            [=](const Values& values) -> Value {
              return std::abs(values[scope[0]] - values[scope[1]]) != distance ? 1 : 0;
            }};
  }

  Mirrored all_different(int depth) {
    std::vector<Mirrored> terms;
    std::vector<csp::Expression> expressions;
    for (const std::size_t index : some_variables()) {
      terms.push_back(random_.chance(0.8)   ? variable(index)
                      : random_.chance(0.5) ? combined(variable(index), constant(), std::plus{})
                                            : number(depth));
      expressions.push_back(terms.back().expression);
    }
    return {csp::all_different(expressions), [=](const Values& values) -> Value {
              std::set<Value> seen;
              for (const Mirrored& term : terms) seen.insert(term.value(values));
              return seen.size() == terms.size() ? 1 : 0;
            }};
  }

  /// A table of allowed or forbidden rows, or the same as a predicate.
  Mirrored listed() {
    std::vector<std::size_t> scope = some_variables();
    scope.resize(std::min<std::size_t>(scope.size(), 3));
    if (random_.chance(0.1)) scope.push_back(scope[0]);
    std::set<Values> rows;
    for (int count = random_.below(30); count > 0; --count) {
      Values row(scope.size());
      std::ranges::transform(scope, row.begin(),
                             [&](std::size_t index) { return random_.pick(domains_[index]); });
      rows.insert(row);
    }
    const std::vector<csp::Variable> variables(scope.begin(), scope.end());
    const auto is_listed = [=](std::span<const Value> row) {
      return rows.contains({row.begin(), row.end()});
    };
    const csp::Expression whole = random_.chance(0.3) ? csp::predicate(variables, is_listed)
                                                      : csp::table(variables, {rows.begin(), rows.end()});
    const bool allowed = random_.chance(0.6);
    return {allowed ? whole : !whole, [=](const Values& values) -> Value {
              Values row(scope.size());
              std::ranges::transform(scope, row.begin(), [&](std::size_t index) { return values[index]; });
              return is_listed(row) == allowed ? 1 : 0;
            }};
  }

  csp::Random& random_;
  const std::vector<Values>& domains_;
  std::vector<std::size_t> pool_;
};

/// Mostly short runs; some have holes, far-flung values, or too many values to be given literals.
Values random_domain(csp::Random& random, bool may_be_wide) {
  const bool wide = may_be_wide && random.chance(0.15);
  Values values;
  auto next = random.between<Value>(wide ? -70 : -2, 1);
  const bool holes = !wide && random.chance(0.3);
  for (int size = wide ? 130 : random.between(1, 4) + random.below(2); size > 0; --size) {
    values.push_back(next);
    next += holes ? random.pick(std::vector<Value>{1, 2, 3, 500}) : 1;
  }
  if (holes) random.shuffle(values);
  return values;
}

/// The variables that one constraint or cost may use, ascending.
std::vector<std::size_t> random_pool(csp::Random& random, std::size_t size, RandomProblem::Shape shape) {
  const auto last = random.between<std::size_t>(1, size - 1);
  if (shape == RandomProblem::Shape::kTree) return {(last - 1) / 2, last};
  std::set<std::size_t> pool{random.below(last), last};
  for (int more = shape == RandomProblem::Shape::kColouring ? 0 : random.below(5); more > 0; --more)
    pool.insert(random.below(size));
  return {pool.begin(), pool.end()};
}

/// Each constraint is checked as soon as its last variable has a value.
void collect_solutions(RandomProblem& made, const std::vector<std::vector<Mirrored>>& ending_at,
                       Values& values) {
  const std::size_t index = values.size();
  if (index == made.domains.size()) {
    made.solutions.insert(values);
    return;
  }
  for (const Value value : made.domains[index]) {
    values.push_back(value);
    if (std::ranges::all_of(ending_at[index],
                            [&](const Mirrored& each) { return each.value(values) != 0; })) {
      collect_solutions(made, ending_at, values);
    }
    values.pop_back();
  }
}

}  // namespace

RandomProblem::RandomProblem(std::uint64_t seed, Shape shape) {
  csp::Random random(seed);
  const bool colouring = shape == Shape::kColouring;
  const auto size = colouring ? random.between<std::size_t>(4, 8) : random.between<std::size_t>(2, 6);
  const Values colours = random.chance(0.5) ? Values{3, 1, 2} : Values{1, 2, 3, 4};
  for (std::size_t i = 0; i < size; ++i) {
    domains.push_back(colouring ? colours : random_domain(random, size <= 3 && i == 1));
    problem.variable(std::string(1, static_cast<char>('a' + i)), domains.back());
  }

  std::vector<std::vector<Mirrored>> ending_at(size);
  for (std::size_t count = colouring ? size * size * 2 / 3 : random.between<std::size_t>(1, size + 1);
       count > 0; --count) {
    const std::vector<std::size_t> pool = random_pool(random, size, shape);
    const Mirrored constraint = colouring ? combined(ExpressionMaker::variable(pool[0]),
                                                     ExpressionMaker::variable(pool[1]), std::not_equal_to{})
                                          : ExpressionMaker(random, domains, pool).condition(random.below(3));
    problem.require(constraint.expression);
    ending_at[pool.back()].push_back(constraint);
  }
  Values values;
  collect_solutions(*this, ending_at, values);

  cost = [](const Values& /*values*/) { return Value{0}; };
  for (int count = colouring ? 0 : random.between(-2, 3); count > 0; --count) {
    ExpressionMaker maker(random, domains, random_pool(random, size, shape));
    const auto price = random.between<Value>(0, 3);
    const Mirrored term = price == 0 ? maker.number(2) : maker.condition(1);
    if (price == 0) {
      problem.minimize(term.expression);
    } else {
      problem.prefer(term.expression, price);
    }
    has_costs = true;
    cost = [term, price, before = cost](const Values& each) {
      return before(each) + (price == 0 ? term.value(each) : term.value(each) == 0 ? price : 0);
    };
  }
  if (!solutions.empty()) least_cost = cost(std::ranges::min(solutions, {}, cost));
}

}  // namespace jobshop::test
