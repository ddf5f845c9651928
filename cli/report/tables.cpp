#include "cli/report/tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <utility>
#include <vector>

#include "cli/report/text.hpp"

namespace jobshop::cli {
namespace {

using app::ReportColumn;
using app::ReportTable;
using TableLines = std::vector<std::vector<std::string>>;
using RowNumbers = std::vector<std::size_t>;

/// Ours are in small letters in a terminal; the user's own stay as they are.
std::string text_heading(const ReportColumn& column) {
  std::string heading = column.heading;
  if (!column.key.ends_with(heading))
    heading.front() = static_cast<char>(std::tolower(static_cast<unsigned char>(heading.front())));
  return heading;
}

/// The headings and these rows, without the columns named or those that are empty in all of them.
TableLines table_lines(const ReportTable& table, const RowNumbers& rows,
                       const std::vector<std::string_view>& without) {
  TableLines lines(rows.size() + 1);
  for (const ReportColumn& column : table.columns) {
    if (column.idle || std::ranges::count(without, column.key) > 0) continue;
    bool any = false;
    lines.front().push_back(text_heading(column));
    for (std::size_t i = 0; i < rows.size(); ++i)
      any = !lines[i + 1].emplace_back(table.shown(column, rows[i])).empty() || any;
    if (any) continue;
    for (std::vector<std::string>& line : lines) line.pop_back();
  }
  return lines;
}

/// The rows in runs that agree in a column.
std::vector<RowNumbers> runs_alike_in(const ReportTable& table, std::string_view key) {
  const ReportColumn& column = table.column(key);
  std::vector<RowNumbers> runs;
  for (std::size_t row = 0; row < table.rows; ++row) {
    if (row == 0 || column.cell(row) != column.cell(row - 1)) runs.emplace_back();
    runs.back().push_back(row);
  }
  return runs;
}

std::string dated_day(const Clock& clock, Time point) {
  return show_weekday(clock, point) + " " + show_day(clock, point);
}

std::string period_words(const Clock& clock, const app::LoadReport& load, Span period) {
  if (!load.by) return clock.show_point(period.start) + " to " + clock.show_point(period.end);
  return dated_day(clock, period_around(clock, period.start, *load.by).start);
}

std::string load_text(const Shop& shop, const app::LoadReport& load, const ReportTable& table) {
  const std::vector<Span>& periods = load.figures.periods;
  const auto number = [&](std::string_view key, std::size_t row) {
    return std::get<double>(table.column(key).cell(row));
  };
  const auto shown = [&](std::string_view key, std::size_t row) {
    return table.shown(table.column(key), row);
  };
  const char* const period = !load.by ? "period" : load.by == PeriodLength::kDay ? "day" : "week of";
  TableLines lines = {{"resource", period, "open", "planned", "needed", "short so far"}};
  std::vector<std::string> overloaded;
  std::vector<std::string> short_of_hours;
  std::string last_name;
  for (std::size_t row = 0; row < table.rows; ++row) {
    if (number("hours_open", row) == 0 && number("hours_planned", row) == 0 &&
        number("hours_needed", row) == 0)
      continue;
    const std::string name = shown("resource", row) + (shown("group", row).empty() ? "" : " (group)");
    const bool is_short = number("hours_short", row) > 0;
    const auto note = [&](std::vector<std::string>& names) {
      if (names.empty() || names.back() != shown("resource", row)) names.push_back(shown("resource", row));
    };
    if (table.alerts(row)) note(overloaded);
    if (is_short) note(short_of_hours);
    lines.push_back({std::exchange(last_name, name) == name ? "" : name,
                     period_words(shop.clock, load, periods[row % periods.size()]), shown("hours_open", row),
                     shown("hours_planned", row), shown("hours_needed", row),
                     is_short ? shown("hours_short", row) : "", table.alerts(row) ? "OVERLOADED" : ""});
  }
  const auto named = [](const std::vector<std::string>& names) {
    return names.empty() ? "none" : in_words(names);
  };
  return fmt::format("Load{} from {} to {}\n", shop.clock.dated() ? " in hours," : "",
                     shop.clock.show_point(periods.front().start),
                     show_limit(shop.clock, periods.back().end)) +
         aligned({{"Overloaded in some period", named(overloaded)},
                  {"Short even if work is done early", named(short_of_hours)}}) +
         "\n" + aligned(lines);
}

/// `Mon 2027-04-05, 06:00-14:00`; nothing in an undated shop.
std::string shift_words(const ReportTable& table, std::size_t row) {
  const std::string day = table.shown(table.column("day"), row);
  if (day.empty()) return "";
  const std::string shift = table.shown(table.column("shift"), row);
  return dated_day(table.clock, table.clock.read_point(day)) + (shift.empty() ? "" : ", " + shift);
}

/// One resource's list. Its columns line up across the shifts, and a time on its shift's day has no date.
std::string list_text(const ReportTable& table, const RowNumbers& rows) {
  ReportTable brief = table;
  for (ReportColumn& column : brief.columns) {
    if (column.kind != app::ReportKind::kPoint) continue;
    column.cell = [&table, whole = column.cell](std::size_t row) {
      const std::string day = table.shown(table.column("day"), row) + " ";
      const std::string point = std::get<std::string>(whole(row));
      return point.starts_with(day) ? point.substr(day.size()) : point;
    };
  }
  const std::string lines = aligned(table_lines(brief, rows, {"resource", "day", "shift"}));
  std::size_t from = lines.find('\n') + 1;
  std::string text =
      printable(table.shown(table.column("resource"), rows.front())) + "\n  " + lines.substr(0, from);
  std::string last_shift;
  for (const std::size_t row : rows) {
    const std::string shift = shift_words(table, row);
    if (std::exchange(last_shift, shift) != shift) text.append("  ").append(shift).push_back('\n');
    const std::size_t to = lines.find('\n', from) + 1;
    text.append("  ").append(lines, from, to - from);
    from = to;
  }
  return text;
}

std::string lists_text(const ReportTable& table) {
  std::string text;
  for (const RowNumbers& rows : runs_alike_in(table, "resource"))
    text.append(text.empty() ? "" : "\n").append(list_text(table, rows));
  return text.empty() ? "There is no work to list.\n" : text;
}

std::string standing_words(const std::string& name) {
  if (name == "not_started") return "should have started";
  if (name == "on_time") return "on time";
  if (name == "untimed") return "done or running, times not booked";
  if (name == "unplanned") return "not in the plan";
  if (name == "waiting") return "not yet due to start";
  if (name == "gone") return "no longer in the shop";
  if (name == "other_machine") return "of all these, on another machine";
  return name == "assumed" ? "of all these, with assumed times" : name;
}

/// Text has days in a length, and needs no sign under a heading that says which way it goes.
ReportTable with_distance_in_words(ReportTable table, bool ahead) {
  ReportColumn& column = *std::ranges::find(table.columns, "hours_behind", &ReportColumn::key);
  column.heading = ahead ? "Ahead by" : "Behind by";
  if (ahead) column.cell = [behind = column.cell](std::size_t row) { return -std::get<double>(behind(row)); };
  return table;
}

/// The rows by their standing, but for those that have nothing to tell.
std::string standings_text(const ReportTable& table) {
  std::string text;
  for (const RowNumbers& rows : runs_alike_in(table, "standing")) {
    const std::string standing = table.shown(table.column("standing"), rows.front());
    if (standing == "waiting" || standing == "untimed") continue;
    const ReportTable worded = with_distance_in_words(table, standing == "early");
    text += fmt::format("\n{}: {}\n{}", table.heading, standing_words(standing),
                        aligned(table_lines(worded, rows, {"standing", "job_standing"})));
  }
  return text;
}

std::string progress_report_text(const app::ReportResult& result, const std::vector<ReportTable>& tables) {
  const ReportTable& summary = tables.back();
  TableLines lines = {{"", "operations", "jobs"}};
  for (std::size_t row = 0; row < summary.rows; ++row) {
    std::vector<std::string> line;
    line.reserve(summary.columns.size());
    for (const ReportColumn& column : summary.columns) line.push_back(summary.shown(column, row));
    line.front() = standing_words(line.front());
    if (line[1] != "0" || line[2] != "0") lines.push_back(std::move(line));
  }
  return fmt::format("Progress at {} against {}\n", result.shop->clock.show_point(result.shop->now),
                     result.number ? fmt::format("plan {}", *result.number) : "the plan") +
         aligned(lines) + standings_text(tables[1]) + standings_text(tables[0]);
}

}  // namespace

std::string report_text(const app::ReportResult& result) {
  const std::vector<ReportTable> tables = result.tables();
  if (const auto* const load = std::get_if<app::LoadReport>(&result.content))
    return load_text(*result.shop, *load, tables.front());
  return result.topic() == app::ReportTopic::kLists ? lists_text(tables.front())
                                                    : progress_report_text(result, tables);
}

}  // namespace jobshop::cli
