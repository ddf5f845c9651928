#pragma once

#include <span>
#include <string>
#include <vector>

#include "model/explain/periods.hpp"
#include "model/holdings.hpp"
#include "model/shop.hpp"

// Capacity against demand, period by period.
namespace jobshop {

/// One of the shop's `groups`.
struct NamedGroup {
  std::string id;
  std::vector<ResourceId> members;  ///< Ascending.
};

std::vector<NamedGroup> named_groups(const Shop& shop);

/// In ticks times units; `in_hours` (wording.hpp) is for people. A resource with loads counts as one unit,
/// which a load takes whole and of which an operation needs its share.
struct PeriodLoad {
  double open = 0;     ///< Less downtime and units that are out.
  double planned = 0;  ///< Work and setups that advance.
  /// The same work and setups as late as their dates allow, whatever the capacity: see LatePlacement. What is
  /// overdue counts at `now`, and what it leaves alone where it is planned.
  double needed = 0;
  /// By how much all that is needed from `now` to the period's end exceeds all that is open; else 0.
  double shortfall = 0;

  /// Shares of a load are fractions, whose sums are not exact.
  static constexpr double kNoise = 1e-6;
  [[nodiscard]] bool overloaded() const { return needed > open + kNoise; }
};

struct LoadFigures {
  std::vector<Span> periods;
  std::vector<NamedGroup> groups;
  std::vector<std::vector<PeriodLoad>> of_resources;  ///< By ResourceId, then by period.
  std::vector<std::vector<PeriodLoad>> of_groups;     ///< The sums of their members.
};

/// For a valid plan, and periods from `periods_within`.
LoadFigures load_figures(const Shop& shop, const Plan& plan, const Holdings& holdings,
                         std::vector<Span> periods);

}  // namespace jobshop
