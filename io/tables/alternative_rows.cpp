#include "io/tables/alternative_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <unordered_map>
#include <utility>

#include "io/tables/field_cells.hpp"
#include "io/tables/info_cells.hpp"
#include "io/tables/resource_lists.hpp"
#include "model/decimal.hpp"
#include "model/suggestion.hpp"

namespace jobshop::io {
namespace {

template <class Spec>
void add_columns_in_row(std::vector<const Column*>& columns) {
  for_each_cell<Spec>(
      [&](const auto& /*field*/, const Column& column) { columns.push_back(&column); },
      [&]<class Field>(const Field& /*field*/) { add_columns_in_row<fields::Element<Field>>(columns); });
}

/// Those that cannot differ by machine.
const std::vector<const Column*>& columns_of_whole_operation() {
  static const std::vector<const Column*> kColumns = [] {
    std::vector<const Column*> columns = {&column::kSequence, &column::kUnits};
    add_columns_in_row<OperationSpec>(columns);
    for (const Column* own : {&column::kDuration, &column::kPerPiece, &column::kOwnSetup})
      std::erase(columns, own);
    return columns;
  }();
  return kColumns;
}

bool cells_agree(std::string_view a, std::string_view b, const Column& column) {
  if (a == b) return true;
  const std::optional<Decimal> number = parse_decimal(a);
  return column.kind != ColumnKind::kText && number && number == parse_decimal(b);
}

bool states_work(const Row& row) {
  return !row[column::kDuration].empty() || !row[column::kPerPiece].empty();
}

/// Whether it says more of the operation as a whole.
bool is_fuller_row(const Row& a, const Row& b) {
  const auto given = [](const Row& row) {
    return std::ranges::count_if(columns_of_whole_operation(),
                                 [&](const Column* column) { return !row[*column].empty(); });
  };
  return given(a) > given(b);
}

class AlternativeRows {
 public:
  AlternativeRows(std::span<const Row> rows, ResourceNames& names, Diagnostics& diagnostics)
      : rows_(rows),
        fullest_(*std::ranges::min_element(rows, is_fuller_row)),
        names_(names),
        diagnostics_(diagnostics) {
    for (const Row& row : rows) needs_.push_back(names.needs_in(row));
  }

  OperationSpec read() {
    OperationSpec operation = read_operation_row(fullest_, names_, diagnostics_);
    if (!agree_otherwise() || !find_choice() || !list_options()) return operation;
    drop_info_of_one_machine(operation);
    std::vector<Text>& any_of = operation.needs[choice_].any_of;
    any_of.clear();
    for (const auto& [name, row] : options_) any_of.push_back(*name);
    const bool work_differs = differs(column::kDuration) || differs(column::kPerPiece);
    if (!work_differs && !differs(column::kOwnSetup)) return operation;
    if (!can_have_own_times(operation, work_differs) || !spell_out_groups()) return operation;
    if (differs(column::kDuration)) operation.duration = by_machine(column::kDuration, "0");
    if (differs(column::kPerPiece)) operation.per_piece = by_machine(column::kPerPiece, "0");
    if (differs(column::kOwnSetup)) operation.details.edit().setup = by_machine(column::kOwnSetup, "");
    // A length for each resource is itself the choice.
    if (work_differs) operation.needs.erase(operation.needs.begin() + static_cast<std::ptrdiff_t>(choice_));
    return operation;
  }

 private:
  struct Option {
    const Text* name;
    const Row* row;
  };

  /// Always false.
  bool refuse(const Row& row, const Column& column, const Row& other, std::string_view cause) {
    row.error(diagnostics_, column,
              fmt::format("duplicate operation {}: line {} has it too, {}",
                          in_quotes(row[column::kOperation]), other.place().line, cause));
    return false;
  }

  [[nodiscard]] bool differs(const Column& column) const {
    return !std::ranges::all_of(
        rows_, [&](const Row& row) { return cells_agree(row[column], fullest_[column], column); });
  }

  bool agree_otherwise() {
    for (const Row& row : rows_) {
      for (const Column* column : columns_of_whole_operation()) {
        if (row[*column].empty() || cells_agree(row[*column], fullest_[*column], *column)) continue;
        return refuse(
            row, *column, fullest_,
            fmt::format("but its {} is {} there and {} here; rows for other machines may differ only in "
                        "duration, per_piece and setup",
                        column->name, in_quotes(fullest_[*column]), in_quotes(row[*column])));
      }
      if (states_work(row) != states_work(rows_.front()))
        return refuse(row, column::kDuration, rows_.front(), "and only one of the two has a duration");
    }
    return true;
  }

  /// A machine's description must not show on the work list of another.
  void drop_info_of_one_machine(OperationSpec& operation) const {
    if (!operation.details) return;
    for (const InfoField& field : fullest_.info_fields()) {
      if (std::ranges::all_of(
              rows_, [&](const Row& row) { return row[field].empty() || row[field] == fullest_[field]; }))
        continue;
      std::erase_if(operation.details.edit().info,
                    [&](const KeyedText& note) { return note.key.value == field.heading; });
    }
  }

  /// The one need in which the rows differ.
  bool find_choice() {
    std::optional<std::size_t> found;
    const std::vector<NeedSpec>& first = needs_.front();
    for (std::size_t i = 1; i < rows_.size(); ++i) {
      bool fits = needs_[i].size() == first.size();
      for (std::size_t need = 0; fits && need < first.size(); ++need) {
        if (needs_[i][need].any_of == first[need].any_of) continue;
        fits = found.value_or(need) == need;
        found = need;
      }
      if (!fits) {
        return refuse(rows_[i], column::kResource, rows_.front(),
                      "and rows for other machines must need the same besides; give a machine's own operator "
                      "in its 'needs'");
      }
      if (!found) return refuse(rows_[i], column::kOperation, rows_.front(), "with the same resource");
    }
    choice_ = found.value_or(0);
    return true;
  }

  bool list_options() {
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      for (const Text& name : needs_[i][choice_].any_of) {
        const auto [first, is_new] = row_of_.emplace(name.value, &rows_[i]);
        if (is_new) options_.push_back({&name, &rows_[i]});
        if (first->second != &rows_[i])
          return refuse(rows_[i], column::kOperation, *first->second,
                        "with the same resource " + in_quotes(name.value));
      }
    }
    return true;
  }

  bool can_have_own_times(const OperationSpec& operation, bool work_differs) {
    const Text& units = operation.needs[choice_].units;
    if (work_differs && units.given() && units.value != "1")
      return refuse(rows_[1], column::kUnits, rows_[0],
                    "but a length for each resource takes one unit of it");
    if (choice_ == 0 ||
        std::ranges::all_of(rows_, [](const Row& row) { return row[column::kOwnSetup].empty(); }))
      return true;
    return refuse(rows_[1], column::kResource, rows_[0],
                  "but with a setup the machines to choose from must stand before the +");
  }

  /// A member's own row wins over its group's.
  bool spell_out_groups() {
    std::vector<Option> machines;
    std::unordered_map<std::string_view, const Row*> through_group;
    for (const auto& [name, row] : options_) {
      for (const Text& machine : names_.resources_for(*name)) {
        if (&machine != name && row_of_.contains(machine.value)) continue;
        const auto [first, is_new] = through_group.emplace(machine.value, row);
        if (is_new) machines.push_back({&machine, row});
        for (const Column* column : {&column::kDuration, &column::kPerPiece, &column::kOwnSetup}) {
          if (cells_agree((*row)[*column], (*first->second)[*column], *column)) continue;
          return refuse(
              *row, *column, *first->second,
              fmt::format("and {} is in both groups; give it a row of its own", in_quotes(machine.value)));
        }
      }
    }
    options_ = std::move(machines);
    return true;
  }

  /// `blank` stands in for an empty cell.
  [[nodiscard]] LengthSpec by_machine(const Column& column, std::string_view blank) const {
    LengthSpec lengths;
    for (const auto& [name, row] : options_) {
      Text length = row->text(column);
      if (!length.given()) length.value = blank;
      if (length.given()) lengths.by_resource.push_back({*name, std::move(length)});
    }
    return lengths;
  }

  std::span<const Row> rows_;
  Row fullest_;
  ResourceNames& names_;
  Diagnostics& diagnostics_;
  std::vector<std::vector<NeedSpec>> needs_;  ///< Of each row.
  std::size_t choice_ = 0;
  std::vector<Option> options_;
  std::unordered_map<std::string_view, const Row*> row_of_;  ///< Of each name that stands in the choice.
};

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

}  // namespace

OperationSpec read_operation_row(const Row& row, ResourceNames& names, Diagnostics& diagnostics) {
  OperationSpec operation;
  CellReader(row, diagnostics).read(operation);
  operation.needs = names.needs_in(row);
  read_units(row, operation.needs, diagnostics);
  read_info_cells(row, operation);
  return operation;
}

OperationSpec read_alternative_rows(std::span<const Row> rows, ResourceNames& names,
                                    Diagnostics& diagnostics) {
  return AlternativeRows(rows, names, diagnostics).read();
}

}  // namespace jobshop::io
