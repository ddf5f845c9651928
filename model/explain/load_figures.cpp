#include "model/explain/load_figures.hpp"

#include <algorithm>
#include <string_view>
#include <unordered_map>
#include <utility>

#include "model/explain/late_placement.hpp"
#include "model/explain/overview.hpp"
#include "model/shop_spec.hpp"
#include "model/slots.hpp"
#include "model/time/units.hpp"

namespace jobshop {
namespace {

/// So much work, done in the open time of a span. What finds no room there is overdue.
struct WorkRun {
  Span span;
  Timeline open;
  Time work = 0;
};

class LoadCounter {
 public:
  /// The periods follow each other from `now` on.
  LoadCounter(const Shop& shop, const Plan& plan, const std::vector<Span>& periods)
      : shop_(shop),
        plan_(plan),
        periods_(periods),
        calendars_(shop, 0),
        // Work that is due long after the last period may still have to begin in it.
        late_(shop, plan,
              periods.back().end +
                  (shop.clock.dated() ? kSecondsPerYear / shop.clock.seconds_per_tick() : 0)) {}

  std::vector<PeriodLoad> count(ResourceId id, std::span<const Holding> holdings) {
    const Resource& resource = shop_.resources[id];
    row_.assign(periods_.size(), {});
    add_open(&PeriodLoad::open, {shop_.now, kNever}, resource.open, resource.capacity);
    for (const Outage& outage : resource.outages)
      add_open(&PeriodLoad::open, outage.span, resource.open, -outage.units);
    Time loaded_until = shop_.now;
    for (const Holding& holding : holdings) {
      const Time work = work_to_come(shop_, plan_, holding);
      if (work == 0) continue;
      const bool is_load = resource.batch && holding.role == Role::kWork;
      const std::int32_t units = resource.batch && !is_load ? resource.capacity : holding.units;
      const std::vector<WorkRun> planned = planned_runs(holding, work);
      if (is_load) {
        add_open(&PeriodLoad::planned, {std::max(holding.span.start, loaded_until), holding.span.end},
                 resource.open, resource.capacity);
        loaded_until = std::max(loaded_until, holding.span.end);
      } else {
        add_runs(&PeriodLoad::planned, planned, units);
      }
      add_runs(&PeriodLoad::needed, late_.of(holding.operation) ? late_runs(holding) : planned, units);
    }
    if (!resource.batch) return row_;
    for (PeriodLoad& load : row_) {
      for (double* const figure : {&load.open, &load.planned, &load.needed}) *figure /= resource.capacity;
    }
    return row_;
  }

 private:
  using Figure = double PeriodLoad::*;

  /// Up to `most` of the span's open time.
  void add_open(Figure figure, Span span, const Timeline& open, std::int32_t units, Time most = kNever) {
    for (auto period = std::ranges::upper_bound(periods_, span.start, {}, &Span::end);
         period != periods_.end() && period->start < span.end && most > 0; ++period) {
      const Span both{std::max(span.start, period->start), std::min(span.end, period->end)};
      const Time part = both.start < both.end ? std::min(most, open.open_between(both.start, both.end)) : 0;
      row_[period - periods_.begin()].*figure += static_cast<double>(part) * units;
      most -= part;
    }
  }

  void add_runs(Figure figure, const std::vector<WorkRun>& runs, std::int32_t units) {
    for (const auto& [span, open, work] : runs) {
      if (work == 0) continue;
      Time overdue = 0;
      if (span.start <= shop_.now) {
        overdue =
            span.end <= shop_.now ? work : std::max<Time>(0, work - open.open_between(shop_.now, span.end));
        row_.front().*figure += static_cast<double>(overdue) * units;
      }
      add_open(figure, span, open, units, work - overdue);
    }
  }

  /// The resource that a setup prepares. An operation meets only one whose setups need somebody.
  [[nodiscard]] ResourceId prepared_in(const Holding& setup) const {
    if (is_being_set_up(shop_, setup)) return setup.resource;
    const std::vector<ResourceId> held = held_throughout(plan_[setup.operation]);
    return *std::ranges::find_if(held, [this](ResourceId each) {
      return shop_.resources[each].setups && !shop_.resources[each].setups->needs.empty();
    });
  }

  std::vector<WorkRun> planned_runs(const Holding& holding, Time work) {
    const Slot& slot = plan_[holding.operation];
    if (holding.role == Role::kSetup) {
      const ResourceId machine = prepared_in(holding);
      CalendarId calendar = calendars_.of(machine);
      if (!shop_.resources[machine].setups->needs.empty()) {
        for (const Duty& setter : duties_for(slot, Role::kSetup))
          calendar = calendars_.with(calendar, setter.resource);
      }
      return {{holding.span, calendars_.timeline(calendar), work}};
    }
    const CalendarId held = calendar_of(calendars_, slot);
    const auto open_with = [&](ResourceId person) {
      return calendars_.timeline(calendars_.with(held, person));
    };
    if (holding.role == Role::kAttend) {
      const std::span<const Duty> stints = stints_to_come(shop_, holding.operation, slot);
      // A need with `for` is held from before `now`, but may be served only later.
      const Time since = std::max(holding.span.start, stints.front().span.start);
      return {{{since, holding.span.end}, open_with(holding.resource), work}};
    }
    std::vector<WorkRun> runs;
    Time since = std::max(slot.start, shop_.now);
    for (const Duty& stint : stints_to_come(shop_, holding.operation, slot)) {
      WorkRun& run = runs.emplace_back(
          WorkRun{{std::max(since, stint.span.start), stint.span.end}, open_with(stint.resource)});
      run.work = std::min(work, run.open.open_between(run.span.start, run.span.end));
      work -= run.work;
      since = stint.span.end;
    }
    runs.push_back({{since, slot.end}, calendars_.timeline(held), work});
    return runs;
  }

  std::vector<WorkRun> late_runs(const Holding& holding) {
    const OperationId id = holding.operation;
    const LatePlacement::Times& times = *late_.of(id);
    const auto ending_at = [&](Time end, const Timeline& open) {
      const Time start = end > shop_.now ? open.latest_start(end, holding.work) : end;
      return WorkRun{{start, end}, open, holding.work};
    };
    if (holding.role == Role::kSetup)
      return {ending_at(times.start, late_.open_for_setup(prepared_in(holding)))};
    const Operation& operation = shop_.operations[id];
    const Time attended = operation.work_to_attend(machine_of(plan_[id]));
    // Work that cannot pause was placed without regard to who attends its start.
    const bool as_placed = operation.pausable || attended == work_of(operation, plan_[id]);
    const Timeline open = as_placed ? late_.open_attended(id) : late_.open_unattended(id);
    if (holding.role == Role::kWork) {
      return {{{times.start, times.attended_until}, open, attended},
              {{times.attended_until, times.end}, late_.open_unattended(id), holding.work - attended}};
    }
    // A stint keeps its part of the work.
    Time later_work = 0;
    for (const Duty& stint : duties_for(plan_[id], Role::kAttend)) {
      if (stint.span.start > holding.span.start) later_work += stint.span.end - stint.span.start;
    }
    return {ending_at(open.latest_start(times.attended_until, later_work), open)};
  }

  const Shop& shop_;
  const Plan& plan_;
  const std::vector<Span>& periods_;
  CalendarCache calendars_;  ///< It joins none: a plan's spans are short enough to walk.
  LatePlacement late_;
  std::vector<PeriodLoad> row_;
};

/// Adds the shortfalls, and drops the periods that were counted only for them.
void close_row(std::vector<PeriodLoad>& row, std::size_t shown) {
  double balance = 0;
  for (PeriodLoad& load : row) {
    balance += load.needed - load.open;
    load.shortfall = balance > PeriodLoad::kNoise ? balance : 0;
  }
  row.erase(row.begin(), row.end() - static_cast<std::ptrdiff_t>(shown));
}

}  // namespace

std::vector<NamedGroup> named_groups(const Shop& shop) {
  std::vector<NamedGroup> groups;
  if (shop.spec == nullptr || shop.spec->groups.empty()) return groups;
  std::unordered_map<std::string_view, ResourceId> ids;
  for (ResourceId id = 0; id < shop.resource_count(); ++id) ids.emplace(shop.resources[id].id, id);
  for (const GroupSpec& spec : shop.spec->groups) {
    NamedGroup& group = groups.emplace_back(NamedGroup{spec.id.value, {}});
    for (const Text& member : spec.members) {
      if (const auto found = ids.find(member.value); found != ids.end())
        group.members.push_back(found->second);
    }
    sort_without_repeats(group.members);
  }
  return groups;
}

LoadFigures load_figures(const Shop& shop, const Plan& plan, const Holdings& holdings,
                         std::vector<Span> periods) {
  LoadFigures figures{periods, named_groups(shop), {}, {}};
  if (periods.front().start > shop.now) periods.insert(periods.begin(), {shop.now, periods.front().start});
  LoadCounter counter(shop, plan, periods);
  for (ResourceId id = 0; id < shop.resource_count(); ++id)
    figures.of_resources.push_back(counter.count(id, holdings.on(id)));
  for (const NamedGroup& group : figures.groups) {
    std::vector<PeriodLoad>& sums = figures.of_groups.emplace_back(periods.size());
    for (const ResourceId member : group.members) {
      for (std::size_t period = 0; period < periods.size(); ++period) {
        const PeriodLoad& load = figures.of_resources[member][period];
        sums[period].open += load.open;
        sums[period].planned += load.planned;
        sums[period].needed += load.needed;
      }
    }
    close_row(sums, figures.periods.size());
  }
  for (std::vector<PeriodLoad>& row : figures.of_resources) close_row(row, figures.periods.size());
  return figures;
}

}  // namespace jobshop
