#include "scheduler/bounds/precedence_graph.hpp"

#include <utility>

namespace jobshop::scheduler::bounds {

PrecedenceGraph::PrecedenceGraph(const Shop& shop) : operations_(shop.operation_count()) {
  first_arc_.push_back(0);
  for (const Operation& operation : shop.operations) {
    if (!operation.started()) {
      arcs_.push_back(beginning_of(operation.job));
      arcs_.insert(arcs_.end(), operation.after.begin(), operation.after.end());
    }
    first_arc_.push_back(arcs_.size());
  }
  for (const Job& job : shop.jobs) {
    for (const JobId other : job.after) arcs_.push_back(end_of(other));
    first_arc_.push_back(arcs_.size());
    for (OperationId id = job.first; id < job.end; ++id) arcs_.push_back(id);
    first_arc_.push_back(arcs_.size());
  }
  sort_nodes();
}

// Depth first, which keeps the operations of a job together in memory order.
void PrecedenceGraph::sort_nodes() {
  const auto nodes = static_cast<Node>(first_arc_.size() - 1);
  std::vector<bool> seen(nodes);
  std::vector<std::pair<Node, std::size_t>> path;  // Each node with its next arc.
  const auto visit = [&](Node node) {
    if (seen[node]) return;
    seen[node] = true;
    path.emplace_back(node, first_arc_[node]);
  };
  order_.reserve(nodes);
  for (Node root = 0; root < nodes; ++root) {
    for (visit(root); !path.empty();) {
      auto& [node, arc] = path.back();
      if (arc < first_arc_[node + 1]) {
        visit(arcs_[arc++]);
      } else {
        order_.push_back(node);
        path.pop_back();
      }
    }
  }
}

}  // namespace jobshop::scheduler::bounds
