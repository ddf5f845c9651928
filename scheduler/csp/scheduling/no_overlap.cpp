#include "scheduler/csp/scheduling/no_overlap.hpp"

namespace jobshop::csp {

PairOrder post_either_order(Engine& engine, Precedences& precedences, const Task& first, const Task& second) {
  const auto new_order = [&](const Task& early, const Task& late) {
    return earliest(engine, early.end) <= latest(engine, late.start) ? engine.new_boolean() : kFalse;
  };
  PairOrder order{new_order(first, second)};
  if (engine.is_true(first.present) && engine.is_true(second.present)) {
    order.backward = !order.forward;
  } else {
    order.backward = new_order(second, first);
    engine.add_clause({!first.present, !second.present, order.forward, order.backward});
    engine.add_clause({!order.forward, !order.backward});
    for (const Literal literal : {order.forward, order.backward}) {
      engine.add_clause({!literal, first.present});
      engine.add_clause({!literal, second.present});
    }
  }
  precedences.add(engine, first.end, second.start, 0, order.forward);
  precedences.add(engine, second.end, first.start, 0, order.backward);
  return order;
}

}  // namespace jobshop::csp
