#include <algorithm>

#include "model/measures.hpp"
#include "model/slots.hpp"
#include "scheduler/search/cp/encoding/encoder.hpp"

// Operations that keep their slots, among them all started work.
namespace jobshop::scheduler::exact {
namespace {

bool can_finish(Encoder& encoder, OperationId id) {
  const Shop& shop = encoder.shop;
  const Operation& running = shop.operations[id];
  if (running.fixed_end >= kNever || running.fixed_end > shop.jobs[running.job].deadline) return false;
  const Time unpaused_end = shop.now + running.remaining;
  if (!in_load(shop, id, encoder.slot(id))) return running.pausable || running.fixed_end == unpaused_end;
  // A load may hold its shorter work until the longest is done.
  return shop.resources[machine_of(encoder.slot(id))].open.finish(shop.now, running.remaining) ==
         unpaused_end;
}

/// Running work that must still be attended ends when its attendant lets it.
void pick_attendant(Encoder& encoder, OperationId id) {
  const Shop& shop = encoder.shop;
  csp::Engine& engine = encoder.engine;
  const Operation& running = shop.operations[id];
  const Time attended = running.work_to_attend(machine_of(encoder.slot(id)));
  Crew crew = encoder.crew_of(id);
  add_machine_picks(encoder, id, crew);
  const csp::Point now = csp::Point::constant(shop.now);
  const csp::Point until =
      progress_point(encoder, id, crew, [&](ResourceId /*machine*/) { return attended; });
  const csp::Point end =
      progress_point(encoder, id, crew, [&](ResourceId /*machine*/) { return running.remaining; });
  engine.require(csp::at_most(end, std::min(shop.jobs[running.job].deadline, kNever - 1)));
  if (!running.pausable) engine.require(csp::at_most(end, shop.now + running.remaining));
  encoder.variables.ends[id] = end;
  encoder.duties.push_back({id, Role::kAttend, now, until, crew.attendant});
  std::vector<csp::PricedOption> prices;
  for (const auto& [resource, units, taken] : crew.attendant) {
    const csp::Task task{now, until, attended, taken, units};
    const Duty duty{resource, Role::kAttend, units, {shop.now, csp::earliest(engine, until)}};
    encoder.cover(duty);
    if (crew.attendant.size() == 1) {
      encoder.keep_duty(id, duty, task, true);
    } else {
      add_holder(encoder, resource, {id, task, Role::kAttend});
    }
    prices.push_back({taken, shop.resources[resource].cost * units * attended});
  }
  if (encoder.counts(Measure::kCost))
    encoder.cost.add(1, {csp::price_of_choice(engine, std::move(prices)), 0});
  encoder.crews.emplace(id, std::move(crew));
}

void keep_duties(Encoder& encoder, OperationId id) {
  const Shop& shop = encoder.shop;
  const Operation& operation = shop.operations[id];
  const Slot& slot = encoder.slot(id);
  const auto keep = [&](Duty duty, Time work, bool fact) {
    duty.span.start = std::max(duty.span.start, shop.now);
    encoder.keep_duty(
        id, duty, {csp::Point::constant(duty.span.start), csp::Point::constant(duty.span.end), work}, fact);
    if (encoder.counts(Measure::kCost))
      encoder.cost.constant += shop.resources[duty.resource].cost * duty.units * work;
  };
  if (const Time work = work_of(operation, slot); work > 0) {
    for (const Duty& duty : duties_for(slot, Role::kWork)) keep(duty, work, false);
  }
  const std::optional<Attendance>& attendance = operation.on(machine_of(slot)).attendance;
  for (const Duty& duty : stints_to_come(shop, id, slot)) {
    keep(duty, operation.work_to_attend(machine_of(slot)),
         operation.started() && attendance && attendance->need.options.size() == 1);
  }
}

}  // namespace

void encode_frozen(Encoder& encoder, OperationId id) {
  const Operation& operation = encoder.shop.operations[id];
  const Slot& slot = encoder.slot(id);
  if (operation.progress == Progress::kRunning && !can_finish(encoder, id))
    encoder.engine.require(csp::kFalse);
  encoder.variables.starts[id] = csp::Point::constant(slot.start);
  encoder.variables.ends[id] = csp::Point::constant(slot.end);
  if (std::ranges::binary_search(encoder.new_attendants, id)) {
    pick_attendant(encoder, id);
  } else if (!slot.duties.empty()) {
    keep_duties(encoder, id);
  }
  if (!encoder.counts(Measure::kCost)) return;
  for (std::size_t need = 0; need < operation.needs.size(); ++need) {
    const Cost rate = encoder.shop.resources[slot.resources[need]].cost * operation.needs[need].units;
    encoder.cost.constant += rate * work_of(operation, slot);
  }
}

}  // namespace jobshop::scheduler::exact
