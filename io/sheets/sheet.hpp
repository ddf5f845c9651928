#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/load.hpp"

// The cells of a CSV file, a worksheet or a database table, before any column has a meaning.
namespace jobshop::io {

/// What a file itself says of a cell.
enum class CellType : std::uint8_t {
  kTyped,   ///< Text, in which numbers and dates may be spelled in any local way.
  kNumber,  ///< Plain digits, with a point as the decimal mark.
  kDay,     ///< `2027-04-05`: a date that shows no time of day.
  kMoment,  ///< `2027-04-05 06:00:00`.
  kLength,  ///< `26:30:00`: elapsed time, or a time of day alone.
  // A kNumber whose format shows that unit.
  kSeconds,
  kMinutes,
  kHours,
  kDays,
  kFault,  ///< It has no value, and its text says why. An error only in a column that is read.
};

/// `s`, `min`, `h` or `d` for a number that shows its unit; else empty.
constexpr std::string_view unit_shown_by(CellType type) {
  return type == CellType::kSeconds   ? "s"
         : type == CellType::kMinutes ? "min"
         : type == CellType::kHours   ? "h"
         : type == CellType::kDays    ? "d"
                                      : "";
}

struct SheetRow {
  std::uint32_t line = 0;  ///< As the user's own program numbers it.
  std::span<const std::string_view> cells;
  std::span<const CellType> types;  ///< One for each cell, or none if all are kTyped.
  std::string_view fault;           ///< What is wrong with the row as a whole; mostly empty.

  [[nodiscard]] CellType type(std::size_t cell) const {
    return cell < types.size() ? types[cell] : CellType::kTyped;
  }
};

/// What tells one kind of sheet from another.
struct SheetTraits {
  char separator = '\0';          ///< Of CSV.
  bool has_fixed_header = false;  ///< The first row is the header, whatever it holds.
  /// `view` or `table without rowid`, whose rows may come in any order; else empty.
  std::string_view unordered_kind{};
};

/// Rows from top to bottom: any titles, the headings, and the data. Empty rows may be left out.
class Sheet {
 public:
  Sheet() = default;
  Sheet(const Sheet&) = delete;
  Sheet& operator=(const Sheet&) = delete;
  virtual ~Sheet() = default;

  /// Its name in messages: `orders.csv`, or `erp.xlsx/Orders`.
  [[nodiscard]] virtual const std::string& source() const = 0;
  /// The decimal mark that typed numbers in such a file have, unless they show another.
  [[nodiscard]] virtual DecimalMark usual_mark() const = 0;
  /// Valid until the next call; null after the last.
  virtual const SheetRow* next() = 0;
  /// Goes back to the first row.
  virtual void rewind() = 0;
  [[nodiscard]] virtual SheetTraits traits() const { return {}; }
  /// For an unordered sheet: the same, but in the order in which the rows were stored. False if they came so.
  virtual bool rewind_to_stored_order() { return false; }
};

/// How much a row looks like the headings that the reader wants; 0 if it has none. It settles a CSV file's
/// separator.
using HeadingCount = std::function<std::size_t(std::span<const std::string_view>)>;

/// A file of sheets: a workbook, a database, or a CSV file, which is one sheet.
class Book {
 public:
  Book() = default;
  Book(const Book&) = delete;
  Book& operator=(const Book&) = delete;
  virtual ~Book() = default;

  /// In the file's order.
  [[nodiscard]] virtual std::vector<std::string> sheet_names() const = 0;
  /// Whether the user's own program leaves that sheet out of sight.
  [[nodiscard]] virtual bool is_hidden(const std::string& /*name*/) const { return false; }
  /// One of `sheet_names`. The book must outlive it. Throws InputError.
  virtual std::unique_ptr<Sheet> open(const std::string& name, const HeadingCount& headings) = 0;
};

/// By the file's content. `-` is standard input. Throws InputError.
std::unique_ptr<Book> open_book(const std::filesystem::path& path, const ReadOptions& options,
                                Diagnostics& diagnostics);

}  // namespace jobshop::io
