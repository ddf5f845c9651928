#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "app/inputs.hpp"
#include "app/planning.hpp"

// What if: the same plan mended after each of several sets of events. It touches no file.
namespace jobshop::app {

struct Scenario {
  std::string name;
  Events events;  ///< Their `now` may be left out.
};

/// What every scenario starts from: a shop that is solved first, a plan to repair, or one to carry over.
using Baseline = std::variant<SharedShop, CheckedPlan, GuidedShop>;

/// A plan is carried over if it no longer fits the shop, or if the shop books progress. `reading.now` is the
/// moment of the comparison.
Baseline load_baseline(const ShopSource& shop, const PlanSource& plan, std::span<const Scenario> scenarios,
                       const Warn& warn = {});

struct CompareOptions {
  static constexpr int kMostRuns = 100;

  /// The time is for the whole comparison, and is shared out evenly; unset, each search gets a repair's usual
  /// time. The work limit is for each search.
  RepairOptions repair;
  TextOption now{.name = "now"};  ///< Unset is the first that a scenario states, else the shop's own.
  int runs =
      3;  ///< Searches of each scenario, on successive seeds. The first is shown; the others tell the noise.
};

/// One figure of a scenario, in the units that users see.
struct ComparedFigure {
  double value = 0;
  double least = 0;  ///< Over the runs.
  double most = 0;
  /// Whether another seed might undo its difference from the first scenario. Unset if there is nothing to
  /// compare it with, or if the noise was not measured.
  std::optional<bool> within_noise{};
};

/// A job that is late in only one of a scenario and the first.
struct TurnedJob {
  std::string id;
  std::optional<bool> within_noise;  ///< Whether some run of either has it otherwise.
};

struct ComparedScenario {
  std::string name;
  PlanResult result;      ///< Of the first run. Without a plan, nothing below is set.
  ComparedFigure goal{};  ///< What the searches minimise beside the changes.
  ComparedFigure late_count{};
  std::array<ComparedFigure, kMeasureCount> measures{};
  std::vector<TurnedJob> saved{}, lost{};  ///< The sure ones first.
};

struct Comparison {
  enum class Basis : std::uint8_t { kSolve, kRepair, kReplan };

  Basis basis = Basis::kRepair;
  Level goal;    ///< In the first scenario's shop.
  int runs = 0;  ///< That every scenario had, within the limit.
  double change_price = 0;
  std::vector<ComparedScenario> scenarios;  ///< The first is the shop as it is.
  std::vector<std::string> notes;
  double seconds = 0;
};

/// Every scenario, and the shop as it is, gets the same seeds, effort and change price.
Comparison compare(const Baseline& baseline, std::span<const Scenario> scenarios,
                   const CompareOptions& options = {});

}  // namespace jobshop::app
