#include "scheduler/search/tabu/relinking.hpp"

#include <algorithm>
#include <cstdlib>

#include "scheduler/search/tabu/tuning.hpp"

namespace jobshop::scheduler {
namespace {

// Each operation's place in its queue, among those that both plans have on that machine.
std::vector<int> shared_ranks(const PlainShop& shop, const Arrangement& plan, const Arrangement& other) {
  std::vector<int> ranks(shop.size());
  std::vector<int> lengths(shop.machines);
  for (const Node node : plan.order) {
    if (plan.machine[node] == other.machine[node]) ranks[node] = lengths[plan.machine[node]]++;
  }
  return ranks;
}

// The pairs on one machine that stand in another order than `target`, a position by node, gives them.
std::int64_t reversed_pairs(const PlainShop& shop, const Arrangement& plan, const std::vector<int>& target) {
  std::vector<std::vector<int>> queues(shop.machines);
  std::int64_t pairs = 0;
  for (const Node node : plan.order) {
    std::vector<int>& sorted = queues[plan.machine[node]];
    const auto place = std::ranges::upper_bound(sorted, target[node]);
    pairs += sorted.end() - place;
    sorted.insert(place, target[node]);
  }
  return pairs;
}

}  // namespace

std::int64_t distance(const PlainShop& shop, const Arrangement& first, const Arrangement& second) {
  const std::vector<int> first_ranks = shared_ranks(shop, first, second);
  const std::vector<int> second_ranks = shared_ranks(shop, second, first);
  std::int64_t sum = 0;
  for (const Node node : first.order) {
    sum += first.machine[node] == second.machine[node] ? std::abs(first_ranks[node] - second_ranks[node])
                                                       : tuning::kOtherMachineDistance;
  }
  return sum;
}

// Swapping two neighbours of a topological order that the target has the other way round is always feasible.
Arrangement relink(const PlainShop& shop, const Arrangement& from, const Arrangement& to,
                   csp::Random& random) {
  Arrangement child = from;
  std::vector<int> target(shop.size());
  for (int place = 0; place < shop.operations; ++place) {
    const Node node = to.order[place];
    target[node] = place;
    if (shop.flexible && random.chance(tuning::kPartOfTheWay)) child.machine[node] = to.machine[node];
  }
  std::vector<Node>& order = child.order;
  auto swaps = static_cast<std::int64_t>(tuning::kPartOfTheWay *
                                         static_cast<double>(reversed_pairs(shop, child, target)));
  for (std::size_t pass = 0; swaps > 0; ++pass) {
    std::uint64_t coins = 0;
    for (std::size_t place = pass % 2; place + 1 < order.size(); place += 2, coins >>= 1U) {
      if (coins == 0) coins = random.next();
      const Node first = order[place];
      const Node second = order[place + 1];
      const bool swap = target[first] > target[second] && (coins & 1U) != 0;
      order[place] = swap ? second : first;
      order[place + 1] = swap ? first : second;
      swaps -= swap && child.machine[first] == child.machine[second] ? 1 : 0;
    }
  }
  return child;
}

// Taking the next operation that is still missing, from either of two topological orders, gives a third.
Arrangement splice(const PlainShop& shop, const Arrangement& from, const Arrangement& to,
                   csp::Random& random) {
  Arrangement child = from;
  std::vector<bool> taken(shop.size());
  int place = 0;
  const auto take_until = [&](double part, const Arrangement& parent) {
    const auto end = static_cast<int>(std::min(part, 1.0) * shop.operations);
    for (auto node = parent.order.begin(); place < end; ++node) {
      if (taken[*node]) continue;
      taken[*node] = true;
      child.order[place++] = *node;
      child.machine[*node] = parent.machine[*node];
    }
  };
  const double first = tuning::kSpliceMargin + ((1 - (2 * tuning::kSpliceMargin)) * random.fraction());
  take_until(first, from);
  take_until(first + (2 * tuning::kSpliceMargin) + (random.fraction() / 2), to);
  take_until(1, from);
  return child;
}

// Operations of one job that are neighbours in the order are neighbours in the job, so nodes one apart.
void shake(Arrangement& arrangement, std::int64_t swaps, csp::Random& random) {
  std::vector<Node>& order = arrangement.order;
  for (std::int64_t tries = swaps * tuning::kTriesPerSwap; swaps > 0 && tries > 0 && order.size() > 1;
       --tries) {
    const std::size_t place = random.below(order.size() - 1);
    if (order[place] + 1 == order[place + 1]) continue;
    std::swap(order[place], order[place + 1]);
    if (arrangement.machine[order[place]] == arrangement.machine[order[place + 1]]) --swaps;
  }
}

}  // namespace jobshop::scheduler
