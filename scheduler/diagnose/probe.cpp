#include "scheduler/diagnose/probe.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "model/checker.hpp"
#include "model/time/horizon.hpp"
#include "scheduler/bounds/working_times.hpp"
#include "scheduler/coverage.hpp"
#include "scheduler/diagnose/plain_cause.hpp"
#include "scheduler/diagnose/tuning.hpp"
#include "scheduler/search/cp/exact/exact_searcher.hpp"
#include "scheduler/search/cp/exact/improver.hpp"
#include "scheduler/search/dispatch/dispatcher.hpp"

// The encoding lacks handover, so such a shop is placed between two that it has: an easier one, which can
// show that there is no plan, and a harder one, which can show that there is.
namespace jobshop::scheduler {
namespace {

bool hands_over(const OnMachine& machine) { return machine.attendance && machine.attendance->hands_over(); }

bool may_hand_over(const Operation& operation) {
  return operation.progress != Progress::kDone &&
         std::ranges::any_of(operation.details->machines, hands_over);
}

/// Gives each handover to one attendant for `length(operation)` of its work, or with 0 to nobody.
template <class Length>
void replace_handover(Shop& shop, Length length) {
  for (Operation& operation : shop.operations) {
    if (std::ranges::none_of(operation.details->machines, hands_over)) continue;
    const Time attended = length(operation);
    for (OnMachine& machine : operation.details.edit().machines) {
      if (!hands_over(machine)) continue;
      machine.attendance->length = attended;
      if (attended == 0) machine.attendance.reset();
    }
  }
  shop.rules = (shop.rules - Features(Feature::kHandover, Feature::kAttendedRunningWork)) | rules_in(shop);
}

/// Where nothing closes, the first stint is the only one.
bool takes_one_stint(const Shop& shop, const Operation& operation) {
  bool open = !operation.started();
  const auto heed = [&](ResourceId resource, std::optional<Time> /*own*/ = {}) {
    open = open && shop.resources[resource].open.always_open();
  };
  bounds::for_each_holdable(operation, heed);
  for (const OnMachine& machine : operation.details->machines) {
    if (machine.attendance) std::ranges::for_each(machine.attendance->need.options, heed);
  }
  return open;
}

/// Somebody only has to start the work. It may then end sooner, so the rules that this could break go too.
Shop with_easier_attendance(const Shop& shop) {
  const auto may_end_sooner = [&shop](OperationId id) {
    return may_hand_over(shop.operations[id]) && !takes_one_stint(shop, shop.operations[id]);
  };
  Shop easier = shop;
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    Operation& operation = easier.operations[id];
    if (std::ranges::any_of(operation.after, may_end_sooner)) operation.max_lag = kNever;
    if (!may_end_sooner(id)) continue;
    for (Transfer& transfer : operation.details.edit().transfers) transfer.last_lot = {0};
  }
  replace_handover(easier, [&shop](const Operation& operation) -> Time {
    if (takes_one_stint(shop, operation)) return std::ranges::max(operation.work);
    return operation.started() ? 0 : 1;
  });
  return easier;
}

/// One attendant stays to the end. None if running work has only one: that would be a fact, which unlike a
/// stint may exceed a capacity.
std::optional<Shop> with_harder_attendance(Shop shop) {
  const auto has_no_choice = [](const Operation& operation) {
    return operation.started() && may_hand_over(operation) &&
           operation.on(kNone).attendance->need.options.size() == 1;
  };
  if (std::ranges::any_of(shop.operations, has_no_choice)) return std::nullopt;
  replace_handover(shop, [](const Operation& operation) {
    return std::ranges::max(operation.work) + operation.remaining;
  });
  return shop;
}

bool renew_horizon(Shop& shop) {
  try {
    shop.horizon = plan_horizon(shop);  // Work that an eased rule makes possible needs time of its own.
  } catch (const ValueError&) {
    return false;
  }
  return true;
}

Feasibility search_for_plan(const Shop& shop, csp::Budget& budget, std::int64_t work) {
  if (!coverage::kEncoding.covers(shop.features()) || encoding_size(shop) > kLargestEncoding)
    return Feasibility::kUndecided;
  exact::Basis basis(shop);
  csp::Budget part = budget.part(work);
  const exact::PlanAnswer answer = exact::search_plans(basis, {.encoding = {.objective = false}}, part);
  budget.spend(part.spent());
  if (answer.plan) return Feasibility::kPossible;
  return answer.exhausted ? Feasibility::kImpossible : Feasibility::kUndecided;
}

bool dispatching_finds_plan(const Shop& shop, csp::Budget& budget, std::int64_t work) {
  if (!coverage::kBuilder.covers(shop.features())) return false;
  const CompiledShop compiled(shop);
  if (!compiled.staffed) return false;
  Dispatcher dispatcher(compiled, default_rule(compiled), 0);
  csp::Budget part = budget.part(work);
  const bool finished = dispatcher.run(part);
  budget.spend(part.spent());
  return finished && dispatcher.violation() == 0 && check_plan(shop, dispatcher.builder().plan()).empty();
}

Feasibility search_around_handover(const Shop& shop, csp::Budget& budget, std::int64_t work) {
  if (Shop easier = with_easier_attendance(shop);
      renew_horizon(easier) && search_for_plan(easier, budget, work) == Feasibility::kImpossible)
    return Feasibility::kImpossible;
  std::optional<Shop> harder = with_harder_attendance(shop);
  const bool found =
      harder && renew_horizon(*harder) && search_for_plan(*harder, budget, work) == Feasibility::kPossible;
  return found ? Feasibility::kPossible : Feasibility::kUndecided;
}

}  // namespace

Feasibility probe(Shop shop, csp::Budget& budget, std::int64_t work) {
  budget.spend(tuning::kProbeWorkPerOperation * (shop.operation_count() + shop.resource_count()));
  if (!coverage::kPlainCauses.covers(shop.rules) || !renew_horizon(shop)) return Feasibility::kUndecided;
  if (plain_cause(shop)) return Feasibility::kImpossible;
  if (work == 0) return Feasibility::kUndecided;
  if (coverage::kEncoding.covers(shop.features())) return search_for_plan(shop, budget, work);
  if (dispatching_finds_plan(shop, budget, work)) return Feasibility::kPossible;
  return shop.rules.has(Feature::kHandover) ? search_around_handover(shop, budget, work)
                                            : Feasibility::kUndecided;
}

}  // namespace jobshop::scheduler
