#include "repair/events/replay.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "model/calendar_cache.hpp"
#include "model/measures.hpp"

namespace jobshop::repair {
namespace {

// Work starts as planned unless something stood in its way at that moment: a breakdown, or work that overran
// because of one or is still running. A reported end holds nothing up: that one step ended ten minutes late
// is no reason to doubt the rest of the day.
class Replay {
 public:
  explicit Replay(const History& history)
      : history_(history),
        shop_(history.amended),
        plan_(history.plan),
        now_(history.news.now),
        calendars_(shop_),
        facts_(shop_.operations.size()),
        decided_(shop_.operations.size(), true),
        overran_(shop_.operations.size()),
        holders_(shop_.resources.size()),
        overrun_until_(shop_.resources.size(), -kNever) {
    if (history.news.breakdowns.empty()) return;
    for (const Changeover& setup : changeovers(history.planned, plan_)) {
      setups_.emplace(std::pair(setup.before, setup.resource), setup);
    }
  }

  std::vector<Fact> facts() && {
    std::vector<std::pair<Time, OperationId>> due;
    for (OperationId id = 0; id < shop_.operation_count(); ++id) {
      if (const auto report = history_.news.reports.find(id); report != history_.news.reports.end()) {
        take_report(id, report->second);
      } else if (shop_.operations[id].started()) {
        take_record(id);
      } else if (has_slot(id) && plan_[id].start < now_) {
        due.emplace_back(plan_[id].start, id);
        decided_[id] = false;
      }
    }
    std::ranges::sort(due);
    for (const auto& [start, id] : due) decide(id);
    return std::move(facts_);
  }

 private:
  [[nodiscard]] bool has_slot(OperationId id) const { return std::cmp_less(id, plan_.size()); }

  void take_report(OperationId id, const Fact& report) {
    facts_[id] = report;
    if (report.progress != Progress::kRunning) return;
    look_ahead(id);
    hold_resources(id, true);
  }

  void take_record(OperationId id) {
    const Operation& operation = shop_.operations[id];
    Fact& fact = facts_[id];
    fact = {operation.progress, slot_of_fact(operation), operation.remaining};
    if (operation.progress == Progress::kRunning)
      work_until_now(id, history_.planned.now, operation.remaining);
  }

  /// Zero work can share its start with its predecessors, so those are decided on demand.
  void decide(OperationId id) {
    if (decided_[id]) return;
    decided_[id] = true;
    const Time work = work_of(history_.planned.operations[id], plan_[id]);
    if (!predecessors_ended(id) || (work > 0 && !resources_ready(id))) return;
    facts_[id].slot = plan_[id];
    work_until_now(id, plan_[id].start, work);
  }

  bool predecessors_ended(OperationId id) {
    const Operation& operation = shop_.operations[id];
    const auto ended = [&](OperationId before, Time lag) {
      decide(before);
      const Fact& fact = facts_[before];
      return fact.progress == Progress::kDone &&
             (!overran_[before] || fact.slot.end + lag <= plan_[id].start);
    };
    for (const OperationId before : operation.after) {
      if (!ended(before, operation.min_lag)) return false;
    }
    for (const JobId other : shop_.jobs[operation.job].after) {
      for (OperationId before = shop_.jobs[other].first; before < shop_.jobs[other].end; ++before) {
        if (!ended(before, 0)) return false;
      }
    }
    return true;
  }

  [[nodiscard]] bool resources_ready(OperationId id) const {
    const Slot& slot = plan_[id];
    for (const ResourceId resource : slot.resources) {
      const Timeline& open = shop_.resources[resource].open;
      if (open.next_open(slot.start) != slot.start || crowded_out(id, resource)) return false;
      if (const auto setup = setups_.find({id, resource}); setup != setups_.end()) {
        const Time free = std::max(setup->second.free_from, overrun_before(resource, slot.start));
        if (open.finish(free, setup->second.length) > slot.start) return false;
      }
    }
    return true;
  }

  /// The last end of work that began on the resource by `moment` and overran.
  [[nodiscard]] Time overrun_before(ResourceId resource, Time moment) const {
    Time end = -kNever;
    if (overrun_until_[resource] == -kNever) return end;
    for (const OperationId holder : holders_[resource]) {
      const Slot& slot = facts_[holder].slot;
      if (overran_[holder] && slot.start <= moment) end = std::max(end, slot.end);
    }
    return end;
  }

  [[nodiscard]] bool crowded_out(OperationId id, ResourceId resource) const {
    const Time start = plan_[id].start;
    if (overrun_until_[resource] <= start) return false;
    std::int64_t load = units_of(id, resource);
    for (const OperationId holder : holders_[resource]) {
      const Slot& slot = facts_[holder].slot;
      if (slot.start <= start && start < slot.end) load += units_of(holder, resource);
    }
    return load > shop_.resources[resource].capacity;
  }

  [[nodiscard]] std::int32_t units_of(OperationId id, ResourceId resource) const {
    for (const Need& need : shop_.operations[id].needs) {
      if (std::ranges::count(need.options, resource) > 0) return need.units;
    }
    return 1;
  }

  /// Lets `work` run from `since`. A changed quantity counts only for what is still running at the end.
  void work_until_now(OperationId id, Time since, Time work) {
    Fact& fact = facts_[id];
    const Timeline open = calendars_.open(fact.slot.resources);
    const Time end = open.finish(since, work);
    if (const std::optional<Time> stopped = forced_restart(id, {since, std::min(end, now_)})) {
      give_up(fact, *stopped);
    } else if (end <= now_) {
      fact = {Progress::kDone, {fact.slot.start, end, fact.slot.resources}};
    } else {
      const Time added = has_slot(id) ? work_of(shop_.operations[id], fact.slot) -
                                            work_of(history_.planned.operations[id], fact.slot)
                                      : 0;
      fact.remaining = std::max<Time>(0, work - open.open_between(since, now_) + added);
      look_ahead(id);
    }
    if (work > 0) hold_resources(id, !has_slot(id) || fact.slot.end > plan_[id].end);
  }

  /// Settles what becomes of work that is running at `now`.
  void look_ahead(OperationId id) {
    Fact& fact = facts_[id];
    fact.slot.end = calendars_.open(fact.slot.resources).finish(now_, fact.remaining);
    fact.progress = fact.remaining == 0 ? Progress::kDone : Progress::kRunning;
    const bool pauses = fact.slot.end != now_ + fact.remaining;
    if (fact.slot.end >= kNever || (pauses && !shop_.operations[id].pausable) ||
        forced_restart(id, {now_, fact.slot.end})) {
      give_up(fact, now_);
    }
  }

  /// The first moment of `running` at which a breakdown spoils the operation.
  [[nodiscard]] std::optional<Time> forced_restart(OperationId id, Span running) const {
    std::optional<Time> first;
    for (const Breakdown& breakdown : history_.news.breakdowns) {
      const bool spoils =
          breakdown.restarts || breakdown.down.end == kNever || !shop_.operations[id].pausable;
      const Time from = std::max(breakdown.down.start, running.start);
      if (spoils && from < std::min(breakdown.down.end, running.end) &&
          std::ranges::count(facts_[id].slot.resources, breakdown.resource) > 0) {
        first = std::min(first.value_or(kNever), from);
      }
    }
    return first;
  }

  static void give_up(Fact& fact, Time moment) {
    fact.progress = Progress::kNotStarted;
    fact.given_up = true;
    fact.slot.end = moment;
    fact.remaining = 0;
  }

  void hold_resources(OperationId id, bool overran) {
    overran_[id] = overran;
    for (const ResourceId resource : facts_[id].slot.resources) {
      holders_[resource].push_back(id);
      if (overran) overrun_until_[resource] = std::max(overrun_until_[resource], facts_[id].slot.end);
    }
  }

  const History& history_;
  const Shop& shop_;
  const Plan& plan_;
  Time now_;
  CalendarCache calendars_;
  std::map<std::pair<OperationId, ResourceId>, Changeover> setups_;  ///< As planned.
  std::vector<Fact> facts_;
  std::vector<bool> decided_;
  std::vector<bool> overran_;
  std::vector<std::vector<OperationId>> holders_;  ///< By resource.
  std::vector<Time> overrun_until_;                ///< By resource.
};

}  // namespace

Slot slot_of_fact(const Operation& operation) {
  Slot slot{*operation.fixed_start, operation.fixed_end};
  for (const Need& need : operation.needs) slot.resources.push_back(need.options.front());
  return slot;
}

std::vector<Fact> replay(const History& history) { return Replay(history).facts(); }

}  // namespace jobshop::repair
