#pragma once

#include <string_view>
#include <vector>

#include "model/outcome.hpp"
#include "model/shop.hpp"

// The result of a search in the users' terms.
namespace jobshop {

/// `optimal`, `feasible`, `infeasible` or `unknown`.
std::string_view status_word(Status status);

/// A score or a bound, level by level, as users see it.
std::vector<double> score_in_units(const Shop& shop, const Score& score);

/// For each level, the share of the value that the bound leaves open: from 0 (proved) to 1.
std::vector<double> gaps(const Score& score, const Score& bound);

}  // namespace jobshop
