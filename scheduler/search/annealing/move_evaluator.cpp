#include "scheduler/search/annealing/move_evaluator.hpp"

#include <algorithm>
#include <functional>
#include <ranges>
#include <utility>

#include "scheduler/search/annealing/tuning.hpp"

namespace jobshop::scheduler {

MoveEvaluator::MoveEvaluator(Sequence& sequence)
    : sequence_(sequence),
      builder_(sequence.builder_),
      compiled_(sequence.compiled()),
      state_(sequence.states_.front()),
      marks_(compiled_.tasks.size()),
      wanted_(compiled_.tasks.size()),
      quickest_(compiled_.tasks.size()),
      remembered_(compiled_.tasks.size()),
      order_(compiled_.order.size()),
      ends_anew_(compiled_.tasks.size()),
      disturbed_(compiled_.shop.resources.size() + compiled_.shop.materials.size()),
      ended_(compiled_.tasks.size() + 1),
      retimed_(compiled_.order.size()) {
  clear();
}

void MoveEvaluator::mark(OperationId id, Mark mark) {
  if (marks_[id] == Mark::kUntouched) marked_.push_back(id);
  marks_[id] = mark;
}

void MoveEvaluator::enqueue(OperationId id, Time time) {
  mark(id, Mark::kQueued);
  wanted_[id] = time;
  queue_.emplace_back(time, id);
  std::ranges::push_heap(queue_, std::greater());
  next_lifted_ = queue_.front().first;
}

void MoveEvaluator::remember_allocation(OperationId id) {
  rechosen_.push_back({id, builder_.allocation(id), old_resources_.size()});
  for (const ResourceId resource : builder_.resources(id)) old_resources_.push_back(resource);
}

void MoveEvaluator::lift(OperationId id, Time time) {
  if (lifted(id)) return;
  remembered_[id] = old_resources_.size();
  remember_allocation(id);
  builder_.hold(id, 0);
  enqueue(id, time);
  quickest_[id] = false;
  ++afloat_;
  first_ = std::min(first_, sequence_.position(id));
  reach_ = std::max(reach_, sequence_.position(id));
  for (const OperationId next : compiled_.successors[id]) {
    if (!lifted(next)) mark(next, Mark::kAfterLifted);
    reach_ = std::max(reach_, sequence_.position(next));
  }
  // Nothing can come between it and the operation that it keeps its machine for.
  if (compiled_.floor) {
    const OperationId until = compiled_.shop.operations[id].details->keeps_until;
    if (until != kNone && sequence_.position(until) != kNone) lift(until, time);
  }
}

void MoveEvaluator::lift_to_quickest(OperationId id, Time time) {
  lift(id, time);
  quickest_[id] = true;
}

bool MoveEvaluator::choose(OperationId id, NeedId need, ResourceId resource) {
  return builder_.choose(id, need, resource);
}

void MoveEvaluator::disturb(OperationId id) {
  for (const ResourceId resource : builder_.resources(id)) disturbed_[resource] = 1;
  if (!compiled_.floor) return;
  for (const std::int32_t contact : compiled_.floor->contacts[id]) disturbed_[contact] = 1;
}

// Whether it waits or pauses for longer than its other resources explain.
inline bool MoveEvaluator::waits_for_swappable(OperationId id, Time ready, const Timing& timing) const {
  const Allocation& allocation = builder_.allocation(id);
  if (allocation.first != kNone && !compiled_.needs[compiled_.tasks[id].first_need].swappable) {
    ready = std::max(ready, state_.single_free_from(allocation.first) + timing.setup);
  }
  return timing.end > ready + allocation.work;
}

// Whether it may have other resources now, on which it ends before `end`.
bool MoveEvaluator::swap_resources(OperationId id, Time ready, Time end) {
  const Allocation& allocation = builder_.allocation(id);
  const NeedId first_need = compiled_.tasks[id].first_need;
  const bool by_second = allocation.setups != nullptr && !compiled_.needs[first_need].swappable;
  const ResourceId second = by_second ? builder_.quickest_second(id, state_, ready, end) : kNone;
  if (by_second && second == allocation.second) return false;
  if (!lifted(id)) {
    remember_allocation(id);
    disturb(id);
  }
  if (by_second) return builder_.choose(id, first_need + 1, second);
  builder_.choose_quickest(id, state_, ready, ScheduleBuilder::Open::kSwappable);
  return true;
}

// Most of a search's time goes here, on conditions that are as good as random. So they are counted, not
// branched on.
[[gnu::always_inline]] inline void MoveEvaluator::place(OperationId id, Time ready, Timing fresh,
                                                        bool in_line) {
  const Task& task = compiled_.tasks[id];
  const Allocation& allocation = builder_.allocation(id);
  Timing& timing = builder_.timing(id);
  const Time content_with = std::max(ready + allocation.work, in_line ? timing.end : 0);
  if (fresh.end > (task.swappable && style_.swap_resources ? content_with : kNever) &&
      waits_for_swappable(id, ready, fresh) && swap_resources(id, ready, fresh.end)) [[unlikely]] {
    fresh = builder_.fit(id, state_, ready);
    in_line = false;
  }
  retimed_[retimed_count_++] = {id, timing};
  order_[written_++] = id;
  setup_change_ += fresh.setup - timing.setup;
  violation_change_ += fresh.violation - timing.violation;
  const int ends_anew = static_cast<int>(fresh.end != timing.end);
  timing = fresh;
  ends_anew_[id] = ends_anew;
  ended_[ended_count_] = task.job;
  ended_count_ += ends_anew * static_cast<int>(task.ends_job);
  builder_.occupy(id, state_);
  if (allocation.first != kNone) [[likely]] {
    disturbed_[allocation.first] = disturbed_[allocation.second] = in_line ? ends_anew : 1;
  } else {
    disturb(id);
  }
}

void MoveEvaluator::price_job_ends() {
  for (const JobId job : std::span(ended_).first(std::exchange(ended_count_, 0))) {
    Time& end = sequence_.job_ends_[job];
    old_job_ends_.emplace_back(job, end);
    job_price_change_ -= pricing_->of_job(job, end);
    end = builder_.job_end(job);
    job_price_change_ += pricing_->of_job(job, end);
  }
}

bool MoveEvaluator::has_lifted_predecessor(OperationId id) const {
  return std::ranges::any_of(compiled_.predecessors[id], [&](const Arc& before) {
    return marks_[before.from] == Mark::kQueued || marks_[before.from] == Mark::kParked;
  });
}

void MoveEvaluator::place_next_lifted() {
  std::ranges::pop_heap(queue_, std::greater());
  const auto [time, id] = queue_.back();
  queue_.pop_back();
  next_lifted_ = queue_.empty() ? kNever : queue_.front().first;

  if (has_lifted_predecessor(id)) {
    marks_[id] = Mark::kParked;
    return;
  }
  for (const Arc& before : compiled_.predecessors[id]) {
    if (lifted(before.from) || sequence_.position(before.from) < cursor_) continue;
    enqueue(id, builder_.timing(before.from).start + 1);
    return;
  }
  const Time ready = builder_.ready(id);
  if (ready > time && !style_.insist) {
    enqueue(id, ready);
    return;
  }
  if (!compiled_.floor) {
    const Timing fresh = quickest_[id]
                             ? builder_.choose_quickest(id, state_, ready, ScheduleBuilder::Open::kAll)
                             : builder_.fit(id, state_, ready);
    place(id, ready, fresh, false);
  } else if (!place_on_floor(id, ready, false)) {
    marks_[id] = Mark::kParked;
    stuck_.push_back(id);
    return;
  }
  marks_[id] = Mark::kPlaced;
  --afloat_;
  for (const OperationId next : compiled_.successors[id]) {
    if (marks_[next] == Mark::kParked) enqueue(next, wanted_[next]);
  }
}

// The sweep has come to the old place of an operation that is lifted, or follows one that is.
void MoveEvaluator::meet_marked(OperationId id) {
  if (marks_[id] == Mark::kAfterLifted) {
    const Time start = builder_.timing(id).start;
    if (has_lifted_predecessor(id) || (style_.carry && builder_.ready(id) > start)) lift(id, start);
  }
  if (lifted(id)) {
    leave_place(id);
    return;
  }
  const Time ready = builder_.ready(id);
  place(id, ready, builder_.fit(id, state_, ready), true);
}

void MoveEvaluator::leave_place(OperationId id) {
  for (std::size_t need = 0; need < builder_.resources(id).size(); ++need) {
    disturbed_[old_resources_[remembered_[id] + need]] = 1;
  }
  if (compiled_.floor) disturb(id);
}

inline bool MoveEvaluator::is_undisturbed(OperationId id) const {
  const Allocation& allocation = builder_.allocation(id);
  unsigned changes = ends_anew_[allocation.previous] | static_cast<unsigned>(compiled_.tasks[id].tangled);
  if (allocation.first != kNone) [[likely]]
    return (changes | disturbed_[allocation.first] | disturbed_[allocation.second]) == 0;
  for (const ResourceId resource : builder_.resources(id)) changes |= disturbed_[resource];
  return changes == 0;
}

void MoveEvaluator::sweep_to(int end) {
  for (; cursor_ < end; ++cursor_) {
    const Time start = sequence_.starts_[cursor_];
    while (next_lifted_ <= start) [[unlikely]]
      place_next_lifted();
    const OperationId id = sequence_.order_[cursor_];
    if (marks_[id] != Mark::kUntouched) [[unlikely]] {
      meet_marked(id);
    } else if (is_undisturbed(id)) {
      builder_.occupy(id, state_);
      order_[written_++] = id;
    } else {
      const Time ready = builder_.ready(id);
      const ResourceId machine = builder_.allocation(id).first;
      if (machine != kNone && ready - longest_idle_ > std::max(start, state_.single_free_from(machine)))
          [[unlikely]] {
        lift(id, ready);
        leave_place(id);
      } else {
        place(id, ready, builder_.fit(id, state_, ready), true);
      }
    }
  }
  price_job_ends();
}

bool MoveEvaluator::back_in_step() {
  if (afloat_ > 0 || reach_ >= cursor_ || state_ != sequence_.states_[cursor_ >> sequence_.stride_bits_])
    return false;
  for (; reach_known_ < retimed_count_; ++reach_known_) {
    const OperationId id = retimed_[reach_known_].id;
    if (ends_anew_[id] == 0) continue;
    for (const OperationId next : compiled_.successors[id])
      reach_ = std::max(reach_, sequence_.position(next));
  }
  if (reach_ >= cursor_ || !compiled_.floor) return reach_ < cursor_;
  const auto gaps = std::span(sequence_.first_in_gap_).subspan(cursor_ >> sequence_.stride_bits_);
  return std::ranges::min(gaps) >= changed_until_;
}

double MoveEvaluator::price_of_extremes() const {
  Time makespan = 0;
  Time most_late = 0;
  for (JobId job = 0; job < compiled_.shop.job_count(); ++job) {
    makespan = std::max(makespan, sequence_.job_end(job));
    most_late = std::max(most_late, sequence_.job_end(job) - compiled_.shop.jobs[job].due);
  }
  return (pricing_->per(Measure::kMakespan) * static_cast<double>(makespan)) +
         (pricing_->per(Measure::kMaxTardiness) * static_cast<double>(most_late));
}

std::optional<double> MoveEvaluator::sweep(const Pricing& pricing, SweepStyle style, double give_up_above) {
  pricing_ = &pricing;
  style_ = style;
  longest_idle_ = style.give_way ? static_cast<Time>(tuning::kLongestIdle * compiled_.mean_work) : kNever;
  const double extremes_before = pricing.weighs_extremes() ? price_of_extremes() : 0;
  const auto change_so_far = [&] {
    return job_price_change_ +
           ((pricing.per(Measure::kSetupTime) + pricing.per_waste()) * static_cast<double>(setup_change_)) +
           (pricing.per_violation() * static_cast<double>(violation_change_));
  };

  first_ = std::min(first_, sequence_.position_at(next_lifted_));
  const int stride_mask = (1 << sequence_.stride_bits_) - 1;
  state_ = sequence_.states_[first_ >> sequence_.stride_bits_];
  for (cursor_ = first_ & ~stride_mask; cursor_ < first_; ++cursor_) {
    builder_.occupy(sequence_.order_[cursor_], state_);
  }
  written_ = first_;
  std::ranges::fill(disturbed_, 0);
  const int size = sequence_.size();
  while (cursor_ < size) {
    const int end = std::min(size, (cursor_ | stride_mask) + 1);
    if (compiled_.floor) {
      sweep_floor_to(end);
    } else {
      sweep_to(end);
    }
    if (cursor_ == size || back_in_step()) break;
    if (change_so_far() > give_up_above) return std::nullopt;
  }
  while (!queue_.empty()) place_next_lifted();
  force_stuck();
  price_job_ends();

  Time work_change = 0;
  for (const Rechosen& each : rechosen_) {
    cost_change_ += builder_.allocation(each.id).cost - each.allocation.cost;
    work_change += builder_.allocation(each.id).work - each.allocation.work;
  }
  const double change = change_so_far() + (pricing.per(Measure::kCost) * static_cast<double>(cost_change_)) +
                        (pricing.per_waste() * static_cast<double>(work_change));
  return pricing.weighs_extremes() ? change + price_of_extremes() - extremes_before : change;
}

void MoveEvaluator::commit() {
  std::copy(order_.begin() + first_, order_.begin() + written_, sequence_.order_.begin() + first_);
  sequence_.settle(first_, cursor_);
  sequence_.setup_ += setup_change_;
  sequence_.violation_ += violation_change_;
  sequence_.cost_ += cost_change_;
  clear();
}

void MoveEvaluator::undo() {
  for (const Retimed& each : retimed()) builder_.timing(each.id) = each.before;
  for (const auto& [job, end] : std::views::reverse(old_job_ends_)) sequence_.job_ends_[job] = end;
  for (const Rechosen& each : rechosen_)
    builder_.put_back(each.id, each.allocation, old_resources_.data() + each.first_resource);
  clear();
}

void MoveEvaluator::clear() {
  for (const OperationId id : marked_) marks_[id] = Mark::kUntouched;
  marked_.clear();
  for (const Retimed& each : retimed()) ends_anew_[each.id] = 0;
  queue_.clear();
  rechosen_.clear();
  old_resources_.clear();
  old_job_ends_.clear();
  next_lifted_ = kNever;
  first_ = sequence_.size();
  afloat_ = reach_ = reach_known_ = ended_count_ = retimed_count_ = 0;
  job_price_change_ = 0;
  setup_change_ = violation_change_ = 0;
  cost_change_ = 0;
  if (!compiled_.floor) return;
  stuck_.clear();
  changed_until_ = -kNever;
  builder_.drop_old_holds();
}

}  // namespace jobshop::scheduler
