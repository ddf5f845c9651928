#include "scheduler/search/tabu/window_search.hpp"

#include <algorithm>
#include <utility>

#include "scheduler/search/tabu/tuning.hpp"

namespace jobshop::scheduler {

void WindowSearch::start_from(const Arrangement& arrangement) {
  best_ = arrangement;
  graph_.load(best_);
}

void WindowSearch::open(int size, csp::Budget& budget) {
  // Half way between its earliest and latest start, an operation has most of its rivals around it.
  std::ranges::stable_sort(best_.order, {}, [&](Node node) { return graph_.end(node) - graph_.tail(node); });
  graph_.load(best_);
  budget.spend(1 + (shop_.operations / tuning::kOperationsSortedPerWork));
  size = std::clamp(size, 1, shop_.operations);
  const int first = std::clamp(random_.below(shop_.operations) - (size / 2), 0, shop_.operations - size);
  window_.emplace(shop_, graph_, best_, first, size);
  search_.emplace(window_->shop(), random_);
  search_->start_from(window_->arrangement());
}

bool WindowSearch::close() {
  window_->write_back(search_->best(), best_);
  search_.reset();
  graph_.load(best_);
  return graph_.makespan() < std::exchange(best_.makespan, graph_.makespan());
}

}  // namespace jobshop::scheduler
