#pragma once

#include <cstdint>

#include "scheduler/csp/engine/change.hpp"

namespace jobshop::csp {

class Engine;

/// How much follows each decision.
enum class Inference : std::uint8_t {
  kNone,             ///< A constraint is checked once the search has instantiated all of its variables.
  kForwardChecking,  ///< It also prunes the last one that is not instantiated. Pruning wakes nothing.
  kFixpoint          ///< Every change wakes whoever watches it.
};

/// A queued propagator runs only when no cheaper one is waiting.
enum class Priority : std::uint8_t { kCheap, kMedium, kCostly };

/// A constraint's filtering. Each function that returns a bool returns false as soon as the engine does.
class Propagator {
 public:
  Propagator() = default;
  Propagator(const Propagator&) = delete;
  Propagator& operator=(const Propagator&) = delete;
  Propagator(Propagator&&) = delete;
  Propagator& operator=(Propagator&&) = delete;
  virtual ~Propagator() = default;

  /// Called when it is posted, to watch its variables.
  virtual void attach(Engine& engine) = 0;

  /// Filters, given the present domains. It runs once at first, and again after any change that it watches
  /// without a tag, its own included. With all variables fixed it must fail unless the constraint holds.
  virtual bool propagate(Engine& engine) = 0;

  /// Called for each change that it watches with a tag, in the order of the trail and before any queued
  /// propagator. It may filter on the spot, or `Engine::schedule` itself. After a contradiction the remaining
  /// calls are dropped, so state that is kept here must be `save`d.
  virtual bool react(Engine& engine, std::int32_t tag, Position position);

  /// Appends literals that held at `at` and imply `literal`. That is the literal that it set with
  /// `cause(tag)` or a weaker one on the same variable; or kFalse, if it failed or set kFalse. Only for
  /// propagators that use `cause`.
  virtual void explain(const Engine& engine, Literal literal, std::int32_t tag, Position at, Reason& reason);

  /// Stands in for watching when inference stops short of a fixpoint: the search has just instantiated `var`,
  /// which it watches. The default calls `propagate` when few enough of its variables are left; a
  /// constraint that stands for many small ones overrides that.
  virtual bool on_instantiated(Engine& engine, Var var);

  [[nodiscard]] std::int32_t id() const { return id_; }

 protected:
  /// A cause that `explain` answers for.
  [[nodiscard]] Cause cause(std::int32_t tag = 0) const { return {id_, tag}; }

 private:
  friend class Engine;
  std::int32_t id_ = -1;
  Priority priority_ = Priority::kCheap;
  bool queued_ = false;
};

}  // namespace jobshop::csp
