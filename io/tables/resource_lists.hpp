#pragma once

#include <span>
#include <string>
#include <vector>

#include "io/tables/table.hpp"
#include "model/shop_spec.hpp"

// Resources in one cell: `+` joins needs and `|` alternatives, as in `drill + pat|chris`. A backslash makes
// either of them, a blank or another backslash plain; before anything else it stands for itself.
namespace jobshop::io {

std::vector<NeedSpec> read_needs(const Row& row, const Column& column, Diagnostics& diagnostics);
std::string needs_text(std::span<const NeedSpec> needs);

/// The alternatives of one need.
std::vector<Text> read_choice(const Row& row, const Column& column, Diagnostics& diagnostics);

/// A list without alternatives.
std::vector<Text> read_plus_list(const Row& row, const Column& column, Diagnostics& diagnostics);
std::string plus_list_text(std::span<const Text> names);

}  // namespace jobshop::io
