#include "repair/events/situation.hpp"

#include <algorithm>
#include <ranges>
#include <stdexcept>
#include <utility>

#include "model/measures.hpp"
#include "model/shop_builder.hpp"
#include "model/slots.hpp"
#include "model/spec_editing.hpp"
#include "model/wording.hpp"
#include "repair/events/course.hpp"
#include "repair/events/interruptions.hpp"
#include "repair/events/news.hpp"
#include "repair/events/orders.hpp"
#include "repair/events/replay.hpp"
#include "repair/events/stock.hpp"

namespace jobshop::repair {
namespace {

void record_breakdowns(ShopSpec& spec, const Shop& shop, const std::vector<Breakdown>& breakdowns) {
  for (const auto& [resource, down, restarts] : breakdowns) {
    list_resources(spec, shop);
    spec.resources[resource].down.push_back(
        {{{shop.clock.show_point(down.start)}, {down.end == kNever ? "" : shop.clock.show_point(down.end)}}});
  }
}

std::vector<StintSpec> stints_to_record(const Shop& shop, const Operation& operation, const Fact& fact) {
  std::vector<StintSpec> stints;
  const Attendance* attendance = attendance_in(operation, fact.slot);
  // An entry with `for` has one stint, which starts anew at `now`.
  if (attendance == nullptr || (!attendance->hands_over() && left_to_attend(operation, fact) > 0))
    return stints;
  for (const Duty& stint : duties_for(fact.slot, Role::kAttend)) {
    stints.push_back({{shop.resources[stint.resource].id},
                      {shop.clock.show_point(stint.span.start)},
                      {shop.clock.show_point(stint.span.end)}});
  }
  return stints;
}

void record_facts(ShopSpec& spec, const Shop& shop, const std::vector<Fact>& facts, const News& news) {
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const Fact& fact = facts[id];
    const bool fresh = fact.progress == Progress::kRunning ||
                       (fact.progress == Progress::kDone && news.reports.contains(id));
    if (fact.progress == shop.operations[id].progress && !fresh) continue;
    OperationSpec& step = edit_operation(spec, shop, id);
    step.actual.reset();
    if (fact.progress == Progress::kNotStarted) continue;
    ActualSpec actual{.start = {shop.clock.show_point(fact.slot.start)}};
    if (fact.progress == Progress::kDone) {
      actual.end.value = shop.clock.show_point(fact.slot.end);
    } else {
      actual.remaining.value = shop.clock.show_length(fact.remaining);
    }
    for (const ResourceId resource : held_throughout(fact.slot))
      actual.resources.push_back({shop.resources[resource].id});
    actual.stints = stints_to_record(shop, shop.operations[id], fact);
    if (!news.reports.contains(id) && (shop.operations[id].assumed || news.now > shop.now))
      actual.assumed.value = "true";
    record_actual(step, std::move(actual));
  }
}

/// A setup under way is known by its family, so work without one gets a family of its own, which changes no
/// other setup.
std::string family_of_setup(ShopSpec& spec, const Shop& shop, const SetupUnderway& setup) {
  if (setup.family != kNone) return shop.families[setup.family];
  std::string family = operation_name(shop, setup.operation);
  while (std::ranges::count(shop.families, family) > 0) family += '+';
  edit_operation(spec, shop, setup.operation).family.value = family;
  return family;
}

void record_setups(ShopSpec& spec, const Shop& shop,
                   const std::vector<std::optional<SetupUnderway>>& underway) {
  if (std::ranges::any_of(underway, [](const auto& setup) { return setup.has_value(); }))
    list_resources(spec, shop);
  for (std::size_t resource = 0; resource < spec.resources.size(); ++resource) {
    std::optional<SetupsSpec>& setups = spec.resources[resource].setups;
    if (const std::optional<SetupUnderway>& setup = underway[resource]) {
      if (!setups) setups.emplace();
      setups->underway = {{family_of_setup(spec, shop, *setup)}, {shop.clock.show_length(setup->remaining)}};
    } else if (setups) {
      setups->underway = {};
    }
  }
}

/// A machine is not kept once the parts have left it, or when it is gone for good and their next operation
/// would have to have it.
void record_lost_keeps(ShopSpec& spec, const Shop& shop, const std::vector<Fact>& facts, Time now) {
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const OperationId heir = shop.operations[id].details->keeps_until;
    const ResourceId machine = machine_of(facts[id].slot);
    if (heir == kNone || machine == kNone || facts[id].progress == Progress::kNotStarted ||
        facts[heir].progress != Progress::kNotStarted)
      continue;
    const bool left = facts[heir].given_up && std::ranges::count(facts[heir].slot.resources, machine) == 0;
    const Time heirs_work = expected_work(shop.operations[heir], {machine});
    const auto offers_it = [&](const Need& need) { return std::ranges::count(need.options, machine) > 0; };
    const bool gone = std::ranges::any_of(shop.operations[heir].needs, offers_it) &&
                      shop.resources[machine].open.finish(now, heirs_work) >= kNever;
    if (left || gone) edit_operation(spec, shop, id).details.edit().keeps_until = {};
  }
}

/// Nobody finishes work that is no longer wanted.
void stop_cancelled_work(const Shop& shop, const News& news, std::vector<Fact>& facts) {
  for (const JobId job : news.cancelled) {
    for (OperationId id = shop.jobs[job].first; id < shop.jobs[job].end; ++id) {
      if (facts[id].progress != Progress::kRunning) continue;
      facts[id].progress = Progress::kDone;
      facts[id].slot.end = news.now;
    }
  }
}

/// The slots with the resource ids of `to`. Where resources are only named, their order can change with a
/// fact.
void translate_resources(Plan& slots, const Shop& from, const Shop& to) {
  if (std::ranges::equal(from.resources, to.resources, {}, &Resource::id, &Resource::id)) return;
  std::vector<ResourceId> ids;
  ids.reserve(from.resources.size());
  for (const Resource& resource : from.resources) {
    ids.push_back(static_cast<ResourceId>(std::ranges::find(to.resources, resource.id, &Resource::id) -
                                          to.resources.begin()));
  }
  for (Slot& slot : slots) {
    for (ResourceId& resource : slot.resources) resource = ids[resource];
    for (Duty& duty : slot.duties) duty.resource = ids[duty.resource];
  }
}

/// Its real slot and, where it must still be attended, the stints and the end that were planned.
Slot slot_of_started(const Shop& shop, const Operation& operation, const Slot& planned) {
  Slot slot = slot_of_fact(operation);
  if (operation.work_to_attend(kNone) == 0 || machine_of(planned) != machine_of(slot)) return slot;
  for (Duty stint : duties_for(planned, Role::kAttend)) {
    if (stint.span.end <= shop.now) continue;
    stint.span.start = std::max(stint.span.start, shop.now);
    slot.duties.push_back(stint);
    slot.end = std::max(operation.fixed_end, planned.end);
  }
  return slot;
}

/// Leaves of a setup with setters what lies ahead.
void cut_setup_to_now(const Shop& shop, Slot& slot) {
  std::erase_if(slot.duties,
                [&](const Duty& duty) { return duty.role == Role::kSetup && duty.span.end <= shop.now; });
  const std::span<const Duty> setters = duties_for(slot, Role::kSetup);
  if (setters.empty() || setters.front().span.start >= shop.now) return;
  std::vector<Timeline> held;
  for (const Duty& setter : setters) held.push_back(shop.resources[setter.resource].open);
  for (const ResourceId resource : held_throughout(slot)) {
    if (!setters_on(shop, slot, resource).empty()) held.push_back(shop.resources[resource].open);
  }
  const Time resumes = Timeline::walking_together(std::move(held)).next_open(shop.now);
  for (Duty& duty : slot.duties) {
    if (duty.role == Role::kSetup) duty.span.start = resumes < duty.span.end ? resumes : shop.now;
  }
}

/// A fact lists what its machine needs among its resources. Work that is to be done again has that as duties.
void part_machine_needs(const Operation& operation, Slot& slot) {
  const ResourceId machine = machine_of(slot);
  if (operation.details->machines.empty() || slot.resources.size() <= operation.needs.size() ||
      operation.needs.empty() || std::ranges::count(operation.needs.front().options, machine) == 0)
    return;
  auto next = slot.duties.begin();
  for (const Need& need : operation.on(machine).needs) {
    const auto others = slot.resources | std::views::drop(1) | std::views::reverse;
    const auto held = std::ranges::find_first_of(others, need.options);
    if (held == others.end()) continue;
    next = slot.duties.insert(next, {*held, Role::kWork, need.units, {slot.start, slot.end}}) + 1;
    slot.resources.erase(held.base() - 1);
  }
}

Standing standing_of_unstarted(const Fact& fact, bool is_new) {
  if (fact.given_up) return Standing::kRestarted;
  return is_new ? Standing::kNew : Standing::kPlanned;
}

void fit_slots_to(const Shop& after, PlanInForce& in_force) {
  for (OperationId id = 0; id < after.operation_count(); ++id) {
    const Operation& operation = after.operations[id];
    Slot& slot = in_force.slots[id];
    if (operation.started()) {
      slot = slot_of_started(after, operation, slot);
    } else if (in_force.planned(id)) {
      cut_setup_to_now(after, slot);
    } else {
      part_machine_needs(operation, slot);
    }
  }
}

/// `after` has the jobs and operations of the amended shop in the same order, less what was cancelled.
PlanInForce carry_over(const History& history, const std::vector<Fact>& facts, const Shop& after) {
  const Shop& before = history.amended;
  const std::vector<Time> ends = job_ends(history.planned, history.plan);
  PlanInForce result;
  for (JobId job = 0; job < before.job_count(); ++job) {
    const bool cancelled = std::ranges::count(history.news.cancelled, job) > 0;
    const bool is_new = job >= history.planned.job_count();
    const std::size_t kept = result.slots.size();
    for (OperationId id = before.jobs[job].first; id < before.jobs[job].end; ++id) {
      const Fact& fact = facts[id];
      if (fact.progress != Progress::kNotStarted || !cancelled)
        result.planned_ends.push_back(is_new ? kNever : history.plan[id].end);
      if (fact.progress != Progress::kNotStarted) {
        result.standing.push_back(Standing::kStarted);
        result.slots.push_back(is_new ? Slot{} : history.plan[id]);
      } else if (!cancelled) {
        result.standing.push_back(standing_of_unstarted(fact, is_new));
        result.slots.push_back(fact.given_up || is_new ? fact.slot : history.plan[id]);
      }
    }
    if (result.slots.size() > kept) result.job_ends.push_back(cancelled || is_new ? kNever : ends[job]);
  }
  translate_resources(result.slots, before, after);
  fit_slots_to(after, result);
  return result;
}

/// Adds to `levels` what work on record had taken before it was given up. False if there is none.
bool take_back_materials(const Shop& before, const std::vector<Fact>& facts, const Shop& after,
                         std::vector<Amount>& levels) {
  bool any = false;
  for (OperationId id = 0; id < before.operation_count() && !levels.empty(); ++id) {
    const Operation& operation = before.operations[id];
    if (!operation.started() || !facts[id].given_up) continue;
    const Job& job = before.jobs[operation.job];
    const auto same = std::ranges::find(after.jobs, job.id, &Job::id);
    // A job that was cancelled has lost operations.
    if (same == after.jobs.end() || same->end - same->first != job.end - job.first) continue;
    for (const auto& [material, amount] : after.operations[same->first + id - job.first].details->uses) {
      levels[material] += amount;
      any = true;
    }
  }
  return any;
}

}  // namespace

Situation apply_events(const Shop& shop, const Plan& plan, const Events& events) {
  if (!shop.spec) throw std::invalid_argument("events need a shop that was made by build_shop");
  Shop amended = amend_orders(shop, events).value_or(shop);
  const News news = read_news(amended, plan, events);
  for (const Breakdown& breakdown : news.breakdowns) {
    Timeline& open = amended.resources[breakdown.resource].open;
    open = open.without({breakdown.down});
  }
  const History history{shop, plan, amended, news};
  std::vector<Fact> facts = replay(history);
  std::vector<Amount> levels = stock_at_now(history, facts);
  stop_cancelled_work(amended, news, facts);

  ShopSpec spec = *amended.spec;
  spec.now = {shop.clock.show_point(news.now)};
  record_setups(spec, amended, setups_underway(history, facts));
  record_breakdowns(spec, amended, news.breakdowns);
  record_facts(spec, amended, facts, news);
  record_lost_keeps(spec, amended, facts, news.now);
  record_stock(spec, shop.clock, news.now, levels);
  cancel_orders(spec, amended, news.cancelled);
  if (spec.jobs.empty())
    throw InputError(events.source, "the events cancel every job, so nothing is left to plan");

  Situation situation{.shop = build_shop(std::move(spec))};
  // Only now that such work has not started does the shop say what it uses.
  if (take_back_materials(amended, facts, situation.shop, levels)) {
    ShopSpec restocked = *situation.shop.spec;
    record_stock(restocked, shop.clock, news.now, levels);
    situation.shop = build_shop(std::move(restocked));
  }
  situation.in_force = carry_over(history, facts, situation.shop);
  return situation;
}

}  // namespace jobshop::repair
