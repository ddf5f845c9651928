#include "repair/shift/gap_filler.hpp"

#include <algorithm>
#include <deque>
#include <tuple>
#include <utility>
#include <vector>

#include "repair/rules/rules.hpp"
#include "repair/shift/staffings.hpp"

namespace jobshop::repair {
namespace {

// Puts the old work on the floor in order of start. Before each operation, the new work that is ready gets
// its chance.
class GapFiller {
 public:
  GapFiller(const Situation& situation, scheduler::Draft& draft)
      : shop_(situation.shop),
        flat_(draft.flat()),
        draft_(draft),
        floor_(flat_),
        trial_floor_(floor_),
        placed_(flat_.tasks.size(), true),
        ahead_(shop_.resources.size()) {
    for (const OperationId id : flat_.order) {
      placed_[id] = false;
      (situation.in_force.standing[id] == Standing::kNew ? waiting_ : old_).push_back(id);
    }
    std::ranges::stable_sort(old_, {}, [&](OperationId id) { return draft_.timing(id).start; });
    for (const OperationId id : old_) {
      for (const ResourceId resource : held_by(id)) ahead_[resource].push_back(id);
    }
    for (const OperationId id : waiting_) draft_.hold(id, shop_.operations[id].fixed_start.value_or(0));
  }

  bool fill() {
    for (const OperationId id : old_) {
      if (waiting_.empty()) break;
      place_what_fits(draft_.timing(id).start);
      draft_.occupy(id, floor_);
      placed_[id] = true;
      for (const ResourceId resource : held_by(id)) ahead_[resource].pop_front();
    }
    place_what_fits(kNever);
    return waiting_.empty();
  }

 private:
  [[nodiscard]] std::span<const ResourceId> held_by(OperationId id) const {
    return draft_.mode(id).work == 0 ? std::span<const ResourceId>() : draft_.resources(id);
  }

  void place_what_fits(Time start_by) {
    for (const OperationId id : waiting_) {
      const auto has_ended = [&](const scheduler::Predecessor& before) { return placed_[before.operation]; };
      if (!std::ranges::all_of(flat_.predecessors[id], has_ended) || draft_.ready(id) > start_by) continue;
      placed_[id] = try_to_place(id, start_by);
    }
    std::erase_if(waiting_, [&](OperationId id) { return placed_[id]; });
  }

  /// It leaves its pinned resources only when nothing else is left to wait for.
  bool try_to_place(OperationId id, Time start_by) {
    std::optional<std::tuple<bool, Time, std::vector<ResourceId>>> best;
    for_each_staffing(draft_, id, [&] {
      const scheduler::Timing timing = draft_.timing(id) = draft_.fit(id, floor_, draft_.ready(id));
      const bool off_pin = !has_pinned_resources(shop_.operations[id], draft_.resources(id));
      if (timing.violation > 0 || timing.start > start_by || (off_pin && start_by != kNever)) return;
      if (best && std::tie(off_pin, timing.end) >= std::tie(std::get<0>(*best), std::get<1>(*best))) return;
      if (delays_nobody(id))
        best = {off_pin, timing.end, {draft_.resources(id).begin(), draft_.resources(id).end()}};
    });
    if (!best) return false;
    draft_.choose_all(id, std::get<2>(*best));
    draft_.timing(id) = draft_.fit(id, floor_, draft_.ready(id));
    draft_.occupy(id, floor_);
    return true;
  }

  /// Only its neighbours can tell: the next on a resource of capacity 1, and those beside it in a pool.
  bool delays_nobody(OperationId id) {
    neighbours_.clear();
    for (const ResourceId resource : held_by(id)) {
      for (const OperationId next : ahead_[resource]) {
        const bool overlaps = draft_.timing(next).start < draft_.timing(id).end;
        const bool single = shop_.resources[resource].capacity == 1;
        if (single && overlaps) return false;
        if (single || overlaps) neighbours_.emplace_back(draft_.timing(next).start, next);
        if (single || !overlaps) break;
      }
    }
    std::ranges::sort(neighbours_);
    neighbours_.erase(std::unique(neighbours_.begin(), neighbours_.end()), neighbours_.end());
    trial_floor_ = floor_;
    draft_.occupy(id, trial_floor_);
    for (const auto& [start, next] : neighbours_) {
      const scheduler::Timing timing = draft_.fit(next, trial_floor_, start);
      if (timing.start > start || timing.violation > 0) return false;
      draft_.occupy(next, trial_floor_);
    }
    return true;
  }

  const Shop& shop_;
  const scheduler::FlatShop& flat_;
  scheduler::Draft& draft_;
  scheduler::Floor floor_;
  scheduler::Floor trial_floor_;
  std::vector<OperationId> old_;
  std::vector<OperationId> waiting_;  ///< Each after its predecessors.
  std::vector<bool> placed_;
  std::vector<std::deque<OperationId>> ahead_;  ///< By resource: the old work that is still to come.
  std::vector<std::pair<Time, OperationId>> neighbours_;
};

}  // namespace

std::optional<Plan> fill_gaps(const Situation& situation, scheduler::Draft draft) {
  if (!GapFiller(situation, draft).fill()) return std::nullopt;
  return draft.plan();
}

}  // namespace jobshop::repair
