#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "io/load.hpp"
#include "io/tables/local_numbers.hpp"
#include "io/tables/table.hpp"

namespace jobshop::io {

/// Fills a table with cells as they were typed. It makes their numbers and dates plain, and keeps to the
/// limits.
class TableFiller {
 public:
  /// `usual_mark` is the decimal mark that files of this kind have, unless they show another.
  TableFiller(Table table, DecimalMark usual_mark, const ReadOptions& options, Diagnostics& diagnostics);

  /// Throws InputError if the table may not have that many rows.
  void check_row_count(std::uint32_t line, std::size_t count) const;
  /// A cell for each field must follow.
  void begin_row(std::uint32_t line);
  void add_typed(std::string_view cell);
  /// For a value that was stored as a number, and so leaves no doubt.
  void add_exact(std::string_view cell);

  /// Reports a number whose meaning the rest of the table has not settled.
  Table finish() &&;

 private:
  /// What the table has shown of one decimal mark.
  struct MarkUse {
    bool certain = false;
    std::optional<Text> doubtful;  ///< The first number that could also be thousands.
  };

  [[nodiscard]] Place place() const { return {.line = line_, .column = table_.fields()[field_].position}; }
  void add_date(std::string_view cell);
  void add_number(std::string_view cell, const LocalNumber& number);
  [[noreturn]] void refuse(std::uint32_t line, std::string_view cause) const;

  Table table_;
  DecimalMark usual_mark_;
  const ReadOptions& options_;
  Diagnostics& diagnostics_;
  std::uint32_t line_ = 0;
  std::size_t field_ = 0;
  MarkUse point_, comma_;
};

}  // namespace jobshop::io
