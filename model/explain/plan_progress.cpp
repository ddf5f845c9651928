#include "model/explain/plan_progress.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <span>

#include "model/calendar_cache.hpp"
#include "model/decimal.hpp"
#include "model/spec_editing.hpp"
#include "model/time/units.hpp"

namespace jobshop {
namespace {

/// Nobody books to the minute.
constexpr std::int64_t kPunctualSeconds = 15 * kSecondsPerMinute;

class ProgressJudge {
 public:
  ProgressJudge(const Shop& booked, const Shop& settled, const Guide& guide)
      : booked_(booked),
        shop_(settled),
        guide_(guide),
        calendars_(settled),
        grace_(settled.clock.dated() ? kPunctualSeconds / settled.clock.seconds_per_tick() : 0) {}

  AgainstPlan of_operation(OperationId id) {
    const Operation& stated = booked_.operations[id];
    AgainstPlan result{.progress = progress_of(shop_.operations[id])};
    if (stated.started() && !stated.assumed) {
      result.actual = {*stated.fixed_start, stated.progress == Progress::kDone ? stated.fixed_end : kNever};
    }
    const Time last_known = result.progress == Progress::kDone ? result.actual.end : result.actual.start;
    result.assumed = result.progress != Progress::kNotStarted && last_known == kNever;
    if (!guide_.has(id)) {
      result.standing = Standing::kUnplanned;
      return result;
    }
    const Slot& slot = guide_.slots[id];
    result.planned = {slot.start, slot.end == kNever ? end_from_start(id) : slot.end};
    result.on_other_machine = result.actual.start != kNever && !stated.needs.empty() &&
                              (!slot.resources.empty() || guide_.lost_resources[id]) &&
                              std::ranges::count(slot.resources, stated.needs.front().options.front()) == 0;
    if (result.progress == Progress::kDone) {
      judge_done(result);
    } else if (result.progress == Progress::kRunning) {
      judge_running(id, result);
    } else if (shop_.now - slot.start > grace_) {
      result.standing = Standing::kNotStarted;
      result.behind = shop_.now - slot.start;
    }
    return result;
  }

 private:
  /// For a plan that states only starts.
  Time end_from_start(OperationId id) {
    const Operation& operation = shop_.operations[id];
    const Slot& slot = guide_.slots[id];
    Time work = operation.work.front();
    if (operation.work.size() > 1) {
      const auto machine = std::ranges::find_first_of(slot.resources, operation.needs.front().options);
      if (machine != slot.resources.end()) work = operation.work_on(*machine);
    }
    Time end = calendars_.open(slot.resources).finish(slot.start, work);
    for (const Duty& duty : slot.duties) {
      if (duty.role == Role::kAttend) end = std::max(end, duty.span.start);
    }
    return end < kNever ? end : slot.start + work;
  }

  void judge_done(AgainstPlan& result) const {
    if (!result.assumed) {
      const Time behind = result.actual.end - result.planned.end;
      result.behind = behind;
      result.standing = std::abs(behind) <= grace_ ? Standing::kOnTime
                        : behind > 0               ? Standing::kBehind
                                                   : Standing::kEarly;
    } else if (result.planned.end - shop_.now > grace_) {
      result.standing = Standing::kEarly;
      result.behind = shop_.now - result.planned.end;
    } else {
      result.standing = Standing::kUntimed;
    }
  }

  /// It ends no sooner than this, by what was booked.
  [[nodiscard]] Time earliest_end(OperationId id, bool assumed) const {
    const Operation& operation = shop_.operations[id];
    const bool counted =
        parse_decimal(step_of(booked_, id).details->pieces_done.value).value_or(Decimal{}).digits > 0;
    const bool is_known = operation.started() && (!assumed || counted) && operation.fixed_end < kNever;
    return is_known ? operation.fixed_end : shop_.now;
  }

  void judge_running(OperationId id, AgainstPlan& result) const {
    const Time latest_start = std::min(result.actual.start, shop_.now);
    if (const Time behind = earliest_end(id, result.assumed) - result.planned.end; behind > grace_) {
      result.standing = Standing::kBehind;
      result.behind = behind;
    } else if (result.planned.start - latest_start > grace_) {
      result.standing = Standing::kEarly;
      result.behind = latest_start - result.planned.start;
    } else {
      result.standing = result.assumed ? Standing::kUntimed : Standing::kOnTime;
    }
  }

  const Shop& booked_;
  const Shop& shop_;
  const Guide& guide_;
  CalendarCache calendars_;
  Time grace_;
};

/// The operation that says most about its job: the one furthest behind of those that are not done, else the
/// one that is furthest on. Null if none that the plan has should have started, or has.
const AgainstPlan* telling_operation(std::span<const AgainstPlan> operations) {
  const AgainstPlan* worst = nullptr;
  const AgainstPlan* front = nullptr;
  for (const AgainstPlan& each : operations) {
    if (each.standing >= Standing::kUnplanned) continue;
    if (each.standing <= Standing::kBehind && each.progress != Progress::kDone) {
      if (worst == nullptr || each.behind > worst->behind) worst = &each;
    } else if (front == nullptr || each.planned.end >= front->planned.end) {
      front = &each;
    }
  }
  return worst != nullptr ? worst : front;
}

AgainstPlan job_against_plan(std::span<const AgainstPlan> operations) {
  AgainstPlan job{.planned = {kNever, -kNever}, .actual = {kNever, -kNever}};
  bool starts_known = true;
  for (const AgainstPlan& each : operations) {
    job.assumed = job.assumed || each.assumed;
    job.on_other_machine = job.on_other_machine || each.on_other_machine;
    job.actual = {std::min(job.actual.start, each.actual.start), std::max(job.actual.end, each.actual.end)};
    if (each.progress != Progress::kNotStarted) job.progress = Progress::kRunning;
    if (each.assumed && each.actual.start == kNever) starts_known = false;
    if (each.standing == Standing::kUnplanned) continue;
    job.planned = {std::min(job.planned.start, each.planned.start),
                   std::max(job.planned.end, each.planned.end)};
  }
  if (!starts_known) job.actual.start = kNever;
  if (std::ranges::all_of(operations,
                          [](const AgainstPlan& each) { return each.progress == Progress::kDone; }))
    job.progress = Progress::kDone;
  if (job.planned.start == kNever) {
    job.planned.end = kNever;
    job.standing = Standing::kUnplanned;
  }
  const AgainstPlan* const telling = telling_operation(operations);
  if (telling == nullptr) return job;
  job.standing = telling->standing;
  job.behind = telling->behind;
  if (job.progress != Progress::kRunning) return job;
  if (job.standing == Standing::kNotStarted) {
    job.standing = Standing::kBehind;
  } else if (job.standing == Standing::kUntimed ||
             (telling->progress == Progress::kDone && job.standing != Standing::kEarly)) {
    // Whenever that one was done, nothing is overdue.
    job.standing = Standing::kOnTime;
    job.behind.reset();
  }
  return job;
}

}  // namespace

std::string_view standing_name(Standing standing) {
  constexpr std::array<std::string_view, kStandingCount> kNames = {
      "not_started", "behind", "early", "on_time", "untimed", "unplanned", "waiting"};
  return kNames.at(static_cast<std::size_t>(standing));
}

PlanProgress plan_progress(const Shop& booked, const Shop& settled, const Guide& guide) {
  PlanProgress progress;
  ProgressJudge judge(booked, settled, guide);
  for (OperationId id = 0; id < settled.operation_count(); ++id)
    progress.operations.push_back(judge.of_operation(id));
  for (const Job& job : settled.jobs) {
    progress.jobs.push_back(
        job_against_plan({progress.operations.data() + job.first, progress.operations.data() + job.end}));
  }
  return progress;
}

}  // namespace jobshop
