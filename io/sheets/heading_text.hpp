#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// The words of a heading, and the unit that it states.
namespace jobshop::io {

/// In lower case and without accents. Punctuation and camelCase part them; `/` is `per`, and `#` is `no`.
std::vector<std::string> words_of(std::string_view text);

/// The same in one piece: `Work-Centre` and `workCentre` agree.
std::string joined_words(std::string_view text);

/// What the plain numbers of a column count.
struct CellUnit {
  std::int64_t seconds = 0;  ///< 0 for the shop's own unit.
  std::int64_t pieces = 1;   ///< A time is for this many.
  bool is_rate = false;      ///< They are pieces in that time.

  [[nodiscard]] bool stated() const { return seconds != 0 || pieces != 1; }
  /// `s`, `min`, `h` or `d`; empty for the shop's own.
  [[nodiscard]] std::string_view symbol() const;
  /// `h`, `h/100` or `pcs/h`. A heading of that text states this unit.
  [[nodiscard]] std::string text() const;
};

/// `Run Min/Pc` is `run`, in minutes, for each piece.
struct HeadingParts {
  std::string name;  ///< Its other words, joined.
  CellUnit unit{};
  bool per_piece = false;
  bool names_pieces = false;  ///< A rate that is surely of pieces, and not of money.
};

HeadingParts parts_of_heading(std::string_view heading);

/// None unless the text is a unit and nothing else.
std::optional<CellUnit> read_cell_unit(std::string_view text);

}  // namespace jobshop::io
