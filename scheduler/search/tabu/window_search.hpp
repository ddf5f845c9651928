#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "scheduler/search/tabu/queue_graph.hpp"
#include "scheduler/search/tabu/tabu_search.hpp"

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

/// Tabu search on one Window of a plan after another. Its moves cost less, and the rest of the plan stays at
/// its best meanwhile.
class WindowSearch {
 public:
  WindowSearch(const PlainShop& shop, csp::Random& random) : shop_(shop), random_(random), graph_(shop) {}

  /// No window may be open.
  void start_from(const Arrangement& arrangement);
  /// A window of that many operations, at a random place.
  void open(int size, csp::Budget& budget);
  /// Searches the open window; see TabuSearch::run.
  bool run(std::int64_t patience, csp::Budget& budget) { return search_->run(patience, budget); }
  /// Puts the window's best in the plan. Whether that shortened it.
  bool close();

  [[nodiscard]] bool is_open() const { return search_.has_value(); }
  /// As of the last start or close; empty before.
  [[nodiscard]] const Arrangement& best() const { return best_; }
  /// The moves made in the open window since this was last called.
  std::int64_t take_move_count() { return search_->take_move_count(); }

 private:
  const PlainShop& shop_;
  csp::Random& random_;
  QueueGraph graph_;
  Arrangement best_;
  std::optional<Window> window_;
  std::optional<TabuSearch> search_;
};

}  // namespace jobshop::scheduler
