#include "scheduler/csp/scheduling/precedences.hpp"

#include <algorithm>
#include <bit>
#include "scheduler/csp/engine/tuning.hpp"

namespace jobshop::csp {
namespace {

// Tags of watches and of causes: a number, and one bit for what it numbers.
constexpr std::int32_t node_tag(std::int32_t node) { return 2 * node; }
constexpr std::int32_t edge_tag(std::int32_t edge) { return 2 * edge + 1; }
constexpr std::int32_t pushed_tag(std::int32_t arc) { return 2 * arc; }
constexpr std::int32_t switched_off_tag(std::int32_t arc) { return 2 * arc + 1; }

}  // namespace

std::int32_t Precedences::node_of(Engine& engine, Var var) {
  if (std::ssize(by_id_) <= var.id()) by_id_.resize(var.id() + 1, -1);
  if (by_id_[var.id()] < 0) {
    by_id_[var.id()] = static_cast<std::int32_t>(nodes_.size());
    for (const Var each : {var.positive(), -var.positive()}) {
      engine.watch_lower(each, *this, node_tag(static_cast<std::int32_t>(nodes_.size())));
      nodes_.push_back({each});
    }
  }
  return by_id_[var.id()] + (var.negated() ? 1 : 0);
}

void Precedences::add(Engine& engine, Point from, Point to, Value gap, Literal enabler) {
  if (engine.is_false(enabler) || latest(engine, from) + gap <= earliest(engine, to)) return;
  if (engine.fixed(from.var)) {
    engine.add_clause({!enabler, at_least(to, earliest(engine, from) + gap)});
    return;
  }
  if (engine.fixed(to.var)) {
    engine.add_clause({!enabler, at_most(from, latest(engine, to) - gap)});
    return;
  }
  gap += from.offset - to.offset;
  if (from.var == to.var) {
    if (gap > 0) engine.require(!enabler);
    return;
  }
  const std::int32_t tail = node_of(engine, from.var);
  const std::int32_t head = node_of(engine, to.var);
  const auto id = static_cast<std::int32_t>(arcs_.size());
  nodes_[tail].arcs.push_back(arcs_.emplace_back(Arc{gap, to.var, enabler.var, id, head}));
  nodes_[head ^ 1].arcs.push_back(arcs_.emplace_back(Arc{gap, -from.var, enabler.var, id + 1, tail ^ 1}));
  busy_.resize(std::max({busy_.size(), nodes_[tail].arcs.size(), nodes_[head ^ 1].arcs.size()}));
  if (!engine.is_true(enabler)) engine.watch_lower(enabler.var, *this, edge_tag(id / 2));
  engine.schedule(*this);
}

/// Walks back along the arcs that last raised each node. They may be out of date, so it checks each.
bool Precedences::closes_positive_cycle(const Engine& engine, const Arc& last) {
  cycle_.clear();
  Value length = 0;
  for (std::int32_t arc = last.id; arc >= 0 && cycle_.size() < nodes_.size();) {
    cycle_.push_back(boolean_literal(arcs_[arc].enabler));
    if (!engine.is_true(cycle_.back()) || __builtin_add_overflow(length, arcs_[arc].gap, &length))
      return false;
    if (from_node(arc) == last.to_node) return length > 0;
    arc = nodes_[from_node(arc)].raised_by;
  }
  return false;
}

inline bool Precedences::follow(Engine& engine, const Arc& arc, Value from, Run run) {
  const Literal reached = at_least(arc.to, from + arc.gap);
  if (engine.is_true(reached)) return true;
  const Literal enabler = boolean_literal(arc.enabler);
  if (!engine.is_true(enabler)) {
    return !engine.is_false(reached) || engine.set(!enabler, cause(switched_off_tag(arc.id)));
  }
  if (arc.to_node == run.anchor && closes_positive_cycle(engine, arc))
    return engine.fail(engine.because(cycle_));
  ++run.length;
  if (run.length >= tuning::kFirstAnchorMove && std::has_single_bit(run.length)) run.anchor = arc.to_node;
  nodes_[arc.to_node].raised_by = arc.id;
  nodes_[arc.to_node].run = run;
  return engine.set(reached, cause(pushed_tag(arc.id)));
}

inline bool Precedences::follow_edge(Engine& engine, std::int32_t edge) {
  for (const std::int32_t arc : {2 * edge, 2 * edge + 1}) {
    if (!follow(engine, arcs_[arc], engine.lower(from_var(arc)), {from_node(arc), 0})) return false;
  }
  return true;
}

bool Precedences::propagate(Engine& engine) {
  for (; std::int64_t{2} * edges_followed_ < std::ssize(arcs_); ++edges_followed_) {
    engine.charge(2);
    if (!follow_edge(engine, edges_followed_)) return false;
  }
  return true;
}

bool Precedences::react(Engine& engine, std::int32_t tag, Position position) {
  if (tag % 2 == 1) return follow_edge(engine, tag / 2);
  Node& node = nodes_[tag / 2];
  if (engine.last_change(node.var) != position) return true;  // A higher bound is on its way.
  if (engine.level() == 0) {
    std::erase_if(node.arcs, [&](const Arc& arc) { return engine.is_false(boolean_literal(arc.enabler)); });
  }
  const Run run = engine.change(position).cause.source == id() ? node.run : Run{tag / 2, 0};
  const Value from = engine.lower(node.var);
  engine.charge(std::ssize(node.arcs) / 3);
  // Few arcs have anything to do, and which is hard to predict, so they are picked out without a branch.
  std::size_t count = 0;
  for (const Arc& arc : node.arcs) {
    const Value negated = arc.enabler.index & 1;
    const Value on = engine.lower(arc.enabler) + negated;  // These two are 0 or 1.
    const Value possible = engine.upper(arc.enabler) + negated;
    const Value limit = engine.upper(arc.to) - on * (engine.upper(arc.to) - engine.lower(arc.to));
    busy_[count] = &arc;
    count += possible & static_cast<Value>(from + arc.gap > limit);
  }
  for (const Arc* arc : std::span(busy_).first(count)) {
    if (!follow(engine, *arc, from, run)) return false;
  }
  return true;
}

void Precedences::explain(const Engine& engine, Literal literal, std::int32_t tag, Position at,
                          Reason& reason) {
  const Arc& arc = arcs_[tag / 2];
  const Var from = from_var(arc.id);
  if (tag == pushed_tag(arc.id)) {
    reason.push_back(boolean_literal(arc.enabler));
    reason.push_back(at_least(from, literal.bound - arc.gap));
    return;
  }
  const Value limit = engine.upper_at(arc.to, at);
  reason.push_back(at_most(arc.to, limit));
  reason.push_back(at_least(from, limit + 1 - arc.gap));
}

}  // namespace jobshop::csp
