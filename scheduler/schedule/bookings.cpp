#include "scheduler/schedule/bookings.hpp"

#include <algorithm>

#include "scheduler/schedule/compiled_shop.hpp"

namespace jobshop::scheduler {

Bookings::Bookings(const CompiledShop& compiled) : compiled_(compiled) {
  if (!compiled.floor) return;
  by_resource_.resize(compiled.shop.resources.size());
  for (const AttendedFact& fact : compiled.floor->attended_facts) add(fact.stints);
}

void Bookings::add(std::span<const Hold> holds) {
  for (const Hold& hold : holds) {
    std::vector<Booking>& own = by_resource_[hold.resource];
    own.push_back(
        {hold.span, hold.units, std::max(hold.span.end, own.empty() ? -kNever : own.back().last_end)});
  }
}

void Bookings::remove(std::span<const Hold> holds) {
  for (const Hold& hold : holds) by_resource_[hold.resource].pop_back();
}

bool Bookings::have_room(const Hold& hold) const {
  const Resource& resource = compiled_.shop.resources[hold.resource];
  if (compiled_.floor->held_throughout[hold.resource] || !resource.outages.empty()) return false;
  const std::vector<Booking>& own = by_resource_[hold.resource];
  const std::span recent(std::ranges::upper_bound(own, hold.span.start, {}, &Booking::last_end), own.end());
  const auto has_room_at = [&](Time moment) {
    std::int64_t free = resource.capacity * std::ssize(compiled_.floor->alike[hold.resource]);
    for (const Booking& each : recent)
      free -= each.span.start <= moment && moment < each.span.end ? each.units : 0;
    return free >= hold.units;
  };
  return has_room_at(hold.span.start) && std::ranges::all_of(recent, [&](const Booking& each) {
           return each.span.start <= hold.span.start || each.span.start >= hold.span.end ||
                  has_room_at(each.span.start);
         });
}

}  // namespace jobshop::scheduler
