#include "io/tables/operation_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/tables/field_cells.hpp"
#include "io/tables/resource_lists.hpp"
#include "io/tables/schema.hpp"
#include "model/decimal.hpp"
#include "model/suggestion.hpp"

namespace jobshop::io {
namespace {

/// A number, and the index of its row.
using RowRank = std::pair<long double, std::size_t>;

/// Stops at the first cell that is no number.
std::vector<RowRank> ranks_by(const std::vector<Row>& rows, const Column& column) {
  std::vector<RowRank> ranks;
  for (const Row& row : rows) {
    const std::optional<Decimal> number = parse_decimal(row[column]);
    if (!number) break;
    ranks.emplace_back(static_cast<long double>(number->digits) / power_of_ten(number->places), ranks.size());
  }
  return ranks;
}

void report_sequence(const Row& row, Diagnostics& diagnostics) {
  const std::string_view typed = row[column::kSequence];
  row.error(diagnostics, column::kSequence,
            typed.empty() ? "the sequence is missing, though other operations of the job have one"
                          : fmt::format("the sequence {} is not a number", in_quotes(typed)));
}

std::vector<RowRank> rows_in_order(const std::vector<Row>& rows, Diagnostics& diagnostics) {
  const bool sequenced =
      std::ranges::any_of(rows, [](const Row& row) { return !row[column::kSequence].empty(); });
  std::vector<RowRank> ranks = ranks_by(rows, sequenced ? column::kSequence : column::kOperation);
  if (ranks.size() < rows.size()) {
    if (sequenced) report_sequence(rows[ranks.size()], diagnostics);
    ranks.clear();
    while (ranks.size() < rows.size()) ranks.emplace_back(ranks.size(), ranks.size());
  }
  std::ranges::sort(ranks);
  const auto tie = std::ranges::adjacent_find(ranks, {}, &RowRank::first);
  if (sequenced && tie != ranks.end()) {
    const Row& first = rows[tie->second];
    rows[std::next(tie)->second].warn(
        diagnostics, column::kSequence,
        fmt::format("operation {} has the same sequence, and is taken to come first",
                    in_quotes(first[column::kOperation])));
  }
  return ranks;
}

void read_units(const Row& row, std::vector<NeedSpec>& needs, Diagnostics& diagnostics) {
  std::vector<Text> units = read_plus_list(row, column::kUnits, diagnostics);
  if (units.empty()) return;
  if (units.size() != needs.size()) {
    row.error(diagnostics, column::kUnits,
              "units takes a number for each need in resource, as in '2 + 1' for 'racks + pat|chris'");
    return;
  }
  for (std::size_t i = 0; i < needs.size(); ++i) needs[i].units = std::move(units[i]);
}

std::string units_text(std::span<const NeedSpec> needs) {
  if (std::ranges::none_of(needs, [](const NeedSpec& need) { return need.units.given(); })) return {};
  std::vector<Text> units;
  units.reserve(needs.size());
  for (const NeedSpec& need : needs) units.push_back(need.units.given() ? need.units : Text{"1"});
  return plus_list_text(units);
}

}  // namespace

std::vector<OperationSpec> read_operation_rows(const std::vector<Row>& rows, Diagnostics& diagnostics) {
  std::vector<OperationSpec> operations;
  operations.reserve(rows.size());
  for (const auto& [rank, index] : rows_in_order(rows, diagnostics)) {
    const Row& row = rows[index];
    OperationSpec& operation = operations.emplace_back();
    CellReader(row, diagnostics).read(operation);
    operation.needs = read_needs(row, column::kResource, diagnostics);
    read_units(row, operation.needs, diagnostics);
  }
  return operations;
}

std::span<const NeedSpec> needs_beyond_row(const OperationSpec& operation) {
  const auto is_attended = [](const NeedSpec& need) { return static_cast<bool>(need.attendance); };
  return {std::ranges::find_if(operation.needs, is_attended), operation.needs.end()};
}

void write_operation_row(Table& table, std::string_view job, std::string_view routing, std::string_view id,
                         std::size_t position, const OperationSpec& operation) {
  const auto needs =
      std::span(operation.needs).first(operation.needs.size() - needs_beyond_row(operation).size());
  CellWriter(table)
      .write(operation)
      .set(column::kJob, job)
      .set(column::kRouting, routing)
      .set(column::kOperation, id)
      .set(column::kSequence, std::to_string(position))
      .set(column::kResource, needs_text(needs))
      .set(column::kUnits, units_text(needs))
      .add_row();
}

}  // namespace jobshop::io
