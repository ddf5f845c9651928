#include <algorithm>
#include <functional>
#include <map>

#include "model/slots.hpp"
#include "scheduler/search/cp/encoding/encoder.hpp"

// A machine that works in loads. Two operations that each share a load with a third overlap, and so share one
// with each other: no constraint needs to say so.
namespace jobshop::scheduler::exact {
namespace {

void tie_together(Encoder& encoder, const csp::Task& first, const csp::Task& second, csp::Literal condition) {
  for (const auto point : {&csp::Task::start, &csp::Task::end}) {
    encoder.precedences.add(encoder.engine, first.*point, second.*point, 0, condition);
    encoder.precedences.add(encoder.engine, second.*point, first.*point, 0, condition);
  }
}

struct Partner {
  const csp::Task* task;
  csp::Literal shares;
};

void limit_units(Encoder& encoder, const csp::Task& task, std::span<const Partner> partners,
                 csp::Value capacity) {
  Sum units;
  csp::Value most = task.units;
  for (const auto& [partner, shares] : partners) {
    units.add(partner->units, {shares.var, 0});
    most += partner->units;
  }
  if (most > capacity)
    csp::post_at_most(encoder.engine, std::move(units.terms), capacity - task.units - units.constant);
}

/// It lasts no longer than a length, unless it is absent or has a partner that is longer still.
void limit_length(Encoder& encoder, const csp::Task& task, std::span<const Partner> partners) {
  std::map<Time, std::vector<csp::Literal>, std::greater<>> by_length{{task.length, {}}};
  for (const auto& [partner, shares] : partners) {
    if (partner->length > task.length) by_length[partner->length].push_back(shares);
  }
  std::vector<csp::Literal> excuses{!task.present};
  for (const auto& [length, sharing] : by_length) {
    const csp::Literal excused = csp::any_of(encoder.engine, excuses);
    encoder.precedences.add(encoder.engine, task.end, task.start, -length, !excused);
    excuses = sharing;
    excuses.push_back(excused);
  }
}

}  // namespace

std::vector<Holder> merge_into_loads(Encoder& encoder, const std::vector<Holder>& row) {
  std::vector<Holder> loads;
  for (const Holder& holder : row) {
    if (loads.size() <= 1 || loads.back().planned.start != holder.planned.start) {
      loads.push_back(holder);
      continue;
    }
    csp::Task& load = loads.back().task;
    tie_together(encoder, load, holder.task, csp::kTrue);
    load.length = std::max(load.length, holder.task.length);
    load.units += holder.task.units;
  }
  return loads;
}

csp::PairOrder order_or_share(Encoder& encoder, ResourceId resource, Lineup& lineup, std::size_t first,
                              std::size_t second) {
  const Shop& shop = encoder.shop;
  csp::Engine& engine = encoder.engine;
  const Holder& one = lineup.members[first];
  const Holder& other = lineup.members[second];
  if (shop.operations[one.operation].family != shop.operations[other.operation].family ||
      one.task.units + other.task.units > shop.resources[resource].capacity) {
    return encoder.order(one, other, resource);
  }
  const csp::PairOrder order{engine.new_boolean(), engine.new_boolean()};
  const csp::Literal shares = engine.new_boolean();
  engine.add_clause({!one.task.present, !other.task.present, order.forward, order.backward, shares});
  csp::post_at_most_one(engine, {order.forward, order.backward, shares});
  for (const csp::Literal literal : {order.forward, order.backward, shares}) {
    engine.add_clause({!literal, one.task.present});
    engine.add_clause({!literal, other.task.present});
  }
  encoder.precedences.add(engine, one.task.end, other.task.start, 0, order.forward);
  encoder.precedences.add(engine, other.task.end, one.task.start, 0, order.backward);
  tie_together(encoder, one.task, other.task, shares);
  encoder.note_order(order.forward, one, other, resource);
  encoder.note_order(order.backward, other, one, resource);
  const auto holds_in = [left = one.operation, right = other.operation, resource](const Plan& plan) {
    return machine_of(plan[left]) == resource && machine_of(plan[right]) == resource &&
           plan[left].start == plan[right].start;
  };
  encoder.variables.choices.push_back({shares, other.operation, false, true, holds_in});
  lineup.shares.push_back({first, second, shares});
  return order;
}

void encode_loads(Encoder& encoder, ResourceId resource, Lineup& lineup) {
  std::vector<std::vector<Partner>> partners(lineup.members.size());
  std::vector<std::vector<csp::Literal>> joins(lineup.members.size());
  for (const auto& [first, second, literal] : lineup.shares) {
    partners[first].push_back({&lineup.members[second].task, literal});
    partners[second].push_back({&lineup.members[first].task, literal});
    joins[second].push_back(literal);
  }
  for (std::size_t member = 1; member < lineup.members.size(); ++member) {
    csp::Task& task = lineup.members[member].task;
    limit_units(encoder, task, partners[member], encoder.shop.resources[resource].capacity);
    limit_length(encoder, task, partners[member]);
    if (!encoder.shop.resources[resource].setups) continue;
    task.present = both(encoder.engine, task.present, !csp::any_of(encoder.engine, joins[member]));
  }
}

}  // namespace jobshop::scheduler::exact
