#pragma once

#include <cstdint>
#include <filesystem>

namespace jobshop::io {

enum class PlanForm : std::uint8_t { kCsv, kJson, kHtml, kSvg, kDatabase, kWorkbook };

/// The form that a name's ending asks for. A device or pipe without one gets CSV. Throws InputError.
PlanForm plan_form_of(const std::filesystem::path& path);

/// Whether writing a plan to one name does all that writing it to the other would.
bool is_same_plan_output(const std::filesystem::path& a, const std::filesystem::path& b);

/// Throws InputError if `shop_path` is a folder that would take the plan for one of its tables.
void check_not_read_as_table(const std::filesystem::path& path, const std::filesystem::path& shop_path);

/// Throws InputError unless a plan can be written there without replacing the shop that was read from
/// `shop_path` (empty if from no file). A database takes the plan beside its shop.
void check_plan_output(const std::filesystem::path& path, const std::filesystem::path& shop_path);

}  // namespace jobshop::io
