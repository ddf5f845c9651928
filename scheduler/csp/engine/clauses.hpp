#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "scheduler/csp/engine/domains.hpp"

namespace jobshop::csp {

/// Disjunctions of literals, given or learned, propagated by two watched literals each.
class Clauses {
 public:
  /// The glue of a clause that is never forgotten.
  static constexpr std::int32_t kPermanent = 0;

  /// At least two literals, on different signed variables; the first two are the last to have become false,
  /// if they are. `glue` is the number of decision levels among them. Returns the cause of what it implies.
  Cause add(std::span<const Literal> literals, std::int32_t glue);

  [[nodiscard]] bool watched(Var var) const {
    return static_cast<std::size_t>(var.index) < watches_.size() && !watches_[var.index].empty();
  }
  /// Visits the clauses in which the change made a watched literal false. Adds its effort to `steps`.
  bool propagate(Domains& domains, Change change, std::int64_t& steps);

  /// The reason for the clause's literal on `var`.
  void explain(std::int32_t clause, Var var, Reason& reason) const;
  /// Notes that a conflict went through the clause, which makes it worth keeping.
  void mark_useful(std::int32_t clause) { headers_[clause].last_used = ++uses_; }

  [[nodiscard]] std::int64_t learned_count() const { return learned_; }
  /// Forgets the less useful half of the learned clauses, and all that are satisfied. At level 0 only.
  void reduce(const Domains& domains);

 private:
  struct Header {
    std::size_t first = 0;
    std::int32_t size = 0;
    std::int32_t glue = 0;
    std::int32_t resume = 2;  ///< Where the last search for a literal to watch ended.
    std::int64_t last_used = 0;
  };
  /// Stands in the list of the signed variable whose rise to `trigger` makes the watched literal false.
  struct Watch {
    Value trigger;
    Value blocker_bound;  ///< Another literal of the clause: while it is true, there is nothing to do.
    Var blocker_var;
    std::int32_t clause;
  };

  void watch(Literal literal, Literal blocker, std::int32_t clause) {
    watches_[(-literal.var).index].push_back({1 - literal.bound, blocker.bound, blocker.var, clause});
  }
  std::span<const std::uint32_t> due_watches(const Domains& domains, Change change);
  bool move_watch(const Domains& domains, std::int32_t clause, std::int64_t& steps);

  std::vector<Header> headers_;
  std::vector<Literal> literals_;
  std::vector<std::vector<Watch>> watches_;
  std::vector<std::uint32_t> due_;  ///< Places in one list of watches.
  std::int64_t learned_ = 0;
  std::int64_t uses_ = 0;
};

}  // namespace jobshop::csp
