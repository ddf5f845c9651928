#include "scheduler/csp/min_conflicts/assignment.hpp"

#include <algorithm>

#include "scheduler/csp/min_conflicts/tuning.hpp"
#include "scheduler/csp/problem/evaluate.hpp"

namespace jobshop::csp {

Assignment::Assignment(const Network& network, const Options& options, bool optimise)
    : network_(network),
      options_(options),
      occupancy_(network, other_constraints_),
      values_(network.size()),
      is_suspect_(network.size()) {
  for (const Expression& condition : other_constraints_) rules_.push_back({condition, scope_of(condition)});
  if (optimise) {
    const std::vector<Range> ranges = declared_ranges(network);
    double spread = 1;
    for (const Expression& term : network.costs) {
      const Range range = enclose(term, ranges);
      if (auto scope = scope_of(term); !scope.empty()) rules_.push_back({term, std::move(scope), range.low});
      spread += static_cast<double>(range.high - range.low);
    }
    scale_ = 1 / spread;
  }
  if (!rules_.empty()) rules_of_.resize(network.size());
  for (std::uint32_t index = 0; index < rules_.size(); ++index) {
    for (const VariableId variable : rules_[index].scope) rules_of_[variable].push_back(index);
  }
}

void Assignment::restart(Random& random, Budget& budget) {
  if (placed_ > 0) {
    occupancy_.clear();
    if (options_.trace) options_.trace("restart");
  }
  conflicts_ = excess_ = 0;
  for (Rule& rule : rules_) conflicts_ += rule.penalty = rule.scope.empty() ? penalty_of(rule) : 0;
  for (placed_ = 0; placed_ < network_.size();) {
    const VariableId variable = placed_++;
    const Domain& domain = network_.domain(variable);
    const bool greedy = options_.start == Start::kGreedy && !budget.exhausted();
    place(variable, greedy ? greedy_value(variable, random)
                           : domain[random.between<std::int64_t>(0, domain.size() - 1)]);
    if (options_.trace)
      options_.trace("start " + network_.name(variable) + " = " + network_.text(values_[variable]));
    settle_work(budget);
  }
}

Value Assignment::greedy_value(VariableId variable, Random& random) {
  const Domain& domain = network_.domain(variable);
  const bool sampled = domain.size() > tuning::kGreedyDraws;
  const auto start = random.between<std::int64_t>(0, domain.size() - 1);
  Value best = domain[start];
  Cost lowest = std::numeric_limits<Cost>::infinity();
  for (std::int64_t tries = 0;
       tries < std::min<std::int64_t>(domain.size(), tuning::kGreedyDraws) && lowest > 0; ++tries) {
    Value value = domain[sampled ? random.between<std::int64_t>(0, domain.size() - 1)
                                 : (start + tries) % domain.size()];
    if (sampled) {
      steps_ += tuning::kLookUpsPerDraw;
      const std::optional<Value> free = occupancy_.draw_free_value(variable, random);
      if (free && domain.contains(*free)) value = *free;
    }
    if (const Cost cost = cost_at(variable, value); cost < lowest) {
      lowest = cost;
      best = value;
    }
  }
  return best;
}

Value Assignment::penalty_of(const Rule& rule) const {
  if (rule.least_cost) return evaluate(rule.expression, values_) - *rule.least_cost;
  const Node* const differing = as(Op::kAllDifferent, rule.expression);
  if (differing == nullptr) return evaluate(rule.expression, values_) == 0 ? 1 : 0;
  std::vector<Value> terms;
  terms.reserve(differing->operands.size());
  for (const Expression& term : differing->operands) terms.push_back(evaluate(term, values_));
  std::ranges::sort(terms);
  return std::ssize(std::ranges::unique(terms));
}

Assignment::Cost Assignment::cost_of_rules(VariableId variable, Value value) {
  values_[variable] = value;
  Cost total = 0;
  for (const std::uint32_t index : rules_of_[variable]) {
    const Rule& rule = rules_[index];
    if (rule.scope.back() >= placed_) continue;
    steps_ += tuning::kLookUpsPerVariableOfRule * std::ssize(rule.scope);
    total += static_cast<double>(penalty_of(rule)) * (rule.least_cost ? scale_ : 1);
  }
  return total;
}

bool Assignment::tries_every_value(VariableId variable) const {
  return network_.domain(variable).size() <= tuning::kMostValuesEvaluated ||
         !occupancy_.origins(variable).empty();
}

// Random values, the ends, and those at which each comparison would tip over if it were linear.
std::vector<Value> Assignment::promising_values(VariableId variable, Random& random) {
  const Domain& domain = network_.domain(variable);
  const auto [low, high] = domain.range();
  const Value present = values_[variable], beside = present < high ? present + 1 : present - 1;
  std::vector<Value> values{low, high, present - 1, present + 1};
  for (int i = 0; i < tuning::kSampledValues; ++i)
    values.push_back(domain[random.between<std::int64_t>(0, domain.size() - 1)]);
  for (const std::uint32_t index : rules_of(variable)) {
    const Node* const node = Parts::node(rules_[index].expression);
    if (node == nullptr || (node->op != Op::kEqual && node->op != Op::kAtMost) || !domain.contains(beside))
      continue;
    const auto gap_at = [&](Value value) {
      values_[variable] = value;
      return evaluate(node->operands[0], values_) - evaluate(node->operands[1], values_);
    };
    const Value gap = gap_at(present), slope = (gap_at(beside) - gap) * (beside - present);
    if (slope == 0) continue;
    for (const Value step : {-1, 0, 1}) values.push_back(present - gap / slope + step);
  }
  std::erase_if(values, [&](Value value) { return !domain.contains(value); });
  return values;
}

void Assignment::apply(std::size_t variable, Value value) {
  const auto id = static_cast<VariableId>(variable);
  lift(id);
  place(id, value);
  if (!options_.trace) return;
  options_.trace("move " + network_.name(id) + " to " + network_.text(value) +
                 "; conflicts: " + std::to_string(conflicts_));
}

void Assignment::lift(VariableId variable) {
  for (const std::uint32_t origin : occupancy_.origins(variable)) {
    Occupancy::Cell& cell = occupancy_.cell(origin, values_[variable]);
    conflicts_ -= --cell.count;
    cell.occupants ^= variable;
  }
}

void Assignment::place(VariableId variable, Value value) {
  values_[variable] = value;
  for (const std::uint32_t origin : occupancy_.origins(variable)) {
    Occupancy::Cell& cell = occupancy_.cell(origin, value);
    if (cell.count > 0) suspect(variable);
    if (cell.count == 1) suspect(cell.occupants);
    conflicts_ += cell.count++;
    cell.occupants ^= variable;
  }
  for (const std::uint32_t index : rules_of(variable)) {
    Rule& rule = rules_[index];
    if (rule.scope.back() >= placed_) continue;
    const Value before = std::exchange(rule.penalty, penalty_of(rule));
    (rule.least_cost ? excess_ : conflicts_) += rule.penalty - before;
    if (rule.least_cost || before > 0 || rule.penalty == 0) continue;
    for (const VariableId each : rule.scope) suspect(each);
  }
}

void Assignment::suspect(VariableId variable) {
  if (!is_suspect_[variable]) suspects_.push_back(variable);
  is_suspect_[variable] = true;
}

bool Assignment::in_conflict(VariableId variable) {
  return occupancy_.crowd(variable, values_[variable]) > std::ssize(occupancy_.origins(variable)) ||
         std::ranges::any_of(rules_of(variable), [&](std::uint32_t index) {
           return !rules_[index].least_cost && rules_[index].penalty > 0;
         });
}

std::optional<std::size_t> Assignment::pick_variable(Random& random) {
  if (best_excess_ && (best_is_optimal() || ++picks_since_best_ > tuning::kPatience)) return {};
  while (!suspects_.empty()) {
    VariableId& drawn = suspects_[random.below(suspects_.size())];
    if (in_conflict(drawn)) return drawn;
    is_suspect_[drawn] = false;
    drawn = suspects_.back();
    suspects_.pop_back();
  }
  if (conflicts_ > 0) return {};  // A constraint without variables is false.
  const std::span<const Rule> terms = std::span(rules_).subspan(other_constraints_.size());
  while (true) {
    ++steps_;
    if (const Rule& term = random.pick(terms); term.penalty > 0) return random.pick(term.scope);
  }
}

void Assignment::visited() {
  if (conflicts_ > 0 || (best_excess_ && excess_ >= *best_excess_)) return;
  best_excess_ = excess_;
  picks_since_best_ = 0;
  if (!best_is_optimal()) best_ = values_;
}

std::optional<Solution> Assignment::take_best() {
  if (!best_excess_) return {};
  Solution best{std::move(best_is_optimal() ? values_ : best_)};
  best.cost = network_.cost_of(best.values);
  return best;
}

void Assignment::settle_work(Budget& budget) {
  budget.spend(steps_ / tuning::kLookUpsPerWork);
  steps_ %= tuning::kLookUpsPerWork;
}

}  // namespace jobshop::csp
