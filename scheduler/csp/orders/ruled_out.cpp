#include "scheduler/csp/orders/ruled_out.hpp"

#include <algorithm>
#include <bit>
#include <optional>

#include "scheduler/csp/problem/differences.hpp"
#include "scheduler/csp/problem/evaluate.hpp"
#include "scheduler/csp/tuning.hpp"

namespace jobshop::csp {
namespace {

bool is_consecutive(const Engine& engine, Var var) {
  return engine.value_at(var, engine.value_count(var) - 1) - engine.value_at(var, 0) <
         engine.value_count(var);
}

/// Adds 1 to `counts[position + shift]` for each bit that is set. With a thousand queens, this is most of the
/// work.
void count_bits(std::span<const std::uint64_t> words, std::int64_t shift, std::span<std::int64_t> counts) {
  for (std::uint64_t word : words) {
    for (; word != 0; word &= word - 1) {
      const auto index = static_cast<std::size_t>(shift + std::countr_zero(word));
      if (index < counts.size()) ++counts[index];
    }
    shift += 64;
  }
}

}  // namespace

RuledOut::RuledOut(const Network& network, std::span<const Var> vars)
    : vars_(vars), rules_of_(network.size()), values_(network.size()) {
  const auto add = [&](const Expression& condition) {
    Rule rule{condition, scope_of(condition), differing_terms(condition).value_or(std::vector<Expression>{})};
    for (const VariableId variable : rule.scope) rules_of_[variable].push_back(rules_.size());
    rules_.push_back(std::move(rule));
  };
  for (const Constraint& constraint : network.constraints) {
    for_each_conjunct(constraint.condition,
                      [&](const Expression& part) { for_each_conjunct(without_abs(part), add); });
  }
}

const std::vector<std::int64_t>& RuledOut::by_rank(Engine& engine, VariableId variable) {
  counts_.assign(engine.value_count(vars_[variable]), 0);
  for (const std::uint32_t index : rules_of_[variable]) {
    if (rules_[index].differing.empty()) {
      count_clashes(engine, rules_[index], variable);
    } else {
      count_differences(engine, rules_[index], variable);
    }
  }
  return counts_;
}

void RuledOut::count_differences(Engine& engine, const Rule& rule, VariableId variable) {
  const Var own = vars_[variable];
  const Value own_offset = Parts::offset(*std::ranges::find(rule.differing, variable, Parts::variable));
  for (const Expression& term : rule.differing) {
    const Var other = vars_[Parts::variable(term)];
    if (other == own || engine.instantiated(other) || !engine.enumerated(other)) continue;
    const Value shift = Parts::offset(term) - own_offset;
    engine.charge(1 + engine.size(other) / 4);
    if (is_consecutive(engine, own) && is_consecutive(engine, other)) {
      count_bits(engine.bits(other), engine.value_at(other, 0) + shift - engine.value_at(own, 0), counts_);
      continue;
    }
    engine.for_each_value(other, [&](Value value) {
      if (const std::int32_t rank = engine.rank(own, value + shift); rank >= 0) ++counts_[rank];
    });
  }
}

void RuledOut::count_clashes(Engine& engine, const Rule& rule, VariableId variable) {
  std::optional<VariableId> last;
  for (const VariableId each : rule.scope) {
    values_[each] = engine.lower(vars_[each]);
    if (each == variable || engine.instantiated(vars_[each])) continue;
    if (last) return;
    last = each;
  }
  if (!last || !engine.enumerated(vars_[*last])) return;
  const Var own = vars_[variable], other = vars_[*last];
  const std::int64_t pairs = engine.size(own) * engine.size(other);
  if (pairs > tuning::kMostPairsCounted) return;
  engine.charge(2 * pairs);
  engine.for_each_value(own, [&](Value value) {
    values_[variable] = value;
    engine.for_each_value(other, [&](Value partner) {
      values_[*last] = partner;
      if (evaluate(rule.condition, values_) == 0) ++counts_[engine.rank(own, value)];
    });
  });
}

}  // namespace jobshop::csp
