#include "model/time/horizon.hpp"

#include <algorithm>
#include <map>
#include <stdexcept>
#include <tuple>
#include <utility>
#include <vector>

#include "model/time/pieces.hpp"
#include "model/time/units.hpp"

// After the last release, pin, fact and calendar exception, every week is like the next. Take a best plan and
// move its operations forward in their order: no measure gets worse, and each one ends at most its own lag,
// setup and work, in the leanest week that its resources can have, after all earlier ones. The horizon is the
// sum of those allowances.
namespace jobshop {
namespace {

/// That argument needs measures that never gain by waiting, and rules that hold when work moves forward.
constexpr Coverage kHorizonCoverage = {kBaseFeatures | kFloorRules | kJustInTime};

/// The least that a week offers, over all choices of resources that are ever open together.
struct LeanestWeek {
  Time period = 1;
  Time open = 1;
  Time longest_stretch = kNever;

  void include(const Pattern& week) {
    if (week.is_constant()) return;
    open = period == 1 ? week.open_per_period() : std::min(open, week.open_per_period());
    period = week.period();
    longest_stretch = std::min(longest_stretch, week.longest_stretch());
  }

  /// The longest that `work` open ticks can take.
  [[nodiscard]] Time elapsed(Time work) const {
    const Time weeks = (work + open - 1) / open;
    return weeks > kLongestTime / period ? kLongestTime + 1 : weeks * period;
  }
};

class LeanestWeeks {
 public:
  explicit LeanestWeeks(const Shop& shop) {
    for (const Resource& resource : shop.resources) {
      weeks_.push_back(resource.open.pieces().last_pattern());
      any_shifts_ = any_shifts_ || !weeks_.back()->is_constant();
    }
  }

  [[nodiscard]] bool any_shifts() const { return any_shifts_; }

  LeanestWeek of(const Operation& operation) {
    if (!any_shifts_) return {};
    Choices choices;
    for (const Need& need : operation.needs) {
      std::vector<SharedPattern>& weeks = choices.emplace_back();
      for (const ResourceId resource : need.options) {
        if (std::ranges::find(weeks, weeks_[resource]) == weeks.end()) weeks.push_back(weeks_[resource]);
      }
    }
    const auto [entry, is_new] = known_.try_emplace(std::move(choices));
    if (is_new) entry->second = leanest(entry->first);
    return entry->second;
  }

 private:
  /// For each need, the different weeks of its options.
  using Choices = std::vector<std::vector<SharedPattern>>;

  static LeanestWeek leanest(const Choices& choices) {
    constexpr std::size_t kMostCombinations = 4096;
    std::vector<SharedPattern> combinations = {Pattern::constant(true)};
    for (const std::vector<SharedPattern>& weeks : choices) {
      std::map<std::vector<Span>, SharedPattern> different;
      for (const SharedPattern& so_far : combinations) {
        for (const SharedPattern& week : weeks) {
          const SharedPattern both = Pattern::both(so_far, week);
          if (both->is_constant() && both->open_per_period() == 0) continue;
          different.try_emplace(both->is_constant() ? std::vector<Span>() : both->stretches(), both);
          // Too many to go through: reckon with one open tick a week.
          if (different.size() > kMostCombinations && !both->is_constant()) return {both->period(), 1, 1};
        }
      }
      combinations.clear();
      for (const auto& [stretches, week] : different) combinations.push_back(week);
    }
    LeanestWeek result;
    for (const SharedPattern& week : combinations) result.include(*week);
    return result;
  }

  std::vector<SharedPattern> weeks_;
  std::map<Choices, LeanestWeek> known_;
  bool any_shifts_ = false;
};

Time last_fixed_point(const Shop& shop) {
  Time last = shop.now;
  for (const Job& job : shop.jobs) last = std::max(last, job.release);
  for (const Resource& resource : shop.resources) last = std::max(last, resource.open.pieces().settled());
  for (const Operation& operation : shop.operations) {
    last = std::max(last, operation.fixed_start.value_or(0));
    if (operation.started() && operation.fixed_end < kNever) last = std::max(last, operation.fixed_end);
  }
  return last;
}

/// For each resource, the longest that one of its setups can take.
std::vector<Time> setup_allowances(const Shop& shop) {
  std::vector<Time> allowances;
  for (const Resource& resource : shop.resources) {
    Time longest = 0;
    if (resource.setups) {
      longest = std::max(resource.setups->default_time, resource.setups->remaining);
      for (const auto& [families, time] : resource.setups->times) longest = std::max(longest, time);
    }
    LeanestWeek week;
    week.include(*resource.open.pieces().last_pattern());
    allowances.push_back(week.elapsed(longest));
  }
  return allowances;
}

Time longest_setup_for(const Operation& operation, const std::vector<Time>& allowances) {
  Time longest = 0;
  for (const Need& need : operation.needs) {
    for (const ResourceId resource : need.options) longest = std::max(longest, allowances[resource]);
  }
  return longest;
}

/// The clock changes that a plan could wait for. Those that fall alike in the week offer the same, and each
/// operation that needs one needs at most one. Otherwise a search would try every week of a hundred years.
std::vector<Time> useful_changes(const Shop& shop, Time ready, Time week, std::int64_t operations) {
  // A lag of months may join two changes, whose distance differs from year to year.
  const auto joins_changes = [week](const Operation& operation) {
    return operation.max_lag < kNever && operation.max_lag > 4 * week;
  };
  if (std::ranges::any_of(shop.operations, joins_changes)) return shop.clock.changes();

  std::vector<Time> changes;
  std::map<std::tuple<Time, int, int>, std::int64_t> seen;
  for (const Time change : shop.clock.changes()) {
    const std::tuple kind(change % week, shop.clock.utc_offset(change - 1), shop.clock.utc_offset(change));
    if (change <= ready || seen[kind]++ <= operations) changes.push_back(change);
  }
  return changes;
}

Time within_reach(Time total) {
  if (total > kLongestTime) {
    throw ValueError("the total of the shop's durations, setups and lags is too large: times could overflow");
  }
  return total;
}

}  // namespace

Time plan_horizon(const Shop& shop) {
  if (!kHorizonCoverage.covers(shop.features()))
    throw std::logic_error("no horizon is known for a rule of this shop");
  LeanestWeeks weeks(shop);
  const std::vector<Time> setups = setup_allowances(shop);
  const Time day = weeks.any_shifts() ? kSecondsPerDay / shop.clock.seconds_per_tick() : 0;
  // Operations tied by a maximum lag keep their places among the shifts only if they move by whole weeks.
  const auto is_tied = [](const Operation& operation) {
    return !operation.started() && operation.max_lag < kNever && !operation.after.empty();
  };
  const bool tied = std::ranges::any_of(shop.operations, is_tied);
  // Such operations, and work too long for any ordinary shift, may fit only on a night of a clock change.
  std::int64_t may_need_change = std::ranges::count_if(shop.operations, is_tied);

  Time total = 0;
  for (const Operation& operation : shop.operations) {
    if (operation.started()) continue;
    const Time work = std::ranges::max(operation.work);
    const LeanestWeek week = weeks.of(operation);
    total += operation.min_lag + longest_setup_for(operation, setups) + week.elapsed(work);
    if (tied) total += 7 * day;
    if (!operation.pausable && week.period > 1) {
      total += work;
      if (work > week.longest_stretch) ++may_need_change;
    }
    total = within_reach(total);
  }

  const Time settled = last_fixed_point(shop);
  Time horizon = settled + total;
  if (!weeks.any_shifts()) return within_reach(horizon);
  for (const Time change : shop.clock.changes()) {
    // A change moves the clock by less than a day, and spoils at most one week.
    if (change + day >= settled && change <= horizon) horizon += 8 * day;
  }
  if (may_need_change == 0) return within_reach(horizon);
  for (const Time change : useful_changes(shop, horizon, 7 * day, may_need_change)) {
    horizon = std::max(horizon, change + day + total);
  }
  return within_reach(horizon);
}

}  // namespace jobshop
