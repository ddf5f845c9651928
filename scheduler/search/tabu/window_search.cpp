#include "scheduler/search/tabu/window_search.hpp"

#include <algorithm>
#include <utility>

#include "scheduler/search/tabu/tuning.hpp"

namespace jobshop::scheduler {

Window::Window(const PlainShop& shop, const QueueGraph& graph, const Arrangement& whole, int first, int size)
    : first_(first) {
  std::vector<Node> nodes(whole.order.begin() + first, whole.order.begin() + first + size);
  std::ranges::sort(nodes);
  arrangement_.order.resize(size);
  for (int index = 0; index < size; ++index) {
    const Node node = nodes[index];
    if (index == 0 || nodes[index - 1] != node - 1) shop_.begin_job(graph.end(node - 1));
    const Node own = shop_.add_operation(shop.options[node]);
    shop_.end_job(graph.tail(node + 1));
    originals_.resize(own + 1);
    originals_[own] = node;
    arrangement_.order[graph.position(node) - first] = own;
  }
  add_machines(shop, graph, whole, first + size);
  arrangement_.machine.resize(shop_.size());
  for (const Node own : arrangement_.order) arrangement_.machine[own] = whole.machine[originals_[own]];
}

void Window::add_machines(const PlainShop& shop, const QueueGraph& graph, const Arrangement& whole, int end) {
  std::vector<Ticks> free_from(shop.machines);
  std::vector<Ticks> rest(shop.machines);
  for (int place = 0; place < first_; ++place) {
    free_from[whole.machine[whole.order[place]]] = graph.end(whole.order[place]);
  }
  for (int place = shop.operations - 1; place >= end; --place) {
    rest[whole.machine[whole.order[place]]] = graph.tail(whole.order[place]);
  }
  for (int machine = 0; machine < shop.machines; ++machine)
    shop_.add_machine(free_from[machine], rest[machine]);
}

void Window::write_back(const Arrangement& part, Arrangement& whole) const {
  int place = first_;
  for (const Node own : part.order) {
    whole.order[place++] = originals_[own];
    whole.machine[originals_[own]] = part.machine[own];
  }
}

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
