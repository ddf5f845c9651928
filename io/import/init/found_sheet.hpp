#pragma once

#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "io/import/import.hpp"

namespace jobshop::io {

/// A column of an export, as it is written there.
struct FoundColumn {
  std::string heading;
  std::string unit{};  ///< As the heading or a flag states it.
  std::vector<std::string> cells{};
  std::vector<std::string> words{};  ///< Its different cells that are not empty, as they first come.
  std::size_t filled = 0;
  bool has_plain_numbers = false;  ///< Whether a cell that is not zero lacks a unit.
  bool has_moments = false;        ///< Whether a workbook shows a time of day in it.
  HeadingGuess in_operations{}, in_jobs{};
  std::string told{};  ///< Our name for it, where a flag or another sheet has settled that.

  /// What its heading is taken for in that table.
  [[nodiscard]] const HeadingGuess& guess(ShopTable table) const {
    return table == ShopTable::kJobs ? in_jobs : in_operations;
  }
  [[nodiscard]] bool has_no_repeats() const { return words.size() == filled; }
};

/// A sheet with its cells by column, so that it can be compared with others.
struct FoundSheet {
  std::string from;   ///< Its file, as the plant file names it.
  std::string name;   ///< Empty if its file is one table without a name.
  std::string label;  ///< For people.
  std::vector<FoundColumn> columns{};

  [[nodiscard]] std::size_t rows() const { return columns.empty() ? 0 : columns.front().cells.size(); }
  /// In any case or spacing; null if there is none.
  [[nodiscard]] const FoundColumn* headed(std::string_view heading) const;
  /// The columns that could be that one of ours, the likeliest first. Doubtful ones count only if asked for,
  /// and if there is no other.
  [[nodiscard]] std::vector<const FoundColumn*> candidates(ShopTable table, std::string_view ours,
                                                           bool doubtful = false) const;
  /// The first of them, doubtful or not; null if there is none.
  [[nodiscard]] const FoundColumn* likeliest(ShopTable table, std::string_view ours) const;
  /// Settles what one of its columns is.
  void tell(const FoundColumn& column, std::string_view ours, std::string_view unit = {});
};

/// Columns without a heading are left out. Throws InputError.
std::vector<FoundColumn> read_found_columns(Book& book, const std::string& sheet);

/// The share of the words of `part` that `whole` has too.
double share_of_words(const FoundColumn& part, const FoundColumn& whole);

/// Whether rows that agree in the `keys` differ in `column`.
bool varies_within(const FoundColumn& column, std::initializer_list<const FoundColumn*> keys);

/// Whether the text holds one of the parts, which are in lower case and without blanks.
bool mentions_any(std::string_view text, std::initializer_list<std::string_view> parts);

/// `A, B and 3 more`, each quoted if need be, so that it is safe in a comment.
std::string listed_words(const std::vector<std::string>& words);

/// Whether a cell is empty, or a length of nothing.
bool states_no_time(std::string_view cell);

}  // namespace jobshop::io
