#include "io/tables/operation_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "io/tables/alternative_rows.hpp"
#include "io/tables/field_cells.hpp"
#include "io/tables/resource_lists.hpp"
#include "io/tables/schema.hpp"
#include "model/suggestion.hpp"

namespace jobshop::io {
namespace {

/// As nearly all routes are numbered. It shows that no id is there twice.
bool ids_rise(std::span<const std::string_view> ids) {
  const auto rank = [](std::string_view id) { return std::pair(id.size(), id); };
  return std::ranges::adjacent_find(ids, std::ranges::greater_equal(), rank) == ids.end();
}

void report_sequence(const Row& row, Diagnostics& diagnostics) {
  const std::string_view typed = row[column::kSequence];
  row.error(diagnostics, column::kSequence,
            typed.empty() ? "the sequence is missing, though other operations of the job have one"
                          : fmt::format("the sequence {} is not a number", in_quotes(typed)));
}

std::string units_text(std::span<const NeedSpec> needs) {
  if (std::ranges::none_of(needs, [](const NeedSpec& need) { return need.units.given(); })) return {};
  std::vector<Text> units;
  units.reserve(needs.size());
  for (const NeedSpec& need : needs) units.push_back(need.units.given() ? need.units : Text{"1"});
  return plus_list_text(units);
}

}  // namespace

std::vector<OperationSpec> RouteReader::read(const std::vector<Row>& rows) {
  const std::vector<Step> steps = steps_in(rows);
  std::vector<OperationSpec> operations;
  operations.reserve(steps.size());
  for (const std::size_t index : in_order(steps)) {
    const Step& step = steps[index];
    operations.push_back(step.all.empty() ? read_operation_row(step.first, names_, diagnostics_)
                                          : read_alternative_rows(step.all, names_, diagnostics_));
    if (step.id.size() > operations.back().id.value.size()) operations.back().id.value = step.id;
  }
  return operations;
}

std::vector<RouteReader::Step> RouteReader::steps_in(const std::vector<Row>& rows) {
  std::vector<std::string_view> ids;
  ids.reserve(rows.size());
  for (const Row& row : rows) ids.push_back(row[column::kOperation]);
  const bool all_differ = ids_rise(ids);
  if (const std::vector<std::size_t> cut = steps_that_lost_a_zero(ids); !cut.empty()) {
    // Only where the job has a true 1.1 as well; otherwise the id is kept, since other tables may name it.
    std::unordered_set<std::string_view> whole;
    for (std::size_t i = 0; i < ids.size(); ++i) {
      if (!std::ranges::binary_search(cut, i)) whole.insert(ids[i]);
    }
    for (const std::size_t i : cut) {
      if (!whole.contains(ids[i])) continue;
      const std::string_view typed =
          std::exchange(ids[i], restored_ids_.emplace_front(std::string(ids[i]) + "0"));
      tell_once(
          "lost zero", rows[i], column::kOperation,
          fmt::format(
              "the second {} is taken for {}, whose zero a spreadsheet has dropped; keep this column as text",
              in_quotes(typed), in_quotes(ids[i])));
    }
  }
  std::vector<Step> steps;
  steps.reserve(rows.size());
  std::unordered_map<std::string_view, std::size_t> step_of;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const std::size_t index =
        all_differ || ids[i].empty() ? steps.size() : step_of.emplace(ids[i], steps.size()).first->second;
    if (index == steps.size()) {
      steps.push_back({rows[i], ids[i]});
      continue;
    }
    Step& step = steps[index];
    if (step.all.empty()) step.all.push_back(step.first);
    step.all.push_back(rows[i]);
    if (rows[i][column::kResource] == step.first[column::kResource]) continue;
    const bool apart = ids[i - 1] != ids[i];
    tell_once(
        apart ? "rows apart" : "alternatives", rows[i], column::kOperation,
        fmt::format("note: line {} has operation {} too, so the rows are read as a choice of machines{}",
                    step.first.place().line, in_quotes(ids[i]),
                    apart ? ", though other steps stand between them; a second step needs its own id" : ""));
  }
  return steps;
}

std::vector<std::size_t> RouteReader::in_order(const std::vector<Step>& steps) {
  const auto sequence_of = [](const Step& step) {
    const auto stated =
        std::ranges::find_if(step.all, [](const Row& row) { return !row[column::kSequence].empty(); });
    return (stated == step.all.end() ? step.first : *stated)[column::kSequence];
  };
  const bool sequenced =
      std::ranges::any_of(steps, [&](const Step& step) { return !sequence_of(step).empty(); });
  std::vector<std::string_view> numbers;
  numbers.reserve(steps.size());
  for (const Step& step : steps) numbers.push_back(sequenced ? sequence_of(step) : step.id);
  if (std::optional<StepOrder> order = order_of_steps(numbers)) {
    tell_of_guess(*order, steps, sequenced ? column::kSequence : column::kOperation);
    if (sequenced && order->tie) {
      steps[order->steps[*order->tie + 1]].first.warn(
          diagnostics_, column::kSequence,
          fmt::format("operation {} has the same sequence, and is taken to come first",
                      in_quotes(steps[order->steps[*order->tie]].id)));
    }
    return std::move(order->steps);
  }
  if (sequenced) {
    const auto odd =
        static_cast<std::size_t>(std::ranges::find_if_not(numbers, is_step_number) - numbers.begin());
    report_sequence(steps[odd % steps.size()].first, diagnostics_);
  } else if (const std::optional<std::size_t> against = step_against_its_number(numbers)) {
    tell_once(
        "row order", steps[*against].first, column::kOperation,
        fmt::format("{} runs after a step with a higher number: where a job's ids are not all numbers, its "
                    "rows keep their order; a column 'sequence' gives another",
                    in_quotes(numbers[*against])));
  }
  std::vector<std::size_t> as_listed(steps.size());
  std::iota(as_listed.begin(), as_listed.end(), 0);
  return as_listed;
}

void RouteReader::tell_of_guess(const StepOrder& order, const std::vector<Step>& steps,
                                const Column& column) {
  if (order.guess == StepOrder::Guess::kNone) return;
  const std::string_view reason = order.guess == StepOrder::Guess::kDecimals ? "these are read as decimals"
                                  : order.guess == StepOrder::Guess::kDotted
                                      ? "the numbers are read as counting on after the dot"
                                      : "a spreadsheet seems to have dropped its last zero";
  const Row& later = steps[order.later].first;
  tell_once(reason, later, column,
            fmt::format(
                "step {} is taken to come after {}, since {}; whole numbers in a column 'sequence' settle it",
                in_quotes(later[column]), in_quotes(steps[order.earlier].first[column]), reason));
}

void RouteReader::tell_once(std::string_view kind, const Row& row, const Column& column,
                            std::string_view cause) {
  if (told_.insert(kind).second) row.warn(diagnostics_, column, cause);
}

std::span<const NeedSpec> needs_beyond_row(const OperationSpec& operation) {
  const auto is_attended = [](const NeedSpec& need) { return static_cast<bool>(need.attendance); };
  return {std::ranges::find_if(operation.needs, is_attended), operation.needs.end()};
}

void write_operation_row(Table& table, std::string_view job, std::string_view routing, std::string_view id,
                         std::size_t position, const OperationSpec& operation, ListMarks marks) {
  const auto needs =
      std::span(operation.needs).first(operation.needs.size() - needs_beyond_row(operation).size());
  CellWriter(table)
      .write(operation)
      .set(column::kJob, job)
      .set(column::kRouting, routing)
      .set(column::kOperation, id)
      .set(column::kSequence, std::to_string(position))
      .set(column::kResource, needs_text(needs, marks))
      .set(column::kUnits, units_text(needs))
      .add_row();
}

}  // namespace jobshop::io
