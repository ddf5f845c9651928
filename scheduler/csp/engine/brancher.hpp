#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "scheduler/csp/engine/engine.hpp"

namespace jobshop::csp {

/// The search tries `literal`, and its negation if that fails.
struct Decision {
  /// Open. Short of a fixpoint it may be true already, to instantiate a variable with its last value.
  Literal literal;
  /// Short of a fixpoint: the variable that is fixed once the literal holds, if any.
  Var instantiates;
};

/// What was learned from a dead end.
struct Lesson {
  std::span<const Literal> clause;  ///< Its first literal is the one that it now implies.
  std::span<const Var> involved;    ///< Signed variables whose changes led to it, some more than once.
};

/// Chooses decisions: the variable order and the value order.
class Brancher {
 public:
  Brancher() = default;
  Brancher(const Brancher&) = delete;
  Brancher& operator=(const Brancher&) = delete;
  Brancher(Brancher&&) = delete;
  Brancher& operator=(Brancher&&) = delete;
  virtual ~Brancher() = default;

  /// Nothing means that the domains hold a solution. It may `charge` and `save`, but not narrow a domain.
  virtual std::optional<Decision> decide(Engine& engine) = 0;

  /// At each dead end; `engine.contradiction()` names the propagator.
  virtual void on_dead_end(const Engine& /*engine*/) {}
  virtual void on_lesson(const Engine& /*engine*/, const Lesson& /*lesson*/) {}
  /// Before `engine.changes_above(level)` are undone.
  virtual void on_backtrack(const Engine& /*engine*/, std::int32_t /*level*/) {}
};

/// Follows a search, for tracing. Each call comes before the search acts on what it tells.
class Observer {
 public:
  Observer() = default;
  Observer(const Observer&) = delete;
  Observer& operator=(const Observer&) = delete;
  Observer(Observer&&) = delete;
  Observer& operator=(Observer&&) = delete;
  virtual ~Observer() = default;

  virtual void on_decision(const Engine& /*engine*/, const Decision& /*decision*/) {}
  /// After each propagation, even one that ends in a dead end.
  virtual void on_propagated(const Engine& /*engine*/) {}
  virtual void on_dead_end(const Engine& /*engine*/) {}
  /// The search goes back to `level`, where `implied` will hold.
  virtual void on_retreat(const Engine& /*engine*/, std::int32_t /*level*/, Literal /*implied*/) {}
  virtual void on_lesson(const Engine& /*engine*/, const Lesson& /*lesson*/) {}
  virtual void on_restart(const Engine& /*engine*/) {}
};

}  // namespace jobshop::csp
