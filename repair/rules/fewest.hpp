#pragma once

#include <cstdint>
#include <optional>

#include "model/outcome.hpp"
#include "repair/allowance.hpp"
#include "repair/rules/rules.hpp"

// Proofs about which rules have to go.
namespace jobshop::repair {

/// The rules that could not hold even if their work had the shop to itself.
Rules hopeless_rules(const Shop& shop);

/// Complete search for any plan of the shop, on a share of what is left.
Outcome first_plan(const Shop& shop, Allowance& allowance, double share, std::uint64_t seed);

struct Fewest {
  std::optional<Plan> plan;  ///< It breaks fewer rules than the plan that was known.
  bool proved = false;       ///< No plan breaks fewer than `plan`, or without one, than the known plan.
};

/// Complete search for a plan that breaks the fewest rules, given one that breaks `known` beside the
/// hopeless.
Fewest fewest_broken_rules(const Shop& shop, const Rules& hopeless, std::size_t known, Allowance& allowance,
                           std::uint64_t seed);

}  // namespace jobshop::repair
