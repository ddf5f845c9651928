#pragma once

#include <vector>

#include "model/plan.hpp"
#include "model/shop.hpp"

// What follows from a plan that has a slot for each operation and a resource for each need.
namespace jobshop {

/// The operation's whole work on the slot's resources.
Time work_of(const Operation& operation, const Slot& slot);

/// The slots of started work. The others are empty, and start at kNever.
Plan plan_of_facts(const Shop& shop);

std::vector<Time> job_ends(const Shop& shop, const Plan& plan);

/// For each resource, the operations that hold it from start to end, by start. Zero work holds nothing.
std::vector<std::vector<OperationId>> resource_queues(const Shop& shop, const Plan& plan);

/// A setup that is still to do. That of a load comes before its operation with the lowest id.
struct Changeover {
  ResourceId resource = kNone;
  OperationId before = kNone;  ///< The operation that it prepares.
  Time free_from = 0;          ///< It cannot begin earlier.
  Time length = 0;             ///< In the resource's open time; never 0.
};

std::vector<Changeover> changeovers(const Shop& shop, const Plan& plan);

/// The measures that follow from the jobs' ends alone; `setup_time`, `cost` and `lead_time` are 0.
Measures job_measures(const Shop& shop, const std::vector<Time>& ends);

Measures measure(const Shop& shop, const Plan& plan);

inline Score score_of(const Shop& shop, const Plan& plan) {
  return shop.objective.score(measure(shop, plan));
}

/// Whether some job has a due date, and the objective weighs lateness.
bool due_dates_count(const Shop& shop);

/// A measure as users see it.
double in_units(const Shop& shop, Measure measure, Cost value);

}  // namespace jobshop
