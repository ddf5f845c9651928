#pragma once

#include <cstdint>
#include <vector>

#include "scheduler/csp/engine/engine.hpp"
#include "scheduler/csp/scheduling/task.hpp"

namespace jobshop::csp {

/// All difference constraints of a problem, as one graph whose edges are switched on by Booleans. It pushes
/// bounds along the edges that are on, switches off those that no longer fit, and fails on a cycle of
/// positive length rather than creep round it. For engines that propagate to a fixpoint.
class Precedences final : public Propagator {
 public:
  /// If `enabler`, which is a Boolean's literal, holds: from + gap <= to. At level 0.
  void add(Engine& engine, Point from, Point to, Value gap = 0, Literal enabler = kTrue);

  void attach(Engine& /*engine*/) override {}
  bool propagate(Engine& engine) override;
  bool react(Engine& engine, std::int32_t tag, Position position) override;
  void explain(const Engine& engine, Literal literal, std::int32_t tag, Position at, Reason& reason) override;

 private:
  /// An edge is two arcs, with neighbouring ids: one for lower bounds, and its mirror image.
  struct Arc {
    Value gap;
    Var to;
    Var enabler;
    std::int32_t id;
    std::int32_t to_node;
  };
  /// The run of pushes that last raised a node. Meeting its anchor again means a cycle. The anchor moves up
  /// whenever the run has doubled in length, so that in time it lies on any cycle (Brent's method).
  struct Run {
    std::int32_t anchor = 0;
    std::uint32_t length = 0;
  };
  struct Node {
    Var var;
    std::int32_t raised_by = -1;
    Run run;
    std::vector<Arc> arcs;
  };

  std::int32_t node_of(Engine& engine, Var var);
  /// The mirror image of the arc ends at the mirror image of the node that the arc leaves.
  [[nodiscard]] std::int32_t from_node(std::int32_t arc) const { return arcs_[arc ^ 1].to_node ^ 1; }
  [[nodiscard]] Var from_var(std::int32_t arc) const { return -arcs_[arc ^ 1].to; }
  bool follow(Engine& engine, const Arc& arc, Value from, Run run);
  bool follow_edge(Engine& engine, std::int32_t edge);
  bool closes_positive_cycle(const Engine& engine, const Arc& last);

  std::vector<Arc> arcs_;
  std::vector<Node> nodes_;          ///< In pairs, like signed variables.
  std::vector<std::int32_t> by_id_;  ///< The first node of each variable, or -1.
  std::int32_t edges_followed_ = 0;  ///< Those after these are new.
  std::vector<const Arc*> busy_;
  Reason cycle_;
};

}  // namespace jobshop::csp
