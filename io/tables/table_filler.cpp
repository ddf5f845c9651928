#include "io/tables/table_filler.hpp"

#include <fmt/format.h>

#include <utility>

#include "io/tables/schema.hpp"
#include "io/typed_text.hpp"
#include "model/suggestion.hpp"

namespace jobshop::io {

TableFiller::TableFiller(Table table, DecimalMark usual_mark, const ReadOptions& options,
                         Diagnostics& diagnostics)
    : table_(std::move(table)), usual_mark_(usual_mark), options_(options), diagnostics_(diagnostics) {}

void TableFiller::check_row_count(std::uint32_t line, std::size_t count) const {
  const TableSchema& schema = table_.schema();
  if (count <= schema.max_rows) return;
  refuse(line, fmt::format("too many rows: the limit for the table {} is {}", schema.name, schema.max_rows));
}

void TableFiller::begin_row(std::uint32_t line) {
  check_row_count(line, table_.size() + 1);
  line_ = line;
  field_ = 0;
  table_.begin_row(line);
}

void TableFiller::add_typed(std::string_view cell) {
  const ColumnKind kind = table_.fields()[field_].column->kind;
  if (const auto number = read_local_number(cell, kind)) {
    add_number(cell, *number);
  } else if (kind == ColumnKind::kPoint && options_.date_order != DateOrder::kUnknown) {
    add_date(cell);
  } else {
    add_exact(cell);
  }
}

void TableFiller::add_exact(std::string_view cell) {
  if (table_.text_bytes() + cell.size() > kMaxTableBytes) {
    refuse(line_, fmt::format("too large: the limit for a table is {} MiB", kMaxTableBytes / kMebibyte));
  }
  table_.add_cell(cell);
  ++field_;
}

void TableFiller::add_date(std::string_view cell) {
  try {
    add_exact(settled_date(std::string(cell), options_.date_order));
  } catch (const ValueError& error) {
    diagnostics_.error(table_.source(), place(), error.what());
    add_exact(cell);
  }
}

void TableFiller::add_number(std::string_view cell, const LocalNumber& number) {
  const bool doubtful = !number.as_thousands.empty();
  if (options_.decimal_mark != DecimalMark::kUnknown) {
    add_exact(doubtful && options_.decimal_mark != number.mark ? number.as_thousands : number.plain);
    return;
  }
  MarkUse& use = number.mark == DecimalMark::kPoint ? point_ : comma_;
  if (doubtful && !use.doubtful) use.doubtful = {std::string(cell), place()};
  if (!doubtful && number.mark != DecimalMark::kUnknown) use.certain = true;
  add_exact(number.plain);
}

Table TableFiller::finish() && {
  // Thousands are never guessed: a wrong guess would be off by a factor of a thousand.
  const auto settle = [&](DecimalMark mark, const MarkUse& use, const MarkUse& other) {
    if (!use.doubtful || (!other.certain && (use.certain || mark == usual_mark_))) return;
    const LocalNumber number = *read_local_number(use.doubtful->value, ColumnKind::kLength);
    const bool point = mark == DecimalMark::kPoint;
    diagnostics_.error(table_.source(), use.doubtful->place,
                       fmt::format("{} is ambiguous: with --decimal-mark {} it has decimals, and with "
                                   "--decimal-mark {} it is {}",
                                   in_quotes(use.doubtful->value), point ? "point" : "comma",
                                   point ? "comma" : "point", number.as_thousands));
  };
  settle(DecimalMark::kPoint, point_, comma_);
  settle(DecimalMark::kComma, comma_, point_);
  return std::move(table_);
}

void TableFiller::refuse(std::uint32_t line, std::string_view cause) const {
  throw InputError(fmt::format("{}:{}: {}", table_.source(), line, cause));
}

}  // namespace jobshop::io
