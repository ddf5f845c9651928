#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

// The ways in which people and programs write a list of resources, other than with `|`.
namespace jobshop::io {

enum class ListMark : std::uint8_t {
  kNone,
  kSlash,     ///< `M1/M2`
  kComma,     ///< `M1, M2` or `M1; M2`
  kOr,        ///< `M1 or M2`
  kBrackets,  ///< `[M1, M2]`, `['M1']`, `{M1,M2}`
  kWrapped,   ///< `[M1]`
};

/// How a name would be read as a list.
struct SpelledList {
  ListMark mark = ListMark::kNone;
  std::vector<std::string> parts{};
};

/// A quick test: if it fails, the text holds no list.
bool may_spell_list(std::string_view text);

/// `typed` still has its backslashes, and the parts do not.
SpelledList spelled_list(std::string_view typed);

/// Whether the parts look like codes of one kind, as `M1` and `M2` do.
bool are_codes_of_one_kind(const SpelledList& list);

/// The name with a backslash before each mark that could make a list of it.
std::string with_plain_list_marks(std::string_view name);

/// Without outer blanks, and without the backslashes that make a sign, a mark or a blank plain.
std::string unescaped_name(std::string_view typed);

/// Whether the text starts with such a backslash.
bool starts_with_name_escape(std::string_view text);

}  // namespace jobshop::io
