#include "scheduler/bounds/windows.hpp"

#include <algorithm>

#include "scheduler/bounds/working_times.hpp"

namespace jobshop::scheduler::bounds {
namespace {

using Node = PrecedenceGraph::Node;

Time lag_between(const Shop& shop, const PrecedenceGraph& graph, Node before, Node node) {
  return graph.is_operation(before) && graph.is_operation(node) ? shop.operations[node].min_lag : 0;
}

/// Passes the limits in `ends` back along the precedences.
template <class LatestStart>
void sweep_back(const Shop& shop, const PrecedenceGraph& graph, std::vector<Time>& ends,
                LatestStart latest_start) {
  for (auto place = graph.order().rbegin(); place != graph.order().rend(); ++place) {
    const Node node = *place;
    if (graph.predecessors(node).empty()) continue;
    const Time start =
        graph.is_operation(node) ? latest_start(shop.operations[node], ends[node]) : ends[node];
    if (start >= kNever) continue;
    for (const Node before : graph.predecessors(node)) {
      ends[before] =
          std::min(ends[before], std::max(-kNever, start - lag_between(shop, graph, before, node)));
    }
  }
}

}  // namespace

EarliestTimes earliest_times(const Shop& shop, const PrecedenceGraph& graph) {
  const std::size_t nodes = graph.order().size();
  EarliestTimes times = {std::vector<Time>(nodes, -kNever), std::vector<Span>(nodes),
                         std::vector<Node>(nodes, kNone)};
  for (JobId job = 0; job < shop.job_count(); ++job) {
    times.ready[graph.beginning_of(job)] = std::max(shop.now, shop.jobs[job].release);
  }
  WorkingTimes working(shop);
  for (const Node node : graph.order()) {
    Time& ready = times.ready[node];
    for (const Node before : graph.predecessors(node)) {
      const Time allowed = std::min(kNever, times.span[before].end + lag_between(shop, graph, before, node));
      if (allowed <= ready) continue;
      ready = allowed;
      times.waits_for[node] = before;
    }
    if (!graph.is_operation(node)) {
      times.span[node] = {ready, ready};
    } else if (const Operation& operation = shop.operations[node]; operation.started()) {
      times.span[node] = {operation.fixed_start.value_or(0), operation.fixed_end};
    } else {
      times.span[node] = working.earliest(operation, ready);
    }
  }
  return times;
}

std::vector<Time> latest_ends(const Shop& shop, const PrecedenceGraph& graph,
                              const std::function<Time(const Job&)>& limit_of) {
  std::vector<Time> ends(graph.order().size(), kNever);
  for (JobId job = 0; job < shop.job_count(); ++job) ends[graph.end_of(job)] = limit_of(shop.jobs[job]);
  sweep_back(shop, graph, ends, [](const Operation& operation, Time end) {
    return end >= kNever ? kNever : end - least_work(operation);
  });
  return ends;
}

std::vector<Time> tails_within_jobs(const Shop& shop, const PrecedenceGraph& graph) {
  std::vector<Time> tails(shop.operations.size());
  for (auto place = graph.order().rbegin(); place != graph.order().rend(); ++place) {
    if (!graph.is_operation(*place) || shop.operations[*place].started()) continue;
    const Operation& operation = shop.operations[*place];
    const Time tail = operation.min_lag + least_work(operation) + tails[*place];
    for (const OperationId before : operation.after) {
      if (shop.operations[before].job == operation.job) tails[before] = std::max(tails[before], tail);
    }
  }
  return tails;
}

std::vector<Time> hard_latest_ends(const Shop& shop, const PrecedenceGraph& graph) {
  std::vector<Time> ends(graph.order().size(), kNever);
  WorkingTimes working(shop);
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const Operation& operation = shop.operations[id];
    if (operation.started()) continue;
    ends[id] = shop.jobs[operation.job].deadline;
    const auto no_choice = [](const Need& need) { return need.options.size() == 1; };
    if (operation.fixed_start && std::ranges::all_of(operation.needs, no_choice)) {
      ends[id] = std::min(ends[id], working.earliest(operation, 0).end);
    }
  }
  sweep_back(shop, graph, ends, [&](const Operation& operation, Time end) {
    return std::min(working.latest_start(operation, end), operation.fixed_start.value_or(kNever));
  });
  return ends;
}

}  // namespace jobshop::scheduler::bounds
