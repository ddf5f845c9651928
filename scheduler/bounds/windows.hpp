#pragma once

#include <functional>
#include <vector>

#include "model/shop.hpp"
#include "scheduler/schedule/temporal_network.hpp"

// The shop with its capacities, its maximum lags and most of its setups left out. What is true of it is true
// of every plan, so bounds and quick proofs of impossibility start here.
namespace jobshop::scheduler::bounds {

/// By node of the precedence graph.
struct EarliestTimes {
  std::vector<Time> ready;  ///< When its release, its predecessors and its materials allow it.
  std::vector<Span> span;   ///< Its earliest start and end; kNever for work that cannot be done.
  std::vector<TemporalNetwork::Node> waits_for;  ///< The predecessor that sets `ready`, if one does.
};

EarliestTimes earliest_times(const Shop& shop, const TemporalNetwork& network);

/// By node, the latest end that lets each job end by `limit_of` it; kNever where nothing limits it. It leaves
/// out calendars, so that moving all limits by some length moves all answers by the same.
std::vector<Time> latest_ends(const Shop& shop, const TemporalNetwork& network,
                              const std::function<Time(const Job&)>& limit_of);

/// By operation, the least time to the end of its own job.
struct PathsWithinJobs {
  std::vector<Time> from_start;  ///< 0 for started work.
  std::vector<Time> from_end;
};

PathsWithinJobs paths_within_jobs(const Shop& shop, const TemporalNetwork& network);

/// By node, the latest end that keeps all deadlines and pins, calendars included.
std::vector<Time> hard_latest_ends(const Shop& shop, const TemporalNetwork& network);

}  // namespace jobshop::scheduler::bounds
