#include <algorithm>

#include "model/build/steps.hpp"

namespace jobshop::build {
namespace {

/// Stands in for a faulty start, so that the other dates can still be checked.
constexpr std::string_view kStandInStart = "2020-01-01";

/// Tries one part at a time, to tell which is at fault.
Clock dated_clock(Context& context, const TimeSpec& time) {
  Clock clock(kStandInStart, "", "");
  const auto adopt = [&](const Text& part, std::string_view key, std::string_view start,
                         std::string_view zone, std::string_view unit) {
    try {
      clock = Clock(start, zone, unit);
      return std::string_view(part.value);
    } catch (const ValueError& fault) {
      context.error(part.place, "{}: {}", key, fault.what());
      return std::string_view();
    }
  };
  const std::string_view unit = adopt(time.unit, "unit", kStandInStart, "", time.unit.value);
  const std::string_view zone = adopt(time.zone, "zone", kStandInStart, time.zone.value, unit);
  if (time.start.given()) {
    adopt(time.start, "start", time.start.value, zone, unit);
  } else {
    context.error(time.start.place, "time has no start, such as 2027-03-22 06:00");
  }
  return clock;
}

}  // namespace

void add_time(Context& context) {
  if (context.spec.time) context.shop.clock = dated_clock(context, *context.spec.time);
  context.shop.under_way = context.spec.now.given();
  context.shop.now = std::max<Time>(0, context.point(context.spec.now, "now").value_or(0));
}

}  // namespace jobshop::build
