#pragma once

#include <compare>
#include <cstdint>
#include <string>
#include <vector>

#include "model/plan.hpp"
#include "model/shop.hpp"

// The rules that a repair may give up, because the floor needs a plan whatever happened.
namespace jobshop::repair {

struct Rule {
  enum class Kind : std::uint8_t { kPin, kMaxLag, kDeadline };

  JobId job = kNone;
  OperationId operation = kNone;  ///< None for a deadline.
  Kind kind = Kind::kDeadline;

  friend auto operator<=>(const Rule&, const Rule&) = default;
};

/// Always sorted.
using Rules = std::vector<Rule>;

/// Those that still bind some work.
Rules rules_of(const Shop& shop);

Rules broken_rules(const Shop& shop, const Plan& plan);

/// The shop, rebuilt from its spec, with these pins and maximum lags dropped and these deadlines as due
/// dates. All ids stay.
Shop relaxed_shop(const Shop& shop, const Rules& rules);

/// A sentence that says what was given up, and what `plan` does instead.
std::string describe_relaxation(const Shop& shop, const Plan& plan, const Rule& rule);

/// `the deadline of A`.
std::string rule_name(const Shop& shop, const Rule& rule);

}  // namespace jobshop::repair
