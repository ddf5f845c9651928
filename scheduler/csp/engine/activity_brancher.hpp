#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "scheduler/csp/engine/brancher.hpp"
#include "scheduler/csp/engine/score_heap.hpp"

namespace jobshop::csp {

/// For learning searches that propagate to a fixpoint: decides the variable that had most to do with recent
/// dead ends, and moves it towards its preferred value, which becomes the one that it last had (phase
/// saving). It reports a solution when all of its variables are fixed.
class ActivityBrancher : public Brancher {
 public:
  /// Among variables that no dead end has touched, those of higher `rank` (from 0 to 1) come first.
  void add(Var var, Value preferred, double rank = 0);

  std::optional<Decision> decide(Engine& engine) override;
  void on_lesson(const Engine& engine, const Lesson& lesson) override;
  void on_backtrack(const Engine& engine, std::int32_t level) override;

 private:
  static constexpr std::int32_t kAbsent = -1;

  struct Candidate {
    Var var;
    Value preferred = 0;
    std::int64_t last_lesson = 0;
  };

  [[nodiscard]] std::int32_t candidate_of(Var var) const {
    return static_cast<std::size_t>(var.id()) < by_id_.size() ? by_id_[var.id()] : kAbsent;
  }
  void bump(std::int32_t candidate);

  std::vector<Candidate> candidates_;
  std::vector<std::int32_t> by_id_;
  ScoreHeap heap_;  ///< Has at least the candidates that are not fixed.
  double increment_ = 1;
  std::int64_t lessons_ = 0;
};

}  // namespace jobshop::csp
