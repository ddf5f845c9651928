#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "io/load.hpp"

// Shops from tables. Faults that do not stop the reading stay in `diagnostics`.
namespace jobshop::io {

/// From one CSV table, or from a folder of them.
ShopSpec load_csv_shop(const std::filesystem::path& path, const ReadOptions& options,
                       Diagnostics& diagnostics);

/// From the decoded text of one CSV table.
ShopSpec read_csv_shop(std::string_view text, std::string_view source, const ReadOptions& options,
                       Diagnostics& diagnostics);

/// From a database of ours, or from the `operations` table or view of any other.
ShopSpec load_sqlite_shop(const std::filesystem::path& path, const ReadOptions& options,
                          Diagnostics& diagnostics);

}  // namespace jobshop::io
