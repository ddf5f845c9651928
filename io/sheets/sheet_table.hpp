#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/sheets/sheet.hpp"
#include "io/tables/table.hpp"
#include "model/shop_spec.hpp"

// From a sheet with anybody's headings to a table with our columns.
namespace jobshop::io {

/// `setup: {column: Setup Hrs, unit: h}`.
struct ColumnChoice {
  Text column;   ///< Ours; `info` keeps the heading from being read as any.
  Text heading;  ///< Theirs.
  Text unit{};   ///< Such as `h` or `pcs/h`. Left out: what the heading states, else the shop's.
  std::vector<KeyedText> values{};  ///< Their words, and ours for them.
  Text otherwise{};  ///< Ours for any other word; for a status also `usual`. Left out, that is an error.
};

/// Holds for a row that has one of the values under the heading.
struct RowTest {
  Text heading;
  std::vector<Text> values;
};

/// Gives our columns these values in the rows that pass all of the tests. A later one wins.
struct RowSetting {
  std::vector<RowTest> where;
  std::vector<KeyedText> values;
};

/// The `otherwise` that reads other status words as if there were no `values`.
inline constexpr std::string_view kUsualWords = "usual";
inline constexpr std::string_view kColumnFlag = "--column";

class DateSurvey;
struct GuessTrial;

/// How to read one sheet, beyond what its headings say.
struct SheetReading {
  std::string source{};  ///< What the places in here refer to: a shop file, or a flag.
  std::vector<ColumnChoice> columns{};
  std::vector<RowTest> skip{};  ///< A row that passes any of them is left out.
  std::vector<RowSetting> set{};
  bool guesses = true;     ///< Whether common headings are understood unasked.
  bool keeps_info = true;  ///< Whether the other columns become the table's `info_fields`, or are ignored.
  std::optional<bool> dated{};  ///< Whether the shop has dates, where that is known before its tables.
  /// We wrote such a file: ids keep their blanks, and midnight means midnight.
  bool verbatim = false;
  /// For `operations` beside other tables: whether `Run Time` might be the time for each piece.
  bool jobs_have_quantities = true;
  /// For `operations`: whether jobs have a table of their own, so that all notes here are about operations.
  bool jobs_are_listed = false;
  GuessTrial* trial = nullptr;  ///< Is asked about each guess that the table could do without.
  /// For `jobs`: whether the operations go by its quantities.
  std::function<bool()> counts_pieces{};
  /// Adds the sheets whose dates settle the order of day and month. Left out: all of the same book.
  std::function<void(DateSurvey&)> survey_dates{};
  std::vector<std::string> odd_resources{};  ///< Declared ones with a name such as `NA`.

  /// Then a shop file has settled it, and it is read every day.
  [[nodiscard]] bool is_import() const { return !source.empty() && source != kColumnFlag; }
};

/// For plans and our own databases.
inline SheetReading verbatim_reading() { return {.guesses = false, .keeps_info = false, .verbatim = true}; }

/// With the choices of `--column`. Throws InputError.
SheetReading reading_of_flags(const ReadOptions& options);

/// For `Book::open`.
HeadingCount heading_count(const TableSchema& schema, const SheetReading& reading);

/// Faults in rows stay in `diagnostics`; one that leaves no table throws InputError.
Table read_sheet(Book& book, const std::string& sheet, const TableSchema& schema, const SheetReading& reading,
                 const ReadOptions& options, Diagnostics& diagnostics);

/// The same, with only the columns that this format has.
Table read_open_sheet(Sheet& sheet, const TableSchema& schema, int format, const SheetReading& reading,
                      const ReadOptions& options, Diagnostics& diagnostics);

/// The sheet of that name, in any case or spacing. Throws InputError that lists the sheets.
std::string sheet_named(const Book& book, std::string_view name, std::string_view file);

/// What one heading is taken for when nobody says.
struct HeadingGuess {
  std::string heading;
  std::uint32_t position = 0;      ///< From 1.
  const Column* column = nullptr;  ///< Null if it is not understood.
  std::string unit{};              ///< As the heading states it.
  bool contested = false;          ///< Another heading has as good a claim to the column.
  /// What it might be, though that is too doubtful to take unasked.
  const Column* perhaps = nullptr;
};

struct SheetHeader {
  std::uint32_t line = 0;  ///< 0 if the sheet is empty.
  std::vector<HeadingGuess> headings;
};

/// Finds the row of headings, and says what `read_sheet` would make of each. It refuses nothing.
SheetHeader guess_header(Book& book, const std::string& sheet, const TableSchema& schema);

}  // namespace jobshop::io
