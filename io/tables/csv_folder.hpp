#pragma once

#include <filesystem>
#include <vector>

#include "io/files/outputs.hpp"
#include "io/load.hpp"
#include "io/tables/csv.hpp"
#include "model/shop_spec.hpp"

// The full tables as a folder, with a CSV file for each.
namespace jobshop::io {

struct SkippedTrial;

/// A table without a file is empty. A folder with nothing but `operations.csv` is read as one table.
ShopSpec load_csv_folder(const std::filesystem::path& folder, const ReadOptions& options,
                         Diagnostics& diagnostics, SkippedTrial* skipped = nullptr);

/// For each of `shop_schemas`, the file that it is read from, in whatever case that is named.
std::vector<std::filesystem::path> table_files(const std::filesystem::path& folder);

/// Empty tables get a file too, which shows their columns and replaces what an earlier shop had there. The
/// format is the oldest that can say the shop, but never older than the folder has.
void stage_csv_folder(Outputs& outputs, const std::filesystem::path& folder, const ShopSpec& spec,
                      CsvStyle style);

}  // namespace jobshop::io
