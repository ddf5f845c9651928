#include "io/typed_text.hpp"

#include <fmt/format.h>

#include <cstdlib>
#include <optional>

#include "model/time/date_text.hpp"
#include "model/time/units.hpp"

namespace jobshop::io {
namespace {

std::optional<TypedDate> date_if_readable(const std::string& text, DateOrder order) {
  try {
    return read_date(text, order);
  } catch (const ValueError&) {
    return std::nullopt;
  }
}

}  // namespace

std::string settled_date(std::string text, DateOrder order) {
  constexpr std::size_t kDateLength = 10;
  constexpr std::size_t kYearDigits = 4;
  if (order == DateOrder::kUnknown || text.find_first_not_of("0123456789") >= kYearDigits) return text;
  const auto readable = date_if_readable(text, order);
  if (!readable && !date_if_readable(text, DateOrder::kUnknown)) return text;
  const TypedDate date = readable ? *readable : read_date(text, order);
  std::string iso = show_wall_time(date.wall_time(), date.wall_time() % kSecondsPerMinute != 0);
  if (!date.time_of_day) iso.resize(kDateLength);
  if (!date.offset) return iso;
  const int offset = std::abs(*date.offset);
  return fmt::format("{}{}{:02}:{:02}", iso, *date.offset < 0 ? '-' : '+', offset / kSecondsPerHour,
                     offset % kSecondsPerHour / kSecondsPerMinute);
}

}  // namespace jobshop::io
