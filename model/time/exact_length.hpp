#pragma once

#include <cstdint>
#include <string_view>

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
  };

  ExactLength() = default;
  /// Reads a number of units or, in a dated shop, `90min`, `1.5h` or `1h30m`. Never negative.
  ExactLength(std::string_view text, Scale scale);

  [[nodiscard]] ExactLength times(std::string_view quantity) const;
  ExactLength& operator+=(const ExactLength& other);

  /// Up to a whole tick, after forgiving a millionth of one.
  [[nodiscard]] Time rounded_up() const;
  /// Whether it is within a millionth of a whole tick.
  [[nodiscard]] bool is_whole() const;

 private:
  __extension__ using Wide = __int128;

  Wide amount_ = 0;  ///< In 10^-18 ticks.
};

}  // namespace jobshop
