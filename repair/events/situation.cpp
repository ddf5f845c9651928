#include "repair/events/situation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "model/measures.hpp"
#include "repair/events/carry_over.hpp"
#include "repair/events/event_reader.hpp"
#include "repair/events/fitting.hpp"
#include "repair/events/news.hpp"
#include "repair/events/orders.hpp"
#include "repair/events/plant.hpp"
#include "repair/events/record.hpp"
#include "repair/events/replay.hpp"
#include "repair/events/steering.hpp"

namespace jobshop::repair {
namespace {

/// Whether the shop is taken to have followed the plan wherever the events are silent.
enum class Past : std::uint8_t { kAsPlanned, kAsStated };

/// What a report leaves out is as the shop has it on record, else as planned.
Plan slots_known(const Shop& shop, const PlanInForce& in_force) {
  Plan known = in_force.slots;
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    if (in_force.standing[id] == Standing::kNew) known[id].start = known[id].end = kNever;
    if (shop.operations[id].started()) known[id] = slot_of_fact(shop.operations[id]);
  }
  return known;
}

/// Whether recording these facts would give the same shop again, which takes a while in a large one.
bool is_on_record(const Shop& shop, const std::vector<Fact>& facts) {
  return shop.under_way && !shop.rules.has(Feature::kKeptMachines) &&
         std::ranges::equal(shop.operations, facts, {}, &Operation::progress, &Fact::progress);
}

Situation apply_past(const Shop& shop, PlanInForce in_force, Events events, Past past) {
  const bool followed = past == Past::kAsPlanned;
  const Plan known = followed ? Plan() : slots_known(shop, in_force);
  const Plan& plan = followed ? in_force.slots : known;
  std::optional<Shop> ordered = amend_orders(shop, events);
  Shop amended = ordered ? std::move(*ordered) : Shop(shop);
  std::vector<std::string> notes;
  if (std::optional<Shop> supplied = amend_plant(amended, events, notes)) amended = std::move(*supplied);
  const News news = read_news(amended, plan, events);
  for (const Breakdown& breakdown : news.breakdowns) {
    Timeline& open = amended.resources[breakdown.resource].open;
    open = open.without({breakdown.down});
  }
  const History history{shop, plan, amended, news, followed};
  std::vector<Fact> facts = followed ? replay(history) : stated_facts(history);
  const bool unchanged = !followed && events.list.empty() && is_on_record(shop, facts);
  Situation situation{.shop = unchanged ? shop : record_past(history, facts, events.source),
                      .notes = std::move(notes)};
  situation.in_force = carry_past(std::move(in_force), amended, facts, news.cancelled, situation.shop);
  for (const JobId job : news.cancelled) {
    if (job < shop.job_count()) situation.removed_jobs.push_back(shop.jobs[job].id);
  }
  return situation;
}

Situation apply_all(const Shop& shop, PlanInForce in_force, Events events, Past past) {
  const Events reports = take_reports_on_added_work(events);
  Situation situation = apply_past(shop, std::move(in_force), events, past);
  if (!steer(situation, events, shop.spec->resources.empty()) && reports.list.empty()) return situation;
  Situation settled = apply_past(situation.shop, std::move(situation.in_force), reports, Past::kAsStated);
  situation.shop = std::move(settled.shop);
  situation.in_force = std::move(settled.in_force);
  return situation;
}

void require_spec(const Shop& shop) {
  if (!shop.spec) throw std::invalid_argument("events need a shop that was made by build_shop");
}

/// The events at the shop's `now`, which any of their own must be.
Events at_now_of(const Shop& shop, Events events) {
  const std::string now = shop.clock.show_point(shop.now);
  if (events.now.given()) {
    Diagnostics diagnostics;
    const EventReader reader(shop, events.source, diagnostics);
    if (std::max<Time>(0, reader.point(events.now, "now").value_or(shop.now)) != shop.now) {
      reader.error(events.now,
                   fmt::format("now is {} here, but the shop is to be planned as of {}; give only one",
                               events.now.value, now));
    }
    diagnostics.throw_if_errors();
  }
  events.now.value = now;
  return events;
}

}  // namespace

Situation apply_events(const Shop& shop, const Plan& plan, const Events& events) {
  require_spec(shop);
  PlanInForce in_force{.slots = plan,
                       .standing = std::vector(plan.size(), Standing::kPlanned),
                       .job_ends = job_ends(shop, plan)};
  for (const Slot& slot : plan) in_force.planned_ends.push_back(slot.end);
  return apply_all(shop, std::move(in_force), events, Past::kAsPlanned);
}

Situation apply_events(const Shop& shop, const Guide& guide, const Events& events) {
  require_spec(shop);
  Situation situation = apply_all(shop, fit_guide(shop, guide), at_now_of(shop, events), Past::kAsStated);
  situation.removed_jobs.insert(situation.removed_jobs.begin(), guide.gone_jobs.begin(),
                                guide.gone_jobs.end());
  return situation;
}

}  // namespace jobshop::repair
