#include "scheduler/csp/scheduling/reservoir.hpp"

#include <algorithm>
#include <cstdlib>
#include <tuple>
#include <utility>

#include "scheduler/csp/scheduling/calendar.hpp"
#include "scheduler/csp/scheduling/sorted_tasks.hpp"

namespace jobshop::csp {
namespace {

/// Works on the highest level that is still possible: every rise at its earliest, every fall at its latest.
class Reservoir final : public Propagator {
 public:
  Reservoir(Value initial, std::vector<LevelChange> changes)
      : initial_(initial),
        ceiling_(initial),
        changes_(std::move(changes)),
        best_(changes_.size()),
        by_time_(changes_.size()) {
    // Reasons take the largest changes first, and so the fewest.
    std::ranges::sort(changes_, {}, [](const LevelChange& each) {
      return std::tuple(-std::abs(each.amount), each.amount, each.at.var, each.at.offset);
    });
    for (const LevelChange& change : changes_) ceiling_ += std::max<Value>(0, change.amount);
  }

  void attach(Engine& engine) override {
    for (const auto& [at, amount] : changes_) {
      if (!engine.fixed(at.var)) engine.watch_lower(amount > 0 ? at.var : -at.var, *this);
    }
  }

  bool propagate(Engine& engine) override {
    engine.charge(2 * std::ssize(changes_));
    find_low_periods(engine);
    for (const Period& period : low_) {
      if (period.level >= 0) continue;
      blame_level(period.span.end - 1, 0);
      return engine.fail(engine.because(reason_));
    }
    for (std::size_t index = 0; index < changes_.size() && !low_.empty(); ++index) {
      const LevelChange& change = changes_[index];
      if (engine.fixed(change.at.var)) continue;
      if (!(change.amount > 0 ? hasten(engine, change, best_[index]) : delay(engine, change, best_[index])))
        return false;
    }
    return true;
  }

 private:
  struct Period {
    Interval span;
    Value level;
  };

  /// Keeps only the periods whose level is below the largest change.
  void find_low_periods(const Engine& engine) {
    for (std::size_t index = 0; index < changes_.size(); ++index) {
      const auto& [at, amount] = changes_[index];
      best_[index] = amount > 0 ? earliest(engine, at) : latest(engine, at);
    }
    low_.clear();
    const Value largest = std::abs(changes_.front().amount);
    Value level = initial_;
    Value since = -Calendar::kNowhere;
    for (const auto [time, index] : by_time_.sort([&](std::int32_t each) { return best_[each]; })) {
      if (since < time && level < largest) low_.push_back({{since, time}, level});
      since = time;
      level += changes_[index].amount;
    }
    if (level < largest) low_.push_back({{since, since + 1}, level});
  }

  /// A fall comes after the last period that could not afford it.
  bool delay(Engine& engine, const LevelChange& fall, Value last) {
    const Value first = earliest(engine, fall.at);
    auto period = std::ranges::upper_bound(low_, last, {}, [](const Period& each) { return each.span.end; });
    while (period != low_.begin() && period[-1].span.end > first) {
      --period;
      engine.charge(1);
      if (period->level >= -fall.amount) continue;
      blame_level(period->span.end - 1, -fall.amount);
      return engine.set(at_least(fall.at, period->span.end), engine.because(reason_));
    }
    return true;
  }

  /// A rise comes by the first period that cannot do without it.
  bool hasten(Engine& engine, const LevelChange& rise, Value first) {
    const Value last = latest(engine, rise.at);
    auto period =
        std::ranges::lower_bound(low_, first, {}, [](const Period& each) { return each.span.start; });
    for (; period != low_.end() && period->span.start < last; ++period) {
      engine.charge(1);
      if (period->level >= rise.amount) continue;
      blame_level(period->span.start, rise.amount);
      return engine.set(at_most(rise.at, period->span.start), engine.because(reason_));
    }
    return true;
  }

  /// The reason why the level at that moment is below `limit`: rises that come later, and falls that do not.
  void blame_level(Value moment, Value limit) {
    reason_.clear();
    Value level = ceiling_;
    const auto lowers = [&](std::size_t index) {
      return (changes_[index].amount > 0) == (best_[index] > moment);
    };
    for (std::size_t index = 0; index < changes_.size(); ++index) {
      if (changes_[index].at.is_constant() && lowers(index)) level -= std::abs(changes_[index].amount);
    }
    for (std::size_t index = 0; level >= limit; ++index) {
      const auto& [at, amount] = changes_[index];
      if (at.is_constant() || !lowers(index)) continue;
      level -= std::abs(amount);
      reason_.push_back(amount > 0 ? at_least(at, moment + 1) : at_most(at, moment));
    }
  }

  Value initial_;
  Value ceiling_;  ///< With all rises and no fall.
  std::vector<LevelChange> changes_;
  std::vector<Value> best_;  ///< By change: the moment at which it leaves the level highest.
  SortedTasks by_time_;
  std::vector<Period> low_;
  Reason reason_;
};

}  // namespace

void post_reservoir(Engine& engine, Value initial, std::vector<LevelChange> changes) {
  std::erase_if(changes, [](const LevelChange& change) { return change.amount == 0; });
  Value lowest = initial;
  for (const LevelChange& change : changes) lowest += std::min<Value>(0, change.amount);
  if (initial < 0) {
    engine.require(kFalse);
  } else if (lowest < 0) {
    engine.post<Reservoir>(Priority::kMedium, initial, std::move(changes));
  }
}

}  // namespace jobshop::csp
