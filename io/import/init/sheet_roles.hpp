#pragma once

#include <span>
#include <vector>

#include "io/import/init/found_sheet.hpp"

namespace jobshop::io {

/// Which sheet of an export is which.
struct SheetRoles {
  FoundSheet* operations = nullptr;
  /// Those with the same headings and other jobs, such as one for each line.
  std::vector<FoundSheet*> more_operations{};
  /// Those with the same headings that repeat a job, and so may be an older copy.
  std::vector<const FoundSheet*> copies{};
  FoundSheet* orders = nullptr;         ///< Null if there is none.
  const FoundSheet* centres = nullptr;  ///< Likewise.
  const FoundColumn* centre_names = nullptr;
  bool by_routing = false;  ///< The operations are those of parts, which orders name.
};

/// By headings, and by the names that sheets share. The columns that join two sheets are settled on the way.
/// There must be a sheet.
SheetRoles find_sheet_roles(std::span<FoundSheet> sheets);

}  // namespace jobshop::io
