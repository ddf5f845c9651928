#pragma once

#include <filesystem>
#include <string>

#include "io/plan_report.hpp"

namespace jobshop::io {

/// The bytes of a workbook with the sheets `Plan`, which reads back as Gantt CSV does, `Jobs` and `Work
/// lists`. `path` is only named in messages. `details` adds DetailColumns to the first. Throws InputError.
std::string plan_workbook(const std::filesystem::path& path, const PlanReport& report, bool details);

}  // namespace jobshop::io
