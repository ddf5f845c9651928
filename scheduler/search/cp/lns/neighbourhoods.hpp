#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "model/plan.hpp"
#include "model/shop.hpp"
#include "scheduler/csp/random.hpp"
#include "scheduler/schedule/temporal_network.hpp"
#include "scheduler/search/cp/encoding/encoding.hpp"

namespace jobshop::scheduler::lns {

enum class Neighbourhood : std::uint8_t {
  kPeriod,     ///< All that starts in one period.
  kJobs,       ///< Some jobs that are in the shop at the same time.
  kResources,  ///< Some resources that can take each other's work, for a while.
  kCostlyJob,  ///< A job that the objective wants earlier, and the jobs that it waits for.
};

inline constexpr std::array kNeighbourhoods = {Neighbourhood::kPeriod, Neighbourhood::kJobs,
                                               Neighbourhood::kResources, Neighbourhood::kCostlyJob};

/// Draws the parts of one plan to set free. The shop and the plan must outlive it.
class Neighbourhoods {
 public:
  Neighbourhoods(const Shop& shop, const TemporalNetwork& network, const Plan& plan, csp::Random& random);

  /// The operations that have not started.
  [[nodiscard]] std::int32_t movable() const { return static_cast<std::int32_t>(by_start_.size()); }

  /// A fragment with about `size` free operations; all of them from `movable()` on.
  exact::Fragment draw(Neighbourhood kind, std::int32_t size);

 private:
  void open_region(std::int32_t first, std::int32_t count);
  void open_random_region(std::int32_t count);
  [[nodiscard]] std::span<const OperationId> region() const;
  [[nodiscard]] bool in_region(OperationId id) const { return places_[id] >= first_ && places_[id] < end_; }

  void free_operation(OperationId id);
  void free_job(JobId job);
  void free_jobs(std::int32_t size);
  void free_resources(std::int32_t size);
  void free_costly_job(std::int32_t size);
  JobId costly_job();
  void add_blockers(JobId job, std::vector<JobId>& blockers) const;
  void tie_the_rest();

  const Shop& shop_;
  const TemporalNetwork& network_;
  const Plan& plan_;
  csp::Random& random_;
  std::vector<OperationId> by_start_;
  std::vector<std::int32_t> places_;  ///< In `by_start_`; kNone for started work.
  std::vector<std::vector<OperationId>> queues_;
  std::vector<double>
      costs_up_to_;  ///< Running sums over the jobs of what the objective charges for their ends.

  // The fragment being drawn. Its free operations lie in a region: [first_, end_) of `by_start_`.
  exact::Fragment fragment_;
  std::int32_t first_ = 0;
  std::int32_t end_ = 0;
  std::int32_t freed_ = 0;
};

}  // namespace jobshop::scheduler::lns
