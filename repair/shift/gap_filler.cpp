#include "repair/shift/gap_filler.hpp"

#include <algorithm>
#include <deque>
#include <functional>
#include <tuple>
#include <utility>
#include <vector>

#include "repair/rules/rules.hpp"
#include "repair/shift/shifter.hpp"

namespace jobshop::repair {
namespace {

// Places the old work in order of start. Before each operation, the waiting work that is ready
// gets its chance.
class GapFiller {
 public:
  /// The builder has a timing for each operation that `has_place`.
  GapFiller(const Shop& shop, scheduler::ScheduleBuilder& builder, const Plan& planned,
            const std::function<bool(OperationId)>& has_place, Time tolerance, csp::Budget& budget)
      : shop_(shop),
        compiled_(builder.compiled()),
        builder_(builder),
        planned_(planned),
        bookings_(compiled_),
        tolerance_(tolerance),
        budget_(budget),
        state_(compiled_),
        trial_state_(state_),
        placed_(compiled_.tasks.size(), true),
        ahead_(shop_.resources.size()) {
    for (const OperationId id : compiled_.order) {
      placed_[id] = false;
      (has_place(id) ? old_ : waiting_).push_back(id);
    }
    std::ranges::stable_sort(old_, {}, [&](OperationId id) { return builder_.timing(id).start; });
    for (const OperationId id : old_) {
      for (const ResourceId resource : held_by(id)) ahead_[resource].push_back(id);
    }
    for (const OperationId id : waiting_) builder_.hold(id, shop_.operations[id].fixed_start.value_or(0));
  }

  std::optional<Plan> filled() {
    for (const OperationId id : old_) {
      if (budget_.exhausted()) return std::nullopt;
      place_what_fits(builder_.timing(id).start);
      for (const ResourceId resource : held_by(id)) ahead_[resource].pop_front();
      placed_[id] = keep_place(id);
      if (!placed_[id]) waiting_.push_back(id);
    }
    for (std::size_t before = compiled_.order.size() + 1; waiting_.size() < before;) {
      before = waiting_.size();
      place_what_fits(kNever);
    }
    return waiting_.empty() ? std::optional(builder_.plan()) : std::nullopt;
  }

 private:
  [[nodiscard]] std::span<const ResourceId> held_by(OperationId id) const {
    return builder_.allocation(id).work == 0 ? std::span<const ResourceId>() : builder_.resources(id);
  }

  [[nodiscard]] bool may_follow(OperationId id) const {
    return std::ranges::all_of(compiled_.predecessors[id],
                               [&](const scheduler::Arc& before) { return placed_[before.from]; });
  }

  bool keep_place(OperationId id) {
    if (!may_follow(id)) return false;
    if (compiled_.floor) builder_.follow_keepers(id);
    scheduler::Timing& timing = builder_.timing(id);
    const scheduler::Timing fresh = builder_.fit_as_planned(
        id, state_, std::max(builder_.ready(id), timing.start), planned_[id].duties, bookings_);
    if (fresh.violation > 0 || fresh.end > timing.end + tolerance_) return false;
    timing = fresh;
    builder_.occupy(id, state_);
    bookings_.add(builder_.holds(builder_.timing(id)));
    return true;
  }

  void place_what_fits(Time start_by) {
    for (const OperationId id : waiting_) {
      if (!may_follow(id) || builder_.ready(id) > start_by) continue;
      budget_.spend(1);
      placed_[id] = try_to_place(id, start_by);
    }
    std::erase_if(waiting_, [&](OperationId id) { return placed_[id]; });
  }

  /// It leaves its pinned resources only when nothing else is left to wait for.
  bool try_to_place(OperationId id, Time start_by) {
    std::optional<std::tuple<bool, Time, std::vector<ResourceId>>> best;
    for_each_staffing(builder_, id, [&] {
      const scheduler::Timing timing = builder_.timing(id) = builder_.fit(id, state_, builder_.ready(id));
      const bool off_pin = !has_pinned_resources(shop_.operations[id], builder_.resources(id));
      if (timing.violation > 0 || timing.start > start_by || (off_pin && start_by != kNever)) return;
      if (best && std::tie(off_pin, timing.end) >= std::tie(std::get<0>(*best), std::get<1>(*best))) return;
      if (delays_nobody(id))
        best = {off_pin, timing.end, {builder_.resources(id).begin(), builder_.resources(id).end()}};
    });
    if (!best) return false;
    builder_.choose_all(id, std::get<2>(*best));
    builder_.timing(id) = builder_.fit(id, state_, builder_.ready(id));
    builder_.occupy(id, state_);
    bookings_.add(builder_.holds(builder_.timing(id)));
    return true;
  }

  /// Only its neighbours can tell: the next on a resource of capacity 1, and those beside it in a pool.
  bool delays_nobody(OperationId id) {
    neighbours_.clear();
    for (const ResourceId resource : held_by(id)) {
      for (const OperationId next : ahead_[resource]) {
        const bool overlaps = builder_.timing(next).start + tolerance_ < builder_.timing(id).end;
        const bool single = shop_.resources[resource].capacity == 1;
        if (single && overlaps) return false;
        if (single || overlaps) neighbours_.emplace_back(builder_.timing(next).start, next);
        if (single || !overlaps) break;
      }
    }
    std::ranges::sort(neighbours_);
    neighbours_.erase(std::ranges::unique(neighbours_).begin(), neighbours_.end());
    trial_state_ = state_;
    builder_.occupy(id, trial_state_);
    for (const auto& [start, next] : neighbours_) {
      const scheduler::Timing timing =
          builder_.fit_as_planned(next, trial_state_, start, planned_[next].duties, bookings_);
      if (timing.end > builder_.timing(next).end + tolerance_ || timing.start > start + tolerance_ ||
          timing.violation > 0)
        return false;
      const scheduler::Timing before = std::exchange(builder_.timing(next), timing);
      builder_.occupy(next, trial_state_);
      builder_.timing(next) = before;
    }
    return true;
  }

  const Shop& shop_;
  const scheduler::CompiledShop& compiled_;
  scheduler::ScheduleBuilder& builder_;
  const Plan& planned_;  ///< For its duties.
  scheduler::Bookings bookings_;
  Time tolerance_;
  csp::Budget& budget_;
  scheduler::ResourceState state_;
  scheduler::ResourceState trial_state_;
  std::vector<OperationId> old_;
  std::vector<OperationId> waiting_;
  std::vector<bool> placed_;
  std::vector<std::deque<OperationId>> ahead_;  ///< By resource: the old work that is still to come.
  std::vector<std::pair<Time, OperationId>> neighbours_;
};

}  // namespace

std::optional<Plan> fill_gaps(const Shop& shop, const PlanInForce& in_force,
                              scheduler::ScheduleBuilder builder) {
  const auto is_old = [&](OperationId id) { return in_force.standing[id] != Standing::kNew; };
  Plan shifted = builder.plan();
  if (std::ranges::all_of(builder.compiled().order, is_old)) return shifted;
  csp::Budget unlimited;
  return GapFiller(shop, builder, shifted, is_old, 0, unlimited).filled();
}

std::optional<Plan> step_aside(const scheduler::CompiledShop& compiled, const PlanInForce& in_force,
                               Time tolerance, csp::Budget& budget) {
  scheduler::ScheduleBuilder builder(compiled);
  for (const OperationId id : compiled.order) {
    if (!in_force.planned(id)) continue;
    builder.choose_all(id, in_force.slots[id].resources);
    builder.timing(id) = {in_force.slots[id].start, in_force.slots[id].end};
  }
  const auto planned = [&](OperationId id) { return in_force.planned(id); };
  return GapFiller(compiled.shop, builder, in_force.slots, planned, tolerance, budget).filled();
}

}  // namespace jobshop::repair
