#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/sheets/sheet.hpp"

// Whether a file's dates have the day or the month first.
namespace jobshop::io {

/// What `22/03/2027` shows of the order of day and month: unknown for `01/04/2027`, and none for text whose
/// reading does not rest on it.
std::optional<DateOrder> order_shown_by(std::string_view text);

bool is_date_in(std::string_view text, DateOrder order);
bool is_date_in_some_order(std::string_view text);

/// A date that can be read in only one order.
struct DateWitness {
  DateOrder order;
  std::string date;
  std::string where;  ///< `line 3`, or `orders.csv:3`.
};

/// Looks through all cells of sheets, whatever their columns mean. A sheet that cannot be read shows nothing.
class DateSurvey {
 public:
  void add(Book& book, const std::string& sheet);
  /// Its sheets that are not hidden.
  void add(Book& book);

  [[nodiscard]] bool is_empty() const { return !day_first_ && !month_first_; }
  /// None if no date shows the order, or two contradict.
  [[nodiscard]] std::optional<DateWitness> witness() const {
    return !day_first_ ? month_first_ : month_first_ ? std::nullopt : day_first_;
  }

 private:
  std::optional<DateWitness> day_first_, month_first_;
};

}  // namespace jobshop::io
