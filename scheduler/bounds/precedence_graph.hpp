#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/shop.hpp"

namespace jobshop::scheduler::bounds {

/// What waits for what. The nodes are the operations, by their ids, and then the beginning and the end of
/// each job, so that a job that waits for another is one arc. Started work waits for nothing.
class PrecedenceGraph {
 public:
  using Node = std::int32_t;

  explicit PrecedenceGraph(const Shop& shop);

  [[nodiscard]] bool is_operation(Node node) const { return node < operations_; }
  [[nodiscard]] Node beginning_of(JobId job) const { return operations_ + 2 * job; }
  [[nodiscard]] Node end_of(JobId job) const { return beginning_of(job) + 1; }
  /// For a node that is no operation.
  [[nodiscard]] JobId job_of(Node node) const { return (node - operations_) / 2; }

  [[nodiscard]] std::span<const Node> predecessors(Node node) const {
    return {arcs_.data() + first_arc_[node], arcs_.data() + first_arc_[node + 1]};
  }
  /// All nodes, each after its predecessors.
  [[nodiscard]] const std::vector<Node>& order() const { return order_; }

 private:
  void sort_nodes();

  Node operations_;
  std::vector<std::size_t> first_arc_;
  std::vector<Node> arcs_;
  std::vector<Node> order_;
};

}  // namespace jobshop::scheduler::bounds
