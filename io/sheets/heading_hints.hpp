#pragma once

#include <string_view>

// What single words of a heading suggest, where the whole of it is not understood.
namespace jobshop::io {

/// The name of the column that it smacks of; else empty.
std::string_view column_like_heading(std::string_view heading);

/// Whether it tells what has happened, as `Actual Start` does, and so is nothing to plan by.
bool is_heading_of_the_past(std::string_view heading);

/// Whether it names something that is none of our columns, whatever its values look like: `Weight (kg)`.
bool is_heading_of_another_measure(std::string_view heading);

/// For a column such as `Predecessor` or `Alt Machine`: what the plan lacks without it, and the way out. Else
/// empty.
std::string_view advice_on_unread_rule(std::string_view heading);

}  // namespace jobshop::io
