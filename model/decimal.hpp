#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace jobshop {

/// An exact number: `digits` / 10^`places`, with no more places than it needs.
struct Decimal {
  std::int64_t digits = 0;
  int places = 0;  ///< From 0 to kMaxPlaces.

  static constexpr int kMaxPlaces = 18;

  /// The number times 10^`power`, if that is whole and fits.
  [[nodiscard]] std::optional<std::int64_t> scaled(int power) const;
  [[nodiscard]] double to_double() const;
  friend bool operator==(const Decimal&, const Decimal&) = default;
};

/// Reads `12`, `-0.5`, `.5` or `1e3`, whatever the locale. None for other text, and for 10^18 or more.
/// Decimals beyond the eighteenth digit are cut off.
std::optional<Decimal> parse_decimal(std::string_view text);

/// The shortest plain text of `digits` / 10^`places`.
std::string show_decimal(std::int64_t digits, int places);

/// 10^`power`, for a power from 0 to 18.
std::int64_t power_of_ten(int power);

}  // namespace jobshop
