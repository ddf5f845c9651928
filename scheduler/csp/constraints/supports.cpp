#include "scheduler/csp/constraints/supports.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "scheduler/csp/constraints/domain_reason.hpp"
#include "scheduler/csp/problem/evaluate.hpp"
#include "scheduler/csp/tuning.hpp"

namespace jobshop::csp {
namespace {

constexpr Value kNoSupportYet = std::numeric_limits<Value>::min();

}  // namespace

Supports::Supports(Expression condition, std::vector<Var> scope, std::int64_t most_combinations,
                   Meanwhile meanwhile)
    : condition_(std::move(condition)),
      scope_(std::move(scope)),
      most_combinations_(static_cast<double>(most_combinations)),
      meanwhile_(meanwhile),
      values_(scope_.size()),
      ranges_(scope_.size()) {}

void Supports::attach(Engine& engine) {
  for (const Var var : scope_) engine.watch_values(var, *this);
}

double Supports::load(Engine& engine, std::int32_t revised) {
  engine.charge(std::ssize(scope_));
  open_.clear();
  double combinations = 1;
  for (std::int32_t index = 0; index < std::ssize(scope_); ++index) {
    const Var var = scope_[index];
    values_[index] = engine.lower(var);
    ranges_[index] = {engine.lower(var), engine.upper(var)};
    if (index == revised || engine.fixed(var)) continue;
    open_.push_back(index);
    combinations *= static_cast<double>(engine.size(var));
  }
  return combinations;
}

bool Supports::propagate(Engine& engine) {
  const double all = load(engine, kWholeScope);
  if (open_.empty()) return evaluate(condition_, values_) != 0 || engine.fail(cause(kWholeScope));
  if (all > most_combinations_ && meanwhile_ == Meanwhile::kWait) return true;
  for (std::int32_t index = 0; index < std::ssize(scope_); ++index) {
    const Var var = scope_[index];
    if (engine.fixed(var)) continue;
    const double others = load(engine, index);
    const auto tests = engine.enumerated(var)
                           ? engine.size(var)
                           : std::min<std::int64_t>(engine.size(var), tuning::kMostShavingTests);
    const bool exactly = others == 1 || others * static_cast<double>(tests) <= most_combinations_;
    if (!(engine.enumerated(var)
              ? revise(engine, index, exactly)
              : shave(engine, index, var, exactly) && shave(engine, index, -var, exactly))) {
      return false;
    }
  }
  return true;
}

bool Supports::revise(Engine& engine, std::int32_t index, bool exactly) {
  const Var var = scope_[index];
  for (std::int32_t rank = 0; rank < engine.value_count(var); ++rank) {
    const Value value = engine.value_at(var, rank);
    if (!engine.contains(var, value)) continue;
    const bool keep = exactly ? has_support(engine, index, value) : !excluded(engine, index, {value, value});
    if (!keep && !engine.remove(var, value, cause(index))) return false;
  }
  return true;
}

// Raises the lower bound of `side` past slices that ranges alone rule out, and values without support.
bool Supports::shave(Engine& engine, std::int32_t index, Var side, bool exactly) {
  const auto slice = [&](Value from, Value to) {
    return side.negated() ? Range{-to, -from} : Range{from, to};
  };
  const Value high = engine.upper(side);
  Value low = engine.lower(side), width = 1;
  for (int test = 0; test < tuning::kMostShavingTests && low <= high; ++test) {
    const Value end = std::min(high, low + width - 1);
    if (excluded(engine, index, slice(low, end))) {
      low = end + 1;
      width *= 2;
    } else if (width > 1) {
      width = std::max<Value>(1, width / 4);
    } else if (exactly && !has_support(engine, index, slice(low, low).low)) {
      ++low;
    } else {
      break;
    }
  }
  return engine.set(at_least(side, low), cause(index));
}

bool Supports::excluded(Engine& engine, std::int32_t index, Range range) {
  engine.charge(2 * std::ssize(scope_));
  ranges_[index] = range;
  return enclose(condition_, ranges_) == Range{0, 0};
}

bool Supports::has_support(Engine& engine, std::int32_t index, Value value) {
  const Var var = scope_[index];
  values_[index] = value;
  ranges_[index] = {value, value};
  const std::int64_t cells = engine.enumerated(var) ? engine.value_count(var) * std::ssize(scope_) : 0;
  if (open_.empty() || cells < tuning::kFewestRemembered || cells > tuning::kMostRemembered)
    return extend(engine, 0);

  last_supports_.resize(scope_.size());
  last_supports_[index].resize(cells, kNoSupportYet);
  const auto last = last_supports_[index].begin() + engine.rank(var, value) * std::ssize(scope_);
  engine.charge(1);
  if (std::equal(scope_.begin(), scope_.end(), last,
                 [&](Var each, Value had) { return engine.contains(each, had); })) {
    return true;
  }
  if (!extend(engine, 0)) return false;
  std::ranges::copy(values_, last);
  return true;
}

bool Supports::extend(Engine& engine, std::size_t depth) {
  if (depth == open_.size()) {
    engine.charge(std::ssize(scope_));
    return evaluate(condition_, values_) != 0;
  }
  const std::int32_t index = open_[depth];
  const Var var = scope_[index];
  const Range whole = ranges_[index];
  if (excluded(engine, index, whole)) return false;
  const bool enumerated = engine.enumerated(var);
  const Value last = enumerated ? engine.rank(var, whole.high) : whole.high;
  bool found = false;
  for (Value step = enumerated ? engine.rank(var, whole.low) : whole.low; step <= last && !found; ++step) {
    const Value value = enumerated ? engine.value_at(var, static_cast<std::int32_t>(step)) : step;
    if (!engine.contains(var, value)) continue;
    values_[index] = value;
    ranges_[index] = {value, value};
    found = extend(engine, depth + 1);
  }
  ranges_[index] = whole;
  return found;
}

void Supports::explain(const Engine& engine, Literal literal, std::int32_t tag, Position at, Reason& reason) {
  const bool removal = tag != kWholeScope && engine.enumerated(scope_[tag]);
  if (tag != kWholeScope && !removal) reason.push_back({literal.var, engine.lower_at(literal.var, at)});
  for (std::int32_t index = 0; index < std::ssize(scope_); ++index) {
    const Var var = scope_[index];
    if (index == tag) continue;
    if (!removal || scope_.size() > 2 || !engine.enumerated(var)) {
      explain_whole_domain(engine, var, at, reason);
      continue;
    }
    // Of one other variable, only the lost supports matter.
    values_[tag] = engine.value_meant(literal.var);
    explain_lost_values(engine, var, at, reason, [&](Value value) {
      values_[index] = value;
      return evaluate(condition_, values_) != 0;
    });
  }
}

}  // namespace jobshop::csp
