#include "scheduler/search/tabu/plain_view.hpp"

#include <algorithm>
#include <numeric>

#include "model/measures.hpp"
#include "scheduler/coverage.hpp"
#include "scheduler/search/tabu/queue_graph.hpp"

namespace jobshop::scheduler {
namespace {

// A move's estimate adds a head and a tail, each up to the longest plan.
constexpr Time kLongestPlainPlan = Time{1} << 29U;

bool is_plain(const CompiledShop& compiled, OperationId id) {
  const Task& task = compiled.tasks[id];
  const Operation& operation = compiled.shop.operations[id];
  const OperationId chained = id == compiled.shop.jobs[task.job].first ? kNone : id - 1;
  const bool has_work = std::ranges::max(operation.work) > 0;
  return !task.tangled && task.previous == chained &&
         (!has_work || (operation.needs.size() == 1 && compiled.least_work[id] > 0));
}

bool only_makespan_varies(const Shop& shop) {
  const auto costs = [](const Resource& resource) { return resource.cost > 0; };
  return shop.objective.uses(Measure::kMakespan) && !due_dates_count(shop) &&
         !(shop.objective.uses(Measure::kCost) && std::ranges::any_of(shop.resources, costs));
}

}  // namespace

std::optional<PlainView> PlainView::of(const CompiledShop& compiled) {
  const Shop& shop = compiled.shop;
  if (!coverage::kTabu.covers(shop.features()) || !compiled.staffed || !only_makespan_varies(shop))
    return std::nullopt;
  Time tick = 0;
  Time total_work = 0;
  Time last_release = 0;
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    if (!is_plain(compiled, id)) return std::nullopt;
    for (const Time work : shop.operations[id].work) tick = std::gcd(tick, work);
    tick = std::gcd(tick, compiled.tasks[id].earliest);
    total_work += std::ranges::max(shop.operations[id].work);
    last_release = std::max(last_release, compiled.tasks[id].earliest);
  }
  if (total_work == 0 || (last_release + total_work) / tick > 2 * kLongestPlainPlan) return std::nullopt;
  return PlainView(compiled, tick);
}

PlainView::PlainView(const CompiledShop& compiled, Time tick)
    : compiled_(&compiled), tick_(tick), nodes_(compiled.tasks.size(), kNone) {
  std::vector<MachineOption> choices;
  for (const Job& job : compiled.shop.jobs) {
    plain_.begin_job(static_cast<Ticks>(compiled.tasks[job.first].earliest / tick));
    for (OperationId id = job.first; id < job.end; ++id) {
      if (compiled.least_work[id] == 0) continue;
      choices.clear();
      for (const Mode& mode : compiled.modes[id]) {
        choices.push_back({mode.machine, static_cast<Ticks>(mode.work / tick)});
      }
      nodes_[id] = plain_.add_operation(choices);
    }
  }
  for (ResourceId machine = 0; machine < compiled.shop.resource_count(); ++machine) plain_.add_machine(0, 0);
}

Arrangement PlainView::arrange(const Plan& plan) const {
  Arrangement result{.machine = std::vector<std::int32_t>(plain_.size())};
  std::vector<std::pair<Time, Node>> starts;
  Time makespan = 0;
  for (std::size_t id = 0; id < plan.size(); ++id) {
    makespan = std::max(makespan, plan[id].end);
    if (nodes_[id] == kNone) continue;
    starts.emplace_back(plan[id].start, nodes_[id]);
    result.machine[nodes_[id]] = plan[id].resources.front();
  }
  std::ranges::sort(starts);
  for (const auto& start : starts) result.order.push_back(start.second);
  result.makespan = static_cast<Ticks>(std::min(makespan / tick_, 2 * kLongestPlainPlan));
  return result;
}

Plan PlainView::plan(const Arrangement& arrangement) const {
  QueueGraph graph(plain_);
  graph.load(arrangement);
  Plan result(nodes_.size());
  for (std::size_t id = 0; id < nodes_.size(); ++id) {
    const Task& task = compiled_->tasks[id];
    if (const Node node = nodes_[id]; node != kNone) {
      result[id] = {
          to_time(graph.end(node) - graph.work(node)), to_time(graph.end(node)), {graph.machine(node)}};
      continue;
    }
    const Time start = task.previous == kNone ? task.earliest : result[task.previous].end;
    const auto choice = compiled_->first_choice.begin();
    result[id] = {start, start, {choice + task.first_need, choice + task.end_need}};
  }
  return result;
}

Score PlainView::score(Ticks makespan) const {
  Measures measures;
  measures[Measure::kMakespan] = to_time(makespan);
  return compiled_->shop.objective.score(measures);
}

}  // namespace jobshop::scheduler
