#include "io/reports/tables.hpp"

namespace jobshop::io {

ReportTable load_table(const Shop& shop, const LoadFigures& figures, std::span<const std::int32_t> groups,
                       std::span<const ResourceId> resources) {
  const std::size_t periods = figures.periods.size();
  const auto is_group = [=](std::size_t row) { return row / periods < groups.size(); };
  const auto index_of = [=](std::size_t row) {
    return is_group(row) ? groups[row / periods] : resources[row / periods - groups.size()];
  };
  const auto load_of = [=, &figures](std::size_t row) -> const PeriodLoad& {
    return (is_group(row) ? figures.of_groups : figures.of_resources)[index_of(row)][row % periods];
  };
  ReportTable table{"load", "Load", shop.clock, (groups.size() + resources.size()) * periods};
  table.add("resource", "Resource", ReportKind::kText, [=, &shop, &figures](std::size_t row) {
    return is_group(row) ? figures.groups[index_of(row)].id : shop.resources[index_of(row)].id;
  });
  table.add("group", "Group", ReportKind::kFlag, is_group, groups.empty());
  table.add("from", "From", ReportKind::kPoint, [=, &shop, &figures](std::size_t row) {
    return report_point(shop.clock, figures.periods[row % periods].start);
  });
  table.add("to", "To", ReportKind::kPoint, [=, &shop, &figures](std::size_t row) {
    return report_point(shop.clock, figures.periods[row % periods].end);
  });
  const auto add_hours = [&](const std::string& name, const char* undated, double PeriodLoad::* figure) {
    table.add("hours_" + name, shop.clock.dated() ? "Hours " + name : undated, ReportKind::kHours,
              [=](std::size_t row) { return load_of(row).*figure; });
  };
  add_hours("open", "Open", &PeriodLoad::open);
  add_hours("planned", "Planned", &PeriodLoad::planned);
  add_hours("needed", "Needed", &PeriodLoad::needed);
  add_hours("short", "Short", &PeriodLoad::shortfall);
  table.alerts = [=](std::size_t row) { return load_of(row).overloaded(); };
  table.add("overloaded", "Overloaded", ReportKind::kFlag, table.alerts);
  return table;
}

}  // namespace jobshop::io
