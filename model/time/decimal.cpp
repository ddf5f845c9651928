#include "model/decimal.hpp"

#include <algorithm>
#include <cstdlib>
#include <limits>

#include "model/time/scanner.hpp"

namespace jobshop {
namespace {

constexpr int kMostDigits = 18;

/// The power of ten after an `e`: 0 without one, none if it is malformed.
std::optional<std::int64_t> take_exponent(Scanner& scanner) {
  if (!scanner.take_any("eE")) return 0;
  const bool negative = scanner.take_sign() < 0;
  const auto exponent = scanner.take_number(1, 4);
  if (!exponent) return std::nullopt;
  return negative ? -*exponent : *exponent;
}

}  // namespace

std::int64_t power_of_ten(int power) {
  std::int64_t result = 1;
  for (int i = 0; i < power; ++i) result *= 10;
  return result;
}

std::optional<std::int64_t> Decimal::scaled(int power) const {
  if (digits == 0) return 0;
  const int shift = power - places;
  if (std::abs(shift) > kMostDigits) return std::nullopt;
  const std::int64_t factor = power_of_ten(std::abs(shift));
  if (shift < 0) return digits % factor == 0 ? std::optional(digits / factor) : std::nullopt;
  if (std::abs(digits) > std::numeric_limits<std::int64_t>::max() / factor) return std::nullopt;
  return digits * factor;
}

double Decimal::to_double() const {
  return static_cast<double>(digits) / static_cast<double>(power_of_ten(places));
}

std::optional<Decimal> parse_decimal(std::string_view text) {
  Scanner scanner(text);
  const bool negative = scanner.take_sign() < 0;
  const std::string_view whole = scanner.take_digits();
  const std::string_view fraction = scanner.take_any(".") ? scanner.take_digits() : std::string_view();
  const auto exponent = take_exponent(scanner);
  if ((whole.empty() && fraction.empty()) || !exponent || !scanner.done()) return std::nullopt;

  // Takes the digits from the left while they fit. `places` is negative while the point is still ahead.
  std::int64_t digits = 0;
  std::int64_t places = -std::ssize(whole) - *exponent;
  constexpr std::int64_t kFull = 100'000'000'000'000'000;
  for (const std::string_view part : {whole, fraction}) {
    for (const char digit : part) {
      if (digits >= kFull || places >= Decimal::kMaxPlaces) break;
      digits = digits * 10 + (digit - '0');
      ++places;
    }
  }
  if (digits == 0) return Decimal{};
  for (; places < 0; ++places) {
    if (digits >= kFull) return std::nullopt;
    digits *= 10;
  }
  for (; places > 0 && digits % 10 == 0; --places) digits /= 10;
  return Decimal{negative ? -digits : digits, static_cast<int>(places)};
}

std::string show_decimal(std::int64_t digits, int places) {
  for (; places > 0 && digits % 10 == 0; --places) digits /= 10;
  std::string text = std::to_string(digits);
  if (places == 0) return text;
  const std::size_t sign = digits < 0 ? 1 : 0;
  const auto decimals = static_cast<std::size_t>(places);
  text.insert(sign, std::max(text.size(), sign + decimals + 1) - text.size(), '0');
  text.insert(text.size() - decimals, 1, '.');
  return text;
}

}  // namespace jobshop
