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
  with_.emplace_back();
  return id;
}

CalendarId CalendarCache::join(CalendarId calendar, CalendarId own) {
  std::vector<CalendarId> members = entries_[calendar].members;
  if (own != kAlwaysOpen && !std::ranges::binary_search(members, own)) {
    members.insert(std::ranges::upper_bound(members, own), own);
  }
  const auto found = by_members_.find(members);
  const CalendarId both = found != by_members_.end() ? found->second : add(std::move(members), std::nullopt);
  std::vector<CalendarId>& known = with_[calendar];
  if (std::cmp_greater_equal(own, known.size())) known.resize(own + 1, kNone);
  return known[own] = both;
}

const Timeline& CalendarCache::make_timeline(CalendarId calendar) {
  Entry& entry = entries_[calendar];
  std::vector<Timeline> members;
  members.reserve(entry.members.size());
  for (const CalendarId member : entry.members) members.push_back(*entries_[member].open);
  entry.walks = joined_ == room_;
  if (entry.walks) return entry.open.emplace(Timeline::walking_together(std::move(members)));
  ++joined_;
  Timeline& open = entry.open.emplace();
  for (const Timeline& member : members) open = open.together_with(member);
  return open;
}

Span CalendarCache::run_slowly(CalendarId calendar, Time ready, Time work, bool pausable) {
  if (const auto tabled = tables_[calendar].run(ready, work, pausable)) return *tabled;
  const Timeline& open = timeline(calendar);
  const Span run = open.first_run(ready, work, pausable);
  if (run.end < kNever && !entries_[calendar].walks) tables_[calendar].reach(open, run.end);
  return run;
}

}  // namespace jobshop
