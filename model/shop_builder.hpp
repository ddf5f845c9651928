#pragma once

#include <cstddef>
#include <string_view>

#include "model/diagnostics.hpp"
#include "model/shop.hpp"
#include "model/shop_spec.hpp"

namespace jobshop {

/// The most operations in a shop, with its routings written out.
inline constexpr std::size_t kMaxOperations = 2'000'000;

/// Validates a shop and gives it meaning. Throws one InputError with all faults, including those that a
/// reader already left in `diagnostics`.
Shop build_shop(ShopSpec spec, Diagnostics& diagnostics);

/// The first half of that, for those who settle its `status` and `pieces_done` by a plan; see progress.hpp.
/// Until then, work that is booked as done counts as still to do.
Shop build_shop_as_booked(ShopSpec spec, Diagnostics& diagnostics);

/// `build_shop` for callers with no earlier faults and no use for warnings.
Shop build_shop(ShopSpec spec);

/// Replaces its `now`. A fault in the value is reported under the name of `source`.
void replace_now(ShopSpec& spec, std::string_view point, std::string_view source = "--now");

/// Replaces the objective by one typed as `tardiness,makespan+5*setup_time`: commas part the levels, and `+`
/// makes a weighted sum. Throws InputError, whose lines start with `source`.
void replace_objective(ShopSpec& spec, std::string_view text, std::string_view source = "--objective");

}  // namespace jobshop
