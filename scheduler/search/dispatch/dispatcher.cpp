#include "scheduler/search/dispatch/dispatcher.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "scheduler/search/dispatch/tuning.hpp"

namespace jobshop::scheduler {

Dispatcher::Dispatcher(const CompiledShop& compiled, const DispatchRule& rule, std::uint64_t seed)
    : compiled_(compiled),
      rule_(rule),
      builder_(compiled),
      state_(compiled),
      queues_(compiled.shop.resources.size()),
      unplaced_predecessors_(compiled.tasks.size()),
      placed_(compiled.tasks.size()),
      front_size_(std::clamp(tuning::kPrioritiesInAll / (compiled.order.size() + 1), tuning::kShortestFront,
                             tuning::kLongestFront)) {
  csp::Random random(seed);
  standings_ = standings(compiled, rule, random);
  for (const OperationId id : compiled.order) {
    if (unplaced_predecessors_[id] == 0) arrivals_.emplace(builder_.ready(id), id);
    for (const OperationId next : compiled.successors[id]) ++unplaced_predecessors_[next];
    const Task& task = compiled.tasks[id];
    if (compiled.pinned_starts[id] == kNever || compiled.least_work[id] == 0) continue;
    for (NeedId need = task.first_need; need < task.end_need; ++need) {
      const ResourceId resource = compiled.first_choice[need];
      if (compiled.options[need].size() == 1 && compiled.shop.resources[resource].capacity == 1) {
        queues_[resource].pins.push_back(task.earliest);
      }
    }
  }
  for (Queue& queue : queues_) std::ranges::sort(queue.pins);
}

bool Dispatcher::run(csp::Budget& budget) {
  while (!arrivals_.empty() || !wakes_.empty() || force_next()) {
    if (budget.exhausted()) return false;
    if (arrivals_.empty() && wakes_.empty()) continue;
    if (wakes_.empty() || (!arrivals_.empty() && arrivals_.top().first <= wakes_.top().time)) {
      const auto [time, id] = arrivals_.top();
      arrivals_.pop();
      time_ = time;
      arrive(id);
      weighed_ += tuning::kPrioritiesPerWork / 2;
    } else {
      const auto [time, reluctance, machine] = wakes_.top();
      wakes_.pop();
      if (queues_[machine].wakes_at != time) continue;
      time_ = time;
      queues_[machine].wakes_at = kNever;
      serve(machine);
    }
    budget.spend(weighed_ / tuning::kPrioritiesPerWork);
    weighed_ %= tuning::kPrioritiesPerWork;
  }
  return true;
}

void Dispatcher::count_work(OperationId id, double sign) {
  const auto modes = compiled_.modes[id];
  for (const Mode& mode : modes) {
    queues_[mode.machine].work += sign * static_cast<double>(mode.work) / static_cast<double>(modes.size());
  }
}

void Dispatcher::arrive(OperationId id) {
  const Task& task = compiled_.tasks[id];
  if (placed_[id]) return;
  bool has_its_machine = false;
  if (compiled_.floor) {
    builder_.follow_keepers(id);
    has_its_machine = std::ranges::any_of(compiled_.floor->keepers[id], [&](OperationId keeper) {
      return builder_.uses(id, builder_.machine(keeper));
    });
  }
  if (task.first_need == task.end_need || compiled_.least_work[id] == 0 || has_its_machine) {
    place_at_once(id);
    return;
  }
  Waiting waiting{.standing = standings_[id], .id = id, .family = task.family};
  if (task.tied) {
    const Time longest_wait = std::ranges::min(compiled_.predecessors[id], {}, &Arc::max).max;
    waiting.standing.must_start_by =
        std::min(waiting.standing.must_start_by, working_time(compiled_, time_ + longest_wait));
  }
  for (const OperationId next : compiled_.successors[id]) {
    if (!builder_.resources(next).empty()) waiting.next_machine = builder_.resources(next).front();
  }
  bool queued = false;
  for (const Mode& mode : compiled_.modes[id]) {
    const Timeline& open = compiled_.shop.resources[mode.machine].open;
    if (mode.work > tuning::kTooSlow * compiled_.least_work[id]) continue;
    if (!open.always_open() && open.finish(time_, mode.work) >= kNever) continue;
    const auto slower = static_cast<double>(mode.work - compiled_.least_work[id]);
    waiting.standing.value = standings_[id].value - (rule_.slowness * slower / compiled_.mean_work);
    if (rule_.targets) {
      const float share = rule_.targets->shares[id][&mode - compiled_.modes[id].data()];

      waiting.standing.value += rule_.loyalty * (share - 1);
    }
    waiting.rank = waiting.standing.value - (rule_.urgency * waiting.standing.start_by / compiled_.mean_work);
    if (waiting.standing.must_start_by < static_cast<double>(kNever) / 2)
      waiting.rank += tuning::kHurry * tuning::kHurryWithin;
    queues_[mode.machine].rest.push(waiting);
    wake(mode.machine, time_);
    queued = true;
  }
  if (queued) {
    count_work(id, 1);
  } else {
    place_at_once(id);
  }
}

void Dispatcher::wake(ResourceId machine, Time time, double reluctance) {
  time = std::max(time, state_.free_from(machine, 1));
  if (time >= queues_[machine].wakes_at) return;
  queues_[machine].wakes_at = time;
  wakes_.push({time, reluctance, machine});
}

void Dispatcher::refill(Queue& queue) {
  std::erase_if(queue.front, [&](const Waiting& waiting) { return placed_[waiting.id]; });
  while (!queue.rest.empty()) {
    const Waiting next = queue.rest.top();
    if (placed_[next.id] || queue.front.size() < front_size_) {
      queue.rest.pop();
      if (!placed_[next.id]) queue.front.push_back(next);
      continue;
    }
    Waiting& last = *std::ranges::min_element(queue.front, std::less<>());
    if (!(last < next)) break;
    queue.rest.pop();
    queue.rest.push(std::exchange(last, next));
  }
}

double Dispatcher::priority(const Waiting& waiting, ResourceId machine) const {
  const double slack = waiting.standing.start_by - worked_;
  double against = (slack > 0 ? rule_.urgency : rule_.overdue) * slack;
  against -= tuning::kHurry * std::max(0.0, (tuning::kHurryWithin * compiled_.mean_work) -
                                                (waiting.standing.must_start_by - worked_));
  if (waiting.next_machine != kNone) {
    const Time free = state_.free_from(waiting.next_machine, 1);
    const Time busy = free < kNever ? std::max<Time>(0, free - time_) : compiled_.least_work[waiting.id];
    against += rule_.feeding * (queues_[waiting.next_machine].work + static_cast<double>(busy));
  }
  if (compiled_.floor) {
    against += floor_terms(waiting.id, machine);
  } else if (const SetupTable& setups = compiled_.setups[machine]; setups.exists()) {
    against += rule_.setup * static_cast<double>(setups.between(state_.family(machine), waiting.family));
  }
  return waiting.standing.value - (against / compiled_.mean_work);
}

Timing Dispatcher::try_on(OperationId id, ResourceId machine) {
  const NeedId need = compiled_.tasks[id].first_need;
  if (builder_.chosen(need) != machine) builder_.choose(id, need, machine);
  const Timing timing = builder_.choose_quickest(id, state_, time_, ScheduleBuilder::Open::kAllButFirst);
  return timing.violation == 0 ? timing
                               : builder_.choose_quickest(id, state_, time_, ScheduleBuilder::Open::kAll);
}

// The first pinned start on its resources that the operation would run over; else kNever.
Time Dispatcher::next_pin_within(OperationId id, const Timing& timing) const {
  if (compiled_.tasks[id].bounded) return kNever;
  Time first = kNever;
  for (const ResourceId resource : builder_.resources(id)) {
    const std::vector<Time>& pins = queues_[resource].pins;
    const auto pin = std::ranges::upper_bound(pins, time_);
    if (pin != pins.end() && *pin < timing.end) first = std::min(first, *pin);
  }
  return first;
}

void Dispatcher::serve(ResourceId machine) {
  Queue& queue = queues_[machine];
  refill(queue);
  if (queue.front.empty() || state_.free_from(machine, 1) >= kNever) return;
  worked_ = working_time(compiled_, time_);
  shortlist_.clear();
  for (const Waiting& waiting : queue.front) shortlist_.emplace_back(-priority(waiting, machine), waiting.id);
  weighed_ += std::ssize(shortlist_) + (tuning::kPrioritiesPerWork / 4);

  double least = std::numeric_limits<double>::infinity();
  double reluctance = 0;
  OperationId chosen = kNone;
  Timing chosen_timing;
  Time decide_at = 0;
  for (int tried = 0; tried < tuning::kShortlist && !shortlist_.empty(); ++tried) {
    const auto best = std::ranges::min_element(shortlist_, {}, &std::pair<double, OperationId>::first);
    const auto [dislike, id] = std::exchange(*best, shortlist_.back());
    shortlist_.pop_back();
    if (dislike >= least) break;
    weighed_ += tuning::kPrioritiesPerWork / 8;
    const Timing timing = try_on(id, machine);
    if (timing.stuck && compiled_.floor) {
      --tried;
      continue;
    }
    const Time pin = next_pin_within(id, timing);
    const Time work = builder_.allocation(id).work + timing.setup;
    // The machine's own closed time is no loss.
    const Timeline& open = compiled_.shop.resources[machine].open;
    const Time taken = pin < kNever ? pin - time_ + work : open.open_between(time_, timing.end);
    const double cost =
        dislike + (rule_.delay * static_cast<double>(std::max<Time>(0, taken - work)) / compiled_.mean_work);
    if (cost >= least) continue;
    least = cost;
    reluctance = dislike;
    chosen = id;
    chosen_timing = timing;
    decide_at = pin < kNever ? pin : timing.start;
  }
  if (chosen == kNone) {
    stuck_machines_.push_back(machine);
    return;
  }
  // Something better may arrive while the machine waits.
  const bool rival = builder_.resources(chosen).size() > 1 && !wakes_.empty() &&
                     wakes_.top() < Wake{time_, reluctance, machine};
  if (decide_at > time_ || rival) {
    wake(machine, std::max(time_, decide_at), reluctance);
    return;
  }
  count_work(chosen, -1);
  place(chosen, chosen_timing);
  if (compiled_.floor && builder_.in_load(chosen)) fill_load(chosen);
  wake(machine, time_);
}

void Dispatcher::place(OperationId id, const Timing& timing) {
  builder_.timing(id) = timing;
  builder_.occupy(id, state_);
  placed_[id] = true;
  for (const OperationId next : compiled_.successors[id]) {
    if (--unplaced_predecessors_[next] == 0) arrivals_.emplace(builder_.ready(next), next);
  }
  if (!compiled_.floor) return;
  builder_.drop_old_holds();
  if (builder_.may_unstick(id)) try_stuck_again(id);
}

void Dispatcher::place_at_once(OperationId id) {
  const Timing timing = builder_.choose_quickest(id, state_, time_, ScheduleBuilder::Open::kAll);
  if (timing.stuck && compiled_.floor) {
    stuck_operations_.push_back(id);
  } else {
    place(id, timing);
  }
}

// Its setup, and its wait for materials, which would else fill the shortlist with work that cannot start.
double Dispatcher::floor_terms(OperationId id, ResourceId machine) const {
  const Operation& operation = compiled_.shop.operations[id];
  double terms = 0;
  if (const SetupTable& setups = compiled_.setups[machine]; setups.exists()) {
    const std::optional<Time> own = operation.on(machine).setup;
    // Its own setup is a loss only as far as some other order would save it.
    const Time saved = own && operation.family == kNone ? *own : 0;
    terms += rule_.setup *
             static_cast<double>(setups.between(state_.family(machine), operation.family, own) - saved);
  }
  for (const MaterialAmount& use : operation.details->uses) {
    terms += rule_.delay * static_cast<double>(std::max<Time>(0, state_.in_stock_from(use) - time_));
  }
  return terms;
}

void Dispatcher::fill_load(OperationId leader) {
  const ResourceId oven = builder_.machine(leader);
  Queue& queue = queues_[oven];
  refill(queue);
  shortlist_.clear();
  for (const Waiting& waiting : queue.front) {
    if (waiting.family == compiled_.tasks[leader].family)
      shortlist_.emplace_back(-priority(waiting, oven), waiting.id);
  }
  std::ranges::sort(shortlist_);
  weighed_ += std::ssize(queue.front);
  for (const auto& [dislike, id] : shortlist_) {
    if (state_.last_load(oven).units >= compiled_.shop.resources[oven].capacity) break;
    builder_.choose(id, compiled_.tasks[id].first_need, oven);
    const Timing timing = builder_.fit(id, state_, builder_.ready(id));
    if (timing.violation > 0 || timing.start != builder_.timing(leader).start) continue;
    count_work(id, -1);
    place(id, timing);
  }
}

void Dispatcher::try_stuck_again(OperationId placed) {
  for (const OperationId keeper : compiled_.floor->keepers[placed]) wake(builder_.machine(keeper), time_);
  for (const ResourceId machine : std::exchange(stuck_machines_, {})) wake(machine, time_);
  for (const OperationId id : std::exchange(stuck_operations_, {})) arrivals_.emplace(time_, id);
}

// Work that waits in a circle, or can never run, still gets a place, and a search goes on from there.
bool Dispatcher::force_next() {
  const std::vector<OperationId>& order = compiled_.order;
  while (all_placed_before_ < order.size() && placed_[order[all_placed_before_]]) ++all_placed_before_;
  if (all_placed_before_ == order.size()) return false;
  const OperationId id = order[all_placed_before_];
  place(id, builder_.choose_quickest(id, state_, builder_.ready(id), ScheduleBuilder::Open::kAll));
  return true;
}

Time Dispatcher::violation() const {
  Time sum = 0;
  for (const OperationId id : compiled_.order) sum += builder_.timing(id).violation;
  return sum + builder_.past_deadlines();
}

Plan dispatch_all(const CompiledShop& compiled, const DispatchRule& rule, std::uint64_t seed) {
  Dispatcher dispatcher(compiled, rule, seed);
  csp::Budget unlimited;
  dispatcher.run(unlimited);
  return dispatcher.builder().plan();
}

}  // namespace jobshop::scheduler
