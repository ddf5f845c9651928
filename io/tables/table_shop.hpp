#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "io/load.hpp"

// Shops from tables. Faults that do not stop the reading stay in `diagnostics`.
namespace jobshop::io {

struct SkippedTrial;

/// From the decoded text of one CSV table.
ShopSpec read_csv_shop(std::string text, std::string_view source, const ReadOptions& options,
                       Diagnostics& diagnostics, SkippedTrial* skipped = nullptr);

/// From one sheet of a workbook, or from a sheet for each of the full tables.
ShopSpec read_workbook_shop(std::string bytes, const std::string& source, const ReadOptions& options,
                            Diagnostics& diagnostics, SkippedTrial* skipped = nullptr);

/// From a database of ours, or from one table or view of any other.
ShopSpec load_sqlite_shop(const std::filesystem::path& path, const ReadOptions& options,
                          Diagnostics& diagnostics, SkippedTrial* skipped = nullptr);

/// Whether the first lines of some text have the headings of a shop in one table.
bool starts_like_one_table(std::string_view text, const ReadOptions& options);

}  // namespace jobshop::io
