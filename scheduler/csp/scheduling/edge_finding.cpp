#include <algorithm>
#include <ranges>
#include <utility>

#include "scheduler/csp/scheduling/no_overlap.hpp"
#include "scheduler/csp/scheduling/sorted_tasks.hpp"

namespace jobshop::csp {
namespace {

/// For each deadline, looks at the present tasks that must end by it. If they cannot, that is an overload. If
/// they cannot together with one more task, that task ends after all of them. It concludes only that, and
/// leaves the rest to the pairs and the sequence bounds, whose reasons are shorter. Quadratic, which for the
/// sizes that can be searched is faster than a tree.
class EdgeFinding final : public Propagator {
 public:
  explicit EdgeFinding(std::vector<Task> tasks) : tasks_(std::move(tasks)), by_start_(tasks_.size()) {}

  void attach(Engine& engine) override {
    for (const Task& task : tasks_) {
      engine.watch_lower(task.start.var, *this);
      engine.watch_lower(-task.end.var, *this);
      if (!engine.fixed(task.present.var)) engine.watch_lower(task.present.var, *this);
    }
  }

  bool propagate(Engine& engine) override {
    take_stock(engine);
    engine.charge(std::ssize(items_) * (std::ssize(items_) + 10) / 5);
    for (const Item& item : items_) {
      if (item.present && !check_deadline(engine, item.deadline)) return false;
    }
    return true;
  }

 private:
  struct Item {
    Value start;
    Value deadline;
    Value length;
    std::int32_t task;
    bool present;

    [[nodiscard]] bool due_by(Value limit) const { return present && deadline <= limit; }
  };

  void take_stock(const Engine& engine) {
    items_.clear();
    for (const auto [start, index] :
         by_start_.sort([&](std::int32_t task) { return earliest(engine, tasks_[task].start); })) {
      const Task& task = tasks_[index];
      if (engine.is_false(task.present)) continue;
      items_.push_back({start, latest(engine, task.end), task.length, index, engine.is_true(task.present)});
    }
  }

  bool check_deadline(Engine& engine, Value deadline) {
    // The earliest end of the tasks that are due, without and with any one other that starts before they end.
    Value done = -kMaxValue;
    Value done_with_one = -kMaxValue;
    for (const Item& item : items_) {
      if (item.start >= deadline) break;
      const Value with_item = std::max(done, item.start) + item.length;
      const bool due = item.due_by(deadline);
      done_with_one = std::max(done_with_one + (due ? item.length : 0),
                               due || item.start + item.length <= deadline ? with_item : -kMaxValue);
      done = due ? with_item : done;
    }
    if (done > deadline) return engine.fail(explain_window(engine, deadline, done, nullptr));
    return done_with_one <= deadline || push_outsiders(engine, deadline);
  }

  bool push_outsiders(Engine& engine, Value deadline) {
    Value left = 0;
    for (const Item& item : items_) left += item.due_by(deadline) ? item.length : 0;
    Value done = -kMaxValue;
    for (const Item& item : items_) {
      if (item.start >= deadline) break;
      const Value with_item = std::max(done, item.start) + item.length;
      if (item.due_by(deadline)) {
        done = with_item;
        left -= item.length;
      } else if (with_item + left > deadline && !push(engine, item, deadline, with_item + left)) {
        return false;
      }
    }
    return true;
  }

  bool push(Engine& engine, const Item& item, Value deadline, Value done) {
    const Task& task = tasks_[item.task];
    const Literal ends_last = at_least(task.end, done);
    if (item.present) {
      return engine.is_true(ends_last) ||
             engine.set(ends_last, explain_window(engine, deadline, done, &item));
    }
    if (item.deadline >= done || engine.is_false(task.present)) return true;
    return engine.set(!task.present, explain_window(engine, deadline, done, &item));
  }

  /// Finds the latest window whose due tasks, with the outsider, cannot end before `done`.
  Cause explain_window(Engine& engine, Value deadline, Value done, const Item* outsider) {
    if (!engine.explaining()) return Cause::given();
    members_.clear();
    Value begin = done;
    bool complete = outsider == nullptr;
    for (const Item& candidate : std::views::reverse(items_)) {
      const Item* item = &candidate;
      if (item != outsider && !item->due_by(deadline)) continue;
      complete = complete || item == outsider;
      members_.push_back(item);
      begin -= item->length;
      if (complete && item->start >= begin) break;
    }
    reason_.clear();
    for (const Item* item : members_) {
      const Task& task = tasks_[item->task];
      reason_.push_back(at_least(task.start, begin));
      if (item->present) reason_.push_back(task.present);
      if (item != outsider || !item->present) reason_.push_back(at_most(task.end, done - 1));
    }
    return engine.because(reason_);
  }

  std::vector<Task> tasks_;
  SortedTasks by_start_;
  std::vector<Item> items_;  ///< The tasks that are not absent, by earliest start.
  std::vector<const Item*> members_;
  Reason reason_;
};

}  // namespace

void post_edge_finding(Engine& engine, const std::vector<Task>& tasks) {
  std::vector<Task> mirrored(tasks.size());
  std::ranges::transform(tasks, mirrored.begin(), &Task::mirrored);
  engine.post<EdgeFinding>(Priority::kCostly, tasks);
  engine.post<EdgeFinding>(Priority::kCostly, std::move(mirrored));
}

}  // namespace jobshop::csp
