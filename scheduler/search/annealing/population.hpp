#pragma once

#include <cstddef>
#include <vector>

#include "model/objective.hpp"
#include "model/plan.hpp"
#include "scheduler/csp/random.hpp"
#include "scheduler/schedule/compiled_shop.hpp"

namespace jobshop::scheduler {

/// Good plans that differ from each other, to breed starts for annealing from. Which jobs a plan gives up is
/// settled while it is hot, and no row of small moves changes that later. For one thread.
class Population {
 public:
  struct Member {
    Plan plan;
    Score score;
  };

  /// For at least two members.
  Population(const CompiledShop& compiled, std::size_t capacity) : compiled_(compiled), capacity_(capacity) {}

  [[nodiscard]] bool full() const { return members_.size() >= capacity_; }
  /// There must be a member.
  [[nodiscard]] const Member& best() const { return members_.front(); }

  /// If that makes one too many, the worst that is too like a better one goes, or else the worst. Plans may
  /// be ever more alike as `progress` goes from 0 to 1.
  void admit(Member member, double progress);
  /// A mix of two members of a full population, for Sequence::adopt: it is no valid plan.
  [[nodiscard]] Plan child(csp::Random& random) const;

 private:
  [[nodiscard]] double distance(const Member& one, const Member& other) const;

  const CompiledShop& compiled_;
  std::size_t capacity_;
  std::vector<Member> members_;  ///< Best first.
  double first_spread_ = 0;      ///< The mean distance from the best when the population was first full.
};

}  // namespace jobshop::scheduler
