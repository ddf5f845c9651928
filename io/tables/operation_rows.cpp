#include "io/tables/operation_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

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

std::string units_text(const std::vector<NeedSpec>& needs) {
  if (std::ranges::none_of(needs, [](const NeedSpec& need) { return need.units.given(); })) return {};
  std::vector<Text> units;
  units.reserve(needs.size());
  for (const NeedSpec& need : needs) units.push_back(need.units.given() ? need.units : Text{"1"});
  return plus_list_text(units);
}

/// SQL has 1 and 0 for true and false.
Text read_pausable(const Row& row) {
  Text flag = row.text(column::kPausable);
  if (flag.value == "1" || flag.value == "0") flag.value = flag.value == "1" ? "true" : "false";
  return flag;
}

void read_pin_and_actual(const Row& row, OperationSpec& operation, Diagnostics& diagnostics) {
  PinSpec pin{row.text(column::kPinStart), read_plus_list(row, column::kPinResources, diagnostics)};
  if (pin.start.given() || !pin.resources.empty()) operation.pin = std::make_shared<PinSpec>(std::move(pin));
  ActualSpec actual{row.text(column::kActualStart), row.text(column::kActualEnd),
                    row.text(column::kActualRemaining),
                    read_plus_list(row, column::kActualResources, diagnostics)};
  if (actual.start.given() || actual.end.given() || actual.remaining.given() || !actual.resources.empty()) {
    operation.actual = std::make_shared<ActualSpec>(std::move(actual));
  }
}

OperationSpec read_operation_row(const Row& row, Diagnostics& diagnostics) {
  OperationSpec operation{.place = row.place(),
                          .id = row.text(column::kOperation),
                          .duration = {row.text(column::kDuration)},
                          .per_piece = {row.text(column::kPerPiece)},
                          .needs = read_needs(row, column::kResource, diagnostics),
                          .family = row.text(column::kFamily),
                          .pausable = read_pausable(row),
                          .min_lag = row.text(column::kMinLag),
                          .max_lag = row.text(column::kMaxLag)};
  read_units(row, operation.needs, diagnostics);
  read_pin_and_actual(row, operation, diagnostics);
  return operation;
}

}  // namespace

std::vector<OperationSpec> read_operation_rows(const std::vector<Row>& rows, Diagnostics& diagnostics) {
  std::vector<OperationSpec> operations;
  operations.reserve(rows.size());
  for (const auto& [rank, index] : rows_in_order(rows, diagnostics)) {
    operations.push_back(read_operation_row(rows[index], diagnostics));
  }
  return operations;
}

void write_operation_row(Table& table, std::string_view job, std::string_view routing, std::string_view id,
                         std::size_t position, const OperationSpec& operation) {
  static const PinSpec kNoPin;
  static const ActualSpec kNotStarted;
  const PinSpec& pin = operation.pin ? *operation.pin : kNoPin;
  const ActualSpec& actual = operation.actual ? *operation.actual : kNotStarted;
  table.add_row({job, routing, id, std::to_string(position), needs_text(operation.needs),
                 units_text(operation.needs), operation.duration.length.value,
                 operation.per_piece.length.value, operation.family.value, operation.pausable.value,
                 operation.min_lag.value, operation.max_lag.value, pin.start.value,
                 plus_list_text(pin.resources), actual.start.value, actual.end.value, actual.remaining.value,
                 plus_list_text(actual.resources)});
}

}  // namespace jobshop::io
