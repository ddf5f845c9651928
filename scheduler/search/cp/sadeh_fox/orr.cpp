#include <algorithm>

#include "scheduler/search/cp/sadeh_fox/orders.hpp"

namespace jobshop::scheduler::sadeh_fox {

OperationId most_reliant_operation(const Reservations& reservations) {
  const std::int32_t length = reservations.mean_length();
  ResourceId bottleneck = kNone;
  std::int32_t peak = 0;
  double highest = 0;
  for (ResourceId resource = 0; resource < reservations.shop().resource_count(); ++resource) {
    for (std::int32_t bucket = 0; bucket < reservations.bucket_count(); ++bucket) {
      const double demand = reservations.demand(resource, bucket, length);
      if (demand <= highest) continue;
      highest = demand;
      bottleneck = resource;
      peak = bucket;
    }
  }

  OperationId chosen = reservations.unscheduled().front();
  double most = 0;
  for (const OperationId id : reservations.unscheduled()) {
    const std::vector<Leeway::Option>& options = reservations.leeway(id).options;
    double reliance = 0;
    for (std::size_t option = 0; option < options.size(); ++option) {
      if (options[option].resource != bottleneck) continue;
      for (std::int32_t bucket = peak; bucket < peak + length; ++bucket)
        reliance += reservations.own_demand(id, option, bucket);
    }
    if (reliance <= most) continue;
    most = reliance;
    chosen = id;
  }
  return chosen;
}

}  // namespace jobshop::scheduler::sadeh_fox
