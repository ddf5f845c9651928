#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

// Words for messages about what a user typed.
namespace jobshop {

/// The text in single quotes, cut short if it is long.
std::string in_quotes(std::string_view text);

/// The same for names that differ only in case, or in the choice between `_`, `-` and a space.
std::string folded_name(std::string_view name);

/// The index of the name that `typed` most likely is a slip for, if any is close.
std::optional<std::size_t> nearest_name(std::string_view typed, std::span<const std::string_view> names);

/// `; did you mean 'lathe'?`, or nothing if no name is close.
std::string did_you_mean(std::string_view typed, std::span<const std::string_view> names);

/// `did_you_mean`, or else `; use a, b or c`: for the few words that a format allows in some place.
std::string suggest_word(std::string_view typed, std::span<const std::string_view> words);

}  // namespace jobshop
