#pragma once

#include <vector>

#include "scheduler/csp/random.hpp"
#include "scheduler/local/flat_shop.hpp"

namespace jobshop::scheduler {

/// Which waiting operation a free machine takes: the one with the highest sum of these terms. The sum is the
/// logarithm of an apparent tardiness cost. Times count in operations of mean length.
struct DispatchRule {
  double worth = 0;       ///< For the job's weight over the work that it still needs.
  double bottleneck = 2;  ///< That work counts by its machine's load, to this power.
  double urgency = 0;     ///< Against the slack before its due date.
  double overdue = 0;  ///< For the time by which that slack has run out.
  double lead = 2;        ///< Slack allows this many times the work that is still to come.
  double wait = 1;  ///< And this much for each operation that is still to come.
  double tail = 0;        ///< For the work that follows it.
  double brevity = 0;     ///< Against its own work.
  double feeding = 0;     ///< Against the work that already waits at its next machine.
  double setup = 2;       ///< Against its setup.
  double delay = 2;       ///< Against the time that the machine would stand still.
  double slowness = 2;    ///< Against the work that it takes more here than on its fastest machine.
  double noise = 0;
  /// By JobId, or empty: each job is treated as due this much sooner.
  std::vector<double> haste;
};

/// A sound rule for the shop's objective.
DispatchRule default_rule(const FlatShop& flat);
DispatchRule random_rule(const FlatShop& flat, csp::Random& random);
/// The rule with some of its terms changed a little.
DispatchRule varied_rule(DispatchRule rule, csp::Random& random);

/// A moment in the open time of the shop's main calendar, so that nights and weekends are no slack.
double working_time(const FlatShop& flat, Time time);

/// The part of an operation's priority that stays the same while it waits. Moments are in working time.
struct Standing {
  double value = 0;
  double start_by = 0;       ///< For its job to be on time.
  double must_start_by = 0;  ///< For deadlines and pins to hold.
};

/// By OperationId.
std::vector<Standing> standings(const FlatShop& flat, const DispatchRule& rule, csp::Random& random);

}  // namespace jobshop::scheduler
