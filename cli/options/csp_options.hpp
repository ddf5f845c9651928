#pragma once

#include <jobshop/csp.hpp>

#include "cli/framework/arguments.hpp"

namespace jobshop::cli {

/// The choice of a method for a general constraint problem, and its limits.
void declare_csp_options(Arguments& arguments, csp::Options& options);

}  // namespace jobshop::cli
