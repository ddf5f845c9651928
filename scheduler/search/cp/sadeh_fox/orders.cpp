#include "scheduler/search/cp/sadeh_fox/orders.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "scheduler/csp/orders/rules.hpp"

namespace jobshop::scheduler::sadeh_fox {
namespace {

csp::VariableOrder as_variable_order(OperationOrder order) {
  if (order == OperationOrder::kMrv) return csp::VariableOrder::kMrv;
  if (order == OperationOrder::kDegree) return csp::VariableOrder::kDegree;
  return order == OperationOrder::kMrvDegree ? csp::VariableOrder::kMrvDegree : csp::VariableOrder::kListed;
}

/// By operation, its precedence and capacity constraints with unscheduled operations.
std::vector<std::int64_t> operation_degrees(const Reservations& reservations) {
  const Shop& shop = reservations.shop();
  std::vector<std::int64_t> users(shop.resources.size());
  for (const OperationId id : reservations.unscheduled()) {
    for (const Leeway::Option option : reservations.leeway(id).options) ++users[option.resource];
  }
  std::vector<std::int64_t> degrees(shop.operations.size());
  for (const OperationId id : reservations.unscheduled()) {
    for (const Leeway::Option option : reservations.leeway(id).options)
      degrees[id] += users[option.resource] - 1;
    for (const OperationId before : shop.operations[id].after) {
      if (reservations.leeway(before).scheduled) continue;
      ++degrees[id];
      ++degrees[before];
    }
  }
  return degrees;
}

bool must_share_a_resource(const Reservations& reservations, OperationId one, OperationId other) {
  const std::vector<Leeway::Option>& options = reservations.leeway(one).options;
  return std::ranges::any_of(options, [&](Leeway::Option option) {
    return std::ranges::count(options, option.need, &Leeway::Option::need) == 1 &&
           std::ranges::count(reservations.leeway(other).options, option.resource,
                              &Leeway::Option::resource) > 0;
  });
}

/// For each start of the operation, the reservations of others that forward checking would remove.
std::vector<double> reservations_ruled_out(const Reservations& reservations, OperationId id) {
  const std::vector<Operation>& operations = reservations.shop().operations;
  const Reservations::Starts& own = reservations.starts(id);
  std::vector<double> lost(own.count);
  for (const OperationId other : reservations.unscheduled()) {
    const bool earlier = std::ranges::count(operations[id].after, other) > 0;
    const bool later = std::ranges::count(operations[other].after, id) > 0;
    if (other == id || !(earlier || later || must_share_a_resource(reservations, id, other))) continue;
    const Reservations::Starts& theirs = reservations.starts(other);
    std::vector<double> before(theirs.count + 1);
    std::partial_sum(theirs.ways.begin(), theirs.ways.end(), before.begin() + 1);
    const auto ways_before = [&](std::int32_t bucket) {
      return before[std::clamp(bucket - theirs.first, 0, theirs.count)];
    };
    for (std::int32_t start = 0; start < own.count; ++start) {
      const std::int32_t bucket = own.first + start;
      lost[start] += (earlier ? theirs.total : ways_before(bucket + own.length)) -
                     (later ? 0 : ways_before(bucket - theirs.length + 1));
    }
  }
  return lost;
}

}  // namespace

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

OperationId generic_operation(const Reservations& reservations, OperationOrder order) {
  const std::vector<std::int64_t> degrees = operation_degrees(reservations);
  return *csp::next_variable(
      as_variable_order(order), reservations.unscheduled(),
      [&](OperationId id) { return std::min(reservations.starts(id).total, static_cast<double>(kNever)); },
      [&](OperationId id) { return degrees[id]; });
}

std::int32_t generic_start(const Reservations& reservations, OperationId id, ReservationOrder order) {
  const Reservations::Starts& starts = reservations.starts(id);
  std::vector<std::int32_t> left;
  for (std::int32_t start = 0; start < starts.count; ++start) {
    if (starts.ways[start] > 0) left.push_back(start);
  }
  if (order == ReservationOrder::kLcv) {
    const std::vector<double> lost = reservations_ruled_out(reservations, id);
    csp::sort_least_constraining(left, [&](std::int32_t start) { return std::llround(lost[start]); });
  }
  return starts.first + (left.empty() ? 0 : left.front());
}

}  // namespace jobshop::scheduler::sadeh_fox
