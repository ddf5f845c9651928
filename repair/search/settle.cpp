#include "repair/search/settle.hpp"

#include <algorithm>

#include "model/measures.hpp"
#include "repair/goal.hpp"

namespace jobshop::repair {

Settler::Settler(const Problem& problem) : problem_(problem), pass_(problem.compiled) {
  for (const Slot& slot : problem.in_force.slots) far_enough_ = std::max(far_enough_, slot.end);
  far_enough_ += problem.shop.horizon;
  // New work is wanted at once, unless that is too early.
  const Time unplanned = problem.ruled.objective.uses(Measure::kEarliness) ? kNever : -kNever;
  for (OperationId id = 0; id < problem.shop.operation_count(); ++id) {
    const bool due = problem.ruled.jobs[problem.shop.operations[id].job].due < kNever;
    wanted_.push_back(problem.in_force.planned(id) ? problem.in_force.slots[id]
                                                   : Slot{due ? unplanned : -kNever});
  }
}

Plan Settler::settled(const Plan& early) { return pass_.postponed(early, job_limits(early), wanted_); }

std::vector<Time> Settler::job_limits(const Plan& early) const {
  const std::vector<Time> ends = job_ends(problem_.shop, early);
  std::vector<Time> limits = harmless_ends(problem_.shop, problem_.level(), ends);
  for (JobId job = 0; job < problem_.shop.job_count(); ++job) {
    const Job& ruled = problem_.ruled.jobs[job];
    const HardRule deadline{.job = job};
    if (ruled.deadline < limits[job] &&
        missed_by(problem_.ruled, deadline, [&](OperationId id) -> const Slot& { return early[id]; }) == 0) {
      limits[job] = ruled.deadline;
    }
    limits[job] = std::min(limits[job], far_enough_);
    if (ruled.due < kNever && problem_.ruled.objective.uses(Measure::kEarliness))
      limits[job] = std::min(limits[job], std::max(ruled.due, ends[job]));
  }
  return limits;
}

}  // namespace jobshop::repair
