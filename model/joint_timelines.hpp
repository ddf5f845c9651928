#pragma once

#include <map>
#include <span>
#include <vector>

#include "model/shop.hpp"

namespace jobshop {

/// When several resources are open together. Each combination of calendars is worked out once. For one
/// thread.
class JointTimelines {
 public:
  explicit JointTimelines(const Shop& shop) : shop_(&shop) {}

  /// The result lives as long as this object and its shop.
  const Timeline& of(std::span<const ResourceId> resources);

 private:
  const Shop* shop_;
  std::vector<const void*> key_;
  std::map<std::vector<const void*>, Timeline> known_;
};

}  // namespace jobshop
