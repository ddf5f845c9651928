#pragma once

#include <cstdint>
#include <vector>

#include "scheduler/search/tabu/plain_shop.hpp"

namespace jobshop::scheduler {

/// The good and different plans that all threads breed from. Members keep a least distance from each other
/// that shrinks to nothing as the run goes on, so that the search narrows neither too soon nor too late.
/// Threads only read it during a round, and what they offer joins between rounds, in a fixed order.
class ElitePool {
 public:
  ElitePool(const PlainShop& shop, int threads) : shop_(shop), offered_(threads) {}

  [[nodiscard]] const std::vector<Arrangement>& members() const { return members_; }
  /// While this holds, threads should offer plans from fresh starts.
  [[nodiscard]] bool filling() const { return filling_; }

  void offer(int thread, const Arrangement& arrangement) { offered_[thread].push_back(arrangement); }
  /// Between rounds only.
  void admit_offers(double progress);

 private:
  void add(Arrangement arrangement);
  void drop_one(double least_distance);
  [[nodiscard]] double mean_distance() const;

  const PlainShop& shop_;
  std::vector<std::vector<Arrangement>> offered_;
  std::vector<Arrangement> members_;
  std::vector<std::vector<std::int64_t>> distances_;  ///< To each earlier member.
  bool filling_ = true;
  double first_distance_ = 0;
};

}  // namespace jobshop::scheduler
