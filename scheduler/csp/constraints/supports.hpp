#pragma once

#include <cstdint>
#include <jobshop/csp.hpp>
#include <vector>

#include "scheduler/csp/engine/engine.hpp"

namespace jobshop::csp {

/// AC-3 for any condition of any arity: a value stays while some choice from the other domains satisfies the
/// condition with it. The last such support is tried first. A variable without value literals loses values
/// only at its ends.
class Supports final : public Propagator {
 public:
  /// What to do while the domains have too many combinations to search.
  enum class Meanwhile : std::uint8_t { kWait, kUseRanges };

  /// The condition's variable `i` is `scope[i]`.
  Supports(Expression condition, std::vector<Var> scope, std::int64_t most_combinations, Meanwhile meanwhile);

  void attach(Engine& engine) override;
  bool propagate(Engine& engine) override;
  void explain(const Engine& engine, Literal literal, std::int32_t tag, Position at, Reason& reason) override;

 private:
  static constexpr std::int32_t kWholeScope = -1;

  /// Reads the domains, and returns the number of their combinations without `revised`'s.
  double load(Engine& engine, std::int32_t revised);
  bool revise(Engine& engine, std::int32_t index, bool exactly);
  bool shave(Engine& engine, std::int32_t index, Var side, bool exactly);
  bool has_support(Engine& engine, std::int32_t index, Value value);
  bool extend(Engine& engine, std::size_t depth);
  bool excluded(Engine& engine, std::int32_t index, Range range);

  Expression condition_;
  std::vector<Var> scope_;
  double most_combinations_;
  Meanwhile meanwhile_;
  std::vector<Value> values_;
  std::vector<Range> ranges_;
  std::vector<std::int32_t> open_;                 ///< The unfixed variables, but for the one being revised.
  std::vector<std::vector<Value>> last_supports_;  ///< By variable: a row for each rank.
};

}  // namespace jobshop::csp
