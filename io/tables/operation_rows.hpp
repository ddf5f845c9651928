#pragma once

#include <forward_list>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/tables/resource_lists.hpp"
#include "io/tables/resource_names.hpp"
#include "io/tables/step_order.hpp"
#include "io/tables/table.hpp"
#include "model/shop_spec.hpp"

namespace jobshop::io {

/// Makes operations of the rows of one table, and says each kind of guess once.
class RouteReader {
 public:
  /// As for ResourceNames.
  RouteReader(const ShopSpec& shop, const Table& table, Diagnostics& diagnostics, int format = kTableFormat)
      : names_(shop, table, diagnostics, format), diagnostics_(diagnostics) {}

  /// The operations of one job or routing. Their order is that of `sequence`, else of `operation` where all
  /// are numbers, else of the rows. Rows with one id are the machines that could do that operation.
  std::vector<OperationSpec> read(const std::vector<Row>& rows);

 private:
  /// The rows of one operation.
  struct Step {
    Row first;
    std::string_view id;
    std::vector<Row> all{};  ///< Empty if there is only the first.
  };

  std::vector<Step> steps_in(const std::vector<Row>& rows);
  std::vector<std::size_t> in_order(const std::vector<Step>& steps);
  void tell_of_guess(const StepOrder& order, const std::vector<Step>& steps, const Column& column);
  void tell_once(std::string_view kind, const Row& row, const Column& column, std::string_view cause);

  ResourceNames names_;
  Diagnostics& diagnostics_;
  std::set<std::string_view> told_;
  std::forward_list<std::string> restored_ids_;
};

/// The needs that an operation's own row has no room for: those from the first with `for` or `handover` on.
std::span<const NeedSpec> needs_beyond_row(const OperationSpec& operation);

/// Adds a row to the full `operations` table. One of `job` and `routing` is empty.
void write_operation_row(Table& table, std::string_view job, std::string_view routing, std::string_view id,
                         std::size_t position, const OperationSpec& operation, ListMarks marks);

}  // namespace jobshop::io
