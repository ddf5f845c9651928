#include "repair/events/situation.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "model/measures.hpp"
#include "model/shop_builder.hpp"
#include "repair/events/news.hpp"
#include "repair/events/orders.hpp"
#include "repair/events/replay.hpp"
#include "repair/events/spec_editing.hpp"

namespace jobshop::repair {
namespace {

void record_breakdowns(ShopSpec& spec, const Shop& shop, const std::vector<Breakdown>& breakdowns) {
  for (const auto& [resource, down, restarts] : breakdowns) {
    list_resources(spec, shop);
    spec.resources[resource].down.push_back(
        {{{shop.clock.show_point(down.start)}, {down.end == kNever ? "" : shop.clock.show_point(down.end)}}});
  }
}

void record_facts(ShopSpec& spec, const Shop& shop, const std::vector<Fact>& facts, const News& news) {
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const Fact& fact = facts[id];
    const bool fresh = fact.progress == Progress::kRunning ||
                       (fact.progress == Progress::kDone && news.reports.contains(id));
    if (fact.progress == shop.operations[id].progress && !fresh) continue;
    std::shared_ptr<const ActualSpec>& recorded = edit_operation(spec, shop, id).actual;
    recorded.reset();
    if (fact.progress == Progress::kNotStarted) continue;
    ActualSpec actual{.start = {shop.clock.show_point(fact.slot.start)}};
    if (fact.progress == Progress::kDone) {
      actual.end.value = shop.clock.show_point(fact.slot.end);
    } else {
      actual.remaining.value = shop.clock.show_length(fact.remaining);
    }
    for (const ResourceId resource : fact.slot.resources)
      actual.resources.push_back({shop.resources[resource].id});
    recorded = std::make_shared<const ActualSpec>(std::move(actual));
  }
}

void record_setups(ShopSpec& spec, const Shop& shop,
                   const std::vector<std::optional<SetupUnderway>>& underway) {
  for (std::size_t resource = 0; resource < spec.resources.size(); ++resource) {
    std::optional<SetupsSpec>& setups = spec.resources[resource].setups;
    if (!setups) continue;
    const std::optional<SetupUnderway>& setup = underway[resource];
    setups->underway.to = {setup ? shop.families[setup->family] : ""};
    setups->underway.remaining = {setup ? shop.clock.show_length(setup->remaining) : ""};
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
      if (fact.progress != Progress::kNotStarted) {
        result.standing.push_back(Standing::kStarted);
        result.slots.emplace_back();
      } else if (!cancelled) {
        result.standing.push_back(fact.given_up ? Standing::kRestarted
                                  : is_new      ? Standing::kNew
                                                : Standing::kPlanned);
        result.slots.push_back(fact.given_up || is_new ? fact.slot : history.plan[id]);
      }
    }
    if (result.slots.size() > kept) result.job_ends.push_back(cancelled || is_new ? kNever : ends[job]);
  }
  translate_resources(result.slots, before, after);
  for (OperationId id = 0; id < after.operation_count(); ++id) {
    if (after.operations[id].started()) result.slots[id] = slot_of_fact(after.operations[id]);
  }
  return result;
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
  stop_cancelled_work(amended, news, facts);

  ShopSpec spec = *amended.spec;
  spec.now = {shop.clock.show_point(news.now)};
  record_setups(spec, amended, setups_underway(history, facts));
  record_breakdowns(spec, amended, news.breakdowns);
  record_facts(spec, amended, facts, news);
  cancel_orders(spec, amended, news.cancelled);
  if (spec.jobs.empty())
    throw InputError(events.source + ": the events cancel every job, so nothing is left to plan");

  Situation situation{.shop = build_shop(std::move(spec))};
  situation.in_force = carry_over(history, facts, situation.shop);
  return situation;
}

}  // namespace jobshop::repair
