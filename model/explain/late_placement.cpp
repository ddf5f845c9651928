#include "model/explain/late_placement.hpp"

#include <algorithm>

#include "model/measures.hpp"
#include "model/slots.hpp"
#include "model/time/spans.hpp"

namespace jobshop {
namespace {

/// Each operation after all that wait for it.
std::vector<OperationId> successors_first(const Shop& shop) {
  std::vector<std::int32_t> waiting(shop.operations.size(), 1);  // One is for the jobs after its own.
  std::vector<std::int32_t> jobs_waiting(shop.jobs.size());
  std::vector<std::int32_t> left;
  left.reserve(shop.jobs.size());
  for (const Operation& operation : shop.operations) {
    for (const OperationId before : operation.after) ++waiting[before];
  }
  for (const Job& job : shop.jobs) {
    left.push_back(job.end - job.first);
    for (const JobId before : job.after) ++jobs_waiting[before];
  }
  std::vector<OperationId> order;
  const auto release = [&](OperationId id) {
    if (--waiting[id] == 0) order.push_back(id);
  };
  const auto release_job = [&](JobId job) {
    for (OperationId id = shop.jobs[job].first; id < shop.jobs[job].end; ++id) release(id);
  };
  for (JobId job = 0; job < shop.job_count(); ++job) {
    if (jobs_waiting[job] == 0) release_job(job);
  }
  for (std::size_t next = 0; next < order.size();) {
    const Operation& operation = shop.operations[order[next++]];
    std::ranges::for_each(operation.after, release);
    if (--left[operation.job] > 0) continue;
    for (const JobId before : shop.jobs[operation.job].after) {
      if (--jobs_waiting[before] == 0) release_job(before);
    }
  }
  return order;
}

}  // namespace

LatePlacement::LatePlacement(const Shop& shop, const Plan& plan, Time horizon)
    : shop_(&shop), plan_(&plan), horizon_(horizon), calendars_(shop), times_(plan.size()) {
  std::vector<Time> limits(plan.size(), kNever);
  std::vector<Time> job_limits;
  std::vector<Time> job_starts(shop.jobs.size(), kNever);
  std::vector<std::int32_t> placed(shop.jobs.size());
  job_limits.reserve(shop.jobs.size());
  for (const Job& job : shop.jobs) job_limits.push_back(std::min(job.due, job.deadline));
  for (const OperationId id : successors_first(shop)) {
    const Operation& operation = shop.operations[id];
    const Job& job = shop.jobs[operation.job];
    if (const Time start = place(id, std::min(limits[id], job_limits[operation.job])); start != kNever) {
      job_starts[operation.job] = std::min(job_starts[operation.job], start);
      for (const OperationId before : operation.after)
        limits[before] = std::min(limits[before], limit_for(before, id, start));
    }
    if (++placed[operation.job] < job.end - job.first) continue;
    for (const JobId before : job.after)
      job_limits[before] = std::min(job_limits[before], job_starts[operation.job]);
  }
}

Time LatePlacement::place(OperationId id, Time limit) {
  const Operation& operation = shop_->operations[id];
  const Slot& slot = (*plan_)[id];
  if (operation.started()) return kNever;
  if (operation.fixed_start) return slot.start;
  if (limit == kNever) return kNever;
  const Time now = shop_->now;
  const Time work = work_of(operation, slot);
  const Time attended = operation.work_to_attend(machine_of(slot));
  Times times{limit, limit, limit};
  if (work > 0 && limit > now) {
    const Timeline open = open_unattended(id);
    if (operation.pausable && !in_load(*shop_, id, slot)) {
      times.attended_until = std::max(now, open.latest_start(limit, work - attended));
      times.start = open_attended(id).latest_start(times.attended_until, attended);
    } else {
      const Time start = (attended == work ? open_attended(id) : open).previous_fit(limit, work);
      times = {start, start + attended, start + work};
    }
  }
  times_[id] = {std::max(now, times.start), std::max(now, times.attended_until), std::max(now, times.end)};
  return times_[id]->start;
}

Time LatePlacement::limit_for(OperationId before, OperationId id, Time start) {
  const Plan& plan = *plan_;
  const Operation& taker = shop_->operations[id];
  const Transfer* const lots = lots_between(*shop_, plan, before, id);
  if (lots == nullptr || start - taker.min_lag <= shop_->now) return start - taker.min_lag;
  const Operation& sender = shop_->operations[before];
  const Time rest =
      work_of(sender, plan[before]) - sender.entry_for(lots->first_lot, machine_of(plan[before]));
  const Time last_lot_due = open_attended(id).latest_start(
      times_[id] ? times_[id]->end : plan[id].end, taker.entry_for(lots->last_lot, machine_of(plan[id])));
  return std::min(last_lot_due - taker.min_lag,
                  open_attended(before).finish(start - taker.min_lag, std::max<Time>(0, rest)));
}

Timeline LatePlacement::open_unattended(OperationId operation) {
  return calendars_.timeline(calendar_of(calendars_, (*plan_)[operation]));
}

Timeline LatePlacement::open_attended(OperationId operation) {
  const Slot& slot = (*plan_)[operation];
  const std::optional<Attendance>& attendance = shop_->operations[operation].on(machine_of(slot)).attendance;
  const Timeline somebody = attendance ? any_open(attendance->need.options) : Timeline();
  if (somebody.always_open()) return open_unattended(operation);
  const auto [entry, is_new] = attended_.try_emplace({calendar_of(calendars_, slot), somebody.identity()});
  if (is_new) entry->second = Timeline::walking_together({open_unattended(operation), somebody});
  return entry->second;
}

Timeline LatePlacement::open_for_setup(ResourceId resource) {
  const Resource& machine = shop_->resources[resource];
  if (machine.setups->needs.empty()) return machine.open;
  const auto [entry, is_new] = for_setups_.try_emplace(resource);
  if (!is_new) return entry->second;
  std::vector<Timeline> members = {machine.open};
  for (const Need& need : machine.setups->needs) members.push_back(any_open(need.options));
  return entry->second = Timeline::walking_together(std::move(members));
}

Timeline LatePlacement::any_open(const std::vector<ResourceId>& options) {
  std::vector<CalendarId> members;
  members.reserve(options.size());
  for (const ResourceId option : options) members.push_back(calendars_.of(option));
  sort_without_repeats(members);
  if (members.size() == 1 || members.front() == kAlwaysOpen) return calendars_.timeline(members.front());
  const auto [entry, is_new] = unions_.try_emplace(members);
  if (!is_new) return entry->second;
  const Span window{shop_->now, horizon_};
  std::vector<Span> open;
  for (const CalendarId member : members) {
    const std::vector<Span> own = gaps_within(window, calendars_.timeline(member).closed_within(window));
    open.insert(open.end(), own.begin(), own.end());
  }
  return entry->second = Timeline().without(gaps_within(window, open));
}

}  // namespace jobshop
