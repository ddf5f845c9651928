#include "model/time/exact_length.hpp"

#include <fmt/format.h>

#include <string>

#include "model/clock.hpp"
#include "model/decimal.hpp"
#include "model/time/scanner.hpp"
#include "model/time/units.hpp"

namespace jobshop {
namespace {

__extension__ using WideTicks = __int128;

constexpr WideTicks kWholeTick = 1'000'000'000'000'000'000;
constexpr WideTicks kForgiven = kWholeTick / 1'000'000;
constexpr WideTicks kLongestExact = kWholeTick * kLongestTime;

[[noreturn]] void refuse_size(std::string_view text) {
  throw ValueError(fmt::format("'{}' is too large: totals could overflow", text));
}

/// `amount * factor`, where neither is negative.
WideTicks scaled_by(WideTicks amount, Decimal factor, std::string_view text) {
  const std::int64_t divisor = power_of_ten(factor.places);
  const WideTicks high = amount / divisor;
  if (factor.digits != 0 && high > kLongestExact / factor.digits) refuse_size(text);
  return high * factor.digits + (amount - high * divisor) * factor.digits / divisor;
}

/// Tells a number that is too large for `parse_decimal` from text that is no number.
bool looks_like_number(std::string_view text) {
  Scanner scanner(text);
  if (scanner.take_digits().empty()) return false;
  if (scanner.take_any(".")) scanner.take_digits();
  if (!scanner.take_any("eE")) return scanner.done();
  scanner.take_any("+");
  return !scanner.take_digits().empty() && scanner.done();
}

/// `1h30m` in ticks.
WideTicks read_with_units(std::string_view text, ExactLength::Scale scale) {
  Scanner scanner(text);
  WideTicks amount = 0;
  std::int64_t last_unit = kSecondsPerWeek;
  do {
    const auto number =
        parse_decimal(scanner.take_while([](char c) { return Scanner::is_digit(c) || c == '.'; }));
    scanner.skip_blanks();
    const std::string word(scanner.take_word());
    const bool days = word == "d" || word == "day" || word == "days";
    if (days && number && !scale.days) {
      throw ValueError(fmt::format(
          "'{}' is in days, which only a lag may be: a day of work may be 8 hours or 24; write hours", text));
    }
    const std::int64_t unit = days ? kSecondsPerDay : seconds_in_unit(word);
    scanner.skip_blanks();
    if (!number || unit == 0 || unit >= last_unit) {
      throw ValueError(fmt::format("'{}' is not a length; write a number, or 90min, 1.5h or 1h30m", text));
    }
    amount += scaled_by(kWholeTick * unit, *number, text) / scale.seconds_per_tick;
    last_unit = unit;
  } while (!scanner.done());
  return amount;
}

}  // namespace

std::int64_t seconds_in_unit(std::string_view word) {
  if (word.size() > 2 && word.ends_with('s')) word.remove_suffix(1);
  if (word == "s" || word == "sec" || word == "second") return 1;
  if (word == "m" || word == "min" || word == "minute") return kSecondsPerMinute;
  if (word == "h" || word == "hr" || word == "hour") return kSecondsPerHour;
  return 0;
}

ExactLength::ExactLength(std::string_view text, Scale scale) {
  const auto number = parse_decimal(text);
  if (number ? number->digits < 0 : text.starts_with('-')) {
    throw ValueError(fmt::format("'{}' is negative", text));
  }
  if (number) {
    amount_ = scaled_by(kWholeTick * scale.ticks_per_unit, *number, text);
  } else if (looks_like_number(text)) {
    refuse_size(text);
  } else if (scale.seconds_per_tick != 0) {
    amount_ = read_with_units(text, scale);
  } else {
    throw ValueError(fmt::format("'{}' is not a number; dates and units need `time` in the shop", text));
  }
  if (amount_ > kLongestExact) refuse_size(text);
}

ExactLength ExactLength::times(std::string_view quantity) const {
  const auto factor = parse_decimal(quantity);
  if (!factor || factor->digits < 0) throw ValueError(fmt::format("'{}' is not a quantity", quantity));
  ExactLength product;
  product.amount_ = scaled_by(amount_, *factor, quantity);
  return product;
}

ExactLength ExactLength::share(Decimal part, Decimal whole) const {
  // The ratio is digits / divisor. Decimals that would not fit are far below what rounding forgives.
  Wide digits = Wide{part.digits} * power_of_ten(whole.places);
  Wide divisor = Wide{whole.digits} * power_of_ten(part.places);
  for (; divisor > kWholeTick; divisor /= 10) digits /= 10;
  ExactLength product;
  product.amount_ = amount_ / divisor * digits + amount_ % divisor * digits / divisor;
  return product;
}

bool is_in_days(std::string_view lag) {
  Scanner scanner(lag);
  scanner.take_while([](char c) { return Scanner::is_digit(c) || c == '.'; });
  scanner.skip_blanks();
  return scanner.take_any("dD");
}

ExactLength& ExactLength::operator+=(const ExactLength& other) {
  amount_ += other.amount_;
  if (amount_ > kLongestExact) throw ValueError("the work is too large: totals could overflow");
  return *this;
}

Time ExactLength::rounded_up() const {
  return static_cast<Time>((amount_ - kForgiven + kWholeTick - 1) / kWholeTick);
}

bool ExactLength::is_whole() const { return rounded_up() * kWholeTick - amount_ <= kForgiven; }

}  // namespace jobshop
