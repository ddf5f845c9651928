// The sweep of a move in a shop that has any of the floor's rules.

#include <algorithm>

#include "scheduler/search/annealing/move_evaluator.hpp"

namespace jobshop::scheduler {

bool MoveEvaluator::is_undisturbed_on_floor(OperationId id) const {
  unsigned changes = 0;
  for (const Arc& arc : compiled_.predecessors[id]) changes |= ends_anew_[arc.from];
  for (const ResourceId resource : builder_.resources(id)) changes |= disturbed_[resource];
  for (const std::int32_t contact : compiled_.floor->contacts[id]) changes |= disturbed_[contact];
  return changes == 0;
}

void MoveEvaluator::sweep_floor_to(int end) {
  for (; cursor_ < end; ++cursor_) {
    while (next_lifted_ <= sequence_.starts_[cursor_]) place_next_lifted();
    const OperationId id = sequence_.order_[cursor_];
    if (lifted(id)) {
      leave_place(id);
    } else if (marks_[id] == Mark::kUntouched && is_undisturbed_on_floor(id)) {
      builder_.occupy(id, state_);
      order_[written_++] = id;
    } else {
      meet_on_floor(id);
    }
  }
  price_job_ends();
}

void MoveEvaluator::meet_on_floor(OperationId id) {
  const Time start = builder_.timing(id).start;
  Time wanted = start;
  bool gives_way = marks_[id] == Mark::kAfterLifted && has_lifted_predecessor(id);
  if (!gives_way) {
    const Time ready = builder_.ready(id);
    const ResourceId machine = builder_.machine(id);
    const bool idles =
        machine != kNone && ready - longest_idle_ > std::max(start, state_.free_from(machine, 1));
    gives_way = idles || (marks_[id] == Mark::kAfterLifted && style_.carry && ready > start);
    if (idles) wanted = ready;
    if (!gives_way && place_on_floor(id, ready, true)) return;
  }
  lift(id, wanted);
  leave_place(id);
}

// False if it is stuck, and then it is not placed.
bool MoveEvaluator::place_on_floor(OperationId id, Time ready, bool in_line) {
  const Task& task = compiled_.tasks[id];
  Timing& timing = builder_.timing(id);
  // One that is in line with the wrong machine is stuck, and so comes back lifted.
  if (!in_line) builder_.follow_keepers(id);
  Timing fresh = !in_line && quickest_[id]
                     ? builder_.choose_quickest(id, state_, ready, ScheduleBuilder::Open::kAll)
                     : builder_.fit(id, state_, ready);
  if (fresh.stuck && id != forced_) return false;
  if (task.swappable && style_.swap_resources &&
      fresh.end > std::max(ready + builder_.allocation(id).work, in_line ? timing.end : 0)) {
    if (in_line) remember_allocation(id);
    disturb(id);
    fresh = builder_.choose_quickest(id, state_, ready, ScheduleBuilder::Open::kSwappable);

    in_line = false;
  }

  retimed_[retimed_count_++] = {id, timing};
  order_[written_++] = id;
  if (!in_line || fresh != timing) {
    setup_change_ += fresh.setup - timing.setup;
    violation_change_ += fresh.violation - timing.violation;
    cost_change_ += builder_.cost_of_holds(fresh) - builder_.cost_of_holds(timing);
    changed_until_ = std::max(changed_until_, fresh.end);
    if (fresh.end != timing.end && task.ends_job) ended_[ended_count_++] = task.job;
    // Lots depend on more than its end.
    ends_anew_[id] = 1;
    disturb(id);
    timing = fresh;
  }
  builder_.occupy(id, state_);
  if (!stuck_.empty() && builder_.may_unstick(id)) {
    for (const OperationId other : stuck_) enqueue(other, wanted_[other]);
    stuck_.clear();
  }
  return true;
}

// At the end of the list nothing can help them any more.
void MoveEvaluator::force_stuck() {
  while (!stuck_.empty()) {
    forced_ = stuck_.front();
    stuck_.erase(stuck_.begin());
    enqueue(forced_, wanted_[forced_]);
    while (!queue_.empty()) place_next_lifted();
  }
  forced_ = kNone;
}

}  // namespace jobshop::scheduler
