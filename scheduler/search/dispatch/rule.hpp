#pragma once

#include <memory>
#include <vector>

#include "scheduler/csp/random.hpp"
#include "scheduler/schedule/compiled_shop.hpp"

namespace jobshop::scheduler {

/// When and where operations should run, by a rough plan of the whole shop. By OperationId.
struct Targets {
  std::vector<double> start;               ///< In working time from `now`.
  std::vector<std::vector<float>> shares;  ///< Of each option of its first need; they add up to 1.
};

/// Which waiting operation a free machine takes: the one with the highest sum of these terms. The sum is the
/// logarithm of an apparent tardiness cost. Times count in operations of mean length.
struct DispatchRule {
  double worth = 0;       ///< For the job's weight over the work that it still needs.
  double bottleneck = 3;  ///< That work counts by its resources' load, to this power.
  double urgency = 0;     ///< Against the slack before its due date.
  double overdue = 0;     ///< For the time by which that slack has run out.
  double lead = 1;        ///< Slack allows this many times the work that is still to come.
  double wait = 1;        ///< And this much for each operation that is still to come.
  double tail = 0;        ///< For the work that follows it.
  double brevity = 0;     ///< Against its own work.
  double feeding = 0;     ///< Against the work that already waits at its next machine.
  double setup = 2.5;     ///< Against its setup.
  double delay = 8;       ///< Against the time that the machine would stand still.
  double slowness = 6;    ///< Against the work that it takes more here than on its fastest machine.
  double noise = 0;       ///< The most that chance adds.
  /// If set, slack is measured to these starts rather than to due dates.
  std::shared_ptr<const Targets> targets;
  double loyalty = 0;  ///< For the machine's share in the targets.
};

/// A sound rule for the shop's objective.
DispatchRule default_rule(const CompiledShop& compiled);
/// A sound rule for following those targets.
DispatchRule guided_rule(std::shared_ptr<const Targets> targets);
DispatchRule random_rule(const CompiledShop& compiled, csp::Random& random);
/// The rule with some of its terms changed a little.
DispatchRule varied_rule(DispatchRule rule, csp::Random& random);

/// A moment in the open time of the shop's main calendar, so that nights and weekends are no slack.
double working_time(const CompiledShop& compiled, Time time);

/// The part of an operation's priority that stays the same while it waits. Moments are in working time.
struct Standing {
  double value = 0;
  double start_by = 0;       ///< For its job to be on time.
  double must_start_by = 0;  ///< For deadlines and pins to hold.
};

/// By OperationId.
std::vector<Standing> standings(const CompiledShop& compiled, const DispatchRule& rule, csp::Random& random);

}  // namespace jobshop::scheduler
