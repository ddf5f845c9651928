#pragma once

#include <memory>
#include <optional>

#include "scheduler/csp/encoding/encoding.hpp"
#include "scheduler/csp/engine/search.hpp"
#include "scheduler/csp/methods/run.hpp"
#include "scheduler/csp/methods/tracer.hpp"
#include "scheduler/csp/orders/order_brancher.hpp"
#include "scheduler/csp/tuning.hpp"

namespace jobshop::csp {

/// The settings of the engine that make a method.
struct Strategy {
  Style style = Style::kFastest;
  bool path_consistency = false;
  Retreat retreat = Retreat::kChronological;
  std::optional<VariableOrder> variable_order;  ///< None is by activity, for learning.
  ValueOrder value_order = ValueOrder::kListed;
  Scope sequence;  ///< Replaces the listed order of the variables.
  bool restarts = false;
  bool weighs_dead_ends = false;
};

/// A complete search of one network.
class SystematicSearch {
 public:
  SystematicSearch(const Network& network, Strategy strategy, Goal goal, Run& run);

  /// After a limit, a search for Goal::kAny can be continued.
  Finding proceed(Budget& budget);

 private:
  Propagation start(Budget& budget);
  Verdict next(Budget& budget);
  Verdict enumerate(Budget& budget);
  Verdict descend(Budget& budget);
  Verdict close_in(Budget& budget);
  void keep_solution();

  Strategy strategy_;
  Goal goal_;
  Run& run_;
  Encoding encoding_;
  Var cost_;
  std::optional<Tracer> tracer_;
  std::unique_ptr<Brancher> brancher_;
  OrderBrancher* restarted_order_ = nullptr;  ///< If we restart a search that does not do so itself.
  std::int64_t restart_at_ = tuning::kFirstRestart;
  std::optional<Search> search_;
  Statistics reported_;
  Solution present_;
  Finding finding_;
};

}  // namespace jobshop::csp
