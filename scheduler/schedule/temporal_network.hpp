#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "model/shop.hpp"
#include "scheduler/schedule/lists.hpp"

namespace jobshop::scheduler {

/// The node that it leads to starts between `min` and `max` after `from` ends.
struct Arc {
  std::int32_t from = kNone;
  bool lots = false;  ///< It is a Transfer: `min` lies between lots, and the operations may overlap.
  Time min = 0;
  Time max = kNever;
};

/// Every rule that ties one time to another, as the arcs of a simple temporal network (Dechter, Meiri and
/// Pearl). The nodes are the operations, by their ids; then two milestones for each job, so that a job that
/// waits for another is one arc; and last the origin, at time 0. Started work is a fact, and no arc leads to
/// it.
///
/// | from          | to            | is                         |
/// | operation     | operation     | their order, with its lags |
/// | job beginning | operation     | its membership             |
/// | operation     | job end       | the same                   |
/// | job end       | job beginning | the order of jobs          |
/// | origin        | job beginning | its release, or `now`      |
/// | origin        | job end       | its deadline               |
/// | origin        | operation     | its pinned start           |
class TemporalNetwork {
 public:
  using Node = std::int32_t;

  explicit TemporalNetwork(const Shop& shop);

  [[nodiscard]] bool is_operation(Node node) const { return node < operations_; }
  [[nodiscard]] Node beginning_of(JobId job) const { return operations_ + (2 * job); }
  [[nodiscard]] Node end_of(JobId job) const { return beginning_of(job) + 1; }
  [[nodiscard]] Node origin() const { return origin_; }
  /// For a milestone.
  [[nodiscard]] JobId job_of(Node node) const { return (node - operations_) / 2; }

  /// An arc from the origin comes last.
  [[nodiscard]] std::span<const Arc> into(Node node) const { return arcs_[node]; }
  /// Those from other operations.
  [[nodiscard]] std::span<const Arc> between_operations(OperationId id) const {
    const std::span<const Arc> arcs = into(id);
    return arcs.empty() ? arcs : arcs.subspan(1, arcs.size() - (pin(id) ? 2 : 1));
  }
  /// Those from the ends of other jobs.
  [[nodiscard]] std::span<const Arc> between_jobs(JobId job) const {
    const std::span<const Arc> arcs = into(beginning_of(job));
    return arcs.first(arcs.size() - 1);
  }

  [[nodiscard]] Time release(JobId job) const { return into(beginning_of(job)).back().min; }
  /// kNever for a job that has none, or is done.
  [[nodiscard]] Time deadline(JobId job) const { return into(end_of(job)).back().max; }
  [[nodiscard]] std::optional<Time> pin(OperationId id) const {
    const std::span<const Arc> arcs = into(id);
    return !arcs.empty() && arcs.back().from == origin_ ? std::optional(arcs.back().min) : std::nullopt;
  }

  /// Whether it is still to start, and follows no such operation of its job. The arcs from a job's beginning
  /// to its other operations are implied.
  [[nodiscard]] bool opens_job(OperationId id) const { return opens_job_[id]; }
  /// Whether no operation of its job has to follow it. The others' arcs to the job's end are implied.
  [[nodiscard]] bool ends_job(OperationId id) const { return ends_job_[id]; }

  /// All nodes, each after those that it has an arc from.
  [[nodiscard]] const std::vector<Node>& order() const { return order_; }

 private:
  void add_arcs_into_operation(const Shop& shop, OperationId id);
  void add_arcs_into_milestones(const Shop& shop, const Job& job);
  void sort_nodes();

  Node operations_;
  Node origin_;
  Lists<Arc> arcs_;
  std::vector<bool> opens_job_;
  std::vector<bool> ends_job_;
  std::vector<Node> order_;
};

}  // namespace jobshop::scheduler
