#pragma once

#include <span>
#include <vector>

#include "model/shop.hpp"

namespace jobshop::scheduler {

/// Some jobs of a shop as a shop of their own, with the same resources and the same horizon.
struct SubShop {
  Shop shop;
  std::vector<OperationId> originals;  ///< For each operation, its id in the whole shop.
};

/// Makes sub-shops of one shop, which must outlive it. They are copies, so that no member is ever left out.
class SubShops {
 public:
  explicit SubShops(const Shop& whole);

  /// The jobs are numbered in the order given. None of them waits for a job that is left out.
  [[nodiscard]] SubShop of(std::span<const JobId> jobs) const;

 private:
  const Shop& whole_;
  Shop without_jobs_;
};

inline SubShop sub_shop(const Shop& whole, std::span<const JobId> jobs) { return SubShops(whole).of(jobs); }

}  // namespace jobshop::scheduler
