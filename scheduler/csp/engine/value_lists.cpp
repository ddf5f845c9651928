// The part of Domains that keeps an enumerated variable's bounds, bits and value literals in step.
#include <algorithm>
#include <numeric>

#include "scheduler/csp/engine/domains.hpp"

namespace jobshop::csp {

Var Domains::new_enumerated(std::span<const Value> values) {
  const auto count = static_cast<std::int32_t>(values.size());
  ValueList list{new_variable(values.front(), values.back()), count, count,
                 static_cast<std::int32_t>(words_.size()), values.front()};
  if (values.back() - values.front() >= count) list.sparse.assign(values.begin(), values.end());
  words_.resize(words_.size() + (values.size() + 63) / 64);
  for (std::int32_t rank = 0; rank < count; ++rank) {
    new_variable(count == 1 ? 1 : 0, 1);
    flip(list, rank);
  }
  for (std::size_t index = list.var.index; index < slots_.size(); ++index) {
    slots_[index].list = static_cast<std::int32_t>(lists_.size());
  }
  lists_.push_back(std::move(list));
  return lists_.back().var;
}

Var Domains::new_enumerated(Value lower, Value upper) {
  std::vector<Value> values(static_cast<std::size_t>(upper - lower + 1));
  std::iota(values.begin(), values.end(), lower);
  return new_enumerated(values);
}

std::int32_t Domains::rank_from(const ValueList& list, Value value) {
  if (list.sparse.empty())
    return static_cast<std::int32_t>(std::clamp<Value>(value - list.least, 0, list.count));
  return static_cast<std::int32_t>(std::ranges::lower_bound(list.sparse, value) - list.sparse.begin());
}

void Domains::drop_value(ValueList& list, std::int32_t rank, Cause cause) {
  record(!value_literal(list, rank), cause);
  flip(list, rank);
  --list.size;
}

void Domains::drop_values_below(ValueList& list, Literal bound, Value previous) {
  const bool upper = bound.var.negated();
  const std::int32_t end = rank_from(list, upper ? 1 - previous : bound.bound);
  for (std::int32_t rank = rank_from(list, upper ? 1 - bound.bound : previous); rank < end; ++rank) {
    if (!is_false(value_literal(list, rank))) drop_value(list, rank, {Cause::kDomain});
  }
}

void Domains::tighten_to_values(const ValueList& list) {
  const std::uint64_t* words = &words_[list.first_word];
  std::int32_t low = 0;
  while (words[low] == 0) ++low;
  std::int32_t high = (list.count - 1) / 64;
  while (words[high] == 0) --high;
  const std::int32_t first = low * 64 + std::countr_zero(words[low]);
  const std::int32_t last = high * 64 + 63 - std::countl_zero(words[high]);
  const auto imply = [&](Literal literal) {
    if (!is_true(literal)) record(literal, {Cause::kDomain});
  };
  imply(at_least(list.var, value_of(list, first)));
  imply(at_most(list.var, value_of(list, last)));
  if (first == last) imply(value_literal(list, first));
}

void Domains::keep_list_in_step(Literal changed) {
  ValueList& list = lists_[slots_[changed.var.index].list];
  if (changed.var.positive() == list.var) {
    drop_values_below(list, changed, trail_[now_ - 1].previous);
    tighten_to_values(list);
    return;
  }
  const std::int32_t rank = rank_meant(list, changed.var);
  const Value value = value_of(list, rank);
  if (changed.var.negated()) {
    flip(list, rank);
    --list.size;
    if (value == lower(list.var) || value == upper(list.var)) tighten_to_values(list);
    return;
  }
  const Cause chosen = Cause::of(changed);
  for_each_rank(list, [&](std::int32_t other) {
    if (other != rank) drop_value(list, other, chosen);
  });
  if (lower(list.var) < value) record(at_least(list.var, value), chosen);
  if (upper(list.var) > value) record(at_most(list.var, value), chosen);
}

void Domains::explain_domain(Literal literal, Position at, Reason& reason) const {
  const ValueList& list = list_of(literal.var);
  if (literal.var.positive() == list.var) {
    // The bound skipped values that were gone.
    const Value previous = lower_at(literal.var, at);
    const bool upper = literal.var.negated();
    reason.push_back({literal.var, previous});
    const std::int32_t end = rank_from(list, upper ? 1 - previous : literal.bound);
    for (std::int32_t rank = rank_from(list, upper ? 1 - literal.bound : previous); rank < end; ++rank) {
      reason.push_back(!value_literal(list, rank));
    }
    return;
  }
  const Value value = value_meant(literal.var);
  if (literal.var.negated()) {
    const Literal above = at_least(list.var, value + 1);
    reason.push_back(was_true(above, at) ? above : at_most(list.var, value - 1));
  } else {
    reason.push_back(at_least(list.var, value));
    reason.push_back(at_most(list.var, value));
  }
}

}  // namespace jobshop::csp
