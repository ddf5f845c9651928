#include "scheduler/bounds/lagrangian/forest.hpp"

#include <ranges>

#include "scheduler/bounds/lagrangian/tuning.hpp"
#include "scheduler/bounds/windows.hpp"
#include "scheduler/bounds/working_times.hpp"

namespace jobshop::scheduler::lagrangian {
namespace {

using bounds::PrecedenceGraph;
using Node = PrecedenceGraph::Node;

// Of all that wait for a node, the one with most work after it. An operation stays with its own job, whose
// date is what makes it hurry.
std::vector<Node> choose_parents(const Shop& shop, const PrecedenceGraph& graph) {
  std::vector<Node> parents(graph.order().size(), kNone);
  std::vector<Time> tails(parents.size());
  for (const Node node : std::views::reverse(graph.order())) {
    const Operation* const operation = graph.is_operation(node) ? &shop.operations[node] : nullptr;
    const Time tail =
        tails[node] + (operation != nullptr ? operation->min_lag + bounds::least_work(*operation) : 0);
    for (const Node before : graph.predecessors(node)) {
      if (operation != nullptr && graph.is_operation(before) && shop.operations[before].job != operation->job)
        continue;
      if (tail < tails[before]) continue;
      parents[before] = node;
      tails[before] = tail;
    }
  }
  return parents;
}

// The number of steps under each node, itself included. It is 0 where there is nothing to decide.
std::vector<int> cut_to_size(const Shop& shop, const PrecedenceGraph& graph, std::vector<Node>& parents) {
  std::vector<int> sizes(parents.size());
  for (const Node node : graph.order()) {
    if (sizes[node] > 0 || (graph.is_operation(node) && !shop.operations[node].started())) ++sizes[node];
    Node& parent = parents[node];
    if (parent != kNone && sizes[parent] + sizes[node] >= tuning::kMostStepsInTree) parent = kNone;
    if (parent != kNone) sizes[parent] += sizes[node];
  }
  return sizes;
}

}  // namespace

Forest::Forest(const Shop& shop) {
  const PrecedenceGraph graph(shop);
  const std::vector<Span> earliest = bounds::earliest_times(shop, graph).span;
  for (JobId job = 0; job < shop.job_count(); ++job)
    earliest_job_ends.push_back(earliest[graph.end_of(job)].end);
  std::vector<Node> parents = choose_parents(shop, graph);
  const std::vector<int> sizes = cut_to_size(shop, graph, parents);

  // Steps are filled in from the root backwards, so that each finds its parent in place.
  std::vector<std::size_t> tree_of(parents.size());
  std::vector<std::int32_t> places(parents.size());
  std::vector<std::int32_t> free_places;
  for (const Node node : std::views::reverse(graph.order())) {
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
    if (graph.is_operation(node)) {
      step.operation = node;
    } else if (node == graph.end_of(graph.job_of(node))) {
      step.ended_job = graph.job_of(node);
    }
    if (parent == kNone) continue;
    tree[places[parent]].waits_for.push_back(places[node]);
    if (graph.is_operation(node) && graph.is_operation(parent)) step.lag = shop.operations[parent].min_lag;
  }
}

}  // namespace jobshop::scheduler::lagrangian
