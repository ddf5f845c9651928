#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "model/shop.hpp"
#include "model/wording.hpp"

// The pieces that the commands' reports are made of.
namespace jobshop::cli {

/// `30 jobs, 164 operations, 17 resources`.
std::string shop_size(const Shop& shop);

/// Indented lines with their cells in columns.
std::string aligned(const std::vector<std::vector<std::string>>& rows);

}  // namespace jobshop::cli
