#include <algorithm>

#include "model/check/inspection.hpp"
#include "model/measures.hpp"
#include "model/slots.hpp"

namespace jobshop::checking {
namespace {

void check_lots(Inspection& check, OperationId id, const Transfer& transfer) {
  const Shop& shop = check.shop;
  const Operation& taker = shop.operations[id];
  const Operation& sender = shop.operations[transfer.from];
  const Slot& taking = check.plan[id];
  const Slot& sending = check.plan[transfer.from];
  const Time sent = work_of(sender, sending) -
                    work_left_at(shop, check.calendars, transfer.from, sending, taking.start - taker.min_lag);
  if (sent < sender.entry_for(transfer.first_lot, machine_of(sending))) {
    check.report("{} starts at {}, before the first lot of {} is there", check.name(id),
                 check.point(taking.start), check.name(transfer.from));
  }
  const Time arrival = sending.end + taker.min_lag;
  if (work_left_at(shop, check.calendars, id, taking, arrival) <
      taker.entry_for(transfer.last_lot, machine_of(taking))) {
    check.report("{} runs out of parts: the last lot of {} is not there until {}", check.name(id),
                 check.name(transfer.from), check.point(arrival));
  }
}

void check_lag(Inspection& check, OperationId id, OperationId before) {
  const Operation& operation = check.shop.operations[id];
  const Time start = check.plan[id].start;
  const Time lag = start - check.plan[before].end;
  if (lag >= operation.min_lag) {
    if (operation.max_lag == kNever || lag <= operation.max_lag) return;
    check.report("{} starts {} after {} ends, but its max_lag is {}", check.name(id), check.length(lag),
                 check.name(before), check.length(operation.max_lag));
  } else if (const Transfer* transfer = lots_between(check.shop, check.plan, before, id)) {
    check_lots(check, id, *transfer);
  } else if (lag < 0) {
    check.report("{} starts at {}, before {} ends at {}", check.name(id), check.point(start),
                 check.name(before), check.point(check.plan[before].end));
  } else {
    check.report("{} starts {} after {} ends, but its min_lag is {}", check.name(id), check.length(lag),
                 check.name(before), check.length(operation.min_lag));
  }
}

void check_kept_machine(Inspection& check, OperationId id) {
  const ResourceId machine = machine_of(check.plan[id]);
  const OperationId later = kept_for(check.shop.operations[id], check.plan[id], machine);
  if (later == kNone || !check.readable[later]) return;
  const Operation& heir = check.shop.operations[later];
  const auto offers = [machine](const Need& need) { return std::ranges::count(need.options, machine) > 0; };
  if (!heir.started() && std::ranges::any_of(heir.needs, offers) &&
      units_held(heir, check.plan[later], machine) == 0) {
    check.report("{} is not on {}, which {} keeps for it", check.name(later), check.resource(machine),
                 check.name(id));
  }
}

void check_job(Inspection& check, const Job& job, const std::vector<Time>& ends) {
  const Plan& plan = check.plan;
  OperationId first = kNone;  // Of those that have not started.
  OperationId last = kNone;   // Of those that are not done.
  for (OperationId id = job.first; id < job.end; ++id) {
    const Operation& operation = check.shop.operations[id];
    if (!check.readable[id] || operation.progress == Progress::kDone) continue;
    if (last == kNone || plan[id].end > plan[last].end) last = id;
    if (!operation.started() && (first == kNone || plan[id].start < plan[first].start)) first = id;
  }
  if (last != kNone && plan[last].end > job.deadline) {
    check.report("{} ends at {}, after its job's deadline at {}", check.name(last),
                 check.point(plan[last].end), deadline_in_words(check.shop, check.shop.operations[last].job));
  }
  for (const JobId other : job.after) {
    if (first != kNone && plan[first].start < ends[other]) {
      check.report("{} starts at {}, before job {} ends at {}", check.name(first),
                   check.point(plan[first].start), check.shop.jobs[other].id, check.point(ends[other]));
    }
  }
}

}  // namespace

void check_order(Inspection& check, OperationId id) {
  const Operation& operation = check.shop.operations[id];
  if (operation.details) check_kept_machine(check, id);
  if (operation.started()) return;
  for (const OperationId before : operation.after) {
    if (check.readable[before]) check_lag(check, id, before);
  }
}

void check_jobs(Inspection& check) {
  std::vector<Time> ends(check.shop.jobs.size(), -kNever);
  for (OperationId id = 0; id < check.shop.operation_count(); ++id) {
    Time& end = ends[check.shop.operations[id].job];
    if (check.readable[id]) end = std::max(end, check.plan[id].end);
  }
  for (const Job& job : check.shop.jobs) check_job(check, job, ends);
}

}  // namespace jobshop::checking
