#include "io/sheets/date_survey.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/sheets/sheet_table.hpp"
#include "io/sheets/tuning.hpp"
#include "io/tables/schema.hpp"
#include "model/time/date_text.hpp"
#include "model/time/scanner.hpp"

namespace jobshop::io {

std::optional<DateOrder> order_shown_by(std::string_view text) {
  constexpr std::int64_t kMonths = 12;
  Scanner scanner(text);
  const auto first = scanner.take_number(1, 2);
  if (!first || !scanner.take_any("/- ")) return std::nullopt;
  const auto second = scanner.take_number(1, 2);
  if (!second || !scanner.take_any("/- ") || !scanner.take_number(4, 4)) return std::nullopt;
  if (*first == *second || std::min(*first, *second) > kMonths || std::min(*first, *second) == 0)
    return std::nullopt;
  return *first > kMonths    ? DateOrder::kDayFirst
         : *second > kMonths ? DateOrder::kMonthFirst
                             : DateOrder::kUnknown;
}

void DateSurvey::add(Book& book, const std::string& sheet) try {
  const auto rows = book.open(sheet, heading_count(one_table_schema(), {}));
  for (std::size_t count = 0; count < sheet_tuning::kRowsToSurvey; ++count) {
    const SheetRow* row = rows->next();
    if (row == nullptr) break;
    for (const std::string_view cell : row->cells) {
      const DateOrder order = order_shown_by(cell).value_or(DateOrder::kUnknown);
      // Part numbers may have the shape of a date.
      if (order == DateOrder::kUnknown || !is_date_in(cell, order)) continue;
      std::optional<DateWitness>& first = order == DateOrder::kDayFirst ? day_first_ : month_first_;
      if (!first) first = {order, std::string(cell), fmt::format("{}:{}", rows->source(), row->line)};
    }
  }
} catch (const InputError&) {
  return;  // Its own reader says why, if it has one.
}

void DateSurvey::add(Book& book) {
  for (const std::string& sheet : book.sheet_names()) {
    if (!book.is_hidden(sheet)) add(book, sheet);
  }
}

bool is_date_in(std::string_view text, DateOrder order) try {
  read_date(text, order);
  return true;
} catch (const ValueError&) {
  return false;
}

bool is_date_in_some_order(std::string_view text) {
  return is_date_in(text, DateOrder::kDayFirst) || is_date_in(text, DateOrder::kMonthFirst);
}

}  // namespace jobshop::io
