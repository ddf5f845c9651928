#include <algorithm>
#include <cmath>
#include <set>
#include <vector>

#include "io/views/axis.hpp"
#include "io/views/chart.hpp"
#include "io/views/views.hpp"
#include "model/wording.hpp"

namespace jobshop::io {
namespace {

constexpr std::string_view kJobSymbols = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
constexpr std::size_t kMostChartJobs = 36;
constexpr std::size_t kMostChartOperations = 200;
constexpr std::size_t kMostChartLines = 30;
constexpr std::size_t kLongestRowLabel = 16;
constexpr std::size_t kFewestCells = 30;

struct CellMeaning {
  char cell;
  std::string_view meaning;
};
constexpr CellMeaning kWorkCell{'=', "work"};
constexpr CellMeaning kPauseCell{'-', "pause"};
constexpr CellMeaning kSetupCell{'~', "setup"};
constexpr CellMeaning kKeptCell{'>', "kept"};
constexpr CellMeaning kClosedCell{'.', "closed"};
constexpr CellMeaning kDownCell{'#', "down"};

/// A character for each job: the first or the last of its id where those tell the jobs apart.
std::string job_symbols(const Shop& shop) {
  for (const bool first : {true, false}) {
    std::string symbols;
    for (const Job& job : shop.jobs) symbols += first ? job.id.front() : job.id.back();
    const bool plain = symbols.find_first_not_of(kJobSymbols) == std::string::npos;
    if (plain && std::set(symbols.begin(), symbols.end()).size() == symbols.size()) return symbols;
  }
  return std::string(kJobSymbols.substr(0, shop.jobs.size()));
}

/// Entries of a legend, in as many lines as they need.
std::string flowed(const std::vector<std::string>& entries, std::size_t columns) {
  std::string text;
  std::size_t used = 0;
  for (const std::string& entry : entries) {
    const std::string spaced = "  " + cut_to(entry, columns - 2);
    if (used + characters_in(spaced) > columns) {
      text += '\n';
      used = 0;
    }
    text += spaced;
    used += characters_in(spaced);
  }
  return text.empty() ? text : text + '\n';
}

class TextChart {
 public:
  TextChart(const Chart& chart, std::size_t label_width, std::size_t cells)
      : chart_(chart), symbols_(job_symbols(chart.shop)), label_width_(label_width), cells_(cells) {}

  /// None if more than a tenth of the bars would not show.
  std::optional<std::string> draw(std::size_t columns) {
    std::string text;
    for (const ChartRow& row : chart_.rows) {
      for (const Lane& lane : row.lanes) {
        const bool first = &lane == &row.lanes.front();
        text += line(first ? row.label : "", '|' + lane_cells(row, lane) + '|');
      }
    }
    if (hidden_bars_ * 10 > bars_) return std::nullopt;
    return text + axis_lines() + flowed(job_legend(), columns) + flowed(cell_legend(), columns);
  }

 private:
  [[nodiscard]] std::size_t cell_at(Time point) const {
    const Span& window = chart_.window;
    const double share =
        static_cast<double>(point - window.start) / static_cast<double>(window.end - window.start);
    return static_cast<std::size_t>(std::lround(std::clamp(share, 0.0, 1.0) * static_cast<double>(cells_)));
  }

  void fill(std::string& cells, Span span, CellMeaning with) const {
    for (std::size_t i = cell_at(span.start); i < cell_at(span.end); ++i) cells[i] = with.cell;
  }

  std::string lane_cells(const ChartRow& row, const Lane& lane) {
    std::string cells(cells_, ' ');
    for (const Holding& setup : row.setups) fill(cells, setup.span, kSetupCell);
    for (const Span& closed : row.closed) fill(cells, closed, kClosedCell);
    for (const Span& down : row.down) fill(cells, down, kDownCell);
    for (const Outage& outage : row.outages) {
      if (&lane == &row.lanes.back()) fill(cells, outage.span, kDownCell);
    }
    for (const Holding& bar : lane) {
      const Span slot = bar.span;
      if (bar.role == Role::kSetup || bar.role == Role::kKeep) {
        fill(cells, slot, bar.role == Role::kSetup ? kSetupCell : kKeptCell);
        continue;
      }
      if (slot.start == slot.end) continue;
      fill(cells, slot, kWorkCell);
      for (const Span& pause : chart_.pauses_of(bar)) fill(cells, pause, kPauseCell);
      // A short stint may go unseen, since its machine's bar tells of the work.
      if (bar.role == Role::kAttend && cell_at(slot.start) == cell_at(slot.end)) continue;
      ++bars_;
      if (cell_at(slot.start) == cell_at(slot.end)) {
        ++hidden_bars_;
      } else {
        cells[cell_at(slot.start)] = symbols_[chart_.shop.operations[bar.operation].job];
      }
    }
    used_cells_.insert(cells.begin(), cells.end());
    return cells;
  }

  [[nodiscard]] std::string line(std::string_view label, std::string_view rest) const {
    std::string text = "  " + cut_to(printable(label), label_width_);
    text.append(label_width_ + 3 - characters_in(text), ' ').append(rest);
    return text.substr(0, text.find_last_not_of(' ') + 1) + '\n';
  }

  [[nodiscard]] std::string axis_lines() const {
    constexpr std::size_t kCellsPerMark = 11;
    const Shop& shop = chart_.shop;
    std::vector<AxisMark> marks =
        axis_marks(shop.clock, chart_.window, static_cast<int>(cells_ / kCellsPerMark));
    if (shop.under_way && shop.now >= chart_.window.start && shop.now <= chart_.window.end) {
      marks.insert(marks.begin(), {shop.now, "now"});
    }
    std::string ruler = ' ' + std::string(cells_, '-') + ' ';
    std::string labels(ruler.size(), ' ');
    for (const AxisMark& mark : marks) {
      const std::size_t at = cell_at(mark.point) + 1;
      const std::string room(mark.label.size() + 1, ' ');
      if (labels.compare(at - 1, room.size(), room) != 0 ||
          labels[std::min(at + mark.label.size(), cells_ + 1)] != ' ')
        continue;
      ruler[at] = '+';
      labels.replace(at, mark.label.size(), mark.label);
    }
    return line("", ruler) + line("", labels);
  }

  [[nodiscard]] std::vector<std::string> job_legend() const {
    std::vector<std::string> entries;
    for (JobId job = 0; job < chart_.shop.job_count(); ++job) {
      const std::string symbol(1, symbols_[job]);
      const std::string& id = chart_.shop.jobs[job].id;
      if (id != symbol)
        entries.push_back(symbol + ": " + printable(id) + (chart_.late(job) ? " (late)" : ""));
    }
    return entries;
  }

  [[nodiscard]] std::vector<std::string> cell_legend() const {
    std::vector<std::string> entries;
    for (const CellMeaning& kind : {kPauseCell, kSetupCell, kKeptCell, kClosedCell, kDownCell}) {
      if (used_cells_.contains(kind.cell))
        entries.push_back(std::string{kind.cell, ' '}.append(kind.meaning));
    }
    return entries;
  }

  const Chart& chart_;
  std::string symbols_;
  std::size_t label_width_;
  std::size_t cells_;
  std::size_t bars_ = 0;
  std::size_t hidden_bars_ = 0;
  std::set<char> used_cells_;
};

}  // namespace

std::optional<std::string> plan_text_chart(const PlanReport& report, int columns) {
  const Shop& shop = report.shop;
  if (shop.jobs.empty() || shop.jobs.size() > kMostChartJobs ||
      shop.operations.size() > kMostChartOperations || shop.resources.size() > kMostChartLines) {
    return std::nullopt;
  }
  const Chart chart(report);
  std::size_t lines = 0;
  std::size_t label_width = 0;
  for (const ChartRow& row : chart.rows) {
    lines += row.lanes.size();
    label_width = std::max(label_width, std::min(characters_in(row.label), kLongestRowLabel));
  }
  const std::size_t margins = label_width + std::string_view("   ||").size();
  const auto width = static_cast<std::size_t>(std::max(columns, 0));
  if (lines > kMostChartLines || width < margins + kFewestCells) return std::nullopt;

  // With a whole number of cells to the unit, equal lengths look equal.
  std::size_t cells = width - margins;
  const Time length = chart.window.end - chart.window.start;
  const auto units = static_cast<std::size_t>(length / shop.clock.ticks_per_unit());
  if (length % shop.clock.ticks_per_unit() == 0 && units <= cells) cells -= cells % units;
  return TextChart(chart, label_width, cells).draw(width);
}

}  // namespace jobshop::io
