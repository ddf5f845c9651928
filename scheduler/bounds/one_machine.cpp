#include "scheduler/bounds/one_machine.hpp"

#include <algorithm>
#include <functional>
#include <queue>
#include <utility>

#include "scheduler/bounds/tuning.hpp"

namespace jobshop::scheduler::bounds {
namespace {

/// Always runs the released task with the least `priority`, which must not grow as its amount shrinks.
template <class Priority, class OnEnd>
void run_with_interruptions(std::vector<MachineTask> tasks, Priority priority, OnEnd on_end) {
  std::ranges::sort(tasks, {}, &MachineTask::release);
  using Entry = std::pair<Time, std::size_t>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> waiting;
  Time time = 0;
  for (std::size_t next = 0; next < tasks.size() || !waiting.empty();) {
    if (waiting.empty()) time = tasks[next].release;
    for (; next < tasks.size() && tasks[next].release <= time; ++next)
      waiting.emplace(tasks[next].*priority, next);
    const std::size_t index = waiting.top().second;
    waiting.pop();
    MachineTask& task = tasks[index];
    const Time run = std::min(task.amount, next < tasks.size() ? tasks[next].release - time : kNever);
    time += run;
    task.amount -= run;
    if (task.amount == 0) {
      on_end(task, time);
    } else {
      waiting.emplace(task.*priority, index);
    }
  }
}

/// A weighted sum is a stack of plain ones: over all tasks, then over those of at least the next weight, and
/// so on. `plain_bound` gets the tasks by due date.
template <class PlainBound>
Cost sum_by_layers(std::vector<MachineTask> tasks, PlainBound plain_bound) {
  std::vector<Cost> weights;
  weights.reserve(tasks.size());
  for (const MachineTask& task : tasks) weights.push_back(task.weight);
  std::ranges::sort(weights);
  weights.erase(std::ranges::unique(weights).begin(), weights.end());
  std::ranges::sort(tasks, {}, &MachineTask::due);

  const std::size_t layers = std::min(weights.size(), tuning::kMostLayers);
  Cost sum = 0;
  Cost below = 0;
  for (std::size_t layer = 0; layer < layers; ++layer) {
    const Cost weight = weights[layer * weights.size() / layers];
    std::erase_if(tasks, [&](const MachineTask& task) { return task.weight < weight; });
    if (weight > below) sum += (weight - below) * plain_bound(tasks);
    below = weight;
  }
  return sum;
}

}  // namespace

Time least_lateness(std::vector<MachineTask> tasks, const Supply& supply) {
  Time lateness = -kNever;
  run_with_interruptions(std::move(tasks), &MachineTask::due, [&](const MachineTask& task, Time end) {
    lateness = std::max(lateness, supply.reaches(end) - task.due);
  });
  return lateness;
}

// Shortest remaining work first makes each k-th end as early as it can be, and ends are least late when they
// meet the due dates in order (Chu's bound).
Cost least_tardiness(std::vector<MachineTask> tasks, const Supply& supply) {
  return sum_by_layers(std::move(tasks), [&](const std::vector<MachineTask>& by_due) {
    Cost sum = 0;
    auto next = by_due.begin();
    run_with_interruptions(by_due, &MachineTask::amount, [&](const MachineTask& /*task*/, Time end) {
      sum += std::max<Time>(0, supply.reaches(end) - (next++)->due);
    });
    return sum;
  });
}

// Moore and Hodgson's rule, with every task released as early as the first.
Cost least_late_weight(std::vector<MachineTask> tasks, const Supply& supply) {
  return sum_by_layers(std::move(tasks), [&](const std::vector<MachineTask>& by_due) {
    std::priority_queue<Time> on_time;
    Time end = std::ranges::min(by_due, {}, &MachineTask::release).release;
    for (const MachineTask& task : by_due) {
      on_time.push(task.amount);
      end += task.amount;
      if (end <= supply.before(task.due)) continue;
      end -= on_time.top();
      on_time.pop();
    }
    return static_cast<Cost>(by_due.size() - on_time.size());
  });
}

}  // namespace jobshop::scheduler::bounds
