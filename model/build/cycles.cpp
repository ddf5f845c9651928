#include <algorithm>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/depth_first_search.hpp>
#include <string>
#include <utility>
#include <vector>

#include "model/build/steps.hpp"
#include "model/wording.hpp"

namespace jobshop::build {
namespace {

/// An edge leads from what waits to what it waits for. The vertices are the operations, then each job's
/// start, then each job's end, so that a job's `after` is one edge rather than one for each pair of
/// operations.
using WaitGraph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, boost::no_property,
                                                     boost::no_property, std::uint32_t, std::uint32_t>;
using WaitVertex = std::uint32_t;

bool waits_only_for_earlier(const Shop& shop) {
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    if (!shop.operations[id].after.empty() && shop.operations[id].after.back() >= id) return false;
  }
  for (JobId id = 0; id < shop.job_count(); ++id) {
    if (!shop.jobs[id].after.empty() && shop.jobs[id].after.back() >= id) return false;
  }
  return true;
}

WaitGraph wait_graph(const Shop& shop) {
  const std::int32_t starts = shop.operation_count();
  const std::int32_t ends = starts + shop.job_count();
  std::vector<std::pair<WaitVertex, WaitVertex>> edges;
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const Operation& operation = shop.operations[id];
    for (const OperationId before : operation.after) edges.emplace_back(id, before);
    edges.emplace_back(id, starts + operation.job);
    edges.emplace_back(ends + operation.job, id);
  }
  for (JobId id = 0; id < shop.job_count(); ++id) {
    for (const JobId before : shop.jobs[id].after) edges.emplace_back(starts + id, ends + before);
  }
  return {boost::edges_are_unsorted_multi_pass, edges.begin(), edges.end(),
          static_cast<WaitVertex>(ends + shop.job_count())};
}

/// Collects cycles that share no vertex, since overlapping ones mostly come of the same slip.
class CycleFinder : public boost::default_dfs_visitor {
 public:
  struct State {
    std::vector<WaitVertex> path;
    std::vector<std::size_t> depth;  ///< Of each vertex on the path.
    std::size_t reported_depth = 0;  ///< The path below this belongs to a cycle that was found.
    std::vector<std::vector<WaitVertex>> cycles;
  };

  explicit CycleFinder(State& state) : state_(&state) {}

  void discover_vertex(WaitVertex vertex, const WaitGraph& /*graph*/) const {
    state_->depth[vertex] = state_->path.size();
    state_->path.push_back(vertex);
  }
  void finish_vertex(WaitVertex /*vertex*/, const WaitGraph& /*graph*/) const {
    state_->path.pop_back();
    state_->reported_depth = std::min(state_->reported_depth, state_->path.size());
  }
  void back_edge(WaitGraph::edge_descriptor edge, const WaitGraph& graph) const {
    constexpr std::size_t kMostCycles = 20;
    const std::size_t from = state_->depth[boost::target(edge, graph)];
    if (from < state_->reported_depth || state_->cycles.size() == kMostCycles) return;
    state_->cycles.emplace_back(state_->path.begin() + static_cast<std::ptrdiff_t>(from), state_->path.end());
    state_->reported_depth = state_->path.size();
  }

 private:
  State* state_;
};

const OperationSpec& spec_of_operation(const Context& context, OperationId id) {
  const JobId job = context.shop.operations[id].job;
  const JobSpec& spec = context.spec.jobs[job];
  const auto is_followed = [&](const RoutingSpec& routing) { return routing.id == spec.routing; };
  const auto& operations = spec.operations.empty()
                               ? std::ranges::find_if(context.spec.routings, is_followed)->operations
                               : spec.operations;
  return operations[id - context.shop.jobs[job].first];
}

/// The first `after` that was typed along the cycle.
Place cycle_place(const Context& context, const std::vector<WaitVertex>& cycle) {
  const auto operations = static_cast<WaitVertex>(context.shop.operation_count());
  for (const WaitVertex vertex : cycle) {
    if (vertex < operations || vertex >= operations + context.shop.jobs.size()) continue;
    return context.spec.jobs[vertex - operations].after.front().place;
  }
  for (const WaitVertex vertex : cycle) {
    const OperationSpec& spec = spec_of_operation(context, static_cast<OperationId>(vertex));
    if (spec.after) return spec.after->front().operation.place;
  }
  return {};
}

std::string cycle_in_words(const Shop& shop, const std::vector<WaitVertex>& cycle) {
  constexpr std::size_t kMostShown = 30;
  std::vector<std::string> names;
  std::size_t count = 0;
  for (const WaitVertex vertex : cycle) {
    if (vertex >= shop.operations.size() || ++count > kMostShown) continue;
    names.push_back(operation_name(shop, static_cast<OperationId>(vertex)));
  }
  if (count > kMostShown) names.push_back(fmt::format("{} more in turn", count - kMostShown));
  std::string text = names.front() + " waits for ";
  for (std::size_t i = 1; i < names.size(); ++i) text += names[i] + ", which waits for ";
  return text + names.front();
}

}  // namespace

void refuse_cycles(Context& context) {
  if (waits_only_for_earlier(context.shop)) return;
  const WaitGraph graph = wait_graph(context.shop);
  CycleFinder::State state;
  state.depth.resize(boost::num_vertices(graph));
  std::vector<boost::default_color_type> colors(state.depth.size());
  boost::depth_first_search(graph, CycleFinder(state), colors.data());
  for (const auto& cycle : state.cycles) {
    context.error(cycle_place(context, cycle), "precedence cycle: {}", cycle_in_words(context.shop, cycle));
  }
}

}  // namespace jobshop::build
