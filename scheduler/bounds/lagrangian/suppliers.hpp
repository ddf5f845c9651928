#pragma once

#include <cstdint>
#include <vector>

#include "model/joint_timelines.hpp"
#include "model/shop.hpp"

namespace jobshop::scheduler::rent {

struct Hire {
  std::int32_t supplier = 0;
  float units = 1;
};

/// A choice of suppliers for an operation. No plan does it sooner with resources of these.
struct Way {
  const Timeline* open = nullptr;
  Time work = 0;
  std::vector<Hire> hires;
};

/// Resources on one calendar that serve the same needs equally well have one price, as one supplier.
class Suppliers {
 public:
  explicit Suppliers(const Shop& shop);

  [[nodiscard]] const std::vector<std::vector<ResourceId>>& members() const { return members_; }
  /// For an operation that has not started. Their timelines live as long as this object.
  std::vector<Way> ways(const Operation& operation);
  /// No fewer than `ways` gives, and far quicker to tell.
  static std::size_t most_ways(const Operation& operation);

 private:
  const Shop* shop_;
  JointTimelines joint_;
  std::vector<std::int32_t> supplier_of_;  ///< By ResourceId.
  std::vector<std::vector<ResourceId>> members_;
};

}  // namespace jobshop::scheduler::rent
