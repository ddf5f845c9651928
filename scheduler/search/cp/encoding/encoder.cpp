#include "scheduler/search/cp/encoding/encoder.hpp"

#include <algorithm>
#include <stdexcept>

#include "model/measures.hpp"
#include "scheduler/coverage.hpp"

namespace jobshop::scheduler::exact {
namespace {

static_assert(csp::Calendar::kNowhere == kNever);

/// One of the shop's calendars as the constraint core sees it.
class CoreCalendar final : public csp::Calendar {
 public:
  CoreCalendar(CalendarCache& cache, CalendarId id, bool pausable)
      : cache_(cache), id_(id), pausable_(pausable) {}

  [[nodiscard]] csp::Interval first_from(Time from, Time work) const override {
    const Span run = cache_.timeline(id_).first_run(from, work, pausable_);
    return {run.start, run.end};
  }

  [[nodiscard]] csp::Interval last_until(Time until, Time work) const override {
    if (work == 0) return {until, until};
    if (until <= -kNever) return {-kNever, -kNever};
    const Timeline& open = cache_.timeline(id_);
    const Time start = open.last_start(until, work, pausable_);
    if (start <= -kNever) return {start, start};
    return {start, pausable_ ? open.finish(start, work) : start + work};
  }

 private:
  CalendarCache& cache_;
  CalendarId id_;
  bool pausable_;
};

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
  return std::max(end, whole ? std::min(shop.horizon, 2 * end - shop.now) : shop.horizon);
}

}  // namespace

void Sum::add(Cost weight, csp::Point point) {
  if (point.is_constant()) {
    constant += weight * (point.offset + 1);
  } else if (weight != 0) {
    terms.push_back({weight, point.var});
    constant += weight * point.offset;
  }
}

Encoder::Encoder(Basis& basis, Fragment part, EncodingOptions chosen)
    : shop(basis.shop),
      network(basis.network),
      fragment(std::move(part)),
      options(chosen),
      horizon(horizon_for(shop, fragment.plan, options.objective)),
      precedences(engine.post<csp::Precedences>(csp::Priority::kCheap)),
      kept(shop.resources.size()),
      calendars_(basis.calendars) {
  if (!coverage::kEncoding.covers(shop.features()))
    throw std::logic_error("the encoding lacks a rule of this shop");
  if (!fragment.plan) {
    facts = plan_of_facts(shop);
    fragment.plan = &facts;
  }
  fragment.freedom.resize(shop.operations.size(), Freedom::kFree);
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    if (shop.operations[id].started()) fragment.freedom[id] = Freedom::kFrozen;
    if (freedom(id) == Freedom::kFree || work_of(shop.operations[id], slot(id)) == 0) continue;
    for (const ResourceId resource : slot(id).resources) kept[resource].push_back(id);
  }
  for (std::vector<OperationId>& queue : kept) {
    std::ranges::sort(queue, {}, [&](OperationId id) { return std::pair(slot(id).start, id); });
  }
  variables.starts.resize(shop.operations.size());
  variables.ends.resize(shop.operations.size());
  variables.picks.resize(shop.operations.size());
  variables.holders.resize(shop.resources.size());
}

Holder Encoder::kept_holder(OperationId id, ResourceId resource) const {
  const Operation& operation = shop.operations[id];
  const std::vector<ResourceId>& held = slot(id).resources;
  const Need& need = operation.needs[std::ranges::find(held, resource) - held.begin()];
  return {id,
          {variables.starts[id], variables.ends[id], work_of(operation, slot(id)), csp::kTrue, need.units}};
}

const csp::Calendar& Encoder::calendar(std::span<const ResourceId> resources, bool pausable) {
  const CalendarId id = calendars_.of(resources);
  std::unique_ptr<csp::Calendar>& known = core_calendars_[{id, pausable}];
  if (!known) known = std::make_unique<CoreCalendar>(calendars_, id, pausable);
  return *known;
}

csp::PairOrder Encoder::order(const Holder& first, const Holder& second, ResourceId resource) {
  if (first.operation > second.operation) {
    const csp::PairOrder reverse = order(second, first, resource);
    return {reverse.backward, reverse.forward};
  }
  const auto may_meet_again = [&](const Holder& holder) {
    return engine.is_true(holder.task.present) && shop.operations[holder.operation].needs.size() > 1;
  };
  const bool shared = may_meet_again(first) && may_meet_again(second);
  const std::pair key(first.operation, second.operation);
  if (shared && sure_orders_.contains(key)) return sure_orders_.at(key);

  const csp::PairOrder result = csp::post_either_order(engine, precedences, first.task, second.task);
  if (shared) sure_orders_.emplace(key, result);
  if (engine.is_open(result.forward)) {
    variables.orders.push_back({result.forward, first.operation, second.operation, resource});
  }
  if (engine.is_open(result.backward) && result.backward != !result.forward) {
    variables.orders.push_back({result.backward, second.operation, first.operation, resource});
  }
  return result;
}

}  // namespace jobshop::scheduler::exact
