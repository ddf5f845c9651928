#include "scheduler/csp/scheduling/cumulative.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <tuple>
#include <utility>

#include "scheduler/csp/engine/tuning.hpp"
#include "scheduler/csp/scheduling/calendar.hpp"
#include "scheduler/csp/scheduling/sorted_tasks.hpp"

namespace jobshop::csp {
namespace {

class Timetable final : public Propagator {
 public:
  /// The first `facts` tasks are facts.
  Timetable(const std::vector<Task>& tasks, std::size_t facts, Value capacity)
      : capacity_(capacity), parts_(tasks.size()), by_start_(tasks.size()), by_end_(tasks.size()) {
    // Reasons take the largest tasks first, and so the fewest.
    std::vector<std::size_t> order(tasks.size());
    std::iota(order.begin(), order.end(), std::size_t{0});
    std::ranges::sort(order, {}, [&](std::size_t index) {
      return std::tuple(-tasks[index].units, tasks[index].start.var, tasks[index].end.offset);
    });
    for (const std::size_t index : order) {
      tasks_[0].push_back(tasks[index]);
      tasks_[1].push_back(tasks[index].mirrored());
      is_fact_.push_back(index < facts ? 1 : 0);
    }
  }

  void attach(Engine& engine) override {
    for (const Task& task : tasks_[0]) {
      engine.watch_bounds(task.start.var, *this);
      if (task.end.var != task.start.var) engine.watch_bounds(task.end.var, *this);
      if (!engine.fixed(task.present.var)) engine.watch_lower(task.present.var, *this);
    }
  }

  bool propagate(Engine& engine) override {
    direction_ = 0;
    build_profile(engine);
    engine.charge(2 * std::ssize(parts_) + 2 * std::ssize(profile_));
    if (profile_.empty()) return true;
    const Segment& peak = *std::ranges::max_element(profile_, {}, &Segment::load);
    const auto overloaded = [&](const Segment& segment) { return blame_overload(segment); };
    if (peak.load > capacity_ && (overloaded(peak) || std::ranges::any_of(profile_, overloaded)))
      return engine.fail(engine.because(reason_));
    const Value spare = capacity_ - peak.load;
    if (!push_starts(engine, spare)) return false;
    mirror();
    return push_starts(engine, spare);
  }

 private:
  struct Segment {
    Interval span;
    Value load;
  };

  [[nodiscard]] const std::vector<Task>& tasks() const { return tasks_[direction_]; }

  /// Keeps only the segments that leave no room for the largest task.
  void build_profile(const Engine& engine) {
    for (std::size_t index = 0; index < parts_.size(); ++index) {
      const Task& task = tasks()[index];
      parts_[index] = {latest(engine, task.start), earliest(engine, task.end)};
      if (!engine.is_true(task.present)) parts_[index].end = parts_[index].start;
    }
    const auto& rises = by_start_.sort([&](std::int32_t task) { return parts_[task].start; });
    const auto& falls = by_end_.sort([&](std::int32_t task) { return parts_[task].end; });
    profile_.clear();
    Value load = 0;
    Value since = 0;
    const auto step = [&](SortedTasks::Entry entry, Value sign) {
      if (parts_[entry.task].start >= parts_[entry.task].end) return;
      if (since < entry.key && load + tasks().front().units > capacity_)
        profile_.push_back({{since, entry.key}, load});
      since = entry.key;
      load += sign * tasks()[entry.task].units;
    };
    auto rise = rises.begin();
    for (const SortedTasks::Entry& fall : falls) {
      for (; rise != rises.end() && rise->key < fall.key; ++rise) step(*rise, 1);
      step(fall, -1);
    }
  }

  void mirror() {
    direction_ = 1;
    for (Interval& part : parts_) part = {-part.end, -part.start};
    for (Segment& segment : profile_) segment.span = {-segment.span.end, -segment.span.start};
    std::ranges::reverse(profile_);
  }

  bool push_starts(Engine& engine, Value spare) {
    for (std::size_t index = 0; index < parts_.size() && tasks()[index].units > spare; ++index) {
      if (is_fact_[index] == 0 && !push_start(engine, tasks()[index], parts_[index])) return false;
    }
    return true;
  }

  bool push_start(Engine& engine, const Task& task, Interval own) {
    if (engine.is_false(task.present)) return true;
    const Value start = earliest(engine, task.start);
    if (start == own.start && own.start < own.end && earliest(engine, task.end) == own.end) return true;
    auto segment =
        std::ranges::upper_bound(profile_, start, {}, [](const Segment& each) { return each.span.end; });
    for (; segment != profile_.end() && segment->span.start < reach(engine, task); ++segment) {
      const bool is_own = own.start <= segment->span.start && segment->span.end <= own.end;
      if (is_own || segment->load + task.units <= capacity_) continue;
      if (!engine.is_true(task.present)) return rule_out(engine, task, segment->span);
      if (!push_past(engine, task, segment->span)) return false;
    }
    return true;
  }

  /// The task cannot end before this.
  static Value reach(const Engine& engine, const Task& task) {
    return std::max(earliest(engine, task.end), earliest(engine, task.start) + task.length);
  }
  static Literal ends_after(const Engine& engine, const Task& task, Value moment) {
    const Literal by_end = at_least(task.end, moment + 1);
    return engine.is_true(by_end) ? by_end : at_least(task.start, moment + 1 - task.length);
  }

  bool push_past(Engine& engine, const Task& task, Interval full) {
    while (earliest(engine, task.start) < full.end) {
      const Value moment = std::min(reach(engine, task), full.end) - 1;
      const Value past = (full.end - moment) / tuning::kMostSmallSteps > task.length ? full.end : moment + 1;
      blame_load({moment, past}, capacity_ - task.units);
      reason_.push_back(task.present);
      reason_.push_back(ends_after(engine, task, moment));
      if (!engine.set(at_least(task.start, past), engine.because(reason_))) return false;
    }
    return true;
  }

  /// An optional task that cannot start after the full stretch is absent.
  bool rule_out(Engine& engine, const Task& task, Interval full) {
    if (latest(engine, task.start) >= full.end) return true;
    const Value moment = std::min(reach(engine, task), full.end) - 1;
    const Value past = std::max(latest(engine, task.start), moment) + 1;
    blame_load({moment, past}, capacity_ - task.units);
    reason_.push_back(ends_after(engine, task, moment));
    reason_.push_back(at_most(task.start, past - 1));
    return engine.set(!task.present, engine.because(reason_));
  }

  /// Whether the segment holds too much, and not only facts. If so it leaves the reason.
  bool blame_overload(const Segment& segment) {
    if (segment.load <= capacity_) return false;
    const Value middle = segment.span.start + (segment.span.end - segment.span.start) / 2;
    const Interval moment{middle, middle + 1};
    const std::size_t unblamed = blame_load(moment, capacity_);
    for (std::size_t index = 0; index < parts_.size(); ++index) {
      if (is_fact_[index] != 0 || !covers(index, moment)) continue;
      if (index >= unblamed) blame(tasks()[index], moment);
      return true;
    }
    return false;
  }

  /// Starts a reason with tasks that hold more than `limit` units all through the span. Returns how many
  /// tasks it has looked at.
  std::size_t blame_load(Interval span, Value limit) {
    reason_.clear();
    std::size_t index = 0;
    for (; limit >= 0; ++index) {
      if (!covers(index, span)) continue;
      limit -= tasks()[index].units;
      blame(tasks()[index], span);
    }
    return index;
  }

  [[nodiscard]] bool covers(std::size_t index, Interval span) const {
    return parts_[index].start <= span.start && parts_[index].end >= span.end;
  }

  void blame(const Task& task, Interval span) {
    if (task.present != kTrue) reason_.push_back(task.present);
    reason_.push_back(at_most(task.start, span.start));
    reason_.push_back(at_least(task.end, span.end));
  }

  std::array<std::vector<Task>, 2> tasks_;  ///< Forwards and mirrored.
  std::vector<std::uint8_t> is_fact_;
  std::size_t direction_ = 0;
  Value capacity_;
  std::vector<Interval> parts_;  ///< By task: the time that it is sure to hold, if any.
  SortedTasks by_start_;
  SortedTasks by_end_;
  std::vector<Segment> profile_;
  Reason reason_;
};

}  // namespace

void post_cumulative(Engine& engine, std::vector<Task> tasks, Value capacity,
                     const std::vector<Task>& facts) {
  for (const Task& task : tasks) {
    if (task.units > capacity) engine.require(!task.present);
  }
  std::erase_if(tasks,
                [&](const Task& task) { return task.units > capacity || engine.is_false(task.present); });
  tasks.insert(tasks.begin(), facts.begin(), facts.end());
  Value units = 0;
  for (const Task& task : tasks) units += task.units;
  if (units > capacity) engine.post<Timetable>(Priority::kMedium, tasks, facts.size(), capacity);
}

}  // namespace jobshop::csp
