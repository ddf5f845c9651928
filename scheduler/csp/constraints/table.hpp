#pragma once

#include <span>

#include "scheduler/csp/engine/engine.hpp"
#include "scheduler/csp/problem/node.hpp"

// Tables over enumerated variables, as clauses.
namespace jobshop::csp {

/// A Boolean for each row implies its values, and each value needs one of its rows. Unit propagation then
/// keeps the table arc consistent.
void post_allowed_rows(Engine& engine, std::span<const Var> scope, const Rows& rows);

/// A clause for each row, which prunes once all variables but one are fixed.
void post_forbidden_rows(Engine& engine, std::span<const Var> scope, const Rows& rows);

}  // namespace jobshop::csp
