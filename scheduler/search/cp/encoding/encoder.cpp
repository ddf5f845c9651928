#include "scheduler/search/cp/encoding/encoder.hpp"

#include <algorithm>
#include <stdexcept>

#include "model/measures.hpp"
#include "model/slots.hpp"
#include "scheduler/coverage.hpp"

namespace jobshop::scheduler::exact {
namespace {

/// Where maximum lags meet calendars, bounds may creep to the horizon. No fragment of a whole plan gains by
/// taking more than twice as long, so that is as far as they get there. A search without an objective is for
/// a first plan: the slots of its free operations may be mere guesses.
Time horizon_for(const Shop& shop, const Plan* plan, bool improving) {
  if (!plan) return shop.horizon;
  Time end = shop.now;
  bool whole = improving;
  for (const Slot& slot : *plan) {
    whole = whole && slot.start < kNever;
    if (slot.start < kNever && slot.end < kNever) end = std::max(end, slot.end);
  }
  Time useful = end;
  if (shop.objective.uses(Measure::kEarliness)) {
    for (const Job& job : shop.jobs) useful = std::max(useful, job.due < kNever ? job.due : end);
  }
  return std::max(end, whole ? std::min(shop.horizon, 2 * useful - shop.now) : shop.horizon);
}

}  // namespace

void Sum::add(Cost weight, csp::Point point) {
  if (point.is_constant()) {
    constant += weight * (point.offset + (point.var.negated() ? -1 : 1));
  } else if (weight != 0) {
    terms.push_back({weight, point.var});
    constant += weight * point.offset;
  }
}

Encoder::Encoder(Basis& basis, Fragment part, EncodingOptions chosen)
    : shop(basis.shop),
      network(basis.network),
      calendars(basis.calendars),
      fragment(std::move(part)),
      options(chosen),
      horizon(horizon_for(shop, fragment.plan, options.objective)),
      precedences(engine.post<csp::Precedences>(csp::Priority::kCheap)),
      windows(shop.resources.size(), fragment.window),
      kept_(shop.resources.size()) {
  if (!coverage::kEncoding.covers(shop.features()))
    throw std::logic_error("the encoding lacks a rule of this shop");
  if (!fragment.plan) {
    facts = plan_of_facts(shop);
    fragment.plan = &facts;
  }
  fragment.freedom.resize(shop.operations.size(), Freedom::kFree);
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const Operation& operation = shop.operations[id];
    if (operation.started()) {
      if (operation.work_to_attend(machine_of(slot(id))) > 0 &&
          (freedom(id) == Freedom::kFree || stints_to_come(shop, id, slot(id)).empty())) {
        new_attendants.push_back(id);
      }
      fragment.freedom[id] = Freedom::kFrozen;
    }
    if (freedom(id) == Freedom::kFree) {
      for (const Duty& duty : slot(id).duties) cover(duty);
    } else if (work_of(operation, slot(id)) > 0) {
      for (const ResourceId resource : slot(id).resources) kept_[resource].push_back(id);
    }
  }
  for (std::vector<OperationId>& queue : kept_) {
    std::ranges::sort(queue, {}, [&](OperationId id) { return std::pair(slot(id).start, id); });
  }
  variables.starts.resize(shop.operations.size());
  variables.ends.resize(shop.operations.size());
  variables.picks.resize(shop.operations.size());
  variables.holders.resize(shop.resources.size());
}

Crew Encoder::crew_of(OperationId id) const {
  if (const auto known = crews.find(id); known != crews.end()) return known->second;
  const std::vector<Need>& needs = shop.operations[id].needs;
  Crew crew;
  for (std::size_t need = 0; need < needs.size(); ++need)
    crew.held.push_back({{slot(id).resources[need], needs[need].units}});
  for (const Duty& duty : duties_for(slot(id), Role::kWork))
    crew.held.push_back({{duty.resource, duty.units}});
  for (const Duty& duty : stints_to_come(shop, id, slot(id))) crew.attendant = {{duty.resource, duty.units}};
  return crew;
}

std::vector<Holder> Encoder::kept_holders(ResourceId resource) const {
  std::vector<Holder> holders;
  holders.reserve(kept_[resource].size());
  for (const OperationId id : kept_[resource]) {
    const Operation& operation = shop.operations[id];
    const OperationId heir = kept_for(operation, slot(id), resource);
    holders.push_back(
        {.operation = id,
         .task = {variables.starts[id], heir == kNone ? variables.ends[id] : machine_free.at(id),
                  work_of(operation, slot(id)), csp::kTrue, units_held(operation, slot(id), resource)},
         .as_machine = machine_of(slot(id)) == resource,
         .heir = heir,
         .fact = operation.started(),
         .planned = {slot(id).start, free_again(shop, *fragment.plan, id, resource)}});
  }
  const auto [first, last] = kept_duties_.equal_range(resource);
  if (first == last) return holders;
  for (auto duty = first; duty != last; ++duty) holders.push_back(duty->second);
  std::ranges::sort(holders, {},
                    [](const Holder& each) { return std::pair(each.planned.start, each.operation); });
  return holders;
}

void Encoder::keep_duty(OperationId id, const Duty& duty, csp::Task task, bool fact) {
  task.units = duty.units;
  kept_duties_.emplace(
      duty.resource,
      Holder{.operation = id, .task = task, .role = duty.role, .fact = fact, .planned = duty.span});
}

void Encoder::cover(const Duty& duty) {
  if (duty.span.start >= duty.span.end) return;  // A mere guess.
  Span& window = windows[duty.resource];
  window = {std::min(window.start, duty.span.start), std::max(window.end, duty.span.end)};
}

const csp::Calendar& Encoder::calendar(Pace pace) {
  if (pace.attended == 0 || pace.attended_open == pace.open) pace = {pace.open, pace.unbroken};
  std::unique_ptr<csp::Calendar>& known = core_calendars_[pace];
  if (!known) known = make_calendar(calendars, pace, {shop.now, horizon});
  return *known;
}

void Encoder::note_order(csp::Literal literal, const Holder& first, const Holder& second,
                         ResourceId resource) {
  if (!engine.is_open(literal)) return;
  variables.orders.push_back({literal, first.operation, second.operation, resource, first.role, second.role});
}

csp::PairOrder Encoder::order(const Holder& first, const Holder& second, ResourceId resource) {
  if (first.operation > second.operation) {
    const csp::PairOrder reverse = order(second, first, resource);
    return {reverse.backward, reverse.forward};
  }
  const auto may_meet_again = [&](const Holder& holder) {
    return engine.is_true(holder.task.present) && holder.role == Role::kWork && holder.heir == kNone &&
           shop.operations[holder.operation].needs.size() > 1;
  };
  const bool shared = may_meet_again(first) && may_meet_again(second);
  const std::pair key(first.operation, second.operation);
  if (shared && sure_orders_.contains(key)) return sure_orders_.at(key);

  const csp::PairOrder result = csp::post_either_order(engine, precedences, first.task, second.task);
  if (shared) sure_orders_.emplace(key, result);
  note_order(result.forward, first, second, resource);
  // NOLINTNEXTLINE(readability-suspicious-call-argument): this is the order the other way round.
  if (result.backward != !result.forward) note_order(result.backward, second, first, resource);
  return result;
}

}  // namespace jobshop::scheduler::exact
