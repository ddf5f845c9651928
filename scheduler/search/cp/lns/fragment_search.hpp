#pragma once

#include <cstdint>
#include <optional>

#include "scheduler/search/cp/exact/improver.hpp"

namespace jobshop::scheduler::lns {

/// The search of one fragment with an allowance of work, which may be spread over several slices.
class FragmentSearch {
 public:
  /// The basis and the fragment's plan must outlive it. `work` is on top of what it takes to
  /// read the part that is not free.
  FragmentSearch(exact::Basis& basis, exact::PlanRequest request, std::int64_t work);

  /// False if the budget ran out before the search was over.
  bool run(csp::Budget& budget);

  /// The best that it found.
  [[nodiscard]] std::optional<Plan>& plan() { return plan_; }
  /// That plan's, or else the score to beat.
  [[nodiscard]] const Score& score() const { return improver_.score(); }
  /// Whether the fragment is proved to hold nothing better.
  [[nodiscard]] bool exhausted() { return prepared_ && improver_.finished(); }
  [[nodiscard]] std::int64_t spent() const { return spent_; }

 private:
  bool search(csp::Budget& budget);

  bool improves_;
  std::int64_t work_per_plan_;
  std::int64_t allowance_;
  std::int64_t spent_ = 0;
  exact::Improver improver_;
  bool prepared_ = false;
  std::optional<Plan> plan_;
};

/// A valid plan with each operation as early as its resources and their queues allow; where earliness or
/// lead time counts, with the best timing that a short search finds. Near linear.
Plan without_idle_time(exact::Basis& basis, const Plan& plan);

}  // namespace jobshop::scheduler::lns
