#include "model/calendar_cache.hpp"

#include <algorithm>

namespace jobshop {

CalendarCache::CalendarCache(const Shop& shop, std::size_t room) : origin_(shop.now), room_(room) {
  std::map<const void*, CalendarId> known{{Timeline().identity(), add({}, Timeline())}};
  for (const Resource& resource : shop.resources) {
    const auto [entry, is_new] = known.try_emplace(resource.open.identity());
    if (is_new) entry->second = add({static_cast<CalendarId>(entries_.size())}, resource.open);
    of_resource_.push_back(entry->second);
  }
}

CalendarId CalendarCache::add(std::vector<CalendarId> members, std::optional<Timeline> open) {
  const auto id = static_cast<CalendarId>(entries_.size());
  by_members_.emplace(members, id);
  entries_.push_back({.members = std::move(members), .open = std::move(open)});
  tables_.emplace_back(origin_);
  return id;
}

CalendarId CalendarCache::join(CalendarId calendar, CalendarId own) {
  std::vector<CalendarId> members = entries_[calendar].members;
  if (own != kAlwaysOpen && !std::ranges::binary_search(members, own)) {
    members.insert(std::ranges::upper_bound(members, own), own);
  }
  const auto found = by_members_.find(members);
  const CalendarId both = found != by_members_.end() ? found->second : add(std::move(members), std::nullopt);
  std::vector<CalendarId>& known = entries_[calendar].with;
  if (std::cmp_greater_equal(own, known.size())) known.resize(own + 1, kNone);
  return known[own] = both;
}

const Timeline& CalendarCache::make_timeline(CalendarId calendar) {
  if (kept_.size() >= room_) {
    entries_[kept_.front()].open.reset();
    tables_[kept_.front()] = StretchTable(origin_);
    kept_.pop_front();
  }
  Timeline open;
  for (const CalendarId member : entries_[calendar].members) open = open.together_with(timeline(member));
  kept_.push_back(calendar);
  return entries_[calendar].open.emplace(std::move(open));
}

Span CalendarCache::run_slowly(CalendarId calendar, Time ready, Time work, bool pausable) {
  if (const auto tabled = tables_[calendar].run(ready, work, pausable)) return *tabled;
  const Timeline& open = timeline(calendar);
  const Span run = open.first_run(ready, work, pausable);
  if (run.end < kNever) tables_[calendar].reach(open, run.end);
  return run;
}

}  // namespace jobshop
