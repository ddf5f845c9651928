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
// sum of those allowances. Where rules tie operations to each other, or it pays to wait, they cannot move one
// by one. But a whole week in which no work, setup or lag goes on can still be cut out, so such a shop gets a
// week more for each thing that has a start of its own.
namespace jobshop {
namespace {

/// Those arguments need rules and measures that, from the last fixed point on, never gain by an idle week.
constexpr Coverage kHorizonCoverage = {kBaseFeatures | kFloorRules | kJustInTime};

/// The least that a week offers, over all choices of resources that are ever open together.
struct LeanestWeek {
  Time period = 1;
  Time open = 1;
  Time longest_stretch = kNever;

  void include(const Pattern& week) {
    if (!week.is_constant()) include({week.period(), week.open_per_period(), week.longest_stretch()});
  }

  void include(const LeanestWeek& other) {
    if (other.period == 1) return;
    open = period == 1 ? other.open : std::min(open, other.open);
    period = other.period;
    longest_stretch = std::min(longest_stretch, other.longest_stretch);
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
    add_choices(operation.needs, choices);
    const std::vector<OnMachine>& machines = operation.details->machines;
    if (machines.empty()) return known(std::move(choices));
    LeanestWeek result;
    for (std::size_t index = 0; index < machines.size(); ++index) {
      Choices there = choices;
      if (machines.size() > 1) there.front() = {weeks_[operation.needs.front().options[index]]};
      add_choices(machines[index].needs, there);
      if (const auto& attendance = machines[index].attendance) {
        // What is left to do alone may outlast the attendants' last shift.
        there.emplace_back(weeks_of(attendance->need)).push_back(always_);
      }
      result.include(known(std::move(there)));
    }
    return result;
  }

  LeanestWeek of_setups(ResourceId resource, const Setups& setups) {
    if (!any_shifts_) return {};
    Choices choices = {{weeks_[resource]}};
    add_choices(setups.needs, choices);
    return known(std::move(choices));
  }

  /// The different weeks of a need's options.
  [[nodiscard]] std::vector<SharedPattern> weeks_of(const Need& need) const {
    std::vector<SharedPattern> weeks;
    for (const ResourceId resource : need.options) {
      if (std::ranges::find(weeks, weeks_[resource]) == weeks.end()) weeks.push_back(weeks_[resource]);
    }
    return weeks;
  }

 private:
  using Choices = std::vector<std::vector<SharedPattern>>;  ///< By need.

  void add_choices(const std::vector<Need>& needs, Choices& choices) const {
    for (const Need& need : needs) choices.push_back(weeks_of(need));
  }

  LeanestWeek known(Choices choices) {
    const auto [entry, is_new] = known_.try_emplace(std::move(choices));
    if (is_new) entry->second = leanest(entry->first);
    return entry->second;
  }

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
  SharedPattern always_ = Pattern::constant(true);
  std::map<Choices, LeanestWeek> known_;
  bool any_shifts_ = false;
};

Time last_fixed_point(const Shop& shop) {
  Time last = shop.now;
  const bool waiting_pays = shop.objective.uses(Measure::kEarliness);
  for (const Job& job : shop.jobs) {
    last = std::max({last, job.release, waiting_pays && job.due < kNever ? job.due : 0});
  }
  for (const Resource& resource : shop.resources) {
    last = std::max(last, resource.open.pieces().settled());
    if (resource.outages.empty()) continue;
    const Span out = resource.outages.back().span;
    last = std::max(last, out.end < kNever ? out.end : out.start);
  }
  for (const Material& material : shop.materials) {
    if (!material.receipts.empty()) last = std::max(last, material.receipts.back().at);
  }
  for (const Operation& operation : shop.operations) {
    last = std::max(last, operation.fixed_start.value_or(0));
    if (operation.started() && operation.fixed_end < kNever) last = std::max(last, operation.fixed_end);
  }
  return last;
}

/// The longest that the setup before an operation can take.
class SetupAllowances {
 public:
  SetupAllowances(const Shop& shop, LeanestWeeks& weeks) : by_resource_(shop.resources.size()) {
    for (ResourceId id = 0; id < shop.resource_count(); ++id) {
      const std::optional<Setups>& setups = shop.resources[id].setups;
      if (!setups) continue;
      Entry& entry = by_resource_[id];
      entry = {weeks.of_setups(id, *setups), std::max(setups->default_time, setups->remaining)};
      for (const auto& [families, time] : setups->times) entry.longest = std::max(entry.longest, time);
    }
  }

  [[nodiscard]] Time of(const Operation& operation) const {
    Time longest = among(operation.needs);
    if (operation.details->machines.empty() || operation.needs.empty()) return longest;
    for (const ResourceId machine : operation.needs.front().options) {
      const OnMachine& there = operation.on(machine);
      longest = std::max(
          {longest, among(there.needs), by_resource_[machine].week.elapsed(there.setup.value_or(0))});
    }
    return longest;
  }

 private:
  struct Entry {
    LeanestWeek week;
    Time longest = 0;
  };

  [[nodiscard]] Time among(const std::vector<Need>& needs) const {
    Time longest = 0;
    for (const Need& need : needs) {
      for (const ResourceId resource : need.options) {
        longest = std::max(longest, by_resource_[resource].week.elapsed(by_resource_[resource].longest));
      }
    }
    return longest;
  }

  std::vector<Entry> by_resource_;
};

bool has_max_lag(const Operation& operation) {
  return !operation.started() && operation.max_lag < kNever && !operation.after.empty();
}

/// How much of the work may have to run without a pause.
Time unbroken_part(const Shop& shop, const Operation& operation, Time work) {
  const auto takes_loads = [&shop](ResourceId machine) { return shop.resources[machine].batch; };
  const bool in_load =
      !operation.needs.empty() && std::ranges::any_of(operation.needs.front().options, takes_loads);
  return in_load || !operation.pausable ? work : std::min(work, shop.min_run);
}

/// Beside the operation's own: one for its setters, and one for each calendar that may have a short stint.
Time further_starts(const Shop& shop, const Operation& operation, const LeanestWeeks& weeks) {
  std::size_t stints = 0;
  for (const OnMachine& machine : operation.details->machines) {
    if (machine.attendance && machine.attendance->hands_over())
      stints = std::max(stints, 1 + weeks.weeks_of(machine.attendance->need).size());
  }
  return static_cast<Time>(stints) + (shop.rules.has(Feature::kSetters) ? 1 : 0);
}

/// Operations whose place beside others may suit only a night of a clock change. On such a night a pause is
/// also shorter, and so may be a lead time.
std::int64_t tied_to_clock_changes(const Shop& shop) {
  if (shop.objective.uses(Measure::kLeadTime)) return shop.operation_count();
  const bool few_starts = shop.rules.has_any(Features(Feature::kNoPause, Feature::kMinRun, Feature::kLoads));
  return std::ranges::count_if(shop.operations, [few_starts](const Operation& operation) {
    return has_max_lag(operation) || (few_starts && operation.details->keeps_until != kNone);
  });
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
  const SetupAllowances setups(shop, weeks);
  const Time day = weeks.any_shifts() ? kSecondsPerDay / shop.clock.seconds_per_tick() : 0;
  const bool by_whole_weeks = weeks.any_shifts() && (shop.features().has_any(kFloorRules | kJustInTime) ||
                                                     std::ranges::any_of(shop.operations, has_max_lag));
  std::int64_t may_need_change = tied_to_clock_changes(shop);

  Time total = 0;
  for (const Operation& operation : shop.operations) {
    if (operation.started() && operation.work_to_attend(kNone) == 0) continue;
    const Time work = operation.started() ? operation.remaining : std::ranges::max(operation.work);
    const LeanestWeek week = weeks.of(operation);
    total += operation.min_lag + setups.of(operation) + week.elapsed(work);
    if (by_whole_weeks) total += 7 * day * (1 + further_starts(shop, operation, weeks));
    if (week.period > 1) {
      const Time unbroken = unbroken_part(shop, operation, work);
      total += unbroken;
      // Work too long for any ordinary shift may fit on a night of a clock change.
      if (unbroken > week.longest_stretch) ++may_need_change;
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
