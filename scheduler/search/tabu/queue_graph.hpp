#pragma once

#include <vector>

#include "scheduler/csp/random.hpp"
#include "scheduler/search/tabu/plain_shop.hpp"

namespace jobshop::scheduler {

/// The disjunctive graph of a plain shop's plan, with the longest path to and from each operation. Each
/// machine's queue is a ring through its sentinel.
class QueueGraph {
 public:
  explicit QueueGraph(const PlainShop& shop);

  void load(const Arrangement& arrangement);
  void store(Arrangement& arrangement) const;

  /// Puts an operation behind `after` (an operation or the sentinel of a machine that it can use). The result
  /// must have no cycle.
  void move(Node node, Node after);

  /// One of the longest paths, from its last operation back to its first.
  void critical_path(csp::Random& random, std::vector<Node>& path) const;

  [[nodiscard]] Ticks makespan() const { return makespan_; }
  [[nodiscard]] std::int32_t machine(Node node) const { return machine_[node]; }
  /// 0 for sentinels, and only for them.
  [[nodiscard]] Ticks work(Node node) const { return work_[node]; }
  /// The longest paths that end and that begin with the node, its work included.
  [[nodiscard]] Ticks end(Node node) const { return end_[node]; }
  [[nodiscard]] Ticks tail(Node node) const { return tail_[node]; }
  [[nodiscard]] Node previous(Node node) const { return previous_[node]; }
  [[nodiscard]] Node next(Node node) const { return next_[node]; }
  [[nodiscard]] int position(Node node) const { return position_[node]; }

 private:
  void link(Node node, Node after);
  template <int kStep>
  void carry_past(int from, int to);
  void sweep(int first, int last);

  const PlainShop* shop_;
  std::vector<Node> order_;
  std::vector<int> position_;
  std::vector<std::int32_t> machine_;
  std::vector<Ticks> work_, end_, tail_;
  std::vector<Node> previous_, next_;
  std::vector<Node> last_nodes_;  ///< Where a longest path may end: each job's last operation.
  std::vector<char> carried_;
  std::vector<Node> load_;
  Ticks makespan_ = 0;
};

}  // namespace jobshop::scheduler
