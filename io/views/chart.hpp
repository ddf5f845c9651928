#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "io/plan_report.hpp"
#include "model/holdings.hpp"

// What the page, the SVG and the terminal all draw.
namespace jobshop::io {

/// Light enough for dark text. Jobs take them in turn; no meaning depends on them.
inline constexpr std::array<std::string_view, 13> kJobColours = {
    "#8fbfea", "#f7bd7d", "#9ed49a", "#c9aee6", "#f2dc7a", "#83d2cd", "#f2a9c4",
    "#c3d77e", "#a9b4f0", "#d9b79b", "#b5e0f2", "#e5b1e2", "#b9e6c9"};

/// Bars in order that do not overlap, so that they can share a line.
using Lane = std::vector<Holding>;

/// As few lanes as hold `bars`, and at least one.
std::vector<Lane> in_lanes(std::vector<Holding> bars);

/// The bar of an operation in a row that is no resource's.
inline Holding whole_bar(OperationId operation, const Slot& slot) {
  return {.operation = operation, .span = {slot.start, slot.end}};
}

struct ChartRow {
  ResourceId resource = kNone;  ///< kNone in the row of the work that needs none.
  std::string label;
  std::vector<Lane> lanes;
  /// The resource's own; a setter's are bars. All of these are in order and inside the chart's window.
  std::vector<Holding> setups;
  std::vector<Span> closed;
  std::vector<Span> down;
  std::vector<Outage> outages;  ///< If there are any, the last lane is left empty for them.
};

struct Chart {
  explicit Chart(const PlanReport& report);

  /// The pauses of a bar's work that lie within it.
  [[nodiscard]] std::vector<Span> pauses_of(const Holding& bar) const;
  [[nodiscard]] bool late(JobId job) const { return ends[job] > shop.jobs[job].due; }
  [[nodiscard]] std::string title() const { return shop.name.empty() ? "Plan" : shop.name; }

  const Shop& shop;
  const Plan& plan;
  Holdings holdings;
  std::vector<Time> ends;  ///< Of the jobs.
  Time finish = 0;
  Span window;  ///< Never empty.
  /// The window's end, unless it spans more shifts than a picture can hold.
  Time closed_known_until = 0;
  std::vector<ChartRow> rows;
  std::vector<std::vector<Span>> pauses;  ///< For each operation.
};

}  // namespace jobshop::io
