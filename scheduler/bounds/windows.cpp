#include "scheduler/bounds/windows.hpp"

#include <algorithm>

#include "scheduler/bounds/working_times.hpp"

namespace jobshop::scheduler::bounds {
namespace {

using Node = TemporalNetwork::Node;

/// Passes the limits in `ends` back along the precedences.
template <class LatestStart>
void sweep_back(const Shop& shop, const TemporalNetwork& network, std::vector<Time>& ends,
                LatestStart latest_start) {
  for (auto place = network.order().rbegin(); place != network.order().rend(); ++place) {
    const Node node = *place;
    if (network.into(node).empty()) continue;
    const Time start =
        network.is_operation(node) ? latest_start(shop.operations[node], ends[node]) : ends[node];
    if (start >= kNever) continue;
    for (const Arc& arc : network.into(node)) {
      ends[arc.from] = std::min(ends[arc.from], std::max(-kNever, start - arc.min));
    }
  }
}

}  // namespace

EarliestTimes earliest_times(const Shop& shop, const TemporalNetwork& network) {
  const std::size_t nodes = network.order().size();
  EarliestTimes times = {std::vector<Time>(nodes, -kNever), std::vector<Span>(nodes),
                         std::vector<Node>(nodes, kNone)};
  times.ready[network.origin()] = 0;
  WorkingTimes working(shop);
  for (const Node node : network.order()) {
    Time& ready = times.ready[node];
    for (const Arc& arc : network.into(node)) {
      // A pin is left out here, so that one which comes too early shows.
      if (arc.from == network.origin() && network.is_operation(node)) continue;
      const Time allowed = std::min(kNever, times.span[arc.from].end + arc.min);
      if (allowed <= ready) continue;
      ready = allowed;
      times.waits_for[node] = arc.from;
    }
    if (!network.is_operation(node)) {
      times.span[node] = {ready, ready};
    } else if (const Operation& operation = shop.operations[node]; operation.started()) {
      times.span[node] = {operation.fixed_start.value_or(0), operation.fixed_end};
    } else {
      times.span[node] = working.earliest(operation, ready);
    }
  }
  return times;
}

std::vector<Time> latest_ends(const Shop& shop, const TemporalNetwork& network,
                              const std::function<Time(const Job&)>& limit_of) {
  std::vector<Time> ends(network.order().size(), kNever);
  for (JobId job = 0; job < shop.job_count(); ++job) ends[network.end_of(job)] = limit_of(shop.jobs[job]);
  sweep_back(shop, network, ends, [](const Operation& operation, Time end) {
    return end >= kNever ? kNever : end - least_work(operation);
  });
  return ends;
}

std::vector<Time> tails_within_jobs(const Shop& shop, const TemporalNetwork& network) {
  std::vector<Time> tails(shop.operations.size());
  for (auto place = network.order().rbegin(); place != network.order().rend(); ++place) {
    if (!network.is_operation(*place) || shop.operations[*place].started()) continue;
    const Operation& operation = shop.operations[*place];
    const Time tail = least_work(operation) + tails[*place];
    for (const Arc& arc : network.between_operations(*place)) {
      if (shop.operations[arc.from].job == operation.job)
        tails[arc.from] = std::max(tails[arc.from], arc.min + tail);
    }
  }
  return tails;
}

std::vector<Time> hard_latest_ends(const Shop& shop, const TemporalNetwork& network) {
  std::vector<Time> ends(network.order().size(), kNever);
  WorkingTimes working(shop);
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const Operation& operation = shop.operations[id];
    if (operation.started()) continue;
    ends[id] = network.deadline(operation.job);
    const auto no_choice = [](const Need& need) { return need.options.size() == 1; };
    if (operation.fixed_start && std::ranges::all_of(operation.needs, no_choice)) {
      ends[id] = std::min(ends[id], working.earliest(operation, 0).end);
    }
  }
  sweep_back(shop, network, ends, [&](const Operation& operation, Time end) {
    return std::min(working.latest_start(operation, end), operation.fixed_start.value_or(kNever));
  });
  return ends;
}

}  // namespace jobshop::scheduler::bounds
