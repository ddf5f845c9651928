#pragma once

#include <span>
#include <vector>

#include "model/shop.hpp"
#include "scheduler/schedule/sub_shop.hpp"

namespace jobshop::scheduler {

/// Makes shops of some jobs, to blame them for having no plan. Under the floor's rules a job can help others:
/// it makes a material, shortens a setup or lengthens a load. So a part gets for free whatever help the jobs
/// that are left out could give, and if it still has no plan, then none of them is to blame.
class Parts {
 public:
  /// The shop must outlive it.
  explicit Parts(const Shop& whole);

  /// `jobs` are ascending.
  [[nodiscard]] Shop of(std::span<const JobId> jobs) const;

 private:
  const Shop& whole_;
  SubShops sub_shops_;
  std::vector<std::vector<JobId>> shorten_setups_;  ///< By resource, the jobs that may.
};

}  // namespace jobshop::scheduler
