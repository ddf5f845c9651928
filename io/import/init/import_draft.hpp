#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/import/init/sheet_roles.hpp"

namespace jobshop::io {

/// A line that the planner should look at has a `question`, and one that is only an offer is not `active`.
struct DraftColumn {
  ColumnChoice choice;
  std::string question{};
  bool active = true;
};

/// An entry of `import`, with what is not known about it.
struct ImportDraft {
  ShopTable table = ShopTable::kOperations;
  const FoundSheet* sheet = nullptr;
  std::string question{};  ///< About the sheet as a whole.
  ReadOptions spelling{};  ///< As Import has it.
  std::vector<DraftColumn> columns{};
  std::vector<std::string> info{};  ///< Headings that would be guessed, but should not be.
  std::string info_question{};
  std::vector<RowTest> skip{};
  std::string skip_question{};
  std::vector<std::vector<RowTest>> without_time{};  ///< Each is the `where` of a `set` line to fill in.
  std::string set_question{};

  /// The sheet's column that is read as that one of ours, or null.
  [[nodiscard]] const FoundColumn* source_of(std::string_view ours) const;
  /// What its active lines say.
  [[nodiscard]] SheetReading reading() const;
};

/// The orders, if there are any, and then each sheet of operations. `unit` is for times that state none:
/// empty is to ask, and none is for an undated shop.
std::vector<ImportDraft> draft_imports(const SheetRoles& roles, std::optional<std::string_view> unit);

/// Maps the words of a column of statuses, and skips the rows that are cancelled.
void draft_status(ImportDraft& draft, const FoundColumn& status, DraftColumn& line);
/// Skips the orders that are cancelled or finished.
void draft_order_status(ImportDraft& draft);
/// Offers a `set` line for each work centre whose rows have no time.
void draft_missing_times(ImportDraft& draft);

}  // namespace jobshop::io
