#include "io/views/page_load.hpp"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <utility>

#include "model/explain/load_figures.hpp"
#include "model/wording.hpp"

namespace jobshop::io {
namespace {

/// These keep a table to about half a megabyte, unless the shop has thousands of resources.
constexpr std::size_t kMostLoadCells = 30'000;
constexpr std::size_t kFewestLoadPeriods = 7;
constexpr std::size_t kMostLoadPeriods = 182;

/// For each period: needed, planned and open; then, if there is either, whether it is overloaded and the
/// shortfall.
Json page_load_rows(const Clock& clock, const std::vector<std::vector<PeriodLoad>>& rows) {
  const auto hours = [&clock](double ticks) {
    return json_number(std::round(in_hours(clock, ticks) * 1000) / 1000);
  };
  Json result = Json::array();
  for (const std::vector<PeriodLoad>& row : rows) {
    Json& cells = result.emplace_back(Json::array());
    for (const PeriodLoad& load : row) {
      Json& cell =
          cells.emplace_back(Json::array({hours(load.needed), hours(load.planned), hours(load.open)}));
      if (!load.overloaded() && load.shortfall == 0) continue;
      cell.push_back(load.overloaded() ? 1 : 0);
      cell.push_back(hours(load.shortfall));
    }
  }
  return result;
}

Json page_load_table(const Chart& chart, const char* name, PeriodLength length) {
  const Shop& shop = chart.shop;
  std::vector<Span> periods =
      periods_within(shop, {chart.window.start, std::min(chart.finish, chart.window.end)}, length);
  const std::size_t rows = shop.resources.size() + named_groups(shop).size();
  const std::size_t most = std::clamp(kMostLoadCells / (rows + 1), kFewestLoadPeriods, kMostLoadPeriods);
  const bool cut_short = shop.clock.dated() && periods.size() > most;
  if (cut_short) periods.resize(most);
  const LoadFigures figures = load_figures(shop, chart.plan, chart.holdings, std::move(periods));
  Json edges = Json::array();
  for (const Span& period : figures.periods) {
    edges.push_back(period.start);
    edges.push_back(period.end);
  }
  return {{"name", name},
          {"periods", std::move(edges)},
          {"cutShort", cut_short},
          {"ofResources", page_load_rows(shop.clock, figures.of_resources)},
          {"ofGroups", page_load_rows(shop.clock, figures.of_groups)}};
}

}  // namespace

Json page_loads(const Chart& chart) {
  const bool dated = chart.shop.clock.dated();
  Json tables = Json::array();
  tables.push_back(page_load_table(chart, dated ? "Day" : "Period", PeriodLength::kDay));
  if (dated) tables.push_back(page_load_table(chart, "Week", PeriodLength::kWeek));
  return tables;
}

}  // namespace jobshop::io
