#include "scheduler/csp/orders/order_brancher.hpp"

#include <numeric>
#include <ranges>

#include "scheduler/csp/encoding/variables.hpp"
#include "scheduler/csp/orders/rules.hpp"
#include "scheduler/csp/tuning.hpp"

namespace jobshop::csp {
namespace {

/// For each variable, whether a linear term of the cost falls as it rises.
std::vector<bool> where_larger_is_cheaper(const Network& network) {
  std::vector<bool> cheaper(network.size());
  for (const Expression& term : network.costs) {
    const Node* const sum = as(Op::kSum, term);
    if (sum != nullptr && Parts::is_variable(sum->operands[0]) && sum->weights[0] < 0) {
      cheaper[Parts::variable(sum->operands[0])] = true;
    }
  }
  return cheaper;
}

}  // namespace

OrderBrancher::OrderBrancher(const Encoding& encoding, VariableOrder variable_order, ValueOrder value_order,
                             Scope sequence)
    : network_(encoding.network()),
      vars_(encoding.vars()),
      variable_order_(variable_order),
      sequence_(std::move(sequence)),
      larger_is_cheaper_(where_larger_is_cheaper(network_)) {
  if (sequence_.empty()) {
    sequence_.resize(network_.size());
    std::iota(sequence_.begin(), sequence_.end(), 0);
  }
  if (value_order == ValueOrder::kLcv) ruled_out_.emplace(network_, vars_);
  if (variable_order == VariableOrder::kDegree || variable_order == VariableOrder::kMrvDegree) {
    unassigned_.resize(graph_.emplace(network_).scopes.size());
  }
}

void OrderBrancher::shuffle(Random& random) {
  if (variable_order_ != VariableOrder::kListed) random.shuffle(sequence_);
  value_ties_.emplace(random.next());
  first_unassigned_ = 0;
  current_ = kNoVariable;
}

std::optional<Decision> OrderBrancher::decide(Engine& engine) {
  if (current_ == kNoVariable || engine.instantiated(vars_[current_])) {
    const std::optional<VariableId> next = choose_variable(engine);
    if (!next) return std::nullopt;
    engine.save(current_);
    current_ = *next;
  }
  const Var var = vars_[current_];
  if (engine.enumerated(var)) {
    return Decision{engine.equals(var, choose_value(engine, static_cast<VariableId>(current_))), var};
  }
  const Var side = larger_is_cheaper_[current_] ? -var : var;
  const Value middle = engine.lower(side) + (engine.size(var) - 1) / 2;
  return Decision{at_most(side, middle), middle == engine.lower(side) ? var : Var{}};
}

std::optional<VariableId> OrderBrancher::choose_variable(Engine& engine) {
  const auto is_open = [&](VariableId variable) { return !engine.instantiated(vars_[variable]); };
  engine.save(first_unassigned_);
  while (first_unassigned_ < std::ssize(sequence_) && !is_open(sequence_[first_unassigned_]))
    ++first_unassigned_;
  std::span<const VariableId> candidates = std::span(sequence_).subspan(first_unassigned_);
  candidates = candidates.first(std::min(candidates.size(), tuning::kMostCandidates));
  engine.charge(variable_order_ == VariableOrder::kListed ? 1 : std::ssize(candidates) / 2);
  ++choices_;
  return next_variable(
      variable_order_, candidates | std::views::filter(is_open),
      [&](VariableId variable) { return engine.size(vars_[variable]); },
      [&](VariableId variable) { return degree(engine, variable); });
}

std::int64_t OrderBrancher::degree(Engine& engine, VariableId variable) {
  std::int64_t neighbours = 0;
  engine.charge(std::ssize(graph_->scopes_of[variable]));
  for (const std::uint32_t scope : graph_->scopes_of[variable]) {
    auto& [count, counted_at] = unassigned_[scope];
    if (std::exchange(counted_at, choices_) != choices_) {
      count = std::ranges::count_if(graph_->scopes[scope],
                                    [&](VariableId each) { return !engine.instantiated(vars_[each]); });
    }
    neighbours += (count - 1) * (weights_.empty() ? 1 : weights_[scope]);
  }
  return weights_.empty() ? neighbours : neighbours * tuning::kWeightPrecision / engine.size(vars_[variable]);
}

void OrderBrancher::on_dead_end(const Engine& engine) {
  if (weights_.empty()) return;
  const auto [literal, cause] = engine.contradiction();
  const std::optional<VariableId> victim = variable_of(engine, vars_, literal.var);
  const std::optional<VariableId> culprit =
      cause.source == Cause::kBoolean ? variable_of(engine, vars_, Var{cause.tag}) : victim;
  if (!victim || !culprit) return;
  for (const std::uint32_t scope : graph_->scopes_of[*victim]) {
    if (std::ranges::binary_search(graph_->scopes[scope], *culprit)) ++weights_[scope];
  }
}

Value OrderBrancher::choose_value(Engine& engine, VariableId variable) {
  const Var var = vars_[variable];
  const Domain& domain = network_.domain(variable);
  if (!domain.is_listed() && !ruled_out_ && !value_ties_) return engine.lower(var);
  values_.clear();
  for (std::int64_t position = 0; position < domain.size(); ++position) {
    if (engine.contains(var, domain[position])) values_.push_back(domain[position]);
  }
  engine.charge(domain.size() / 2);
  if (value_ties_) value_ties_->shuffle(values_);
  if (ruled_out_ && values_.size() > 1) {
    const std::vector<std::int64_t>& counts = ruled_out_->by_rank(engine, variable);
    sort_least_constraining(values_, [&](Value value) { return counts[engine.rank(var, value)]; });
  }
  return values_.front();
}

}  // namespace jobshop::csp
