#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

// The system's time zone files: TZif, RFC 8536. We read them ourselves because cctz 2.3 misapplies the rule
// that ends a slim file, which puts some zones an hour off and refuses others.
namespace jobshop {

/// From this moment on, the local clock is so many seconds ahead of UTC.
struct ZoneTransition {
  std::int64_t moment = 0;
  int offset = 0;
};

/// In order, from the beginning of time to `until` at least. None if `$TZDIR`, or else /usr/share/zoneinfo,
/// has no sound file of that name.
std::optional<std::vector<ZoneTransition>> read_zone_file(std::string_view name, std::int64_t until);

}  // namespace jobshop
