#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "scheduler/csp/engine/analysis.hpp"
#include "scheduler/csp/engine/brancher.hpp"
#include "scheduler/csp/engine/tuning.hpp"

namespace jobshop::csp {

/// What the search does at a dead end.
enum class Retreat : std::uint8_t {
  kChronological,  ///< Refutes the last decision. Needs no reasons.
  kBackjumping,    ///< Refutes the last decision that has a part in it.
  kLearning        ///< Learns a clause, jumps to where that implies something, and restarts now and then.
};

struct SearchOptions {
  Retreat retreat = Retreat::kLearning;
  std::int64_t max_states = std::numeric_limits<std::int64_t>::max();
  /// When learning: the dead ends between restarts are this many times the Luby sequence.
  std::int64_t restart_unit = tuning::kRestartUnit;
  Observer* observer = nullptr;
  /// For finding faults: a value for each variable, by id. Learning a clause that excludes it throws
  /// std::logic_error.
  std::vector<Value> known_solution;
};

enum class Verdict : std::uint8_t {
  kSolution,    ///< The engine's domains hold it.
  kExhausted,   ///< There is no further solution under the assumptions.
  kInterrupted  ///< By the budget, and the next call goes on from here; or by `max_states` or an overflow.
};

struct Statistics {
  std::int64_t states = 0;      ///< Decisions tried.
  std::int64_t backtracks = 0;  ///< Dead ends.
  std::int64_t restarts = 0;
};

/// Depth-first search without recursion. What it proves at level 0 stays in the engine, and so does the
/// exclusion of the solutions that it has gone past.
class Search {
 public:
  Search(Engine& engine, Brancher& brancher, SearchOptions options = {});

  /// Looks for a solution. Called again straight after one, it looks for another, and so enumerates them.
  Verdict next(Budget& budget);

  /// From now on only solutions in which the literal holds count.
  void require(Literal literal);
  /// Starts again, under these assumptions instead of any earlier ones. Learned clauses stay valid.
  void assume(std::vector<Literal> assumptions);
  /// After kExhausted: assumptions that cannot all hold. Empty if there is no solution without them either.
  [[nodiscard]] const std::vector<Literal>& core() const { return core_; }
  /// Goes back to level 0, where constraints can be added.
  void restart();

  [[nodiscard]] const Statistics& statistics() const { return statistics_; }

 private:
  std::optional<Verdict> step(Budget& budget);
  std::optional<Verdict> branch();
  void push(const Decision& decision);
  void backtrack_to(std::int32_t level);
  void go_on_with(Literal literal, Cause cause);
  void impose_requirements();
  [[nodiscard]] bool restart_due() const;
  void scheduled_restart();

  // Each of these returns false if the search is over.
  bool leave_dead_end();
  bool leave_solution();
  bool refute_last_decision();
  bool backjump();
  bool learn(bool permanent);

  void blame_assumptions();
  void check_against_known_solution() const;

  Engine& engine_;
  Brancher& brancher_;
  SearchOptions options_;
  Analysis analysis_;
  Statistics statistics_;
  std::vector<Literal> decisions_;  ///< One for each level; the assumptions come first.
  std::vector<Literal> assumptions_;
  std::vector<Literal> requirements_;  ///< Imposed above level 0, so again after each retreat.
  std::vector<Literal> core_;
  Reason nogood_;
  bool at_solution_ = false;
  bool exhausted_ = false;
  std::int64_t next_restart_ = 0;
  std::int64_t clause_limit_ = 0;
};

}  // namespace jobshop::csp
