#pragma once

#include <optional>
#include <vector>

#include "model/shop.hpp"
#include "model/time/shifts.hpp"

namespace jobshop {

/// The shifts of each resource's calendar as they were typed. A Timeline has merged those that touch.
class ShiftFinder {
 public:
  /// The shop must outlive it.
  explicit ShiftFinder(const Shop& shop);

  /// None for a resource without shifts, and in overtime.
  [[nodiscard]] std::optional<Span> shift_at(ResourceId resource, Time point) const;

 private:
  const Clock* clock_;
  std::vector<Shifts> calendars_;
  std::vector<std::int32_t> calendar_of_;  ///< By resource; kNone if it has none.
};

}  // namespace jobshop
