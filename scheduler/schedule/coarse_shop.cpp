#include "scheduler/schedule/coarse_shop.hpp"

#include <algorithm>
#include <numeric>
#include <type_traits>

#include "model/calendar_cache.hpp"
#include "model/fields.hpp"
#include "model/measures.hpp"
#include "scheduler/coverage.hpp"

namespace jobshop::scheduler {
namespace {

// Larger shops get only the searches that the size of a tick does not matter to, and a copy would be dear.
constexpr OperationId kMostOperationsToCopy = 50'000;

// Calls `visit(kind, time)` for every finite point and length of a shop without calendars.
template <class AnyShop, class Visit>
void for_each_time(AnyShop& shop, const Visit& visit) {
  fields::for_each_member(shop, [&]<class Field>(const Field& /*field*/, [[maybe_unused]] auto& member) {
    if constexpr (fields::is_time(Field::kKind)) {
      const auto if_finite = [&](auto& time) {
        if (time < kNever) visit(Field::kKind, time);
      };
      fields::for_each_element(member, [&]<class Value>(Value& value) {
        if constexpr (std::is_same_v<const Value, const Time>) {
          if_finite(value);
        } else if constexpr (std::is_same_v<const Value, const Span>) {
          if_finite(value.start);
          if_finite(value.end);
        } else {
          if_finite(value.second);  // An entry of a map.
        }
      });
    }
  });
}

Time longest_tick(const Shop& shop) {
  if (!coverage::kCoarsening.covers(shop.features())) return 1;
  const bool closes =
      std::ranges::any_of(shop.resources, [](const Resource& each) { return !each.open.always_open(); });
  // To end just after a pause, and so within a maximum lag, work may have to start a single tick late.
  const bool tied =
      std::ranges::any_of(shop.operations, [](const Operation& each) { return each.max_lag < kNever; });
  if (shop.operation_count() > kMostOperationsToCopy || (closes && (tied || shop.clock.dated()))) return 1;
  Time tick = 0;
  for_each_time(shop, [&](fields::Kind kind, Time time) {
    if (kind != fields::kMean) tick = std::gcd(tick, time);
  });
  return std::max<Time>(tick, 1);
}

// Gives the factor between the level's values in the two shops.
Cost coarsen_level(Level& level, Time tick) {
  if (level.weights[Measure::kLateJobs] == 0) return tick;
  // Late jobs are counted, and do not shrink with the tick.
  const Cost factor = std::gcd(level.weights[Measure::kLateJobs], tick);
  const Cost late_jobs = level.weights[Measure::kLateJobs] / factor;
  level.weights[Measure::kLateJobs] = 0;
  for (Cost& weight : level.weights.values) weight *= tick / factor;
  level.weights[Measure::kLateJobs] = late_jobs;
  return factor;
}

}  // namespace

CoarseShop::CoarseShop(const Shop& original) : original_(original), tick_(longest_tick(original)) {
  if (tick_ == 1) return;
  Shop& shop = coarse_.emplace(original);
  shop.spec = nullptr;
  for_each_time(shop, [&](fields::Kind kind, Time& time) {
    time = (kind == fields::kMean ? time + tick_ - 1 : time) / tick_;
  });
  shop.horizon /= tick_;
  for (Resource& resource : shop.resources) {
    if (!resource.open.always_open()) resource.open = Timeline().without(resource.down);
  }
  for (Level& level : shop.objective.levels) level_factors_.push_back(coarsen_level(level, tick_));
}

Plan CoarseShop::coarsen(Plan plan) const {
  const auto round_down = [&](Time time) { return (time / tick_) - (time % tick_ < 0 ? 1 : 0); };
  for (Slot& slot : plan) {
    slot.start = round_down(slot.start);
    slot.end = round_down(slot.end);
  }
  if (!coarse_) return plan;
  // Work that ended just after a pause now ends before it.
  CalendarCache calendars(*coarse_);
  for (std::size_t id = 0; id < plan.size(); ++id) {
    const Operation& operation = coarse_->operations[id];
    if (operation.started()) continue;
    plan[id].end = calendars.open(plan[id].resources).finish(plan[id].start, work_of(operation, plan[id]));
  }
  return plan;
}

Plan CoarseShop::refine(Plan plan) const {
  for (Slot& slot : plan) {
    slot.start *= tick_;
    slot.end *= tick_;
  }
  return plan;
}

Score CoarseShop::refine(Score score) const {
  for (std::size_t level = 0; level < score.size() && coarse_; ++level) {
    if (score[level] > -kMaxCost) score[level] *= level_factors_[level];  // That stands for no bound.
  }
  return score;
}

}  // namespace jobshop::scheduler
