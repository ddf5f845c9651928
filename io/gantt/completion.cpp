#include "io/gantt/completion.hpp"

#include <algorithm>
#include <map>
#include <span>
#include <utility>

#include "model/calendar_cache.hpp"
#include "model/measures.hpp"
#include "model/need_matching.hpp"
#include "model/slots.hpp"

namespace jobshop::io {
namespace {

class PlanCompleter {
 public:
  PlanCompleter(const Shop& shop, Plan& plan, std::vector<DutyRow> rows)
      : shop_(shop), plan_(plan), rows_(std::move(rows)), calendars_(shop) {
    std::ranges::sort(rows_);
  }

  void run() && {
    bool sound = true;
    for (OperationId id = 0; id < shop_.operation_count(); ++id) sound &= complete_slot(id);
    for (const auto& [place, members] : loads_) {
      Time end = place.second;
      for (const OperationId id : members) end = std::max(end, plan_[id].end);
      for (const OperationId id : members) plan_[id].end = end;
    }
    // With an operation astray, nobody knows which setups there are.
    if (!sound || !shop_.rules.has(Feature::kSetters)) return;
    for (const Changeover& setup : changeovers(shop_, plan_)) add_setters(setup);
  }

 private:
  [[nodiscard]] std::span<const DutyRow> rows_of(OperationId id, Role role) const {
    const auto found = std::ranges::equal_range(rows_, std::pair(id, role), {}, [](const DutyRow& row) {
      return std::pair(row.operation, row.role);
    });
    return {found.begin(), found.end()};
  }

  /// `also` may be kNone.
  Timeline open_for(const Slot& slot, ResourceId also) {
    const CalendarId held = calendar_of(calendars_, slot);
    return calendars_.timeline(also == kNone ? held : calendars_.with(held, also));
  }

  /// Calendars say nothing about the time before the shop's start.
  static Time finish(const Timeline& open, Time since, Time work) {
    return since < 0 ? since + work : open.finish(since, work);
  }

  bool complete_slot(OperationId id) {
    const Operation& operation = shop_.operations[id];
    Slot& slot = plan_[id];
    const bool matched = match_needs(operation, slot);
    if (slot.start == kNever) return false;
    slot.end = operation.started() ? operation.fixed_end : slot.start;
    if (matched) work_out_end(id);
    for (Duty& duty : slot.duties) {
      if (duty.role == Role::kWork) duty.span = {slot.start, slot.end};
    }
    return matched;
  }

  void work_out_end(OperationId id) {
    const Operation& operation = shop_.operations[id];
    Slot& slot = plan_[id];
    if (!operation.started()) {
      slot.end = finish(open_for(slot, kNone), slot.start, work_of(operation, slot));
      if (in_load(shop_, id, slot)) loads_[{machine_of(slot), slot.start}].push_back(id);
    }
    std::span<const DutyRow> rows = rows_of(id, Role::kAttend);
    if (!operation.details && rows.empty()) return;
    const std::optional<Attendance>& attendance = operation.on(machine_of(slot)).attendance;
    const bool to_attend = operation.work_to_attend(machine_of(slot)) > 0;
    if (operation.started()) {
      const auto past = static_cast<std::size_t>(
          std::ranges::count_if(rows, [&](const DutyRow& row) { return row.start < shop_.now; }));
      add_past_stints(operation, slot, rows.first(past));
      if (!to_attend || rows.empty()) return;
      // Whoever began a need with `for` goes on with it, unless a later row names another.
      rows = attendance->hands_over() || past < rows.size() ? rows.subspan(past) : rows.last(1);
    }
    if (!to_attend) {
      for (const DutyRow& row : rows)
        slot.duties.push_back({row.resource, row.role, 1, {row.start, row.start}});
    } else if (attendance->hands_over()) {
      add_stints(operation, slot, rows);
    } else {
      add_attended_start(operation, slot, rows);
    }
  }

  /// The shop's record of them, if it has one, is better than what a start alone tells.
  void add_past_stints(const Operation& operation, Slot& slot, std::span<const DutyRow> rows) {
    const std::vector<Duty>& recorded = operation.details->past_stints;
    slot.duties.insert(slot.duties.end(), recorded.begin(), recorded.end());
    const std::optional<Attendance>& attendance = operation.on(machine_of(slot)).attendance;
    if (!recorded.empty() || !attendance) return;
    for (std::size_t index = 0; index < rows.size(); ++index) {
      const DutyRow& row = rows[index];
      const Timeline open = open_for(slot, row.resource);
      const Time own_end = attendance->hands_over() ? open.stretch_from(row.start).end
                                                    : finish(open, row.start, attendance->length);
      const Time end =
          std::min({own_end, slot.end, index + 1 < rows.size() ? rows[index + 1].start : shop_.now});
      if (end > row.start)
        slot.duties.push_back({row.resource, row.role, attendance->need.units, {row.start, end}});
    }
  }

  void add_stints(const Operation& operation, Slot& slot, std::span<const DutyRow> rows) {
    const std::int32_t units = operation.on(machine_of(slot)).attendance->need.units;
    Time left = operation.work_to_attend(machine_of(slot));
    for (const DutyRow& row : rows) {
      const Span stretch = open_for(slot, row.resource).stretch_from(row.start);
      // One that cannot be gets a tick, so that it does not pass for a thing of the past.
      const bool possible = stretch.start == row.start && left > 0;
      slot.end = possible ? std::min(stretch.end, row.start + left) : row.start + 1;
      if (possible) left -= slot.end - row.start;
      slot.duties.push_back({row.resource, row.role, units, {row.start, slot.end}});
    }
  }

  void add_attended_start(const Operation& operation, Slot& slot, std::span<const DutyRow> rows) {
    const std::int32_t units = operation.on(machine_of(slot)).attendance->need.units;
    const Time attended = operation.work_to_attend(machine_of(slot));
    const Time work = operation.started() ? operation.remaining : work_of(operation, slot);
    for (const DutyRow& row : rows) {
      const Time start = operation.started() ? std::max(row.start, shop_.now) : row.start;
      const Time until = finish(open_for(slot, row.resource), start, attended);
      slot.end = until >= kNever ? kNever : finish(open_for(slot, kNone), until, work - attended);
      slot.duties.push_back({row.resource, row.role, units, {start, until}});
    }
  }

  /// Those of a load may name any of its operations.
  [[nodiscard]] std::vector<DutyRow> setter_rows(const Changeover& setup) const {
    const auto load = loads_.find({setup.resource, plan_[setup.before].start});
    std::vector<DutyRow> rows;
    for (const OperationId id : load != loads_.end() ? load->second : std::vector{setup.before}) {
      for (const DutyRow& row : rows_of(id, Role::kSetup)) {
        const auto same = [&row](const DutyRow& other) {
          return other.resource == row.resource && other.start == row.start;
        };
        if (row.resource != setup.resource && std::ranges::none_of(rows, same)) rows.push_back(row);
      }
    }
    return rows;
  }

  void add_setters(const Changeover& setup) {
    const std::vector<Need>& needs = shop_.resources[setup.resource].setups->needs;
    if (needs.empty()) return;
    const std::vector<DutyRow> rows = setter_rows(setup);
    std::vector<ResourceId> named;
    named.reserve(rows.size());
    for (const DutyRow& row : rows) named.push_back(row.resource);
    const Timeline open = calendars_.timeline(calendars_.with(calendars_.of(named), setup.resource));
    std::vector<Duty> setters;
    add_duties(setters, in_order_of_needs(needs, named), needs, Role::kSetup, {});
    for (Duty& setter : setters) {
      const Time start = std::ranges::find(rows, setter.resource, &DutyRow::resource)->start;
      setter.span = {start, finish(open, start, setup.length)};
    }
    std::vector<Duty>& duties = plan_[setup.before].duties;
    duties.insert(duties.begin(), setters.begin(), setters.end());
  }

  const Shop& shop_;
  Plan& plan_;
  std::vector<DutyRow> rows_;
  CalendarCache calendars_;
  std::map<std::pair<ResourceId, Time>, std::vector<OperationId>> loads_;  ///< By resource and start.
};

}  // namespace

void complete_plan(const Shop& shop, Plan& plan, std::vector<DutyRow> rows) {
  PlanCompleter(shop, plan, std::move(rows)).run();
}

}  // namespace jobshop::io
