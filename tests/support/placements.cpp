#include "tests/support/placements.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace jobshop::test {
namespace {

/// Adds the runs of some work from `since` on, and gives their end.
Time add_runs(const Timeline& open, Time since, Time work, std::vector<Span>& runs) {
  while (work > 0) {
    const Span stretch = open.stretch_from(since);
    if (stretch.start >= kNever) return kNever;
    since = std::min(stretch.end, stretch.start + work);
    work -= since - stretch.start;
    if (!runs.empty() && runs.back().end == stretch.start) {
      runs.back().end = since;
    } else {
      runs.push_back({stretch.start, since});
    }
  }
  return since;
}

class PlacementLister {
 public:
  PlacementLister(const Shop& shop, OperationId id, Grid grid)
      : shop_(shop), operation_(shop.operations[id]), grid_(grid) {}

  std::vector<Placement> all() && {
    for (const std::vector<ResourceId>& resources : every_assignment(operation_.needs)) {
      const ResourceId machine = resources.empty() ? kNone : resources.front();
      for (const std::vector<ResourceId>& more : every_assignment(operation_.on(machine).needs, resources)) {
        choose(resources, more);
      }
    }
    std::ranges::stable_sort(found_, {}, [](const Placement& each) { return each.slot.start; });
    return std::move(found_);
  }

 private:
  void choose(const std::vector<ResourceId>& resources, const std::vector<ResourceId>& machines_own) {
    held_ = resources;
    held_.insert(held_.end(), machines_own.begin(), machines_own.end());
    const auto is_held = [this](ResourceId resource) { return std::ranges::count(held_, resource) > 0; };
    if (!operation_.started() && !std::ranges::all_of(operation_.pinned, is_held)) return;
    open_ = open_together(shop_, held_);
    Placement placement{.slot = {0, 0, resources}, .machine = resources.empty() ? kNone : resources.front()};
    placement.work = operation_.work_on(placement.machine);
    placement.in_load = placement.work > 0 && !resources.empty() && shop_.resources[placement.machine].batch;
    if (operation_.started()) {
      placement.slot.start = operation_.fixed_start.value_or(0);
      go_on(placement);
      return;
    }
    for (Time start = std::max(shop_.now, shop_.jobs[operation_.job].release); start <= grid_.last;
         start += grid_.step) {
      placement.slot.start = start;
      if (start == operation_.fixed_start.value_or(start)) run(placement, start, placement.work);
    }
  }

  void go_on(Placement placement) {
    if (operation_.work_to_attend(placement.machine) > 0) {
      run(placement, shop_.now, operation_.remaining);
      return;
    }
    if (operation_.progress == Progress::kRunning) {
      add_runs(open_, shop_.now, operation_.remaining, placement.runs);
    }
    keep(std::move(placement), operation_.fixed_end);
  }

  void run(const Placement& placement, Time since, Time work) {
    const Time attended = operation_.work_to_attend(placement.machine);
    if (attended == 0) {
      run_alone(placement, since, work);
      return;
    }
    const Attendance& attendance = *operation_.on(placement.machine).attendance;
    if (attendance.hands_over()) {
      hand_over(placement, attendance.need, since, work);
      return;
    }
    for (const ResourceId person : attendance.need.options) {
      Placement next = placement;
      const Time until = add_runs(open_with(person), since, attended, next.runs);
      if (until >= kNever) continue;
      attend(next, {person, Role::kAttend, attendance.need.units, {since, until}}, attended);
      run_alone(next, until, work - attended);
    }
  }

  void run_alone(const Placement& placement, Time since, Time work) {
    for (const Time length : placement.in_load ? load_lengths(placement) : std::set<Time>{work}) {
      Placement next = placement;
      const Time end = add_runs(open_, since, length, next.runs);
      keep(std::move(next), end);
    }
  }

  [[nodiscard]] std::set<Time> load_lengths(const Placement& placement) const {
    std::set<Time> lengths;
    for (const Operation& other : shop_.operations) {
      if (other.started() || other.needs.empty() || other.family != operation_.family) continue;
      if (std::ranges::count(other.needs.front().options, placement.machine) == 0) continue;
      lengths.insert(std::max(placement.work, other.work_on(placement.machine)));
    }
    return lengths;
  }

  void hand_over(const Placement& placement, const Need& need, Time since, Time work) {
    if (work == 0) {
      keep(placement, since);
      return;
    }
    const bool may_wait = operation_.pausable && (operation_.started() || !placement.runs.empty());
    for (const ResourceId person : need.options) {
      const Timeline open = open_with(person);
      for (Time start = since; start <= (may_wait ? grid_.last : since); start += grid_.step) {
        const Span stretch = open.stretch_from(start);
        if (stretch.start != start) continue;
        const Time length = std::min(work, stretch.end - start);
        Placement next = placement;
        add_runs(open, start, length, next.runs);
        attend(next, {person, Role::kAttend, need.units, {start, start + length}}, length);
        hand_over(next, need, start + length, work - length);
      }
    }
  }

  [[nodiscard]] Timeline open_with(ResourceId person) const {
    return open_.together_with(shop_.resources[person].open);
  }

  void attend(Placement& placement, const Duty& duty, Time work) const {
    placement.holds.push_back(duty);
    placement.cost += shop_.resources[duty.resource].cost * duty.units * work;
  }

  [[nodiscard]] bool keeps_its_rules(const Placement& placement, Time end) const {
    if (operation_.progress == Progress::kDone) return true;
    if (end >= kNever || end > shop_.jobs[operation_.job].deadline) return false;
    if (placement.runs.empty()) return true;
    const Span first = placement.runs.front();
    const bool unbroken = !operation_.pausable || placement.in_load;
    if (unbroken && placement.runs.size() > 1) return false;
    if (operation_.started()) return !unbroken || first.start == shop_.now;
    return first.start == placement.slot.start &&
           first.end - first.start >= std::min(placement.work, shop_.min_run);
  }

  void keep(Placement placement, Time end) {
    if (!keeps_its_rules(placement, end)) return;
    Slot& slot = placement.slot;
    slot.end = end;
    const std::vector<Duty> stints = placement.holds;
    const std::size_t own = operation_.needs.size();
    for (std::size_t need = 0; need < held_.size(); ++need) {
      const Need& served =
          need < own ? operation_.needs[need] : operation_.on(placement.machine).needs[need - own];
      const Duty duty{held_[need], Role::kWork, served.units, {slot.start, end}};
      if (need >= own) slot.duties.push_back(duty);
      if (placement.work > 0) attend(placement, duty, placement.work);
    }
    const std::vector<Duty>& past = operation_.details->past_stints;
    slot.duties.insert(slot.duties.end(), past.begin(), past.end());
    slot.duties.insert(slot.duties.end(), stints.begin(), stints.end());
    found_.push_back(std::move(placement));
  }

  const Shop& shop_;
  const Operation& operation_;
  Grid grid_;
  std::vector<ResourceId> held_;  ///< From start to end, under the choice that is being tried.
  Timeline open_;
  std::vector<Placement> found_;
};

}  // namespace

Time Placement::done_by(Time moment) const {
  Time done = work;
  for (const Span run : runs) done -= std::max<Time>(0, run.end - std::max(run.start, moment));
  return done;
}

std::vector<Placement> every_placement(const Shop& shop, OperationId id, Grid grid) {
  return PlacementLister(shop, id, grid).all();
}

std::vector<std::vector<ResourceId>> every_assignment(const std::vector<Need>& needs,
                                                      const std::vector<ResourceId>& taken) {
  std::vector<std::vector<ResourceId>> assignments(1);
  for (const Need& need : needs) {
    std::vector<std::vector<ResourceId>> longer;
    for (const std::vector<ResourceId>& so_far : assignments) {
      for (const ResourceId resource : need.options) {
        if (std::ranges::count(so_far, resource) + std::ranges::count(taken, resource) > 0) continue;
        longer.emplace_back(so_far).push_back(resource);
      }
    }
    assignments = std::move(longer);
  }
  return assignments;
}

Timeline open_together(const Shop& shop, const std::vector<ResourceId>& resources) {
  Timeline open;
  for (const ResourceId resource : resources) open = open.together_with(shop.resources[resource].open);
  return open;
}

}  // namespace jobshop::test
