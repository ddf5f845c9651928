#pragma once

#include <array>
#include <vector>

#include "model/clock.hpp"
#include "model/shop_spec.hpp"
#include "model/time/calendar.hpp"
#include "model/time/pieces.hpp"

namespace jobshop {

/// A calendar's weekly shifts, which follow the local clock.
class Shifts {
 public:
  /// Reports the faulty shifts and leaves them out. The clock is dated, and outlives this.
  Shifts(const std::vector<ShiftSpec>& shifts, const Clock& clock, const FaultSink& report);

  /// Their open time, less the shifts that start on `holidays`: whole days in wall time, or to kNever.
  [[nodiscard]] Pieces open_time(const std::vector<Span>& holidays) const;

  /// As they were written: from Monday on, in seconds since that day's midnight.
  [[nodiscard]] const std::array<std::vector<Span>, 7>& by_weekday() const { return by_weekday_; }

 private:
  /// The shifts that start on the day that starts at wall time `day`, in ticks.
  [[nodiscard]] std::vector<Span> starting_on(std::int64_t day) const;
  /// The week as it is while the zone has that offset.
  [[nodiscard]] SharedPattern week_at(int offset) const;
  [[nodiscard]] Pieces every_week() const;

  const Clock* clock_;
  std::array<std::vector<Span>, 7> by_weekday_;
};

}  // namespace jobshop
