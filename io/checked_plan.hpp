#pragma once

#include "io/load.hpp"

namespace jobshop::io {

/// `load_plan`, with every rule that the plan breaks added to its faults.
LoadedPlan load_checked_plan(const std::filesystem::path& path, std::optional<int> number, const Shop& shop,
                             const ReadOptions& options, Diagnostics& diagnostics);

}  // namespace jobshop::io
