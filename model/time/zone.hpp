#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace jobshop {

/// A time zone's offsets from UTC. A moment is in seconds since 1970 UTC; a wall time counts the same way on
/// the local clock.
class Zone {
 public:
  /// Nobody knows the rules further ahead, and a finite list keeps calendars finite. From then on the zone
  /// stays on standard time.
  static constexpr int kYearsFollowed = 100;

  struct Change {
    std::int64_t moment = 0;
    int before = 0;  ///< Offsets in seconds, always of whole minutes.
    int after = 0;
  };

  enum class Occurs : std::uint8_t { kOnce, kNotAtAll, kTwice };

  struct Reading {
    std::int64_t moment = 0;  ///< The first at which the clock has reached the wall time.
    Occurs occurs = Occurs::kOnce;
  };

  /// A zone of the system's database, for a shop that starts at about `start`. Throws ValueError.
  Zone(std::string_view name, std::int64_t start);

  [[nodiscard]] int offset_at(std::int64_t moment) const;
  [[nodiscard]] Reading read(std::int64_t wall_time) const;
  [[nodiscard]] const std::vector<Change>& changes() const { return changes_; }

 private:
  std::vector<Change> changes_;
  int last_offset_ = 0;
};

}  // namespace jobshop
