#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "scheduler/csp/engine/engine.hpp"
#include "scheduler/csp/random.hpp"

namespace jobshop::test {

/// A value for each of an engine's variables, by id.
struct Assignment {
  std::vector<csp::Value> values;

  [[nodiscard]] csp::Value operator[](csp::Var var) const {
    return var.negated() ? -values[var.id()] : values[var.id()];
  }
  [[nodiscard]] bool holds(csp::Literal literal) const { return (*this)[literal.var] >= literal.bound; }
};

/// Makes variables, and remembers their values for trying every combination.
class Unknowns {
 public:
  explicit Unknowns(csp::Engine& engine) : engine_(&engine) {}

  csp::Var range(csp::Value lower, csp::Value upper);
  csp::Var listed(const std::vector<csp::Value>& values);
  csp::Literal boolean() { return csp::boolean_literal(range(0, 1)); }

  std::vector<csp::Var> vars;
  std::vector<std::vector<csp::Value>> domains;

 private:
  csp::Engine* engine_;
};

/// Says whether the values of the unknowns are a solution.
using Definition = std::function<bool(const Assignment&)>;
/// Posts a small random problem.
using ProblemMaker = std::function<Definition(csp::Engine&, Unknowns&, csp::Random&)>;

/// For each seed: every kind of search finds exactly the solutions that the definition has, and no reason on
/// the trail excludes one of them. Most of the problems must have solutions.
void expect_engine_agrees(std::uint64_t usual_seeds, const ProblemMaker& make);

}  // namespace jobshop::test
