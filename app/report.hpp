#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "app/checked_plan.hpp"
#include "app/inputs.hpp"
#include "app/options.hpp"
#include "io/reports/tables.hpp"

// The use case `report`: load, work lists and progress.
namespace jobshop::app {

using io::ReportColumn;
using io::ReportKind;
using io::ReportTable;

enum class ReportTopic : std::uint8_t { kLoad, kLists, kProgress };

/// `load`, `lists` or `progress`.
std::string_view topic_name(ReportTopic topic);

struct ReportOptions {
  /// For the load. Unset is by day for up to two weeks, and else by week.
  std::optional<PeriodLength> by;
  TextOption from{.name = "from"};
  TextOption to{.name = "to"};              ///< A day counts to its end.
  TextOption resource{.name = "resource"};  ///< A resource, a person or a group.
};

struct LoadReport {
  LoadFigures figures;
  std::optional<PeriodLength> by;    ///< None in an undated shop.
  std::vector<std::int32_t> groups;  ///< Those of `figures` to show.
  std::vector<ResourceId> resources;
};

struct ListsReport {
  std::vector<io::WorkItem> items;
  std::vector<Time> ends;  ///< By job.
  Time since = 0;
};

using ProgressReport = io::ProgressRows;

struct ReportResult {
  SharedShop shop;
  Plan plan;                  ///< Empty for progress, whose plan no longer fits the shop.
  std::optional<int> number;  ///< Of a stored plan.
  /// In the order of ReportTopic.
  std::variant<LoadReport, ListsReport, ProgressReport> content;
  std::vector<std::string> notes{};

  [[nodiscard]] ReportTopic topic() const { return static_cast<ReportTopic>(content.index()); }
  /// CSV has room only for the first. They are good for as long as this result stays where it is.
  [[nodiscard]] std::vector<ReportTable> tables() const;
};

/// These two throw BrokenPlan.
ReportResult report_load(CheckedPlan plan, const ReportOptions& options = {});
ReportResult report_lists(CheckedPlan plan, const ReportOptions& options = {});

/// Holds an earlier plan against the shop as it is now.
ReportResult report_progress(const SharedShop& shop, Guide guide, const ReportOptions& options = {});

/// Any of them, from files. Of a database's plans, progress takes by default the latest that was made for an
/// earlier moment than the shop's `now`.
ReportResult report(ReportTopic topic, const ShopSource& shop, const PlanSource& plan,
                    const ReportOptions& options = {}, const Warn& warn = {});

}  // namespace jobshop::app
