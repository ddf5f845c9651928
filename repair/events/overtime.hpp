#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/events.hpp"
#include "repair/events/event_reader.hpp"

namespace jobshop::repair {

struct Overtime {
  std::string target;
  Span period;  ///< From `now` on, so it may be empty.
  std::vector<ResourceId> resources;
};

/// Opens the calendars in the spec of the reader's shop. A resource that shares its calendar with others that
/// stay closed gets a copy, named `CALENDAR (RESOURCE)`. None after reporting a fault.
std::optional<Overtime> add_overtime(ShopSpec& spec, const EventReader& reader, const OvertimeEvent& event,
                                     Time now);

/// Why it buys nothing, for all or some of its resources. Empty if it may.
std::string note_on_overtime(const Shop& before, const Shop& after, const Overtime& overtime);

}  // namespace jobshop::repair
