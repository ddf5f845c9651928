#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "app/checked_plan.hpp"
#include "app/options.hpp"
#include "model/changes.hpp"
#include "model/events.hpp"
#include "model/outcome.hpp"
#include "repair/instructions.hpp"
#include "repair/repair.hpp"
#include "scheduler/solve.hpp"

// The use cases that make a plan. They touch no file; see app/outputs.hpp.
namespace jobshop::app {

using SolveMethod = scheduler::Method;
using RepairMethod = repair::Method;
using repair::Instruction;
using scheduler::OperationOrder;
using scheduler::ReservationOrder;

/// How a repair differs from the plan that was in force. Jobs and operations are those of the new shop.
struct RepairReport {
  Changes changes;
  std::vector<std::string> relaxed;  ///< A sentence for each rule that was given up.
  double change_price = 0;           ///< As in the options, or the default that was used.
  std::vector<Instruction> instructions;
  Time near_future_end = 0;  ///< Instructions before this are for today.
  /// By job: its end in the plan that was in force (kNever if it is new or cancelled), and in the repair.
  std::vector<Time> promised_ends, ends;
  /// What only delaying the work would come to, if that gives a plan.
  struct DoingNothing {
    Measures measures;
    std::vector<Time> ends;
  };
  std::optional<DoingNothing> doing_nothing;
  std::vector<JobId> later_jobs;            ///< The longest delay first.
  std::vector<JobId> newly_late_jobs;       ///< They were on time. The latest first.
  std::vector<JobId> slipping_jobs;         ///< They were late, and end later still. The longest delay first.
  std::vector<JobId> saved_jobs;            ///< They were late, and are not.
  std::vector<JobId> new_jobs;              ///< Of `added_jobs`, those with work left.
  std::vector<std::string> removed_jobs{};  ///< Those of the plan in force that are gone, or cancelled.
  std::vector<JobId> added_jobs{};          ///< Those that the plan in force lacks.
};

/// A plan that has passed the checker, or why there is none.
struct PlanResult {
  SharedShop shop;  ///< After a repair: the shop after the events, so that repairs chain.
  Outcome outcome;
  Origin origin;
  double seconds = 0;                  ///< From `Limits::started`.
  std::optional<RepairReport> repair;  ///< After a repair.
};

/// The result's plan, if it has one, as the input of another use case.
std::optional<CheckedPlan> plan_of(PlanResult result);

/// A plan that exists already, as a result with no search behind it. Throws BrokenPlan.
PlanResult result_of(CheckedPlan plan);

/// The values are by level of the objective, as users see them.
struct SearchProgress {
  double seconds = 0;
  std::vector<double> objective;  ///< Empty before the first plan.
  std::vector<double> bound;
};

struct SolveOptions {
  Limits limits;
  SolveMethod method = SolveMethod::kAuto;
  std::optional<std::int64_t> max_states;  ///< For the constraint search.
  OperationOrder operation_order = OperationOrder::kOrr;
  ReservationOrder reservation_order = ReservationOrder::kFss;
  std::optional<CheckedPlan> from;       ///< A valid plan of the same shop. The result is never worse.
  std::optional<FailureOptions> robust;  ///< Plans for the least expected cost under these breakdowns.
  /// Called on the caller's thread, after each improvement and several times a second.
  std::function<void(const SearchProgress&)> on_progress;
};

PlanResult solve(const SharedShop& given, SolveOptions options = {});

struct RepairOptions {
  Limits limits;
  RepairMethod method = RepairMethod::kMinConflicts;
  std::optional<std::int64_t> max_changes;
  std::optional<double> change_price;   ///< In the units that users see for the objective's first level.
  TextOption freeze{.name = "freeze"};  ///< Work that starts within this length of `now` stays as it is.
  bool strict = false;  ///< Rather no plan than one that gives up a pin, a maximum lag or a deadline.
  bool searches_without_events = false;  ///< Otherwise a repair without any keeps the plan as it is.
};

/// Applies the events to a shop that followed the valid plan `in_force`, and mends that plan.
PlanResult repair(const CheckedPlan& in_force, const Events& events, const RepairOptions& options = {});

/// Carries the guide over to the shop, in which nothing has happened but what it and the events say. Their
/// `now`, if they have one, must be the shop's.
PlanResult replan(const GuidedShop& guided, const Events& events = {}, const RepairOptions& options = {});

}  // namespace jobshop::app
