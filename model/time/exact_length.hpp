#pragma once

#include <cstdint>
#include <string_view>

#include "model/clock.hpp"
#include "model/decimal.hpp"
#include "model/types.hpp"

namespace jobshop {

/// Seconds in `s`, `min`, `h` and their longer spellings; 0 for any other word.
std::int64_t seconds_in_unit(std::string_view word);

/// A length before it is rounded to ticks, kept to 18 decimals so that `3 * 0.1` is what it seems.
/// Everything here throws ValueError.
class ExactLength {
 public:
  /// How typed lengths become ticks. `seconds_per_tick` is 0 in an undated shop.
  struct Scale {
    Time ticks_per_unit = 1;
    int seconds_per_tick = 0;
    bool days = false;  ///< Whether `2d` is 48 hours, or refused.
  };

  ExactLength() = default;
  /// Reads a number of units or, in a dated shop, `90min`, `1.5h` or `1h30m`. Never negative.
  ExactLength(std::string_view text, Scale scale);

  [[nodiscard]] ExactLength times(std::string_view quantity) const;
  /// This times `part` / `whole`, where `part` is the smaller.
  [[nodiscard]] ExactLength share(Decimal part, Decimal whole) const;
  ExactLength& operator+=(const ExactLength& other);

  /// Up to a whole tick, after forgiving a millionth of one.
  [[nodiscard]] Time rounded_up() const;
  /// Whether it is within a millionth of a whole tick.
  [[nodiscard]] bool is_whole() const;

 private:
  __extension__ using Wide = __int128;

  Wide amount_ = 0;  ///< In 10^-18 ticks.
};

/// As `Clock::read_length`, for time that just passes. That may be in days, of 24 hours each.
Time read_lag(const Clock& clock, std::string_view text);

/// `length * part / whole`, rounded up once. `part` is the smaller.
Time read_share(const Clock& clock, std::string_view length, Decimal part, Decimal whole);

/// Whether a valid lag names days.
bool is_in_days(std::string_view lag);

}  // namespace jobshop
