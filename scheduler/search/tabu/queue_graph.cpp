#include "scheduler/search/tabu/queue_graph.hpp"

#include <algorithm>
#include <bit>

namespace jobshop::scheduler {
namespace {

Ticks work_on(const PlainShop& shop, Node node, std::int32_t machine) {
  return std::ranges::find(shop.options[node], machine, &MachineOption::machine)->work;
}

}  // namespace

QueueGraph::QueueGraph(const PlainShop& shop)
    : shop_(&shop),
      position_(shop.size()),
      work_(shop.size()),
      end_(shop.before),
      tail_(shop.after),
      previous_(shop.size()),
      next_(shop.size()),
      carried_(shop.size()),
      load_(shop.operations) {
  for (const Node sentinel : shop.job_ends) {
    if (!shop.options[sentinel - 1].empty()) last_nodes_.push_back(sentinel - 1);
  }
}

void QueueGraph::link(Node node, Node after) {
  previous_[node] = after;
  next_[node] = next_[after];
  previous_[next_[after]] = node;
  next_[after] = node;
}

void QueueGraph::load(const Arrangement& arrangement) {
  order_ = arrangement.order;
  machine_ = arrangement.machine;
  for (Node sentinel = shop_->first_machine; sentinel < shop_->size(); ++sentinel) {
    previous_[sentinel] = next_[sentinel] = sentinel;
    machine_[sentinel] = sentinel - shop_->first_machine;
  }
  for (int place = 0; place < shop_->operations; ++place) {
    const Node node = order_[place];
    position_[node] = place;
    work_[node] = work_on(*shop_, node, machine_[node]);
    link(node, previous_[shop_->first_machine + machine_[node]]);
  }
  sweep(0, shop_->operations - 1);
}

void QueueGraph::store(Arrangement& arrangement) const {
  arrangement.order = order_;
  arrangement.machine = machine_;
  arrangement.makespan = makespan_;
}

// Moves the operation at `from` just past position `to`, and with it all between that has to stay on its far
// side.
template <int kStep>
void QueueGraph::carry_past(int from, int to) {
  const std::vector<Node>& behind = kStep > 0 ? previous_ : next_;
  int carried = 1;
  load_[0] = order_[from];
  carried_[order_[from]] = 1;
  int free_place = from;
  for (int place = from + kStep; place != to + kStep; place += kStep) {
    // Without branches, since they would be as good as random.
    const Node node = order_[place];
    const int goes_along = carried_[node - kStep] | carried_[behind[node]];
    carried_[node] = static_cast<char>(goes_along);
    load_[carried] = node;
    order_[free_place] = node;
    position_[node] = free_place;
    carried += goes_along;
    free_place += kStep * (1 - goes_along);
  }
  for (int index = 0; index < carried; ++index, free_place += kStep) {
    const Node node = load_[index];
    carried_[node] = 0;
    order_[free_place] = node;
    position_[node] = free_place;
  }
}

void QueueGraph::move(Node node, Node after) {
  next_[previous_[node]] = next_[node];
  previous_[next_[node]] = previous_[node];
  link(node, after);
  if (machine_[node] != machine_[after]) {
    machine_[node] = machine_[after];
    work_[node] = work_on(*shop_, node, machine_[node]);
  }
  const Node ahead = next_[node];
  int first = position_[node];
  int last = first;
  if (work_[after] > 0 && position_[after] > last) {
    last = position_[after];
    carry_past<1>(first, last);
  } else if (work_[ahead] > 0 && position_[ahead] < first) {
    first = position_[ahead];
    carry_past<-1>(last, first);
  }
  sweep(first, last);
}

// Only what lies from `first` on can end at another time, and only what lies up to `last` has another tail.
void QueueGraph::sweep(int first, int last) {
  const Node* const order = order_.data();
  const Ticks* const work = work_.data();
  const Node* const previous = previous_.data();
  const Node* const next = next_.data();
  Ticks* const end = end_.data();
  Ticks* const tail = tail_.data();
  const int count = shop_->operations;
#pragma GCC unroll 4
  for (std::ptrdiff_t place = first; place < count; ++place) {
    const std::ptrdiff_t node = order[place];
    end[node] = std::max(end[node - 1], end[previous[node]]) + work[node];
  }
#pragma GCC unroll 4
  for (std::ptrdiff_t place = last; place >= 0; --place) {
    const std::ptrdiff_t node = order[place];
    tail[node] = std::max(tail[node + 1], tail[next[node]]) + work[node];
  }
  Ticks longest = 0;
  for (const Node node : last_nodes_) longest = std::max(longest, end[node] + tail[node + 1]);
  for (Node sentinel = shop_->first_machine; sentinel < shop_->size(); ++sentinel) {
    const Node node = previous[sentinel];
    if (node != sentinel) longest = std::max(longest, end[node] + tail[sentinel]);
  }
  makespan_ = longest;
}

void QueueGraph::critical_path(csp::Random& random, std::vector<Node>& path) const {
  path.clear();
  for (const Node node : last_nodes_) {
    if (end_[node] + tail_[node + 1] == makespan_) path.push_back(node);
  }
  for (Node sentinel = shop_->first_machine; sentinel < shop_->size(); ++sentinel) {
    const Node node = previous_[sentinel];
    if (node != sentinel && end_[node] + tail_[sentinel] == makespan_) path.push_back(node);
  }
  Node node = random.pick(path);
  path.clear();
  for (std::uint64_t coins = random.next(); work_[node] > 0; coins = std::rotl(coins, 1)) {
    path.push_back(node);
    // The coin settles ties only.
    const bool by_machine = end_[previous_[node]] + static_cast<Ticks>(coins & 1U) > end_[node - 1];
    node = by_machine ? previous_[node] : node - 1;
  }
}

}  // namespace jobshop::scheduler
