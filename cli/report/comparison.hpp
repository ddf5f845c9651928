#pragma once

#include <string>

#include "app/compare.hpp"

namespace jobshop::cli {

/// The scenarios side by side, and then what each wins or loses against the first. Long lists of jobs are cut
/// unless `all` are wanted.
std::string comparison_text(const app::Comparison& comparison, bool all);

}  // namespace jobshop::cli
