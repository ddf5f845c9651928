#include "repair/shift/gap_filler.hpp"

#include <algorithm>
#include <deque>
#include <functional>
#include <queue>
#include <tuple>
#include <utility>
#include <vector>

#include "repair/rules/rules.hpp"
#include "repair/shift/shifter.hpp"
#include "repair/tuning.hpp"

namespace jobshop::repair {
namespace {

/// By operation.
struct GapRules {
  const std::vector<bool>& has_place;
  const Plan& planned;  ///< For its duties.
  const std::vector<Time>& tolerance;
  const std::vector<double>& rank;
  bool keeps_all_places = false;  ///< Nothing steps aside, so what is put in must spare everybody.
};

// Places the old work in order of start. Before each operation, the waiting work gets its chance: each only
// when its time has come, or when something has changed on a resource that it could use.
class GapFiller {
 public:
  /// The builder has a timing for each operation that has a place.
  GapFiller(const Shop& shop, const PlanInForce& in_force, scheduler::ScheduleBuilder& builder,
            const GapRules& rules, csp::Budget& budget)
      : shop_(shop),
        in_force_(in_force),
        compiled_(builder.compiled()),
        builder_(builder),
        rules_(rules),
        bookings_(compiled_),
        budget_(budget),
        state_(compiled_),
        trial_state_(state_),
        stages_(compiled_.tasks.size(), Stage::kPlaced),
        ahead_(shop_.resources.size()),
        frozen_ahead_(shop_.resources.size()),
        parked_on_(shop_.resources.size()) {
    for (const OperationId id : compiled_.order) {
      stages_[id] = rules.has_place[id] ? Stage::kInLine : Stage::kParked;
      if (rules.has_place[id]) old_.push_back(id);
    }
    std::ranges::stable_sort(old_, {}, [&](OperationId id) { return builder_.timing(id).start; });
    for (const OperationId id : old_) {
      for (const ResourceId resource : builder_.held_by(id)) ahead_[resource].push_back(id);
      count_frozen(id, 1);
      for (const Duty& duty : rules.planned[id].duties)
        longest_lead_ = std::max(longest_lead_, builder_.timing(id).start - duty.span.start);
    }
    for (const OperationId id : compiled_.order) {
      if (rules.has_place[id]) continue;
      builder_.hold(id, shop_.operations[id].fixed_start.value_or(0));
      waiting_.push_back(id);
      wake(id);
    }
  }

  std::optional<Plan> filled() {
    for (const OperationId id : old_) {
      budget_.spend(1);
      if (budget_.exhausted()) return std::nullopt;
      place_what_fits(builder_.timing(id).start);
      ++passed_;
      count_frozen(id, -1);
      for (const ResourceId resource : builder_.held_by(id)) {
        ahead_[resource].pop_front();
        wake_all(parked_on_[resource]);
      }
      if (keep_place(id)) continue;
      stages_[id] = Stage::kParked;
      waiting_.push_back(id);
      wake(id);
    }
    for (std::size_t before = compiled_.order.size() + 1; waiting_.size() < before;) {
      before = waiting_.size();
      for (const OperationId id : waiting_) wake(id);
      place_what_fits(kNever);
      std::erase_if(waiting_, [&](OperationId id) { return stages_[id] == Stage::kPlaced; });
    }
    return waiting_.empty() ? std::optional(builder_.plan()) : std::nullopt;
  }

 private:
  enum class Stage : std::uint8_t { kInLine, kParked, kAwake, kPlaced };
  template <class Key>
  using Heap = std::priority_queue<std::pair<Key, OperationId>, std::vector<std::pair<Key, OperationId>>,
                                   std::greater<>>;

  void count_frozen(OperationId id, int step) {
    if (in_force_.frozen(id) && !builder_.held_by(id).empty()) frozen_ahead_[builder_.machine(id)] += step;
  }

  [[nodiscard]] bool must_stay(OperationId id) const {
    return rules_.keeps_all_places || rules_.tolerance[id] == kNever;
  }

  [[nodiscard]] bool may_follow(OperationId id) const {
    return std::ranges::all_of(compiled_.predecessors[id], [&](const scheduler::Arc& before) {
      return stages_[before.from] == Stage::kPlaced;
    });
  }

  void wake(OperationId id) {
    if (stages_[id] != Stage::kParked || !may_follow(id)) return;
    stages_[id] = Stage::kAwake;
    alarms_.emplace(builder_.ready(id), id);
  }

  void wake_all(std::vector<OperationId>& parked) {
    for (const OperationId id : parked) wake(id);
    parked.clear();
  }

  void settle(OperationId id, const scheduler::Timing& timing) {
    builder_.place(id, timing, state_, bookings_);
    stages_[id] = Stage::kPlaced;
    for (const OperationId next : compiled_.successors[id]) wake(next);
    if (compiled_.floor && builder_.may_unstick(id)) wake_all(stuck_);
  }

  /// Some work cannot give way, so whatever would delay it has to.
  bool is_in_the_way(OperationId id, const scheduler::Timing& timing) {
    neighbours_.clear();
    for (const ResourceId resource : builder_.held_by(id)) {
      for (const OperationId next : ahead_[resource]) {
        if (rules_.tolerance[next] == kNever) neighbours_.emplace_back(builder_.timing(next).start, next);
        if (shop_.resources[resource].capacity == 1 || builder_.timing(next).start >= timing.end) break;
      }
    }
    if (neighbours_.empty()) return false;
    builder_.timing(id) = timing;
    return !spares_neighbours(id);
  }

  bool keep_place(OperationId id) {
    if (!may_follow(id)) return false;
    if (compiled_.floor) builder_.follow_keepers(id);
    const scheduler::Timing planned = builder_.timing(id);
    const scheduler::Timing fresh = builder_.fit_as_planned(
        id, state_, std::max(builder_.ready(id), planned.start), rules_.planned[id].duties, bookings_);
    if (fresh.violation > 0) return false;
    if (!must_stay(id) && (fresh.end - planned.end > rules_.tolerance[id] || is_in_the_way(id, fresh)))
      return false;
    settle(id, fresh);
    return true;
  }

  void place_what_fits(Time start_by) {
    for (; !reminders_.empty() && reminders_.top().first <= start_by; reminders_.pop())
      wake(reminders_.top().second);
    while (!budget_.exhausted()) {
      for (; !alarms_.empty() && alarms_.top().first <= start_by; alarms_.pop())
        due_.emplace(rules_.rank[alarms_.top().second], alarms_.top().second);
      if (due_.empty()) return;
      const OperationId id = due_.top().second;
      due_.pop();
      try_to_place(id, start_by);
    }
  }

  /// It leaves its pinned resources only when nothing else is left to wait for.
  void try_to_place(OperationId id, Time start_by) {
    std::optional<std::tuple<bool, Time, std::vector<ResourceId>>> best;
    Time later = kNever;
    for_each_staffing(builder_, id, [&] {
      budget_.spend(1);
      const scheduler::Timing timing = builder_.timing(id) = builder_.fit(id, state_, builder_.ready(id));
      const bool off_pin = !has_pinned_resources(shop_.operations[id], builder_.resources(id));
      if (timing.violation > 0 || (off_pin && start_by != kNever)) return;
      if (timing.start > start_by) later = std::min(later, timing.start);
      if (timing.start > start_by ||
          (best && std::tie(off_pin, timing.end) >= std::tie(std::get<0>(*best), std::get<1>(*best))))
        return;
      if (delays_nobody(id)) {
        best = {off_pin, timing.end, {builder_.resources(id).begin(), builder_.resources(id).end()}};
      } else if (rivals_from_ < kNever) {
        later = std::min(later, std::max(rivals_from_, start_by) + 1);
      }
    });
    if (best) {
      builder_.choose_all(id, std::get<2>(*best));
      settle(id, builder_.fit(id, state_, builder_.ready(id)));
    } else {
      park(id, later);
    }
  }

  void park(OperationId id, Time later) {
    const scheduler::Task& task = compiled_.tasks[id];

    for (scheduler::NeedId need = task.first_need; need < task.end_need; ++need) {
      for (const ResourceId option : compiled_.options[need]) {
        if (std::ranges::count(parked_on_[option], id) == 0) parked_on_[option].push_back(id);
      }
    }
    if (compiled_.floor && std::ranges::count(stuck_, id) == 0) stuck_.push_back(id);
    stages_[id] = Stage::kParked;
    if (later < kNever) reminders_.emplace(later, id);
  }

  /// Only its neighbours can tell: the next on a resource of capacity 1, and those beside it in a pool.
  bool delays_nobody(OperationId id) {
    neighbours_.clear();
    rivals_from_ = kNever;
    for (const ResourceId resource : builder_.held_by(id)) {
      const bool single = shop_.resources[resource].capacity == 1;
      if (single && frozen_ahead_[resource] > 0 && !shop_.operations[id].fixed_start) return false;
      for (const OperationId next : ahead_[resource]) {
        const bool overlaps = builder_.timing(id).end - builder_.timing(next).start > patience_of(next);
        if (single && overlaps) return false;
        if (single || overlaps) neighbours_.emplace_back(builder_.timing(next).start, next);
        if (single || builder_.timing(next).start >= builder_.timing(id).end) break;
      }
    }
    if (compiled_.floor) add_rivals(id);
    return spares_neighbours(id);
  }

  /// People have no queue. These are the operations that must stay, and want the same ones while it runs.
  void add_rivals(OperationId id) {
    const auto& contacts = compiled_.floor->contacts;
    const Time end = builder_.timing(id).end;
    for (const OperationId next : std::span(old_).subspan(passed_)) {
      const Time start = builder_.timing(next).start;
      if (start - longest_lead_ >= end) break;
      if (!must_stay(next)) continue;
      const std::vector<Duty>& duties = rules_.planned[next].duties;
      const auto is_shared = [&](std::int32_t contact) {
        return builder_.uses(next, contact) || std::ranges::binary_search(contacts[next], contact);
      };
      const auto is_its_own = [&](std::int32_t contact) { return builder_.uses(id, contact); };
      if ((duties.empty() ? start : std::min(start, duties.front().span.start)) >= end ||
          (std::ranges::none_of(contacts[id], is_shared) && std::ranges::none_of(contacts[next], is_its_own)))
        continue;
      neighbours_.emplace_back(start, next);
      rivals_from_ = std::min(rivals_from_, start);
    }
  }

  /// Whether `neighbours_` can stay, if it goes next at its present timing.
  bool spares_neighbours(OperationId id) {
    std::ranges::sort(neighbours_);
    neighbours_.erase(std::ranges::unique(neighbours_).begin(), neighbours_.end());
    budget_.spend(std::ssize(neighbours_) + static_cast<std::int64_t>(state_.size() / tuning::kCellsPerWork));
    trial_state_ = state_;
    booked_.assign(1, builder_.timing(id));
    builder_.place(id, booked_.front(), trial_state_, bookings_);
    const bool spares_all =
        std::ranges::all_of(neighbours_, [&](const auto& each) { return stays_in_trial(each.second); });
    for (const scheduler::Timing& timing : booked_) bookings_.remove(builder_.holds(timing));
    return spares_all;
  }

  bool stays_in_trial(OperationId id) {
    const scheduler::Timing planned = builder_.timing(id);
    const scheduler::Timing timing =
        builder_.fit_as_planned(id, trial_state_, planned.start, rules_.planned[id].duties, bookings_);
    // Work that has been moved has no planned end to go by.
    const Time later_end =
        rules_.tolerance[id] == kNever && !in_force_.frozen(id) ? 0 : timing.end - planned.end;
    if (std::max(timing.start - planned.start, later_end) > patience_of(id) || timing.violation > 0)
      return false;
    builder_.place(id, booked_.emplace_back(timing), trial_state_, bookings_);
    builder_.timing(id) = planned;
    return true;
  }

  /// Work that keeps its place whatever happens is not to be delayed by choice.
  [[nodiscard]] Time patience_of(OperationId id) const {
    return rules_.tolerance[id] < kNever ? rules_.tolerance[id] : 0;
  }

  const Shop& shop_;
  const PlanInForce& in_force_;
  const scheduler::CompiledShop& compiled_;
  scheduler::ScheduleBuilder& builder_;
  const GapRules& rules_;
  scheduler::Bookings bookings_;
  csp::Budget& budget_;
  scheduler::ResourceState state_;
  scheduler::ResourceState trial_state_;
  std::vector<OperationId> old_;
  std::size_t passed_ = 0;                 ///< Of those.
  Time longest_lead_ = 0;                  ///< Of a setup with setters, before its operation.
  Time rivals_from_ = kNever;              ///< The first start among those of the last try.
  std::vector<scheduler::Timing> booked_;  ///< In a trial.
  std::vector<OperationId> waiting_;       ///< All that have been without a place.
  std::vector<Stage> stages_;
  std::vector<std::deque<OperationId>> ahead_;  ///< By resource: the old work that is still to come.
  std::vector<int> frozen_ahead_;
  std::vector<std::vector<OperationId>> parked_on_;
  std::vector<OperationId> stuck_;
  Heap<Time> alarms_;     ///< Work that is awake, by when it is ready.
  Heap<Time> reminders_;  ///< Parked work, by when a resource could take it.
  Heap<double> due_;
  std::vector<std::pair<Time, OperationId>> neighbours_;
};

}  // namespace

std::optional<Plan> fill_gaps(const Shop& shop, const PlanInForce& in_force,
                              const std::vector<bool>& is_timed, scheduler::ScheduleBuilder builder) {
  Plan shifted = builder.plan();
  if (std::ranges::all_of(builder.compiled().order, [&](OperationId id) { return is_timed[id]; }))
    return shifted;
  csp::Budget unlimited;
  const std::vector<Time> tolerance(shifted.size());
  const std::vector<double> rank(shifted.size());
  return GapFiller(shop, in_force, builder, {is_timed, shifted, tolerance, rank, true}, unlimited).filled();
}

std::optional<Plan> step_aside(const scheduler::CompiledShop& compiled, const PlanInForce& in_force,
                               const Plan& slots, const std::vector<Time>& tolerance,
                               const std::vector<double>& rank, csp::Budget& budget) {
  scheduler::ScheduleBuilder builder(compiled);
  std::vector<bool> has_place(slots.size());
  for (const OperationId id : compiled.order) {
    has_place[id] = in_force.planned(id) || tolerance[id] == kNever;
    if (!has_place[id]) continue;
    builder.choose_all(id, slots[id].resources);
    builder.timing(id) = {slots[id].start, slots[id].end};
  }
  return GapFiller(compiled.shop, in_force, builder, {has_place, slots, tolerance, rank}, budget).filled();
}

}  // namespace jobshop::repair
