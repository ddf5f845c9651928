#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/tables/table.hpp"
#include "model/shop_spec.hpp"

// Resources in one cell: `+` joins needs and `|` alternatives, as in `drill + pat|chris`. A backslash makes
// either of them, a blank, a mark of list_spellings.hpp or another backslash plain; before anything else it
// stands for itself.
namespace jobshop::io {

/// Gives the names for the text between two signs, which still has its blanks and backslashes.
using NameReader = std::function<std::vector<std::string>(std::string_view)>;

/// Without `names_meant`, each such text is one name.
std::vector<NeedSpec> read_needs(const Row& row, const Column& column, Diagnostics& diagnostics,
                                 const NameReader& names_meant = {});

/// Whether a name such as `M1/M2` needs a backslash to be read back as one. A declared name does not.
enum class ListMarks : std::uint8_t { kBare, kEscaped };

std::string needs_text(std::span<const NeedSpec> needs, ListMarks marks = ListMarks::kBare);

/// The alternatives of one need.
std::vector<Text> read_choice(const Row& row, const Column& column, Diagnostics& diagnostics);

/// A list without alternatives.
std::vector<Text> read_plus_list(const Row& row, const Column& column, Diagnostics& diagnostics);
std::string plus_list_text(std::span<const Text> names);

}  // namespace jobshop::io
