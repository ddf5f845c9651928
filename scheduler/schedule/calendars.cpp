#include "scheduler/schedule/calendars.hpp"

#include <map>

#include "scheduler/schedule/tuning.hpp"

namespace jobshop::scheduler {

StretchTable::StretchTable(Timeline timeline, Time origin)
    : timeline_(std::move(timeline)), origin_(origin), covered_(origin), stretches_{{origin, origin}} {}

Span StretchTable::walk(Time ready, Time work, bool pausable) {
  if (ready >= covered_) return run_beyond_table(ready, work, pausable);
  const Span* stretch = first_stretch_after(ready);
  Time start = std::max(ready, stretch->start);
  Time end = start + work;
  for (; end > stretch->end; ++stretch) {
    if (stretch + 1 == &stretches_.back()) return run_beyond_table(ready, work, pausable);
    if (!pausable) start = stretch[1].start;
    end = pausable ? end + stretch[1].start - stretch->end : start + work;
  }
  return {start, end};
}

Span StretchTable::run_beyond_table(Time ready, Time work, bool pausable) {
  if (ready >= kNever) return {kNever, kNever};
  const Time start = pausable ? timeline_.next_open(ready) : timeline_.next_fit(ready, work);
  const Time end = start >= kNever ? kNever : timeline_.finish(start, work);
  if (end < kNever && end > covered_ && stretches_.size() < tuning::kMostStretches)
    extend(end + (end - origin_));
  return {start, end};
}

void StretchTable::extend(Time until) {
  Time reached = stretches_.back().end;
  stretches_.pop_back();
  while (reached < until && stretches_.size() < tuning::kMostStretches) {
    const Span stretch = timeline_.stretch_from(reached);
    if (stretch.start >= kNever) break;
    stretches_.push_back(stretch);
    reached = stretch.end;
  }
  stretches_.push_back({reached, reached});
  covered_ = std::min(reached, until);
  bucket_bits_ = 0;
  while (std::cmp_greater((covered_ - origin_) >> bucket_bits_,
                          tuning::kBucketsPerStretch * stretches_.size())) {
    ++bucket_bits_;
  }
  buckets_.clear();
  std::uint32_t stretch = 0;
  for (Time time = origin_; time < covered_; time += Time{1} << bucket_bits_) {
    while (stretches_[stretch].end <= time) ++stretch;
    buckets_.push_back(stretch);
  }
}

Calendars::Calendars(const Shop& shop) : origin_(shop.now) {
  std::map<const void*, CalendarId> known{{Timeline().identity(), add(Timeline())}};
  for (const Resource& resource : shop.resources) {
    const auto [entry, is_new] = known.try_emplace(resource.open.identity());
    if (is_new) entry->second = add(resource.open);
    of_resource_.push_back(entry->second);
  }
}

CalendarId Calendars::add(const Timeline& timeline) {
  tables_.emplace_back(timeline, origin_);
  joint_.emplace_back();
  return static_cast<CalendarId>(tables_.size()) - 1;
}

CalendarId Calendars::join(CalendarId first, CalendarId second) {
  const bool plain = first == second || std::min(first, second) == kAlwaysOpen;
  const CalendarId both =
      plain ? std::max(first, second) : add(timeline(first).together_with(timeline(second)));
  for (const auto& [one, other] : {std::pair(first, second), std::pair(second, first)}) {
    std::vector<CalendarId>& known = joint_[one];
    if (std::cmp_greater_equal(other, known.size())) known.resize(other + 1, kNone);
    known[other] = both;
  }
  return both;
}

}  // namespace jobshop::scheduler
