#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "model/shop.hpp"

// The days and weeks that reports count in.
namespace jobshop {

enum class PeriodLength : std::uint8_t { kDay, kWeek };

/// Nobody reads more, and a plan may reach centuries ahead.
inline constexpr std::size_t kMostPeriods = 1000;

/// The day, or the week from Monday, of a dated shop's local clock in which the point lies.
Span period_around(const Clock& clock, Time point, PeriodLength length);

/// The periods that reach into `window` from `now` on: at least one, and at most kMostPeriods. None starts
/// before `now`. An undated shop gets a dozen or fewer, of one round length.
std::vector<Span> periods_within(const Shop& shop, Span window, PeriodLength length);

/// `Mon`. Dated clocks only.
std::string show_weekday(const Clock& clock, Time point);

}  // namespace jobshop
