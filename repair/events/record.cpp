#include "repair/events/record.hpp"

#include <algorithm>
#include <utility>

#include "model/shop_builder.hpp"
#include "model/slots.hpp"
#include "model/spec_editing.hpp"
#include "model/wording.hpp"
#include "repair/events/course.hpp"
#include "repair/events/interruptions.hpp"
#include "repair/events/orders.hpp"
#include "repair/events/stock.hpp"

namespace jobshop::repair {
namespace {

void record_breakdowns(ShopSpec& spec, const Shop& shop, const std::vector<Breakdown>& breakdowns) {
  for (const auto& [resource, down, restarts, units] : breakdowns) {
    list_resources(spec, shop);
    DownSpec& period = spec.resources[resource].down.emplace_back();
    period.from.value = shop.clock.show_point(down.start);
    if (down.end < kNever) period.to.value = shop.clock.show_point(down.end);
    if (units > 0) period.units.value = std::to_string(units);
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

Shop record_past(const History& history, std::vector<Fact>& facts, const std::string& source) {
  const Shop& amended = history.amended;
  const News& news = history.news;
  std::vector<Amount> levels = stock_at_now(history, facts);
  stop_cancelled_work(amended, news, facts);

  ShopSpec spec = *amended.spec;
  spec.now = {amended.clock.show_point(news.now)};
  record_setups(spec, amended, setups_underway(history, facts));
  record_breakdowns(spec, amended, news.breakdowns);
  record_breakdowns(spec, amended, news.outages);
  record_facts(spec, amended, facts, news);
  record_lost_keeps(spec, amended, facts, news.now);
  record_stock(spec, amended.clock, news.now, levels);
  cancel_orders(spec, amended, news.cancelled);
  if (spec.jobs.empty()) throw InputError(source, "the events cancel every job, so nothing is left to plan");

  Shop after = build_shop(std::move(spec));
  // Only now that such work has not started does the shop say what it uses.
  if (!take_back_materials(amended, facts, after, levels)) return after;
  ShopSpec restocked = *after.spec;
  record_stock(restocked, amended.clock, news.now, levels);
  return build_shop(std::move(restocked));
}

}  // namespace jobshop::repair
