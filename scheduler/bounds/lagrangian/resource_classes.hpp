#pragma once

#include <cstdint>
#include <vector>

#include "model/joint_timelines.hpp"
#include "model/shop.hpp"

namespace jobshop::scheduler::lagrangian {

struct Usage {
  std::int32_t resource_class = 0;
  float units = 1;
};

/// A choice of resource classes for an operation. No plan does it sooner with resources of these.
struct PricedMode {
  const Timeline* open = nullptr;
  Time work = 0;
  std::vector<Usage> usages;
};

/// Resources on one calendar that serve the same needs equally well are one class, with one price.
class ResourceClasses {
 public:
  explicit ResourceClasses(const Shop& shop);

  [[nodiscard]] const std::vector<std::vector<ResourceId>>& members() const { return members_; }
  /// For an operation that has not started. Their timelines live as long as this object.
  std::vector<PricedMode> modes(const Operation& operation);
  /// No fewer than `modes` gives, and far quicker to tell.
  static std::size_t most_modes(const Operation& operation);

 private:
  const Shop* shop_;
  JointTimelines joint_;
  std::vector<std::int32_t> class_of_;  ///< By ResourceId.
  std::vector<std::vector<ResourceId>> members_;
};

}  // namespace jobshop::scheduler::lagrangian
