#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "model/changes.hpp"
#include "model/events.hpp"
#include "model/guide.hpp"
#include "model/outcome.hpp"
#include "model/shop.hpp"
#include "scheduler/solve.hpp"

namespace jobshop::repair {

enum class Method : std::uint8_t { kMinConflicts, kShift, kResolve, kAnnealing };

struct RepairOptions {
  Method method = Method::kMinConflicts;
  scheduler::Limits limits{.seconds = 1};
  int threads = 0;  ///< 0 is all cores.
  std::uint64_t seed = 0;
  std::optional<std::int64_t> max_changes;
  std::optional<double> change_price;  ///< In the units that users see for the objective's first level.
  bool strict = false;                 ///< Impossible rather than relaxed.
  /// Work that was planned to start within this time of `now` keeps its machine and its place there.
  Time freeze = 0;
  bool searches_without_events = false;  ///< Otherwise a repair without any keeps the plan as it is.
};

struct Repair {
  Shop shop;        ///< After the events, with what was relaxed. The outcome and changes refer to it.
  Outcome outcome;  ///< Its plan has passed the checker.
  Changes changes;
  std::vector<std::string> relaxed;  ///< A sentence for each rule that was given up.
  /// By job, its end in the plan that was in force; kNever for new and cancelled jobs.
  std::vector<Time> promised_ends;
  /// What doing nothing comes to: the result of `shift`, if it has one. It may break rules that `shop` keeps.
  std::optional<Plan> shifted;
  std::vector<std::string> removed_jobs{};  ///< Those of the plan in force that the shop no longer has.
  double change_price = 0;                  ///< As in the options, or the default that was used.
};

/// Applies the events to a shop that followed the valid plan `in_force`, and mends that. Bad events throw
/// InputError.
Repair repair(const Shop& shop, const Plan& in_force, const Events& events,
              const RepairOptions& options = {});

/// The same for a shop that is the truth about the past, and whose `now` is that of the events. It searches
/// even if there are none.
Repair replan(const Shop& shop, const Guide& guide, const Events& events, const RepairOptions& options = {});

}  // namespace jobshop::repair
