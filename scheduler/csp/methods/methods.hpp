#pragma once

#include "scheduler/csp/encoding/encoding.hpp"
#include "scheduler/csp/methods/run.hpp"

namespace jobshop::csp {

/// The method that the options stand for. Throws std::invalid_argument if they do not go with it.
Method chosen_method(const Options& options, Goal goal);

Style style_of(Consistency inference);

/// Solves the network in one piece.
Finding solve_whole(const Network& network, Method method, Goal goal, Run& run);

/// Solves each component apart.
Finding solve_apart(const Network& network, Method method, Goal goal, Run& run);

/// Method::kAutomatic, in one piece.
Finding solve_automatically(const Network& network, Goal goal, Run& run);

/// Min-conflicts. It is complete only where it meets the goal for certain.
Finding solve_locally(const Network& network, Goal goal, Run& run, Budget& budget);

/// Whether there are so many values that local search should come before anything that lists them.
bool is_vast(const Network& network);
/// A short try of min-conflicts, of about `work`.
Finding try_locally(const Network& network, Run& run, std::int64_t work);

}  // namespace jobshop::csp
