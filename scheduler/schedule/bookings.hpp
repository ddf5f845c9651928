#pragma once

#include <span>
#include <vector>

#include "scheduler/schedule/floor_rules.hpp"

namespace jobshop::scheduler {

/// Exactly when people who only attend and set up are taken. A resource state knows only from when they are
/// free for good, so without this a plan that is timed anew would lose every duty that lay in a gap.
class Bookings {
 public:
  /// With the stints of running work.
  explicit Bookings(const CompiledShop& compiled);

  void add(std::span<const Hold> holds);
  /// Takes back the last that were added.
  void remove(std::span<const Hold> holds);
  /// False also for a resource that it does not follow.
  [[nodiscard]] bool have_room(const Hold& hold) const;

 private:
  struct Booking {
    Span span;
    std::int32_t units = 1;
    Time last_end = 0;  ///< Of this one and all before it.
  };

  const CompiledShop& compiled_;
  std::vector<std::vector<Booking>> by_resource_;
};

}  // namespace jobshop::scheduler
