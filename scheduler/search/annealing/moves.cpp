#include "scheduler/search/annealing/moves.hpp"

#include <algorithm>
#include <cmath>

#include "scheduler/search/annealing/tuning.hpp"

namespace jobshop::scheduler {

NeedId Moves::any_need(OperationId id) {
  const Task& task = compiled_.tasks[id];
  return task.first_need + random_.below(task.end_need - task.first_need);
}

bool Moves::has_choice(OperationId id) const {
  const Task& task = compiled_.tasks[id];
  for (NeedId need = task.first_need; need < task.end_need; ++need) {
    if (compiled_.options[need].size() > 1) return true;
  }
  return false;
}

// Mostly one or two places, and now and then many.
int Moves::queue_steps() {
  const double fraction = random_.fraction();
  return static_cast<int>(std::exp2(fraction * fraction * tuning::kFarthestOctaves));
}

OperationId Moves::neighbour(OperationId id, ResourceId resource, int direction, int steps) {
  int place = sequence_.position(id);
  OperationId found = kNone;
  for (; steps > 0; --steps) {
    place = sequence_.next_on(resource, place + direction, direction);
    if (place == kNone) break;
    found = sequence_.order()[place];
  }
  return found;
}

void Moves::pull_predecessors(OperationId id, Time time, int depth) {
  if (depth == 0) return;
  for (const Arc& arc : compiled_.predecessors[id]) {
    const OperationId before = arc.from;
    const Time end = time - arc.min;
    if (sequence_.position(before) == kNone || evaluator_.lifted(before) ||
        builder_.timing(before).end <= end)
      continue;
    if (arc.lots) {
      // It keeps its lead.
      const Time wanted = std::max(start(before) - (start(id) - time), compiled_.tasks[before].earliest);
      evaluator_.lift(before, wanted);
      pull_predecessors(before, wanted, depth - 1);
      continue;
    }
    // It may have to wait for the operation that is running when it arrives.
    const auto wait = static_cast<Time>(random_.fraction() * compiled_.mean_work);
    const Time latest = builder_.timeline(before).latest_start(end, builder_.allocation(before).work + wait);
    const Time wanted = std::max(latest, compiled_.tasks[before].earliest);
    evaluator_.lift(before, wanted);
    pull_predecessors(before, wanted, depth - 1);
  }
}

void Moves::pull_successors(OperationId id, Time gain, int depth) {
  if (depth == 0) return;
  for (const OperationId next : compiled_.successors[id]) {
    if (evaluator_.lifted(next) || compiled_.tasks[next].job != compiled_.tasks[id].job) continue;
    evaluator_.lift(next, std::max(start(next) - gain, start(id) - gain));
    pull_successors(next, gain, depth - 1);
  }
}

void Moves::pull(OperationId id, Time time) {
  evaluator_.lift(id, time);
  if (random_.chance(tuning::kPullPredecessors)) pull_predecessors(id, time, tuning::kLongestDrag);
  if (random_.chance(tuning::kPullSuccessors)) pull_successors(id, start(id) - time, tuning::kLongestDrag);
}

bool Moves::shift(OperationId id, int direction) {
  const NeedId need = any_need(id);
  const ResourceId resource =
      random_.chance(tuning::kAnyResource) ? random_.pick(compiled_.options[need]) : builder_.chosen(need);
  const OperationId other = neighbour(id, resource, direction, queue_steps());
  if (other == kNone) return false;
  if (direction > 0) {
    evaluator_.lift(id, start(other) + 1);
  } else {
    if (builder_.timing(other).end <= compiled_.tasks[id].earliest) return false;
    pull(id, start(other));
  }
  return resource == builder_.chosen(need) || evaluator_.choose(id, need, resource);
}

bool Moves::reassign(OperationId id) {
  const NeedId need = any_need(id);
  const ResourceId resource = random_.pick(compiled_.options[need]);
  if (resource == builder_.chosen(need) && !builder_.held(id)) return false;
  evaluator_.lift(id, random_.chance(0.5) ? start(id) : builder_.ready(id));
  return evaluator_.choose(id, need, resource);
}

bool Moves::exchange(OperationId id) {
  const NeedId need = any_need(id);
  const ResourceId own = builder_.chosen(need);
  const ResourceId theirs = random_.pick(compiled_.options[need]);
  const OperationId other = neighbour(id, theirs, -1, queue_steps());
  if (other == kNone || builder_.timing(other).end <= compiled_.tasks[id].earliest) return false;
  NeedId other_need = compiled_.tasks[other].first_need;
  while (builder_.chosen(other_need) != theirs) ++other_need;
  if (std::ranges::count(compiled_.options[other_need], own) == 0) return false;
  evaluator_.lift(other, start(id));
  pull(id, start(other));
  return own == theirs || (evaluator_.choose(id, need, theirs) && evaluator_.choose(other, other_need, own));
}

void Moves::lift_job(JobId job, Time time) {
  const Job& whole = compiled_.shop.jobs[job];
  const bool quickest = random_.chance(0.5);
  for (OperationId id = whole.first; id < whole.end; ++id) {
    if (sequence_.position(id) == kNone) continue;
    if (quickest) {
      evaluator_.lift_to_quickest(id, time);
    } else {
      evaluator_.lift(id, time);
    }
  }
}

bool Moves::move_job(OperationId id, int direction) {
  const OperationId other =
      neighbour(id, builder_.chosen(any_need(id)), direction, tuning::kJobStepFactor * queue_steps());
  if (other == kNone) return false;
  lift_job(compiled_.tasks[id].job, start(other));
  return true;
}

// Each operation takes the place of the other job's next one on a resource that it can use.
bool Moves::exchange_jobs(OperationId id) {
  const OperationId other = neighbour(id, random_.pick(compiled_.options[any_need(id)]), -1, queue_steps());
  if (other == kNone || compiled_.tasks[other].job == compiled_.tasks[id].job) return false;
  const Time gain = start(id) - start(other);
  if (builder_.timing(other).end <= compiled_.tasks[id].earliest) return false;
  const Job& later = compiled_.shop.jobs[compiled_.tasks[id].job];
  const Job& sooner = compiled_.shop.jobs[compiled_.tasks[other].job];
  if (later.end - later.first > 2 * tuning::kLongestDrag ||
      sooner.end - sooner.first > 2 * tuning::kLongestDrag)
    return false;
  for (OperationId mine = later.first; mine < later.end; ++mine) {
    if (builder_.resources(mine).empty()) continue;
    const NeedId my_need = compiled_.tasks[mine].first_need;
    for (OperationId yours = sooner.first; yours < sooner.end && !evaluator_.lifted(mine); ++yours) {
      if (builder_.resources(yours).empty() || evaluator_.lifted(yours) || start(yours) > start(mine))
        continue;
      const NeedId your_need = compiled_.tasks[yours].first_need;
      const ResourceId my_resource = builder_.chosen(my_need);
      const ResourceId your_resource = builder_.chosen(your_need);
      if (std::ranges::count(compiled_.options[my_need], your_resource) == 0) continue;
      evaluator_.lift(mine, start(yours));
      evaluator_.lift(yours, start(mine));
      if (my_resource == your_resource) continue;
      if (std::ranges::count(compiled_.options[your_need], my_resource) == 0) continue;
      evaluator_.choose(mine, my_need, your_resource);
      evaluator_.choose(yours, your_need, my_resource);
    }
    evaluator_.lift(mine, std::max(compiled_.tasks[mine].earliest, start(mine) - gain));
  }
  return true;
}

// Changes which of two operations has the first call on people, a material or a kept machine.
bool Moves::pass_rival(OperationId id) {
  const auto shares = [&](OperationId one, OperationId other) {
    return std::ranges::any_of(compiled_.floor->contacts[one], [&](std::int32_t contact) {
      return builder_.uses(other, contact) ||
             std::ranges::binary_search(compiled_.floor->contacts[other], contact);
    });
  };
  const int direction = random_.chance(tuning::kPassRivalForwards) ? -1 : 1;
  OperationId rival = kNone;
  int place = sequence_.position(id);
  for (int steps = queue_steps(), looks = 0; steps > 0 && looks < tuning::kLongestLookForRival; ++looks) {
    place += direction;
    if (place < 0 || place >= sequence_.size()) break;
    const OperationId other = sequence_.order()[place];
    if (!shares(id, other) && !shares(other, id)) continue;
    rival = other;
    --steps;
  }
  if (rival == kNone) return false;
  evaluator_.lift(id, start(rival) + (direction > 0 ? 1 : 0));
  return true;
}

// The longest comes first.
std::vector<OperationId> Moves::load_of(OperationId id) const {
  std::vector<OperationId> members;
  for (int place = sequence_.position_at(start(id)); place < sequence_.size(); ++place) {
    const OperationId other = sequence_.order()[place];
    if (start(other) != start(id)) break;
    if (builder_.machine(other) == builder_.machine(id)) members.push_back(other);
  }
  std::ranges::stable_sort(members, std::greater(),
                           [&](OperationId each) { return builder_.allocation(each).work; });
  return members;
}

// Moves a whole load, lets an operation join another load, or lets a load wait for it.
bool Moves::regroup_load(OperationId id) {
  const NeedId need = compiled_.tasks[id].first_need;
  const ResourceId oven = random_.pick(compiled_.options[need]);
  const int direction = random_.chance(0.5) ? 1 : -1;
  const bool whole = oven == builder_.machine(id) && random_.chance(tuning::kWholeLoad);
  OperationId other = id;
  for (int steps = queue_steps(), tries = 0; steps > 0; ++tries) {
    other = neighbour(other, oven, direction, 1);
    if (other == kNone || tries > tuning::kLongestLookForLoad) return false;
    const bool suits = whole || compiled_.tasks[other].family == compiled_.tasks[id].family;
    if (suits && start(other) != start(id)) --steps;
  }
  if (whole) {
    for (const OperationId member : load_of(id))
      evaluator_.lift(member, start(other) + (direction > 0 ? 1 : 0));
    return true;
  }
  const bool leads = builder_.allocation(id).work > builder_.allocation(other).work;
  if (direction < 0 && random_.chance(0.5)) {
    // The load waits until it is ready.
    const OperationId leader = load_of(other).front();
    evaluator_.lift(leader, start(other));
    evaluator_.hold(leader, builder_.ready(id));
    evaluator_.lift(id, start(other) + (leads ? -1 : 1));
  } else if (direction < 0) {
    pull(id, start(other) + (leads ? 0 : 1));
  } else {
    evaluator_.lift(id, start(other) + (leads ? 0 : 1));
    if (leads) evaluator_.hold(id, start(other));
  }
  return oven == builder_.chosen(need) || evaluator_.choose(id, need, oven);
}

// Holds the predecessors back until they end just within the lag.
bool Moves::mend_lag(OperationId id) {
  bool any = false;
  for (const Arc& arc : compiled_.predecessors[id]) {
    const OperationId before = arc.from;
    const Time end = start(id) - arc.max;
    if (sequence_.position(before) == kNone || builder_.timing(before).end >= end) continue;
    const Time work = builder_.allocation(before).work;
    // The earliest start from which it ends no sooner.
    const Time hold = work == 0 ? end : builder_.timeline(before).latest_start(end - 1, work) + 1;
    evaluator_.lift(before, random_.chance(0.5) ? hold : start(before));
    evaluator_.hold(before, hold);
    any = true;
  }
  return any;
}

std::optional<SweepStyle> Moves::propose_mending() {
  const int first = random_.below(sequence_.size());
  for (int step = 0; step < sequence_.size(); ++step) {
    OperationId id = sequence_.order()[(first + step) % sequence_.size()];
    const JobId job = compiled_.tasks[id].job;
    if (builder_.timing(id).violation == 0 && sequence_.job_end(job) <= compiled_.shop.jobs[job].deadline)
      continue;
    if (random_.chance(0.5) && mend_lag(id)) return SweepStyle{.insist = true, .carry = false};
    // The cause may lie with what the operation waits for.
    while (random_.chance(0.5)) {
      const auto before = compiled_.predecessors[id];
      const bool by_job = builder_.resources(id).empty() || (!before.empty() && random_.chance(0.5));
      const OperationId cause = !by_job          ? neighbour(id, builder_.chosen(any_need(id)), -1, 1)
                                : before.empty() ? kNone
                                                 : random_.pick(before).from;
      if (cause != kNone && sequence_.position(cause) != kNone) id = cause;
    }
    return propose_for(id);
  }
  return std::nullopt;
}

std::optional<SweepStyle> Moves::propose() { return propose_for(random_.pick(sequence_.order())); }

std::optional<SweepStyle> Moves::propose_for(OperationId id) {
  SweepStyle style{.insist = random_.chance(tuning::kInsist),
                   .carry = random_.chance(tuning::kCarry),
                   .swap_resources = random_.chance(tuning::kSwapResources),
                   .give_way = random_.chance(tuning::kGiveWay)};
  if (compiled_.floor && random_.chance(tuning::kPassRival) && pass_rival(id)) {
    style.insist = true;
    return style;
  }
  if (builder_.resources(id).empty()) {
    evaluator_.lift(id, builder_.ready(id));
    return style;
  }
  if (compiled_.floor && builder_.in_load(id) && random_.chance(tuning::kRegroupLoad)) {
    style.insist = !style.insist;
    return regroup_load(id) ? std::optional(style) : std::nullopt;
  }
  const bool only_shifts = compiled_.smooth && !has_choice(id) && random_.chance(tuning::kOnlyShifts);
  int draw = random_.below(only_shifts ? tuning::kEarlierPercent + tuning::kLaterPercent : 100);
  const auto drawn = [&draw](int percent) { return (draw -= percent) < 0; };
  bool made = false;
  if (drawn(tuning::kEarlierPercent)) {
    made = shift(id, -1);
  } else if (drawn(tuning::kLaterPercent)) {
    made = shift(id, 1);
  } else if (drawn(tuning::kReassignPercent)) {
    made = reassign(id);
  } else if (drawn(tuning::kExchangePercent)) {
    made = exchange(id);
  } else if (drawn(tuning::kExchangeJobsPercent)) {
    made = exchange_jobs(id);
  } else {
    made = move_job(id, drawn(tuning::kJobLaterPercent) ? 1 : -1);
    style.insist = false;
  }
  return made ? std::optional(style) : std::nullopt;
}

}  // namespace jobshop::scheduler
