#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <unordered_map>

#include "io/sheets/cell_words.hpp"
#include "io/sheets/date_survey.hpp"
#include "io/sheets/heading_hints.hpp"
#include "io/sheets/sheet_cells.hpp"
#include "io/sheets/tuning.hpp"
#include "io/sheets/vocabulary.hpp"
#include "io/tables/cell_text.hpp"
#include "io/tables/local_numbers.hpp"
#include "io/tables/schema.hpp"
#include "model/decimal.hpp"
#include "model/suggestion.hpp"

namespace jobshop::io {
namespace {

bool has_a_digit(std::string_view cell) { return std::ranges::any_of(cell, is_ascii_digit); }

bool is_whole_count(std::string_view cell) {
  const auto local = read_local_number(cell, ColumnKind::kNumber);
  const auto number = parse_decimal(!local                        ? cell
                                    : local->as_thousands.empty() ? local->plain
                                                                  : local->as_thousands);
  return number && number->places == 0 && number->digits >= 0;
}

class InfoReviewer {
 public:
  InfoReviewer(const SheetTask& task, SheetCells& cells) : task_(task), cells_(cells) {}

  void review() {
    const bool has_job_values = column_called(task_.schema, "due") != nullptr &&
                                (task_.schema.name == "jobs" ||
                                 (cells_.find("routing") == nullptr && !task_.reading.jobs_are_listed));
    if (cells_.info.empty()) return;
    number_jobs();
    for (SheetColumn& column : cells_.info) {
      const bool is_alike = is_alike_in_jobs(column.cells);
      column.of_job = has_job_values && is_alike;
      if (!column.explained) warn_if_telling(column, is_alike);
    }
  }

 private:
  void number_jobs() {
    const SheetColumn* jobs = cells_.find("job");
    std::unordered_map<std::string_view, std::size_t> numbers;
    for (std::size_t row = 0; row < cells_.lines.size(); ++row) {
      const std::string_view job = jobs == nullptr ? "" : jobs->cells[row];
      job_of_.push_back(job.empty() ? row : numbers.try_emplace(job, row).first->second);
    }
  }

  [[nodiscard]] bool is_alike_in_jobs(const CellList& cells) const {
    std::vector<std::string_view> of_job(cells.size());
    for (std::size_t row = 0; row < cells.size(); ++row) {
      std::string_view& first = of_job[job_of_[row]];
      if (first.empty()) first = cells[row];
      if (!cells[row].empty() && cells[row] != first) return false;
    }
    return true;
  }

  /// The name, if the table could have such a column, but has not.
  [[nodiscard]] std::string_view if_absent(std::string_view name) const {
    return column_called(task_.schema, name) != nullptr && cells_.find(name) == nullptr ? name : "";
  }

  [[nodiscard]] bool has_numbered_steps() const {
    const SheetColumn* steps = cells_.find("operation");
    for (std::size_t row = 0; steps != nullptr && row < steps->cells.size(); ++row) {
      if (!parse_decimal(steps->cells[row])) return false;
    }
    return steps != nullptr;
  }

  void warn(const SheetColumn& column, std::string_view cause) const {
    task_.diagnostics.warn(cells_.source, cells_.place(column),
                           fmt::format("{} {}", in_quotes(column.heading), cause));
  }

  [[nodiscard]] std::string_view likely_column(const SheetColumn& column,
                                               const std::set<std::string_view>& sample,
                                               bool is_alike) const {
    const std::string_view like = column_like_heading(column.heading);
    if (is_heading_of_another_measure(column.heading) ||
        (is_heading_of_the_past(column.heading) && like != "pieces_done"))
      return {};
    if (std::ranges::all_of(sample, is_date_in_some_order)) {
      const std::string_view as_date = column_like_heading(column.heading + " date");
      return if_absent(as_date == "release" ? as_date : "due");
    }
    if (!like.empty()) return std::ranges::any_of(sample, has_a_digit) ? if_absent(like) : "";
    if (!std::ranges::all_of(sample, is_whole_count)) return {};
    // By its values alone, only where the plan lacks such a column.
    if (!is_alike) return has_numbered_steps() ? "" : if_absent("sequence");
    return cells_.find("per_piece") != nullptr || task_.schema.name == "jobs" ? if_absent("quantity") : "";
  }

  /// `Due Date` beside an empty `due`.
  bool warn_of_empty_rival(SheetColumn& column) const {
    for (const HeadingClaim& claim : claims_of_heading(column.heading, task_.schema)) {
      const SheetColumn* rival = cells_.find(claim.column->name);
      if (rival == nullptr || rival->position == 0 || rival->cells.bytes() > 0) continue;
      warn(column, fmt::format("is only kept as info, though {} is empty; to read it instead, use {}",
                               in_quotes(rival->heading),
                               how_to_choose(task_.reading, claim.column->name, column.heading)));
      return column.explained = true;
    }
    return false;
  }

  bool warn_of_unread_rule(SheetColumn& column, const std::set<std::string_view>& sample) const {
    std::string_view advice = task_.schema.name == "resources" ? "" : advice_on_unread_rule(column.heading);
    if (advice.empty() && joined_words(column.heading).starts_with("actual") &&
        !if_absent("status").empty() && std::ranges::all_of(sample, is_date_in_some_order))
      advice = "such steps are planned again; a column 'status' says which are running or done";
    if (advice.empty()) return false;
    warn(column, fmt::format("is only kept as info, so {}", advice));
    return column.explained = true;
  }

  bool warn_of_job_column(SheetColumn& column) const {
    if (task_.schema.name != "operations") return false;
    for (const HeadingClaim& claim : claims_of_heading(column.heading, one_table_schema())) {
      if (claim.certainty != Certainty::kSure || column_called(task_.schema, claim.column->name) != nullptr)
        continue;
      warn(column,
           fmt::format("is only kept as info: a job's {} stands in the table jobs", claim.column->name));
      return column.explained = true;
    }
    return false;
  }

  void warn_if_telling(SheetColumn& column, bool is_alike) const {
    std::set<std::string_view> sample;
    for (std::size_t row = 0; row < column.cells.size() && sample.size() < sheet_tuning::kCellsToSample;
         ++row) {
      if (!column.cells[row].empty() && !is_placeholder(column.cells[row])) sample.insert(column.cells[row]);
    }
    // Day after day, plain text is not worth a note.
    const auto is_figure = [](std::string_view cell) { return is_ascii_digit(cell.front()); };
    column.explained =
        task_.reading.is_import() && (sample.empty() || !std::ranges::all_of(sample, is_figure));
    if (sample.empty() || warn_of_units(column, sample) || warn_of_closed_jobs(column, sample) ||
        warn_of_unread_rule(column, sample) || warn_of_job_column(column) || warn_of_empty_rival(column))
      return;
    const std::string_view name =
        column.perhaps != nullptr ? column.perhaps->name : likely_column(column, sample, is_alike);
    if (name.empty()) return;
    const bool is_work = name == "duration" || name == "per_piece";
    const std::string_view caution = name == "weight" ? " (the higher, the more it counts)"
                                     : is_work ? " (setup, duration and per_piece times the quantity add up)"
                                               : "";
    warn(column, fmt::format("is only kept as info; if it is the column '{}'{}, use {}", name, caution,
                             how_to_choose(task_.reading, name, column.heading)));
    column.explained = true;
  }

  [[nodiscard]] bool warn_of_units(const SheetColumn& column,
                                   const std::set<std::string_view>& sample) const {
    const auto plain = std::ranges::find_if(cells_.read, [](const SheetColumn& each) {
      return each.column->kind == ColumnKind::kLength && each.position != 0 && !each.unit.stated();
    });
    const auto is_unit = [](std::string_view cell) { return unit_in_cell(cell).has_value(); };
    const auto is_long = [](std::string_view cell) { return cell.size() > 1 || cell == "H" || cell == "h"; };
    if (plain == cells_.read.end() || !std::ranges::all_of(sample, is_unit) ||
        std::ranges::none_of(sample, is_long))
      return false;
    warn(column,
         fmt::format("holds units of time, but is only kept as info; give a column its unit, as in {}",
                     how_to_choose(task_.reading, plain->column->name, plain->heading, "h")));
    return true;
  }

  [[nodiscard]] bool warn_of_closed_jobs(const SheetColumn& column,
                                         const std::set<std::string_view>& sample) const {
    if (task_.schema.name != "jobs") return false;
    const auto closed = std::ranges::find_if(
        sample, [](std::string_view cell) { return is_among(usual_status(cell), "done cancelled"); });
    if (closed == sample.end()) return false;
    warn(column,
         fmt::format("is only kept as info, so jobs that are {} are planned too; the `skip` of an import "
                     "leaves rows out",
                     in_quotes(*closed)));
    return true;
  }

  const SheetTask& task_;
  SheetCells& cells_;
  std::vector<std::size_t> job_of_;  ///< For each row, the first of its job.
};

}  // namespace

void review_info(const SheetTask& task, SheetCells& cells) { InfoReviewer(task, cells).review(); }

}  // namespace jobshop::io
