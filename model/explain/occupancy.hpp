#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/holdings.hpp"
#include "model/shop.hpp"

namespace jobshop {

/// A stretch of time in which nothing changes on a resource that is in use.
struct Occupation {
  Span span;
  std::int64_t free_units = 0;
  OperationId operation = kNone;  ///< The holder that will leave first; kNone if that is an outage.
  Role role = Role::kWork;        ///< Of that holder.
};

/// What each resource does over the time of a valid plan.
class Occupancy {
 public:
  Occupancy(const Shop& shop, const Holdings& holdings);

  /// The resource's occupations that reach into `window`, in order.
  [[nodiscard]] std::span<const Occupation> during(ResourceId resource, Span window) const;

 private:
  std::vector<std::vector<Occupation>> by_resource_;
};

}  // namespace jobshop
