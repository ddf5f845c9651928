#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "io/tables/csv.hpp"
#include "model/shop.hpp"

// A table for people and their programs. Text, CSV, workbooks and JSON all show this, so they agree.
namespace jobshop::io {

class WorkbookWriter;

enum class ReportKind : std::uint8_t {
  kText,
  kNumber,  ///< As its text.
  kPoint,   ///< As its text, which may be a day.
  kFlag,
  kHours,    ///< A sum of ticks.
  kWork,     ///< Ticks, which text shows in hours and minutes.
  kSetup,    ///< The same, and so does a workbook.
  kElapsed,  ///< Ticks, which text shows with days.
};

/// Empty text is no value, of any kind. Ticks are a double, and a flag is a bool.
using ReportCell = std::variant<std::string, double, bool>;

struct ReportColumn {
  std::string key;      ///< In CSV and JSON.
  std::string heading;  ///< In text and workbooks.
  ReportKind kind = ReportKind::kText;
  std::function<ReportCell(std::size_t row)> cell;
  /// Text and workbooks leave it out. Programs get the same columns for every shop.
  bool idle = false;
};

/// Cells are made when they are asked for, since there may be many millions. So whatever a table was made
/// from must outlive it.
struct ReportTable {
  std::string key;      ///< In JSON.
  std::string heading;  ///< Of its sheet.
  Clock clock;
  std::size_t rows = 0;
  std::vector<ReportColumn> columns{};
  std::function<bool(std::size_t row)> alerts{};       ///< May be empty.
  std::function<bool(std::size_t row)> starts_page{};  ///< May be empty.

  void add(std::string column_key, std::string column_heading, ReportKind kind,
           std::function<ReportCell(std::size_t)> cell, bool idle = false);
  /// A column for each key that any row's `info` has, in the order in which they first come. One whose name
  /// another column has is named with its owner, as in `operation note`.
  void insert_info(std::size_t position, std::string_view owner,
                   const std::function<const Info&(std::size_t)>& info_of);

  /// There must be one.
  [[nodiscard]] const ReportColumn& column(std::string_view column_key) const;
  /// As CSV has it: ticks as hours, and a flag as `true` or `false`.
  [[nodiscard]] std::string value(const ReportColumn& column, std::size_t row) const;
  /// As text for people has it.
  [[nodiscard]] std::string shown(const ReportColumn& column, std::size_t row) const;
};

/// No value for kNever.
ReportCell report_point(const Clock& clock, Time point);

std::string report_csv(const ReportTable& table, CsvStyle style);

void add_report_sheet(WorkbookWriter& writer, const ReportTable& table);

}  // namespace jobshop::io
