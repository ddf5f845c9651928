#include "scheduler/bounds/windows.hpp"

#include <algorithm>
#include <optional>
#include <ranges>

#include "scheduler/bounds/arrivals.hpp"
#include "scheduler/bounds/working_times.hpp"

namespace jobshop::scheduler::bounds {
namespace {

using Node = TemporalNetwork::Node;

/// The least that a transfer asks, on any machines, lags left aside. Work that turns out to take no lots
/// waits for the whole, which is no less.
struct Lots {
  Lots(const Shop& shop, OperationId taker, const Arc& arc) {
    const Operation& operation = shop.operations[taker];
    const Transfer& transfer = *std::ranges::find(operation.details->transfers, arc.from, &Transfer::from);
    first = std::min(std::ranges::min(transfer.first_lot), least_work(shop.operations[arc.from]));
    if (const Time lot = std::ranges::min(transfer.last_lot); lot > 0)
      last = std::min(lot, least_work(operation));
  }

  Time first = 0;            ///< From start to start.
  std::optional<Time> last;  ///< From end to end. With no work for its last lot, the taker may end first.
};

/// When an arc lets a node start, given the earliest span of the node that it comes from.
Time allowed_start(const Shop& shop, Node node, const Arc& arc, Span from) {
  Time handed_on = from.end;
  if (arc.lots && from.end < kNever) {
    const Operation& sender = shop.operations[arc.from];
    const Time done = sender.started() ? least_work(sender) - sender.remaining : 0;
    const Time to_do = Lots(shop, node, arc).first - done;
    if (sender.progress == Progress::kDone || (sender.started() && to_do <= 0)) return -kNever;
    handed_on = std::min(handed_on, (sender.started() ? shop.now : from.start) + to_do);
  }
  return std::min(kNever, handed_on + arc.min);
}

void wait_for_last_lots(const Shop& shop, const TemporalNetwork& network, OperationId id,
                        EarliestTimes& times) {
  for (const Arc& arc : network.between_operations(id)) {
    const std::optional<Time> last = arc.lots ? Lots(shop, id, arc).last : std::nullopt;
    if (!last) continue;
    const Time end = std::min(kNever, times.span[arc.from].end + arc.min + *last);
    if (end <= times.span[id].end) continue;
    times.span[id].end = end;
    times.waits_for[id] = arc.from;
  }
}

/// Whether a pin settles when the operation ends.
bool end_is_pinned(const Shop& shop, const Operation& operation) {
  const auto has_choice = [&shop](const Need& need) {
    return need.options.size() > 1 || shop.resources[need.options.front()].batch;
  };
  const auto may_slow = [](const OnMachine& there) { return there.attendance || !there.needs.empty(); };
  return operation.fixed_start && std::ranges::none_of(operation.needs, has_choice) &&
         std::ranges::none_of(operation.details->machines, may_slow);
}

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
      Time limit = start;
      if (arc.lots) {
        const std::optional<Time> last = Lots(shop, node, arc).last;
        if (!last || ends[node] >= kNever) continue;
        limit = ends[node] - *last;
      }
      ends[arc.from] = std::min(ends[arc.from], std::max(-kNever, limit - arc.min));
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
  const Arrivals arrivals(shop);
  for (const Node node : network.order()) {
    Time& ready = times.ready[node];
    for (const Arc& arc : network.into(node)) {
      // A pin is left out here, so that one which comes too early shows.
      if (arc.from == network.origin() && network.is_operation(node)) continue;
      const Time allowed = allowed_start(shop, node, arc, times.span[arc.from]);
      if (allowed <= ready) continue;
      ready = allowed;
      times.waits_for[node] = arc.from;
    }
    if (!network.is_operation(node)) {
      times.span[node] = {ready, ready};
    } else if (const Operation& operation = shop.operations[node]; operation.started()) {
      times.span[node] = {operation.fixed_start.value_or(0), working.end_of_started(operation)};
    } else {
      if (const Time supplied = arrivals.last_for(operation).at; supplied > ready) {
        ready = supplied;
        times.waits_for[node] = kNone;
      }
      times.span[node] = working.earliest(operation, ready);
      if (operation.details) wait_for_last_lots(shop, network, node, times);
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

PathsWithinJobs paths_within_jobs(const Shop& shop, const TemporalNetwork& network) {
  PathsWithinJobs paths = {std::vector<Time>(shop.operations.size()),
                           std::vector<Time>(shop.operations.size())};
  const auto raise = [](Time& known, Time length) { known = std::max(known, length); };
  for (const Node node : std::views::reverse(network.order())) {
    if (!network.is_operation(node) || shop.operations[node].started()) continue;
    const Operation& operation = shop.operations[node];
    raise(paths.from_start[node], least_work(operation) + paths.from_end[node]);
    for (const Arc& arc : network.between_operations(node)) {
      const Operation& before = shop.operations[arc.from];
      if (before.job != operation.job) continue;
      if (!arc.lots) {
        raise(paths.from_end[arc.from], arc.min + paths.from_start[node]);
        continue;
      }
      const Lots lots(shop, node, arc);
      if (lots.last) raise(paths.from_end[arc.from], arc.min + *lots.last + paths.from_end[node]);
      if (!before.started()) raise(paths.from_start[arc.from], lots.first + arc.min + paths.from_start[node]);
    }
  }
  return paths;
}

std::vector<Time> hard_latest_ends(const Shop& shop, const TemporalNetwork& network) {
  std::vector<Time> ends(network.order().size(), kNever);
  WorkingTimes working(shop);
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const Operation& operation = shop.operations[id];
    if (operation.started()) continue;
    ends[id] = network.deadline(operation.job);
    if (end_is_pinned(shop, operation)) ends[id] = std::min(ends[id], working.earliest(operation, 0).end);
  }
  sweep_back(shop, network, ends, [&](const Operation& operation, Time end) {
    return std::min(working.latest_start(operation, end), operation.fixed_start.value_or(kNever));
  });
  return ends;
}

}  // namespace jobshop::scheduler::bounds
