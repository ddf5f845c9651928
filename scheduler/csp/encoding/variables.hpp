#pragma once

#include <optional>
#include <vector>

#include "scheduler/csp/engine/engine.hpp"
#include "scheduler/csp/problem/network.hpp"

namespace jobshop::csp {

/// An engine variable for each of the network's, ascending. One with too many values keeps only its bounds;
/// with `bounds_suffice`, so does any large one that only arithmetic speaks of.
std::vector<Var> make_variables(Engine& engine, const Network& network, bool bounds_suffice);

/// The one among `vars` that `var` is, or is a value literal of.
std::optional<VariableId> variable_of(const Engine& engine, const std::vector<Var>& vars, Var var);

/// The variable's present values, ascending.
std::vector<Range> ranges_left(const Engine& engine, Var var);

}  // namespace jobshop::csp
