#include <algorithm>

#include "model/slots.hpp"
#include "scheduler/csp/scheduling/reservoir.hpp"
#include "scheduler/search/cp/encoding/encoder.hpp"

// What ties operations together through their parts: lots, machines that hold them, and materials.
namespace jobshop::scheduler::exact {
namespace {

bool handles_lots(const Shop& shop, const Operation& operation, ResourceId machine) {
  return operation.work_on(machine) > 0 && (machine == kNone || !shop.resources[machine].batch);
}

template <class Test>
csp::Literal on_machine_with(csp::Engine& engine, const Crew& crew, Test test) {
  std::vector<csp::Literal> literals;
  for (const Pick& machine : crew.machines()) {
    if (test(machine.resource)) literals.push_back(machine.taken);
  }
  return literals.size() == crew.machines().size() ? csp::kTrue : csp::any_of(engine, literals);
}

void keep_machine(Encoder& encoder, OperationId id, OperationId heir) {
  const Operation& operation = encoder.shop.operations[id];
  const Operation& later = encoder.shop.operations[heir];
  Variables& variables = encoder.variables;
  const bool follows = std::ranges::any_of(encoder.network.between_operations(heir),
                                           [&](const Arc& arc) { return arc.from == id && !arc.lots; });
  const csp::Point free =
      follows ? variables.starts[heir] : last_of(encoder, {variables.ends[id], variables.starts[heir]});
  encoder.machine_free.emplace(id, free);
  if (encoder.freedom(id) != Freedom::kFree && encoder.freedom(heir) != Freedom::kFree) return;

  const Crew crew = encoder.crew_of(id);
  const Crew heirs = encoder.crew_of(heir);
  for (const Pick& pick : crew.machines()) {
    const ResourceId machine = pick.resource;
    if (machine == kNone || operation.work_on(machine) == 0) continue;
    const auto offers = [&](const Need& need) { return std::ranges::count(need.options, machine) > 0; };
    if (!later.started() && std::ranges::any_of(later.needs, offers))
      encoder.engine.add_clause({!pick.taken, picks_resource(encoder.engine, heirs.held, machine)});
    // Holders are listed by operation.
    for (Holder& holder : std::ranges::equal_range(variables.holders[machine], id, {}, &Holder::operation)) {
      if (!holder.as_machine) continue;
      holder.task.end = free;
      holder.heir = heir;
    }
  }
  const Slot& slot = encoder.slot(id);
  if (encoder.freedom(id) == Freedom::kFree && !slot.resources.empty() && encoder.slot(heir).start < kNever)
    encoder.cover({.resource = machine_of(slot), .span = {slot.start, encoder.slot(heir).start}});
}

}  // namespace

void encode_transfer(Encoder& encoder, OperationId taker, const Arc& arc) {
  const Shop& shop = encoder.shop;
  csp::Engine& engine = encoder.engine;
  const csp::Point sent = encoder.variables.ends[arc.from];
  const csp::Point start = encoder.variables.starts[taker];
  if (sent.is_constant() && start.is_constant()) return;
  const Operation& from = shop.operations[arc.from];
  const Operation& to = shop.operations[taker];
  const Transfer& transfer = *std::ranges::find(to.details->transfers, arc.from, &Transfer::from);
  const Crew senders = encoder.crew_of(arc.from);
  const Crew takers = encoder.crew_of(taker);
  const auto sends = [&](ResourceId machine) { return handles_lots(shop, from, machine); };
  const auto takes = [&](ResourceId machine) { return handles_lots(shop, to, machine); };
  const csp::Literal sending = on_machine_with(engine, senders, sends);
  const csp::Literal in_lots = both(engine, sending, on_machine_with(engine, takers, takes));
  encoder.precedences.add(engine, sent, start, arc.min, !in_lots);
  if (engine.is_false(in_lots)) return;

  // The rest also holds where the taker waits for all parts.
  const auto first_lot = [&shop, &from, &transfer](ResourceId machine) -> Time {
    if (from.progress == Progress::kDone || !handles_lots(shop, from, machine)) return 0;
    const Time work = from.work_on(machine);
    const Time left = from.started() ? from.remaining : work;
    return std::clamp<Time>(from.entry_for(transfer.first_lot, machine) - (work - left), 0, left);
  };
  const csp::Literal waits =
      on_machine_with(engine, senders, [&](ResourceId machine) { return first_lot(machine) > 0; });
  if (!engine.is_false(waits))
    encoder.precedences.add(engine, progress_point(encoder, arc.from, senders, first_lot), start, arc.min,
                            waits);

  // The first tick of the last lot begins no earlier than that lot arrives.
  const auto into_last_lot = [&shop, &to, &transfer](ResourceId machine) -> Time {
    const Time last = to.entry_for(transfer.last_lot, machine);
    return last > 0 && handles_lots(shop, to, machine) ? std::max<Time>(0, to.work_on(machine) - last) + 1
                                                       : 0;
  };
  const csp::Literal ends_late =
      on_machine_with(engine, takers, [&](ResourceId machine) { return into_last_lot(machine) > 0; });
  if (!engine.is_false(ends_late))
    encoder.precedences.add(engine, sent, progress_point(encoder, taker, takers, into_last_lot), arc.min + 1,
                            ends_late);
}

void encode_kept_machines(Encoder& encoder) {
  if (!encoder.shop.rules.has(Feature::kKeptMachines)) return;
  for (OperationId id = 0; id < encoder.shop.operation_count(); ++id) {
    if (const OperationId heir = encoder.shop.operations[id].details->keeps_until; heir != kNone)
      keep_machine(encoder, id, heir);
  }
}

void encode_materials(Encoder& encoder) {
  const Shop& shop = encoder.shop;
  if (!shop.rules.has(Feature::kMaterials)) return;
  Variables& variables = encoder.variables;
  std::vector<std::vector<csp::LevelChange>> changes(shop.materials.size());
  std::vector<std::vector<OperationId>> users(shop.materials.size());
  std::vector<Amount> demand(shop.materials.size());
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const OperationDetails& details = *shop.operations[id].details;
    for (const auto& [material, amount] : details.makes)
      changes[material].push_back({variables.ends[id], amount});
    for (const auto& [material, amount] : details.uses) {
      changes[material].push_back({variables.starts[id], -amount});
      demand[material] += amount;
      if (!variables.starts[id].is_constant()) users[material].push_back(id);
    }
  }
  for (std::size_t material = 0; material < shop.materials.size(); ++material) {
    const Material& source = shop.materials[material];
    if (demand[material] <= source.stock) continue;
    for (const Receipt& receipt : source.receipts)
      changes[material].push_back({csp::Point::constant(receipt.at), receipt.quantity});
    csp::post_reservoir(encoder.engine, source.stock, std::move(changes[material]));
    variables.pooled.insert(variables.pooled.end(), users[material].begin(), users[material].end());
  }
}

}  // namespace jobshop::scheduler::exact
