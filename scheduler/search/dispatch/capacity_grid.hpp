#pragma once

#include <cstdint>
#include <vector>

#include "scheduler/schedule/compiled_shop.hpp"

namespace jobshop::scheduler {

/// A rough picture of a shop: the open time of its main calendar in equal periods, and what each resource
/// class can give in each. A class is a machine (an option of a first need), or all the options of another
/// need.
struct CapacityGrid {
  /// It reaches somewhat beyond `makespan`, and has no periods if the main calendar does not.
  CapacityGrid(const CompiledShop& compiled, Time makespan);

  struct Demand {
    std::int32_t resource_class = 0;
    float units = 1;
  };

  double period = 1;  ///< In ticks of open time.
  int periods = 0;
  std::vector<Time> edges;  ///< When each period has passed, after one for `now`.
  /// By class and period, in units that are there for a whole period. Resources come first, by their ids.
  std::vector<std::vector<float>> supply;
  Lists<Demand> other_needs;        ///< By OperationId.
  std::vector<double> usual_setup;  ///< By ResourceId: the mean between two operations picked at random.
};

}  // namespace jobshop::scheduler
