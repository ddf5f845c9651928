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

// The bindings name every member, so that a new one does not compile until it has been thought of here.
template <class Details, class Visit>
void for_each_time_in_details(Details& details, const Visit& visit) {
  auto& [machines, keeps_until, transfers, uses, makes, past_stints, info, resumes] = details;
  for (auto& [setup, needs, attendance] : machines) {
    if (setup) visit(*setup);
    if (attendance) visit(attendance->length);
  }
  for (auto& [from, first_lot, last_lot] : transfers) {
    for (auto& lot : first_lot) visit(lot);
    for (auto& lot : last_lot) visit(lot);
  }
  for (auto& stint : past_stints) {
    visit(stint.span.start);
    visit(stint.span.end);
  }
}

// Those that follow from several keys, so that no row of the field tables names their member.
template <class AnyShop, class Visit>
void for_each_derived_time(AnyShop& shop, const Visit& visit) {
  const auto if_finite = [&](auto& time) {
    if (time < kNever) visit(fields::kLength, time);
  };
  for (auto& resource : shop.resources) {
    for (auto& outage : resource.outages) {
      if_finite(outage.span.start);
      if_finite(outage.span.end);
    }
  }
  for (auto& operation : shop.operations) {
    if constexpr (std::is_const_v<AnyShop>) {
      for_each_time_in_details(*operation.details, if_finite);
    } else if (operation.details) {
      for_each_time_in_details(operation.details.edit(), if_finite);
    }
  }
}

template <class AnyPlan, class Visit>
void for_each_time_in_plan(AnyPlan& plan, const Visit& visit) {
  for (auto& slot : plan) {
    visit(slot.start);
    visit(slot.end);
    for (auto& duty : slot.duties) {
      visit(duty.span.start);
      visit(duty.span.end);
    }
  }
}

// Calls `visit(kind, time)` for every finite point and length of a shop without calendars.
template <class AnyShop, class Visit>
void for_each_time(AnyShop& shop, const Visit& visit) {
  for_each_derived_time(shop, visit);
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

// Whether a best plan may start work a single tick before it closes, or a single tick too late to end by
// then.
bool gains_by_a_pause(const Shop& shop) {
  const Features used = shop.features();
  // It then ends within a maximum lag, or nearer to its due date.
  if (used.has(Feature::kMaxLags) || used.has_any(kJustInTime)) return true;
  // A dear attendant then does next to nothing, or the work falls behind the lots that it takes.
  const bool attended = used.has_any(Features(Feature::kHandover, Feature::kAttendedStarts));
  return attended && used.has_any(Features(Feature::kTransfers, Measure::kCost));
}

Time longest_tick(const Shop& shop, const Plan* start) {
  if (!coverage::kCoarsening.covers(shop.features())) return 1;
  const bool closes =
      std::ranges::any_of(shop.resources, [](const Resource& each) { return !each.open.always_open(); });
  if (shop.operation_count() > kMostOperationsToCopy ||
      (closes && (gains_by_a_pause(shop) || shop.clock.dated())))
    return 1;
  Time tick = 0;
  for_each_time(shop, [&](fields::Kind kind, Time time) {
    if (kind != fields::kMean) tick = std::gcd(tick, time);
  });
  if (start != nullptr && !shop.features().within(kBaseFeatures))
    for_each_time_in_plan(*start, [&](Time time) { tick = std::gcd(tick, time); });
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

CoarseShop::CoarseShop(const Shop& original, const Plan* start)
    : original_(original), tick_(longest_tick(original, start)) {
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
  for_each_time_in_plan(plan, [&](Time& time) { time = (time / tick_) - (time % tick_ < 0 ? 1 : 0); });
  if (!coarse_ || !coarse_->features().within(kBaseFeatures)) return plan;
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
  for_each_time_in_plan(plan, [&](Time& time) { time *= tick_; });
  return plan;
}

Score CoarseShop::refine(Score score) const {
  for (std::size_t level = 0; level < score.size() && coarse_; ++level) {
    if (score[level] > -kMaxCost) score[level] *= level_factors_[level];  // That stands for no bound.
  }
  return score;
}

}  // namespace jobshop::scheduler
