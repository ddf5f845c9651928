#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "model/objective.hpp"
#include "model/plan.hpp"
#include "model/shop.hpp"
#include "scheduler/csp/budget.hpp"

namespace jobshop::scheduler {

/// What all searchers together know at the start of a round. It does not change during the round.
struct Knowledge {
  std::shared_ptr<const Plan> best;  ///< Null before the first plan; a new pointer for each new plan.
  Score score;                       ///< Of `best`.
  Score bound;                       ///< As in Outcome.
  double progress = 0;               ///< The part of the run's limit that is used up, from 0 to 1.
};

/// What one searcher adds in one round.
struct Findings {
  std::optional<Plan> plan;  ///< Valid, and no worse than the best known.
  Score bound;               ///< Empty if it has none. A bound equal to the best score ends the run.
  bool impossible = false;   ///< Proved: the shop has no plan.
  bool retired = false;      ///< It has nothing more to give.
  std::int64_t states = 0;
  std::int64_t backtracks = 0;
  std::int64_t moves = 0;
};

/// A search that runs in slices of a millisecond or more, and keeps its state between them. The portfolio
/// shares findings only between rounds, so a searcher needs no lock, and one that never reads the clock
/// repeats exactly under a work limit. Constructors are cheap: heavy set-up belongs in `run`, on the budget.
class Searcher {
 public:
  /// On a shop that it does not cover it retires at once, without a word on plans or bounds.
  Searcher(const Coverage& coverage, const Shop& shop) : covered_(coverage.covers(shop.features())) {}
  Searcher(const Searcher&) = delete;
  Searcher& operator=(const Searcher&) = delete;
  Searcher(Searcher&&) = delete;
  Searcher& operator=(Searcher&&) = delete;
  virtual ~Searcher() = default;

  Findings run(const Knowledge& known, csp::Budget& budget) {
    return covered_ ? run_slice(known, budget) : Findings{.retired = true};
  }

 private:
  virtual Findings run_slice(const Knowledge& known, csp::Budget& budget) = 0;

  bool covered_;
};

}  // namespace jobshop::scheduler
