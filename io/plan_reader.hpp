#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

#include "io/gantt/details.hpp"
#include "io/load.hpp"
#include "io/tables/table.hpp"
#include "model/guide.hpp"

namespace jobshop::io {

/// The rows of a plan in Gantt CSV, a workbook or a database. They are read once, since a pipe allows no
/// more, and can then be held against several states of one shop.
class PlanReader {
 public:
  /// A plan's ends follow from its starts, so only a guide has any use for them.
  enum class Ends : std::uint8_t { kIgnored, kRead };

  /// Of a database's plans, that of this number, else the latest. The shop must outlive it.
  PlanReader(const std::filesystem::path& path, std::optional<int> number, const Shop& shop, Ends ends,
             const ReadOptions& options, Diagnostics& diagnostics);

  [[nodiscard]] const std::optional<StoredPlanId>& stored() const { return stored_; }
  LoadedPlan plan(const Shop& shop, Diagnostics& diagnostics) const;
  /// With every rule that it breaks added to its faults.
  LoadedPlan checked_plan(const Shop& shop, Diagnostics& diagnostics) const;
  Guide guide(const Shop& shop, Diagnostics& diagnostics) const;

 private:
  Table read(const std::filesystem::path& path, std::optional<int> number, const Shop& shop,
             const ReadOptions& options, Diagnostics& diagnostics);

  DetailColumns details_;
  TableSchema schema_;
  std::optional<StoredPlanId> stored_;
  Table rows_;
};

}  // namespace jobshop::io
