#include <algorithm>
#include <functional>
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
      : tasks_(std::move(tasks)),
        ahead_(std::move(ahead)),
        by_start_(tasks_.size()),
        done_before_(tasks_.size() + 1) {}

  void attach(Engine& engine) override {
    for (const Task& task : tasks_) engine.watch_lower(task.start.var, *this);
    for (const Var var : ahead_) {
      if (!engine.fixed(var)) engine.watch_lower(var, *this);
    }
  }

  bool propagate(Engine& engine) override {
    engine.charge(2 * std::ssize(tasks_));
    const auto& sorted =
        by_start_.sort([&](std::int32_t task) { return earliest(engine, tasks_[task].start); });
    done_before_[0] = -kMaxValue;
    for (std::int32_t place = 0; place < std::ssize(sorted); ++place) {
      const auto [start, task] = sorted[place];
      const Value length = engine.is_true(tasks_[task].present) ? tasks_[task].length : 0;
      done_before_[place + 1] = std::max(done_before_[place], start) + length;
      // Its predecessors start earlier than it does, since the pairs are propagated first.
      Value done = start;
      Value work = 0;
      for (std::int32_t left = place; done_before_[left] + work > done; --left) {
        const auto [other_start, other] = sorted[left - 1];
        work += tasks_[other].length * static_cast<Value>(engine.is_true(precedes(other, task)));
        done = std::max(done, other_start + work);
      }
      if (done > start && !engine.set(at_least(tasks_[task].start, done), cause(task))) return false;
    }
    return true;
  }

  /// The shortest run of last predecessors that reaches the literal.
  void explain(const Engine& engine, Literal literal, std::int32_t tag, Position at,
               Reason& reason) override {
    members_.clear();
    for (std::int32_t other = 0; other < std::ssize(tasks_); ++other) {
      if (!engine.is_true(precedes(other, tag)) || engine.last_change(precedes(other, tag).var) >= at)
        continue;
      const Point start = tasks_[other].start;
      members_.emplace_back(engine.lower_at(start.var, at) + start.offset, other);
    }
    std::ranges::sort(members_, std::greater<>());
    Value begin = literal.bound + tasks_[tag].start.offset;
    std::size_t count = 0;
    do {
      begin -= tasks_[members_[count].second].length;
    } while (members_[count++].first < begin);
    for (const auto& [start, other] : std::span(members_).first(count)) {
      reason.push_back(precedes(other, tag));
      reason.push_back(at_least(tasks_[other].start, begin));
    }
  }

 private:
  [[nodiscard]] Literal precedes(std::int32_t first, std::int32_t second) const {
    return boolean_literal(ahead_[second * tasks_.size() + first]);
  }

  std::vector<Task> tasks_;
  std::vector<Var> ahead_;
  SortedTasks by_start_;
  std::vector<Value> done_before_;  ///< By place: when all present tasks before it can be done.
  std::vector<std::pair<Value, std::int32_t>> members_;
};

}  // namespace

PairOrder post_either_order(Engine& engine, Precedences& precedences, const Task& first, const Task& second) {
  const auto new_order = [&](const Task& early, const Task& late) {
    return earliest(engine, early.end) <= latest(engine, late.start) ? engine.new_boolean() : kFalse;
  };
  PairOrder order{new_order(first, second)};
  if (engine.is_true(first.present) && engine.is_true(second.present)) {
    order.backward = !order.forward;
  } else {
    order.backward = new_order(second, first);
    engine.add_clause({!first.present, !second.present, order.forward, order.backward});
    engine.add_clause({!order.forward, !order.backward});
    for (const Literal literal : {order.forward, order.backward}) {
      engine.add_clause({!literal, first.present});
      engine.add_clause({!literal, second.present});
    }
  }
  precedences.add(engine, first.end, second.start, 0, order.forward);
  precedences.add(engine, second.end, first.start, 0, order.backward);
  return order;
}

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
