#include "scheduler/schedule/temporal_network.hpp"

#include <algorithm>
#include <utility>

namespace jobshop::scheduler {

TemporalNetwork::TemporalNetwork(const Shop& shop)
    : operations_(shop.operation_count()),
      origin_(beginning_of(shop.job_count())),
      opens_job_(shop.operations.size()),
      ends_job_(shop.operations.size(), true) {
  arcs_.reserve((3 * shop.operations.size()) + (2 * shop.jobs.size()));
  for (OperationId id = 0; id < operations_; ++id) {
    if (!shop.operations[id].started()) add_arcs_into_operation(shop, id);
    arcs_.end_list();
  }
  for (const Job& job : shop.jobs) add_arcs_into_milestones(shop, job);
  arcs_.end_list();
  sort_nodes();
}

void TemporalNetwork::add_arcs_into_operation(const Shop& shop, OperationId id) {
  const Operation& operation = shop.operations[id];
  arcs_.add({beginning_of(operation.job)});
  opens_job_[id] = true;
  for (const OperationId before : operation.after) {
    const std::vector<Transfer>& transfers = operation.details->transfers;
    const bool lots = std::ranges::find(transfers, before, &Transfer::from) != transfers.end();
    arcs_.add({.from = before, .lots = lots, .min = operation.min_lag, .max = operation.max_lag});
    if (shop.operations[before].job != operation.job) continue;
    // After a transfer it may be this one that ends first, if its last lot is no work.
    if (!lots) ends_job_[before] = false;
    if (!shop.operations[before].started()) opens_job_[id] = false;
  }
  if (const auto pin = operation.fixed_start) arcs_.add({.from = origin_, .min = *pin, .max = *pin});
}

void TemporalNetwork::add_arcs_into_milestones(const Shop& shop, const Job& job) {
  for (const JobId other : job.after) arcs_.add({end_of(other)});
  arcs_.add({.from = origin_, .min = std::max(shop.now, job.release)});
  arcs_.end_list();
  bool done = true;
  for (OperationId id = job.first; id < job.end; ++id) {
    arcs_.add({id});
    done = done && shop.operations[id].progress == Progress::kDone;
  }
  arcs_.add({.from = origin_, .min = -kNever, .max = done ? kNever : job.deadline});
  arcs_.end_list();
}

// Depth first, which keeps the operations of a job together in memory order.
void TemporalNetwork::sort_nodes() {
  std::vector<bool> seen(origin_ + 1);
  std::vector<std::pair<Node, std::size_t>> path;  // Each node with its next arc.
  const auto visit = [&](Node node) {
    if (seen[node]) return;
    seen[node] = true;
    path.emplace_back(node, 0);
  };
  order_.reserve(seen.size());
  for (Node root = 0; root <= origin_; ++root) {
    for (visit(root); !path.empty();) {
      auto& [node, next] = path.back();
      if (next < into(node).size()) {
        visit(into(node)[next++].from);
      } else {
        order_.push_back(node);
        path.pop_back();
      }
    }
  }
}

}  // namespace jobshop::scheduler
