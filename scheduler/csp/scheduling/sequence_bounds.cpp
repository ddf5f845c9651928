#include <algorithm>
#include <utility>

#include "scheduler/csp/scheduling/no_overlap.hpp"
#include "scheduler/csp/scheduling/sorted_tasks.hpp"

namespace jobshop::csp {
namespace {

/// Raises starts; a second one on the mirrored tasks lowers ends.
class SequenceBounds final : public Propagator {
 public:
  /// `ahead[j * tasks.size() + i]` is the Boolean for "i precedes j".
  SequenceBounds(std::vector<Task> tasks, std::vector<Var> ahead)
      : tasks_(std::move(tasks)), ahead_(std::move(ahead)), by_start_(tasks_.size()) {}

  void attach(Engine& engine) override {
    for (const Task& task : tasks_) engine.watch_lower(task.start.var, *this);
    for (const Var var : ahead_) {
      if (!engine.fixed(var)) engine.watch_lower(var, *this);
    }
  }

  bool propagate(Engine& engine) override {
    const auto count = static_cast<std::int32_t>(tasks_.size());
    engine.charge(count * (count + 8) / 8);
    const auto& sorted =
        by_start_.sort([&](std::int32_t task) { return earliest(engine, tasks_[task].start); });
    for (std::int32_t place = 1; place < count; ++place) {
      const auto [start, task] = sorted[place];
      // Its predecessors start earlier than it does, since the pairs are propagated first.
      Value done = -kMaxValue;
      for (std::int32_t earlier = 0; earlier < place; ++earlier) {
        const auto [other_start, other] = sorted[earlier];
        const Value with_other = std::max(done, other_start) + tasks_[other].length;
        done = engine.is_true(precedes(other, task)) ? with_other : done;
      }
      if (done > start && !push(engine, place, done)) return false;
    }
    return true;
  }

 private:
  [[nodiscard]] Literal precedes(std::int32_t first, std::int32_t second) const {
    return boolean_literal(ahead_[second * tasks_.size() + first]);
  }

  /// The reason is the last run of predecessors without a gap.
  bool push(Engine& engine, std::int32_t place, Value done) {
    const auto& sorted = by_start_.entries();
    const std::int32_t task = sorted[place].task;
    members_.clear();
    Value begin = done;
    for (std::int32_t earlier = place - 1;; --earlier) {
      const auto [start, other] = sorted[earlier];
      if (!engine.is_true(precedes(other, task))) continue;
      members_.push_back(other);
      begin -= tasks_[other].length;
      if (start >= begin) break;
    }
    reason_.clear();
    for (const std::int32_t other : members_) {
      reason_.push_back(precedes(other, task));
      reason_.push_back(at_least(tasks_[other].start, begin));
    }
    return engine.set(at_least(tasks_[task].start, done), engine.because(reason_));
  }

  std::vector<Task> tasks_;
  std::vector<Var> ahead_;
  SortedTasks by_start_;
  std::vector<std::int32_t> members_;
  Reason reason_;
};

}  // namespace

void post_sequence_bounds(Engine& engine, const std::vector<Task>& tasks,
                          const std::vector<Literal>& before) {
  const std::size_t count = tasks.size();
  std::vector<Task> mirrored;
  std::vector<Var> ahead;
  std::vector<Var> behind;
  for (std::size_t task = 0; task < count; ++task) {
    mirrored.push_back(tasks[task].mirrored());
    for (std::size_t other = 0; other < count; ++other) {
      ahead.push_back(before[other * count + task].var);
      behind.push_back(before[task * count + other].var);
    }
  }
  engine.post<SequenceBounds>(Priority::kMedium, tasks, std::move(ahead));
  engine.post<SequenceBounds>(Priority::kMedium, std::move(mirrored), std::move(behind));
}

}  // namespace jobshop::csp
