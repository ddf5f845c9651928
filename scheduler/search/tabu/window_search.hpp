#pragma once

#include <cstdint>
#include <optional>

#include "scheduler/search/tabu/tabu_search.hpp"
#include "scheduler/search/tabu/window.hpp"

namespace jobshop::scheduler {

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
