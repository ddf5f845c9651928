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

/// The jobs are numbered in the order given. None of them waits for a job that is left out.
SubShop sub_shop(const Shop& whole, std::span<const JobId> jobs);

}  // namespace jobshop::scheduler
