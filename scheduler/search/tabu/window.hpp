#pragma once

#include <vector>

#include "scheduler/search/tabu/queue_graph.hpp"

namespace jobshop::scheduler {

/// A stretch of a plan's topological order as a plain shop of its own. What comes before and after it shrinks
/// to the sentinels, so its makespan is the longest path of the whole plan that goes through it.
class Window {
 public:
  /// The graph has `whole` loaded.
  Window(const PlainShop& shop, const QueueGraph& graph, const Arrangement& whole, int first, int size);

  [[nodiscard]] const PlainShop& shop() const { return shop_; }
  [[nodiscard]] const Arrangement& arrangement() const { return arrangement_; }
  /// Puts another arrangement of the window in its place.
  void write_back(const Arrangement& part, Arrangement& whole) const;

 private:
  void add_machines(const PlainShop& shop, const QueueGraph& graph, const Arrangement& whole, int end);

  int first_;
  PlainShop shop_;
  Arrangement arrangement_;
  std::vector<Node> originals_;  ///< By the window's own nodes.
};

}  // namespace jobshop::scheduler
