#include "scheduler/csp/methods/tracer.hpp"

#include <algorithm>
#include <utility>

#include "scheduler/csp/encoding/variables.hpp"
#include "scheduler/csp/problem/evaluate.hpp"

namespace jobshop::csp {
namespace {

constexpr std::int32_t kDeepestIndent = 30;

}  // namespace

Tracer::Tracer(const Encoding& encoding, std::function<void(std::string_view)> print)
    : encoding_(encoding), network_(encoding.network()), print_(std::move(print)) {
  for (VariableId each = 0; each < network_.size(); ++each)
    root_sizes_.push_back(network_.domain(each).size());
}

void Tracer::say(std::int32_t level, const std::string& text) const {
  print_(std::string(2 * static_cast<std::size_t>(std::min(level, kDeepestIndent)), ' ') + text);
}

std::optional<VariableId> Tracer::variable_of(Var var) const {
  return csp::variable_of(encoding_.engine(), encoding_.vars(), var);
}

std::string Tracer::text(Literal literal) const {
  const Engine& engine = encoding_.engine();
  const std::optional<VariableId> variable = variable_of(literal.var);
  const bool negated = literal.var.negated();
  if (variable && engine.owner(literal.var).valid()) {
    return network_.name(*variable) + (negated ? " != " : " = ") +
           network_.text(engine.value_meant(literal.var));
  }
  return (variable ? network_.name(*variable) : '_' + std::to_string(literal.var.id())) +
         (negated ? " <= " : " >= ") + network_.text(negated ? -literal.bound : literal.bound);
}

void Tracer::on_decision(const Engine& engine, const Decision& decision) {
  say(engine.level(), "try " + text(decision.literal));
  told_ = engine.now();
  decided_ = variable_of(decision.literal.var);
}

void Tracer::on_propagated(const Engine& engine) {
  std::vector<VariableId> pruned;
  if (engine.level() == 0) {
    for (VariableId each = 0; each < network_.size(); ++each) {
      const std::int64_t size = engine.size(encoding_.vars()[each]);
      if (std::exchange(root_sizes_[each], size) != size) pruned.push_back(each);
    }
  }
  for (; engine.level() > 0 && told_ < engine.now(); ++told_) {
    if (const auto variable = variable_of(engine.change(told_).var)) pruned.push_back(*variable);
  }
  std::ranges::sort(pruned);
  pruned.erase(std::ranges::unique(pruned).begin(), pruned.end());
  if (decided_) std::erase(pruned, *std::exchange(decided_, std::nullopt));
  // The engine stops short of taking a variable's last value, and the dead end tells of that.
  if (engine.contradicted()) std::erase(pruned, variable_of(engine.contradiction().literal.var));
  for (const VariableId variable : pruned) {
    say(engine.level(), "prune " + network_.name(variable) + " to " +
                            network_.text(ranges_left(engine, encoding_.vars()[variable])));
  }
}

const Constraint* Tracer::broken_constraint() const {
  std::vector<Value> values;
  encoding_.read_values(values);
  for (const Constraint& constraint : network_.constraints) {
    bool assigned = true;
    for_each_variable(constraint.condition, [&](VariableId each) {
      assigned = assigned && encoding_.engine().instantiated(encoding_.vars()[each]);
    });
    if (assigned && evaluate(constraint.condition, values) == 0) return &constraint;
  }
  return nullptr;
}

void Tracer::on_dead_end(const Engine& engine) {
  const Literal impossible = engine.contradiction().literal;
  const std::optional<VariableId> variable = variable_of(impossible.var);
  std::string cause;
  if (const Constraint* const broken = broken_constraint()) {
    cause = ": breaks " + broken->label;
  } else if (variable && engine.inference() == Inference::kNone) {
    cause = ": clashes with " + text(!impossible);
  } else if (variable) {
    cause = ": " + network_.name(*variable) + " has no value left";
  }
  say(engine.level(), "dead end" + cause);
}

void Tracer::on_retreat(const Engine& engine, std::int32_t level, Literal implied) {
  const std::int32_t levels = engine.level() - level;
  say(level,
      (levels > 1 ? "backjump " + std::to_string(levels) + " levels: " : "backtrack: ") + text(implied));
  told_ = engine.now() - static_cast<Position>(engine.changes_above(level).size());
  decided_ = variable_of(implied.var);
}

void Tracer::on_lesson(const Engine& engine, const Lesson& lesson) {
  std::string clause;
  for (const Literal& literal : lesson.clause) clause += (clause.empty() ? "" : " or ") + text(literal);
  say(engine.level(), "learn " + clause);
}

void Tracer::on_restart(const Engine& /*engine*/) { say(0, "restart"); }

void Tracer::on_solution(const Solution& solution) {
  std::string line = "solution:";
  for (VariableId each = 0; each < network_.size(); ++each) {
    line += (each == 0 ? " " : ", ") + network_.name(each) + " = " + network_.text(solution.values[each]);
  }
  if (!network_.costs.empty()) line += "; cost " + std::to_string(solution.cost);
  say(encoding_.engine().level(), line);
}

void Tracer::report(Propagation propagation) {
  on_propagated(encoding_.engine());
  if (propagation == Propagation::kContradiction) on_dead_end(encoding_.engine());
}

}  // namespace jobshop::csp
