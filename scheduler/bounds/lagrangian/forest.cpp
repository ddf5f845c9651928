#include "scheduler/bounds/lagrangian/forest.hpp"

#include <algorithm>
#include <ranges>

#include "scheduler/bounds/lagrangian/tuning.hpp"
#include "scheduler/bounds/windows.hpp"
#include "scheduler/bounds/working_times.hpp"

namespace jobshop::scheduler::lagrangian {
namespace {

using Node = TemporalNetwork::Node;

// Of all that wait for a node, the one with most work after it. An operation stays with its own job, whose
// date is what makes it hurry.
std::vector<Node> choose_parents(const Shop& shop, const TemporalNetwork& network) {
  std::vector<Node> parents(network.order().size(), kNone);
  std::vector<Time> tails(parents.size());
  for (const Node node : std::views::reverse(network.order())) {
    const Operation* const operation = network.is_operation(node) ? &shop.operations[node] : nullptr;
    const Time work = operation != nullptr ? bounds::least_work(*operation) : 0;
    for (const Arc& arc : network.into(node)) {
      if (arc.lots) continue;  // A step starts after the whole of another.
      const Node before = arc.from;
      if (operation != nullptr && network.is_operation(before) &&
          shop.operations[before].job != operation->job)
        continue;
      const Time tail = arc.min + work + tails[node];
      if (tail < tails[before]) continue;
      parents[before] = node;
      tails[before] = tail;
    }
  }
  return parents;
}

// The number of steps under each node, itself included. It is 0 where there is nothing to decide.
std::vector<int> cut_to_size(const Shop& shop, const TemporalNetwork& network, std::vector<Node>& parents) {
  std::vector<int> sizes(parents.size());
  for (const Node node : network.order()) {
    if (sizes[node] > 0 || (network.is_operation(node) && !shop.operations[node].started())) ++sizes[node];
    Node& parent = parents[node];
    if (parent != kNone && sizes[parent] + sizes[node] >= tuning::kMostStepsInTree) parent = kNone;
    if (parent != kNone) sizes[parent] += sizes[node];
  }
  return sizes;
}

}  // namespace

Forest::Forest(const Shop& shop) {
  const TemporalNetwork network(shop);
  const std::vector<Span> earliest = bounds::earliest_times(shop, network).span;
  for (JobId job = 0; job < shop.job_count(); ++job)
    earliest_job_ends.push_back(earliest[network.end_of(job)].end);
  std::vector<Node> parents = choose_parents(shop, network);
  const std::vector<int> sizes = cut_to_size(shop, network, parents);

  // Steps are filled in from the root backwards, so that each finds its parent in place.
  std::vector<std::size_t> tree_of(parents.size());
  std::vector<std::int32_t> places(parents.size());
  std::vector<std::int32_t> free_places;
  for (const Node node : std::views::reverse(network.order())) {
    if (sizes[node] == 0) continue;
    const Node parent = parents[node];
    if (parent == kNone) {
      trees.emplace_back(sizes[node]);
      free_places.push_back(sizes[node]);
    }
    tree_of[node] = parent == kNone ? trees.size() - 1 : tree_of[parent];
    Tree& tree = trees[tree_of[node]];
    places[node] = --free_places[tree_of[node]];
    Step& step = tree[places[node]];
    step.earliest = earliest[node].start;
    if (network.is_operation(node)) {
      step.operation = node;
    } else if (node == network.end_of(network.job_of(node))) {
      step.ended_job = network.job_of(node);
    }
    if (parent == kNone) continue;
    tree[places[parent]].waits_for.push_back(places[node]);
    if (network.is_operation(parent))
      step.lag = std::ranges::find(network.into(parent), node, &Arc::from)->min;
  }
}

}  // namespace jobshop::scheduler::lagrangian
