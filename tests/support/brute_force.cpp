#include <algorithm>
#include <stdexcept>
#include <utility>

#include "model/calendar_cache.hpp"
#include "model/checker.hpp"
#include "model/measures.hpp"
#include "tests/support/shops.hpp"

// Once the resources and the order of all starts are chosen, every rule either holds an operation back by an
// amount that grows with the other starts, or forbids it to be late. So one plan is the earliest of that
// choice, it is found by delaying operations until no rule objects, and no measure prefers a later one.
namespace jobshop::test {
namespace {

/// How far a maximum lag may drag work. Beyond the last date that a shop names, only its weeks differ.
Time longest_wait(const Shop& shop) {
  Time last_date = shop.now;
  Time longest_setup = 0;
  for (const Job& job : shop.jobs) last_date = std::max(last_date, job.release);
  for (const Resource& resource : shop.resources) {
    for (const Span down : resource.down) {
      last_date = std::max(last_date, down.end < kNever ? down.end : down.start);
    }
    if (!resource.setups) continue;
    longest_setup = std::max({longest_setup, resource.setups->default_time, resource.setups->remaining});
    for (const auto& entry : resource.setups->times) longest_setup = std::max(longest_setup, entry.second);
  }
  const Time week = shop.clock.dated() ? shop.clock.read_length("168h") : 0;
  Time lengths = 0;
  for (const Operation& operation : shop.operations) {
    last_date = std::max({last_date, operation.fixed_start.value_or(0), operation.fixed_end});
    lengths += std::ranges::max(operation.work) + operation.min_lag + longest_setup + week + 1;
  }
  return last_date + lengths;
}

class EveryOrder {
 public:
  explicit EveryOrder(const Shop& shop)
      : shop_(shop),
        calendars_(shop),
        longest_wait_(longest_wait(shop)),
        plan_(shop.operations.size()),
        placed_(shop.operations.size()),
        predecessors_(shop.operations.size()) {}

  std::optional<Plan> best() && {
    for (OperationId id = 0; id < shop_.operation_count(); ++id) {
      const Operation& operation = shop_.operations[id];
      predecessors_[id] = operation.after;
      for (const JobId job : shop_.jobs[operation.job].after) {
        for (OperationId other = shop_.jobs[job].first; other < shop_.jobs[job].end; ++other) {
          predecessors_[id].push_back(other);
        }
      }
      if (operation.started() && !place_fact(id)) return std::nullopt;
    }
    facts_ = order_.size();
    extend();
    return std::move(best_);
  }

 private:
  bool place_fact(OperationId id) {
    const Operation& operation = shop_.operations[id];
    plan_[id] = {operation.fixed_start.value_or(0), operation.fixed_end, {}};
    for (const Need& need : operation.needs) plan_[id].resources.push_back(need.options.front());
    placed_[id] = true;
    order_.push_back(id);
    if (operation.progress == Progress::kDone) return true;
    return operation.fixed_end < kNever && operation.fixed_end <= shop_.jobs[operation.job].deadline &&
           (operation.pausable || operation.fixed_end == shop_.now + operation.remaining);
  }

  void extend() {
    if (order_.size() == plan_.size()) keep_if_best();
    for (OperationId id = 0; id < shop_.operation_count(); ++id) {
      const auto placed = [&](OperationId other) -> bool { return placed_[other]; };
      if (placed(id) || !std::ranges::all_of(predecessors_[id], placed)) continue;
      placed_[id] = true;
      order_.push_back(id);
      choose_resources(id);
      order_.pop_back();
      placed_[id] = false;
    }
  }

  void choose_resources(OperationId id) {
    const Operation& operation = shop_.operations[id];
    std::vector<ResourceId>& held = plan_[id].resources;
    const auto holds = [&](ResourceId resource) { return std::ranges::count(held, resource) > 0; };
    if (held.size() < operation.needs.size()) {
      for (const ResourceId resource : operation.needs[held.size()].options) {
        if (holds(resource)) continue;
        held.push_back(resource);
        choose_resources(id);
        held.pop_back();
      }
    } else if (std::ranges::all_of(operation.pinned, holds)) {
      std::vector<Span> before;
      before.reserve(plan_.size());
      for (const Slot& slot : plan_) before.push_back({slot.start, slot.end});
      if (start_from(id, operation.fixed_start.value_or(0)) && settle()) extend();
      for (std::size_t i = 0; i < plan_.size(); ++i) {
        plan_[i].start = before[i].start;
        plan_[i].end = before[i].end;
      }
    }
  }

  /// Gives the operation its first possible start from `since` on; false if that is too late.
  bool start_from(OperationId id, Time since) {
    const Operation& operation = shop_.operations[id];
    Slot& slot = plan_[id];
    const Timeline open = calendars_.open(slot.resources);
    const Time work = work_of(operation, slot);
    if (since >= kNever) return false;
    slot.start = work == 0 ? since : operation.pausable ? open.next_open(since) : open.next_fit(since, work);
    if (slot.start >= kNever || slot.start != operation.fixed_start.value_or(slot.start)) return false;
    slot.end = open.finish(slot.start, work);
    return slot.end < kNever && slot.end <= shop_.jobs[operation.job].deadline;
  }

  bool settle() {
    for (bool moved = true; moved;) {
      moved = false;
      for (std::size_t place = facts_; place < order_.size(); ++place) {
        const OperationId id = order_[place];
        if (const Time ready = ready_time(place); ready > plan_[id].start && !start_from(id, ready)) {
          return false;
        }
        if (!drag_predecessors(id, moved)) return false;
      }
    }
    return true;
  }

  bool drag_predecessors(OperationId id, bool& moved) {
    const Operation& operation = shop_.operations[id];
    if (operation.max_lag == kNever) return true;
    const Time least_end = plan_[id].start - operation.max_lag;
    for (const OperationId before : operation.after) {
      const Slot& slot = plan_[before];
      if (slot.end >= least_end) continue;
      if (shop_.operations[before].started() || least_end > longest_wait_) return false;
      const Time work = work_of(shop_.operations[before], slot);
      if (!start_from(before, calendars_.open(slot.resources).latest_start(least_end - 1, work) + 1))
        return false;
      moved = true;
    }
    return true;
  }

  Time ready_time(std::size_t place) {
    const OperationId id = order_[place];
    const Operation& operation = shop_.operations[id];
    Time ready = std::max(shop_.now, shop_.jobs[operation.job].release);
    if (place > facts_) ready = std::max(ready, plan_[order_[place - 1]].start);
    for (const OperationId before : predecessors_[id]) ready = std::max(ready, plan_[before].end);
    for (const OperationId before : operation.after) {
      ready = std::max(ready, plan_[before].end + operation.min_lag);
    }
    if (work_of(operation, plan_[id]) == 0) return ready;
    for (const ResourceId resource : plan_[id].resources) {
      ready = std::max({ready, room_from(place, resource), set_up_by(place, resource)});
    }
    return ready;
  }

  [[nodiscard]] std::int64_t units(OperationId id, ResourceId resource) const {
    const Operation& operation = shop_.operations[id];
    const std::vector<ResourceId>& held = plan_[id].resources;
    const auto found = std::ranges::find(held, resource);
    if (found == held.end() || work_of(operation, plan_[id]) == 0) return 0;
    return operation.needs[found - held.begin()].units;
  }

  /// When enough of the earlier operations have let go of the resource.
  [[nodiscard]] Time room_from(std::size_t place, ResourceId resource) const {
    const std::int64_t spare = shop_.resources[resource].capacity - units(order_[place], resource);
    if (spare < 0) return kNever;
    for (Time time = 0;;) {
      std::int64_t load = 0;
      Time next_end = kNever;
      for (std::size_t earlier = 0; earlier < place; ++earlier) {
        const OperationId other = order_[earlier];
        if (plan_[other].end <= time || units(other, resource) == 0) continue;
        load += units(other, resource);
        next_end = std::min(next_end, plan_[other].end);
      }
      if (load <= spare) return time;
      time = next_end;
    }
  }

  [[nodiscard]] Time set_up_by(std::size_t place, ResourceId resource) const {
    const auto& setups = shop_.resources[resource].setups;
    if (!setups) return 0;
    const FamilyId family = shop_.operations[order_[place]].family;
    Time length = setups->before_first(family);
    Time free_from = shop_.now;
    for (std::size_t earlier = 0; earlier < place; ++earlier) {
      const OperationId other = order_[earlier];
      if (units(other, resource) == 0) continue;
      free_from = std::max(free_from, plan_[other].end);
      if (earlier >= facts_) length = setups->between(shop_.operations[other].family, family);
    }
    return shop_.resources[resource].open.finish(free_from, length);
  }

  void keep_if_best() {
    Score score = score_of(shop_, plan_);
    if (best_ && score >= best_score_) return;
    if (const auto faults = check_plan(shop_, plan_); !faults.empty()) {
      throw std::logic_error("brute force and the checker disagree: " + faults.front());
    }
    best_ = plan_;
    best_score_ = std::move(score);
  }

  const Shop& shop_;
  CalendarCache calendars_;
  Time longest_wait_;
  Plan plan_;
  std::vector<bool> placed_;
  std::vector<std::vector<OperationId>> predecessors_;
  std::vector<OperationId> order_;  ///< The facts, then the others by start.
  std::size_t facts_ = 0;
  std::optional<Plan> best_;
  Score best_score_;
};

}  // namespace

std::optional<Plan> brute_force(const Shop& shop) { return EveryOrder(shop).best(); }

}  // namespace jobshop::test
