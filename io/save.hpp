#pragma once

#include <filesystem>
#include <vector>

#include "io/files/outputs.hpp"
#include "io/tables/csv.hpp"
#include "model/shop_spec.hpp"

// Writing shops in the form that the name asks for: `.yaml`, `.xlsx`, `.db`, or a folder of CSV tables with a
// closing
// `/`. Faults throw InputError.
namespace jobshop::io {

/// Throws unless the name asks for such a form and can be written.
void check_shop_output(const std::filesystem::path& path);

/// The shop must have passed `build_shop`. A database keeps its plans.
void stage_shop(Outputs& outputs, const std::filesystem::path& path, const ShopSpec& spec,
                CsvStyle style = CsvStyle::kComma);

/// The files that a shop is read from: `path` itself, and for a folder the names of its tables.
std::vector<std::filesystem::path> shop_files(const std::filesystem::path& path);

}  // namespace jobshop::io
