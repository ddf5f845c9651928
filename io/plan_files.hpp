#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

#include "io/plan_report.hpp"
#include "io/tables/csv_style.hpp"

namespace jobshop::io {

enum class PlanForm : std::uint8_t { kCsv, kJson, kHtml, kSvg, kDatabase };

/// The form that a name's ending asks for. A device or pipe without one gets CSV. Throws InputError.
PlanForm plan_form_of(const std::filesystem::path& path);

/// The content of a plan file of any form but a database.
std::string plan_file_text(PlanForm form, const PlanReport& report, CsvStyle style = CsvStyle::kComma);

}  // namespace jobshop::io
