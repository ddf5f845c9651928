#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "model/shop.hpp"

// The pieces that the commands' reports are made of.
namespace jobshop::cli {

/// `1 job`, `3 jobs`.
std::string counted(std::size_t count, std::string_view noun);

/// `30 jobs, 164 operations, 17 resources`.
std::string shop_size(const Shop& shop);

/// With at most three decimals.
std::string show_number(double value);

/// `tardiness`, or `makespan + setup_time` for a weighted sum.
std::string level_name(const Level& level);

/// Users' text without the control characters that would steer a terminal.
std::string printable(std::string_view text);

/// Indented lines with their cells in columns.
std::string aligned(const std::vector<std::vector<std::string>>& rows);

}  // namespace jobshop::cli
