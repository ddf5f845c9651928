#pragma once

#include <optional>
#include <vector>

#include "repair/search/problem.hpp"
#include "scheduler/csp/budget.hpp"
#include "scheduler/csp/random.hpp"

namespace jobshop::repair {

/// Makes whole plans by stepping aside, each with another idea of how much delay work should put up with and
/// of who gets a gap first. Threads share it.
class Containment {
 public:
  /// With `anchors`, new work, and work that a hard rule has brought forward, stays where that plan has it.
  explicit Containment(const Problem& problem, const Plan* anchors = nullptr);

  [[nodiscard]] bool anchored() const { return anchored_; }

  struct Settings {
    double tolerance = 0;    ///< For all work, in operations of mean length.
    double float_share = 0;  ///< Beyond that, of the delay that would harm no job.
    double weight_bias = 0;  ///< How far a heavy job's work goes ahead of work that is due sooner.
  };

  /// The attempts of a search: first some that are far apart, then some near its best so far.
  static Settings settings(int attempt, const Settings& best, csp::Random& random);

  [[nodiscard]] std::optional<Plan> plan(const Settings& settings, csp::Budget& budget) const;

 private:
  void anchor(const Plan& plan);
  void find_due_starts();
  void find_floats();
  [[nodiscard]] Time harmless_end(OperationId id) const;

  const Problem& problem_;
  bool anchored_ = false;
  Plan slots_;
  std::vector<Time> floats_;      ///< By operation; kNever for work that has to keep its place.
  std::vector<Time> due_starts_;  ///< When it has to start for its job to cost no more than it did.
};

}  // namespace jobshop::repair
