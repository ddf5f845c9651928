#include "repair/events/replay.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "model/calendar_cache.hpp"
#include "model/measures.hpp"
#include "model/slots.hpp"
#include "repair/events/course.hpp"
#include "repair/events/interruptions.hpp"
#include "repair/events/past_holds.hpp"
#include "repair/events/stock.hpp"

namespace jobshop::repair {
namespace {

/// A fact may name resources that no need lists.
std::int32_t units_in_fact(const Operation& operation, const Slot& slot, ResourceId resource) {
  for (const Duty& duty : duties_for(slot, Role::kWork)) {
    if (duty.resource == resource) return duty.units;
  }
  for (const Need& need : operation.needs) {
    if (std::ranges::count(need.options, resource) > 0) return need.units;
  }
  return 1;
}

// Work starts as planned unless something stood in its way at that moment: a breakdown, or work that overran
// because of one or is still running. A reported end holds nothing up: that one step ended ten minutes late
// is no reason to doubt the rest of the day.
class Replay {
 public:
  /// The operations in `barred` do not start.
  Replay(const History& history, const std::vector<OperationId>& barred)
      : history_(history),
        shop_(history.amended),
        plan_(history.plan),
        now_(history.news.now),
        barred_(barred),
        calendars_(shop_),
        loads_(planned_loads(history.planned, plan_)),
        facts_(shop_.operations.size()),
        decisions_(shop_.operations.size(), Decision::kMade),
        overran_(shop_.operations.size()),
        holds_(shop_),
        keepers_(shop_.resources.size()),
        stock_(history, facts_) {
    for (const Breakdown& outage : history.news.outages)
      holds_.add(outage.resource, {outage.down, outage.units, true});
    if (!history.news.breakdowns.empty() || !history.news.outages.empty()) {
      for (const Changeover& setup : changeovers(history.planned, plan_))
        setups_.emplace(std::pair(setup.before, setup.resource), setup);
    }
    follow_plan();
  }

  /// Jobs that swap machines start together or not at all. These were taken to start, and then did not.
  [[nodiscard]] std::vector<OperationId> wrongly_assumed() const {
    std::vector<OperationId> wrong = assumed_;
    std::erase_if(wrong, [&](OperationId id) { return facts_[id].has_begun(); });
    return wrong;
  }

  std::vector<Fact> facts() && { return std::move(facts_); }

 private:
  enum class Decision : std::uint8_t { kDue, kUnderWay, kMade };

  [[nodiscard]] bool has_slot(OperationId id) const { return std::cmp_less(id, plan_.size()); }

  void follow_plan() {
    std::vector<std::pair<Time, OperationId>> due;
    for (OperationId id = 0; id < shop_.operation_count(); ++id) {
      if (const auto report = history_.news.reports.find(id); report != history_.news.reports.end()) {
        take_report(id, report->second);
      } else if (shop_.operations[id].started()) {
        take_record(id);
      } else if (has_slot(id) && plan_[id].start < now_ && std::ranges::count(barred_, id) == 0) {
        due.emplace_back(plan_[id].start, id);
        decisions_[id] = Decision::kDue;
      }
      note_keeper(id);
    }
    std::ranges::sort(due);
    for (const auto& [start, id] : due) decide(id);
  }

  void take_report(OperationId id, const Fact& report) {
    facts_[id] = report;
    if (report.progress != Progress::kRunning) return;
    look_ahead(history_, calendars_, id, facts_[id]);
    hold_resources(id, true);
  }

  void take_record(OperationId id) {
    const Operation& operation = shop_.operations[id];
    Fact& fact = facts_[id];
    fact = {operation.progress, slot_of_fact(operation), operation.remaining};
    if (operation.progress == Progress::kRunning)
      work_until_now(id, history_.planned.now, operation.remaining);
  }

  /// Those that start together with it in the plan, itself included.
  [[nodiscard]] std::span<const OperationId> load_of(const OperationId& id) const {
    if (loads_.empty() || !has_slot(id) || !in_load(history_.planned, id, plan_[id])) return {&id, 1};
    return loads_.at({machine_of(plan_[id]), plan_[id].start});
  }

  /// That of its load, if it is in one.
  [[nodiscard]] Time length_in(const Shop& shop, OperationId id) const {
    Time longest = 0;
    for (const OperationId each : load_of(id))
      longest = std::max(longest, work_of(shop.operations[each], plan_[each]));
    return longest;
  }

  /// Zero work can share its start with its predecessors, so those are decided on demand.
  void decide(OperationId id) {
    if (decisions_[id] != Decision::kDue) return;
    const std::span<const OperationId> load = load_of(id);
    const Time work = length_in(history_.planned, id);
    bool ready = true;
    for (const OperationId each : load) {
      ready = ready && decisions_[each] == Decision::kDue;
      decisions_[each] = Decision::kUnderWay;
    }
    for (const OperationId each : load) {
      ready = ready && predecessors_allow(each) && (work == 0 || resources_ready(each)) && stock_allows(each);
      // What it takes is not there for the next in its load.
      if (ready) facts_[each] = {Progress::kRunning, plan_[each]};
    }
    for (const OperationId each : load) {
      decisions_[each] = Decision::kMade;
      if (!ready) {
        if (!history_.news.reports.contains(each) && !shop_.operations[each].started()) facts_[each] = {};
        continue;
      }
      std::erase_if(facts_[each].slot.duties, [](const Duty& duty) { return duty.role != Role::kWork; });
      work_until_now(each, plan_[each].start, work);
      note_keeper(each);
    }
  }

  bool predecessors_allow(OperationId id) {
    const Operation& operation = shop_.operations[id];
    const auto ended = [&](OperationId before, Time lag) {
      decide(before);
      const Fact& fact = facts_[before];
      return fact.progress == Progress::kDone &&
             (!overran_[before] || fact.slot.end + lag <= plan_[id].start);
    };
    for (const OperationId before : operation.after) {
      if (!ended(before, operation.min_lag) && !first_lot_came(before, id)) return false;
    }
    for (const JobId other : shop_.jobs[operation.job].after) {
      for (OperationId before = shop_.jobs[other].first; before < shop_.jobs[other].end; ++before) {
        if (!ended(before, 0)) return false;
      }
    }
    return true;
  }

  [[nodiscard]] bool first_lot_came(OperationId sender, OperationId taker) const {
    const Transfer* lots = lots_between(history_.planned, plan_, sender, taker);
    const Fact& fact = facts_[sender];
    if (lots == nullptr || fact.progress == Progress::kNotStarted) return false;
    const Operation& operation = history_.planned.operations[sender];
    Time left = fact.remaining;  // At `now`, which is all that a report tells.
    if (const auto found = followed_.find(sender); found != followed_.end()) {
      const Time moment = plan_[taker].start - shop_.operations[taker].min_lag;
      left = found->second.work - follow(shop_, found->second, moment).done;
    }
    return work_of(operation, plan_[sender]) - left >=
           operation.entry_for(lots->first_lot, machine_of(plan_[sender]));
  }

  bool stock_allows(OperationId id) {
    const Slot& slot = plan_[id];
    const OperationDetails& details = *history_.planned.operations[id].details;
    for (const auto& [material, amount] : details.uses) {
      const Amount own = slot.start == slot.end ? amount_of(details.makes, material) : 0;
      if (stock_.level_at(material, slot.start) + own >= amount) continue;
      // Zero work may still give some at this very moment.
      for (const OperationId other : stock_.movers(material)) {
        if (has_slot(other) && plan_[other].end <= slot.start) decide(other);
      }
      if (stock_.level_at(material, slot.start) + own < amount) return false;
    }
    return true;
  }

  bool resources_ready(OperationId id) {
    const Slot& slot = plan_[id];
    for (const ResourceId resource : held_throughout(slot)) {
      const std::int64_t kept = units_kept(resource, id);
      if (!is_free(resource, slot.start, kept + units_in_fact(shop_.operations[id], slot, resource)) ||
          !setup_ended(id, resource))
        return false;
    }
    const std::span<const Duty> stints = duties_for(slot, Role::kAttend);
    return stints.empty() || is_free(stints.front().resource, slot.start, stints.front().units);
  }

  [[nodiscard]] bool is_free(ResourceId resource, Time moment, std::int64_t units) const {
    const Resource& held = shop_.resources[resource];
    return held.open.next_open(moment) == moment &&
           holds_.has_room(resource, moment, held.batch ? held.capacity : units);
  }

  bool setup_ended(OperationId id, ResourceId resource) {
    const auto setup = setups_.find({id, resource});
    if (setup == setups_.end()) return true;
    const Slot& slot = plan_[id];
    Time free = std::max(setup->second.free_from, holds_.overrun_before(resource, slot.start));
    std::vector<ResourceId> held = {resource};
    for (const Duty& setter : setters_on(shop_, slot, resource)) {
      held.push_back(setter.resource);
      free = std::max(free, setter.span.start);
      if (!holds_.has_room(setter.resource, setter.span.start, setter.units))
        free = std::max(free, holds_.overrun_before(setter.resource, setter.span.start));
    }
    return calendars_.open(held).finish(free, setup->second.length) <= slot.start;
  }

  void note_keeper(OperationId id) {
    const Fact& fact = facts_[id];
    if (shop_.operations[id].details->keeps_until == kNone || fact.progress == Progress::kNotStarted) return;
    if (has_slot(id) && fact.slot.start < fact.slot.end && !fact.slot.resources.empty())
      keepers_[machine_of(fact.slot)].push_back(id);
  }

  /// The units that are still kept for others, as planned, when `id` is to start. Where the operation that
  /// they are kept for has failed to start, they become an overrun.
  std::int64_t units_kept(ResourceId resource, OperationId id) {
    std::int64_t units = 0;
    const Time moment = plan_[id].start;
    for (const OperationId keeper : std::vector(keepers_[resource])) {
      const OperationId heir = shop_.operations[keeper].details->keeps_until;
      const Slot& slot = facts_[keeper].slot;
      const std::int32_t held = units_in_fact(shop_.operations[keeper], slot, resource);
      if (heir == id) continue;
      if (plan_[heir].start > moment) {
        units += slot.end <= moment && !facts_[heir].has_begun() ? held : 0;
        continue;
      }
      decide(heir);
      if (decisions_[heir] == Decision::kUnderWay) {
        assumed_.push_back(heir);
      } else if (std::erase(keepers_[resource], keeper) > 0 && !facts_[heir].has_begun()) {
        holds_.add(resource, {{slot.end, kNever}, held, true});
      }
    }
    return units;
  }

  PlannedWork planned_work(OperationId id, Time since, Time work) {
    PlannedWork planned{since, work, calendars_.open(held_throughout(facts_[id].slot))};
    if (!has_slot(id)) return planned;
    const Operation& operation = history_.planned.operations[id];
    const ResourceId machine = machine_of(plan_[id]);
    if (const Attendance* attendance = attendance_in(operation, plan_[id])) {
      planned.stints = stints_to_come(history_.planned, id, plan_[id]);
      planned.hands_over = attendance->hands_over();
      planned.attended = operation.work_to_attend(machine);
    }
    // It stands still before a last lot that is late.
    for (const Transfer& lots : operation.details->transfers) {
      if (!overran_[lots.from] || lots_between(history_.planned, plan_, lots.from, id) == nullptr) continue;
      PlannedWork others = planned;
      others.work = std::max<Time>(1, work - operation.entry_for(lots.last_lot, machine));
      others.attended = std::min(others.attended, others.work);
      const Span wait{follow(shop_, others, now_).end, facts_[lots.from].slot.end + operation.min_lag};
      if (wait.start < wait.end) planned.open = planned.open.without({wait});
    }
    return planned;
  }

  /// Lets `work` run from `since`. A changed quantity counts only for what is still running at the end.
  void work_until_now(OperationId id, Time since, Time work) {
    Fact& fact = facts_[id];
    const PlannedWork planned = planned_work(id, since, work);
    if (shop_.rules.has(Feature::kTransfers)) followed_.emplace(id, planned);
    const Course course = follow(shop_, planned, now_);
    for (const Duty& stint : course.stints) {
      fact.slot.duties.push_back(stint);
      holds_.add(stint.resource, {stint.span, stint.units, stint.span.end > planned.stints.back().span.end});
    }
    if (const auto stopped = spoiled_at(history_, id, fact.slot, {since, std::min(course.end, now_)})) {
      give_up(fact, *stopped);
    } else if (course.end <= now_) {
      fact.progress = Progress::kDone;
      fact.slot.end = course.end;
      fact.remaining = 0;
    } else {
      const Time added = has_slot(id) ? length_in(shop_, id) - length_in(history_.planned, id) : 0;
      fact.remaining = std::max<Time>(0, work - course.done + added);
      look_ahead(history_, calendars_, id, facts_[id]);
    }
    if (work > 0) hold_resources(id, !has_slot(id) || fact.slot.end > plan_[id].end);
  }

  void hold_resources(OperationId id, bool overran) {
    overran_[id] = overran;
    const Slot& slot = facts_[id].slot;
    for (const ResourceId resource : held_throughout(slot))
      holds_.add(resource,
                 {{slot.start, slot.end}, units_in_fact(shop_.operations[id], slot, resource), overran});
  }

  const History& history_;
  const Shop& shop_;
  const Plan& plan_;
  Time now_;
  const std::vector<OperationId>& barred_;
  CalendarCache calendars_;
  std::map<std::pair<OperationId, ResourceId>, Changeover> setups_;  ///< As planned.
  PlannedLoads loads_;
  std::vector<Fact> facts_;
  std::vector<Decision> decisions_;
  std::vector<bool> overran_;
  PastHolds holds_;
  std::vector<std::vector<OperationId>> keepers_;  ///< By resource: those not yet known to have let go of it.
  std::vector<OperationId> assumed_;
  std::map<OperationId, PlannedWork> followed_;  ///< Only where lots are transferred.
  StockSincePlan stock_;
};

}  // namespace

Slot slot_of_fact(const Operation& operation) {
  Slot slot{*operation.fixed_start, operation.fixed_end, {}, operation.details->past_stints};
  for (const Need& need : operation.needs) slot.resources.push_back(need.options.front());
  return slot;
}

std::vector<Fact> stated_facts(const History& history) {
  const Shop& shop = history.amended;
  CalendarCache calendars(shop);
  std::vector<Fact> facts(shop.operations.size());
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const Operation& operation = shop.operations[id];
    Fact& fact = facts[id];
    if (const auto report = history.news.reports.find(id); report != history.news.reports.end()) {
      fact = report->second;
    } else if (operation.started()) {
      fact = {operation.progress, slot_of_fact(operation), operation.remaining};
      const auto stopped = spoiled_at(history, id, fact.slot, {fact.slot.start, shop.now});
      if (stopped && fact.progress == Progress::kRunning) give_up(fact, *stopped);
    }
    if (fact.progress == Progress::kRunning) look_ahead(history, calendars, id, fact);
  }
  return facts;
}

std::vector<Fact> replay(const History& history) {
  for (std::vector<OperationId> barred;;) {
    Replay attempt(history, barred);
    const std::vector<OperationId> wrong = attempt.wrongly_assumed();
    if (wrong.empty()) return std::move(attempt).facts();
    barred.insert(barred.end(), wrong.begin(), wrong.end());
  }
}

}  // namespace jobshop::repair
