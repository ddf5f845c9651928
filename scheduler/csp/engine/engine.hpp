#pragma once

#include <array>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "scheduler/csp/budget.hpp"
#include "scheduler/csp/engine/clauses.hpp"
#include "scheduler/csp/engine/domains.hpp"
#include "scheduler/csp/engine/propagator.hpp"
#include "scheduler/csp/engine/tuning.hpp"

namespace jobshop::csp {

enum class Propagation : std::uint8_t { kDone, kContradiction, kInterrupted };

/// Domains with constraints over them. Constraints are added at level 0, before or between searches.
class Engine : public Domains {
 public:
  static constexpr std::int32_t kNoTag = -1;

  explicit Engine(Inference inference = Inference::kFixpoint) : inference_(inference) {}
  [[nodiscard]] Inference inference() const { return inference_; }

  template <class Concrete, class... Arguments>
  Concrete& post(Priority priority, Arguments&&... arguments) {
    auto propagator = std::make_unique<Concrete>(std::forward<Arguments>(arguments)...);
    Concrete& result = *propagator;
    post(priority, std::move(propagator));
    return result;
  }
  void post(Priority priority, std::unique_ptr<Propagator> propagator);
  /// At least one of the literals holds.
  void add_clause(std::span<const Literal> literals);
  void add_clause(std::initializer_list<Literal> literals) {
    add_clause({literals.begin(), literals.size()});
  }
  void require(Literal literal) { add_clause({literal}); }
  /// Whether a contradiction has been found at level 0. That is final.
  [[nodiscard]] bool infeasible() const { return contradicted() && level() == 0; }

  // Without a tag a change queues the propagator; with one (not negative) it calls `react`.
  /// The lower bound rises. Watch -x for the upper bound, and `literal.var` for a literal becoming true.
  void watch_lower(Var var, Propagator& propagator, std::int32_t tag = kNoTag);
  void watch_bounds(Var var, Propagator& propagator, std::int32_t tag = kNoTag);
  /// Once, when one value is left; not if that is so from the start.
  void watch_fixed(Var var, Propagator& propagator, std::int32_t tag = kNoTag);
  /// For an enumerated variable once for each value lost (the change is the value literal's); else the
  /// bounds.
  void watch_values(Var var, Propagator& propagator, std::int32_t tag = kNoTag);
  void schedule(Propagator& propagator) {
    if (propagator.queued_) return;
    propagator.queued_ = true;
    queues_[static_cast<std::size_t>(propagator.priority_)].waiting.push_back(&propagator);
  }

  /// Draws the consequences of all changes so far. After kInterrupted it can be called again.
  Propagation propagate(Budget& budget);
  /// Whether bounds have crept so far within this level that the trail must not grow. Propagation is then
  /// interrupted until a backtrack.
  [[nodiscard]] bool overflowed() const {
    return now() > tuning::kLongestTrail + 4 * std::int64_t{variable_count()};
  }
  /// Counts effort towards the budget, in steps of about 25 nanoseconds. Calls and changes count by
  /// themselves.
  void charge(std::int64_t steps) { steps_ += steps; }

  /// Opens a level on which `literal` holds. It must not be false.
  void decide(Literal literal);
  void backtrack_to(std::int32_t level);

  /// Short of a fixpoint, a variable counts only once the search has given it its value, even its last one.
  void instantiate(Var var);
  [[nodiscard]] bool instantiated(Var var) const {
    if (inference_ == Inference::kFixpoint) return fixed(var);
    return static_cast<std::size_t>(var.id()) < instantiated_.size() && instantiated_[var.id()] != 0;
  }
  /// Whether few enough of the propagator's variables are left for it to run, short of a fixpoint.
  [[nodiscard]] bool ready(const Propagator& propagator) const;

  /// Appends the reason why `cause` implied `literal` at `at`.
  void explain(Literal literal, Cause cause, Position at, Reason& reason);
  /// Appends true literals that cannot all hold, after kContradiction.
  void explain_contradiction(Reason& reason);
  Clauses& clauses() { return clauses_; }

 private:
  struct Listener {
    Propagator* propagator;
    std::int32_t tag;
  };
  /// Those of one signed variable; `fixed` and `values` only where it is not negated.
  struct Listeners {
    std::vector<Listener> lower;
    std::vector<Listener> fixed;
    std::vector<Listener> values;
  };
  struct Queue {
    std::vector<Propagator*> waiting;
    std::size_t next = 0;
  };

  void listen(Var var, std::vector<Listener> Listeners::* kind, Listener listener);
  [[nodiscard]] const Listeners* listeners_of(Var var) const { return listeners_[var.index].get(); }
  bool notify(const std::vector<Listener>& listeners, Position position);
  bool announce(Position position);
  bool check_instantiated();
  Propagator* next_queued();
  void clear_queues();
  Propagation run_to_fixpoint(Budget& budget);
  void settle_steps(Budget& budget);

  Inference inference_;
  std::vector<std::unique_ptr<Propagator>> propagators_;
  Clauses clauses_;
  std::vector<std::unique_ptr<Listeners>> listeners_;
  std::array<Queue, 3> queues_;
  Position announced_ = 0;
  std::int64_t steps_ = 0;
  bool watches_values_ = false;  ///< Whether anybody watches more than bounds.
  Reason scratch_;

  // Short of a fixpoint only.
  std::vector<std::vector<Var>> scopes_;
  std::vector<std::int64_t> instantiated_;
  Var just_instantiated_;
};

}  // namespace jobshop::csp
