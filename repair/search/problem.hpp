#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "repair/events/situation.hpp"
#include "repair/rules/rules.hpp"
#include "scheduler/schedule/compiled_shop.hpp"

namespace jobshop::repair {

/// What sets the price and the number of a repair's changes.
struct Terms {
  std::optional<double> price;  ///< In the units that users see.
  std::int64_t cap = std::numeric_limits<std::int64_t>::max();
  /// By job, its end with nothing done, which shows how much there is to win. May be empty.
  std::vector<Time> shifted_ends;
  bool replan = false;  ///< It lowers the default price.
};

/// How good a repair is: less is better, member by member.
struct Verdict {
  std::int64_t over_cap = 0;
  std::int64_t pins_lost_to_freeze = 0;  ///< All broken pins, if there is a freeze: they go before it.
  std::int64_t intruders = 0;            ///< See FreezeWatch.
  std::int64_t broken_rules = 0;
  Time frozen_delay = 0;
  Cost cost = 0;  ///< The level, and the price of the changes.
  Time total_delay = 0;
  double fresh_work_ends = 0;  ///< Added up, over new and restarted work.
  std::int64_t changed = 0;
  std::int64_t retimed = 0;

  friend auto operator<=>(const Verdict&, const Verdict&) = default;
};

struct Searched {
  Plan plan;
  std::int64_t moves = 0;
};

/// A repair as local search sees it, with some rules given up. The others are soft: the search's shop has
/// none of them, and a plan pays for each that it breaks. Threads share it; the situation must outlive it.
struct Problem {
  Problem(const Situation& situation, const Rules& given_up, const Terms& terms);
  Problem(const Problem&) = delete;
  Problem& operator=(const Problem&) = delete;

  /// Counts all broken rules, whether given up or not.
  [[nodiscard]] Verdict judge(const Plan& plan) const;
  [[nodiscard]] const Level& level() const { return shop.objective.levels.front(); }
  /// How much a change counts, by the earlier of the operation's starts: 1 in the near future, less later on.
  [[nodiscard]] double weight_of(OperationId id, Time start) const;
  /// For changes of that weight in all. No sum of these overflows.
  [[nodiscard]] Cost price_of(double changes) const;

  const Shop& ruled;  ///< With all its rules.
  const PlanInForce& in_force;
  Rules rules;  ///< Those that are to be kept.
  Shop shop;
  scheduler::CompiledShop compiled;
  double step = 1;         ///< What one operation out of place typically does to the level.
  double usual_price = 0;  ///< The default, which also sets the scale of the search.
  double price = 0;        ///< Of one change in the near future, in the level's own units.
  std::int64_t cap;
  Time near_future = 1;            ///< Its length, from `now`.
  std::vector<Time> costly_after;  ///< By job: ending later costs more than the plan in force did.
};

}  // namespace jobshop::repair
