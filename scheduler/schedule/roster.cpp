#include "scheduler/schedule/roster.hpp"

#include <algorithm>
#include <boost/container/small_vector.hpp>

#include "scheduler/schedule/tuning.hpp"

namespace jobshop::scheduler {
namespace {

constexpr Span kNoRun{kNever, kNever};

}  // namespace

// Use only falls with time in a resource state, so it is greatest where the span meets the outage.
Time Roster::after_outages(ResourceId resource, std::int32_t units, Span span) const {
  const Resource& pool = shop_.resources[resource];
  auto outage = std::ranges::upper_bound(pool.outages, span.start, {},
                                         [](const Outage& each) { return each.span.end; });
  for (; outage != pool.outages.end() && outage->span.start < span.end; ++outage) {
    const bool fits = units <= pool.capacity - outage->units;
    const Time room = fits ? std::min(outage->span.end, state_.free_from(resource, units + outage->units))
                           : outage->span.end;
    if (room > std::max(span.start, outage->span.start)) return room;
  }
  return span.start;
}

Span Roster::attend(const FloorMode& mode, Work work, Time ready) {
  if (mode.attendants == kNone) return unattended(work, ready);
  const Crew& crew = floor_.crews[mode.attendants];
  return mode.hands_over ? hand_over(crew, work, ready) : attend_start(crew, mode.attended, work, ready);
}

Span Roster::unattended(Work work, Time ready) {
  if (work.unbroken > 0 && ready < kNever)
    ready = calendars_.run(work.calendar, ready, work.unbroken, false).start;
  return ready < kNever ? calendars_.run(work.calendar, ready, work.length) : kNoRun;
}

bool Roster::is_free_for(const Hold& hold) const {
  return bookings_->have_room(hold) ||
         (state_.free_from(hold.resource, hold.units) <= hold.span.start &&
          clear_of_outages(hold.resource, hold.units, hold.span) == hold.span.start);
}

std::optional<Hold> Roster::planned_stint(const Crew& crew, CalendarId calendar, Time from) {
  const auto duty = std::ranges::find_if(
      planned_, [from](const Duty& each) { return each.role == Role::kAttend && each.span.end > from; });
  if (duty == planned_.end() || duty->span.start < from) return std::nullopt;
  const ResourceId person = floor_.first_alike[duty->resource];
  if (std::ranges::count(crew.options, person) == 0) return std::nullopt;
  return Hold{person, crew.units, Role::kAttend, calendars_.with(calendar, person), duty->span};
}

bool Roster::keep_planned_setup(std::span<const CrewId> crews, Work work, Time ready) {
  if (planned_.size() < crews.size()) return false;
  const std::span<Hold> team = std::span(holds_).last(crews.size());
  for (std::size_t index = 0; index < crews.size(); ++index) {
    const Crew& crew = floor_.crews[crews[index]];
    const ResourceId person = floor_.first_alike[planned_[index].resource];
    if (planned_[index].role != Role::kSetup || std::ranges::count(crew.options, person) == 0) return false;
    // Two of one pool would have to be counted together.
    if (std::ranges::count(team.first(index), person, &Hold::resource) > 0) return false;
    work.calendar = calendars_.with(work.calendar, person);
    team[index] = {person, crew.units, Role::kSetup};
  }
  const Span span = planned_.front().span;
  if (span.start < ready || unattended(work, span.start) != span) return false;
  for (Hold& hold : team) hold = {hold.resource, hold.units, Role::kSetup, work.calendar, span, work.length};
  return std::ranges::all_of(team, [this](const Hold& hold) { return is_free_for(hold); });
}

// Of those that start first, the longest, so that nobody is called over for a few minutes.
Hold Roster::first_stint(const Crew& crew, CalendarId calendar, Time from, Time left) {
  if (std::optional<Hold> kept = planned_stint(crew, calendar, from)) {
    const Span stretch = calendars_.timeline(kept->calendar).stretch_from(kept->span.start);
    kept->work = std::min(left, stretch.end - stretch.start);
    kept->span.end = kept->span.start + kept->work;
    if (stretch.start == kept->span.start && is_free_for(*kept)) return *kept;
  }
  Hold best{.units = crew.units, .role = Role::kAttend, .span = kNoRun};
  for (const ResourceId person : crew.options) {
    const CalendarId both = calendars_.with(calendar, person);
    for (Time free = std::max(from, state_.free_from(person, crew.units));
         free <= best.span.start && free < kNever;) {
      Span stint = calendars_.timeline(both).stretch_from(free);
      stint.end = std::min(stint.end, stint.start + left);
      free = stint.start < kNever ? clear_of_outages(person, crew.units, stint) : kNever;
      if (free != stint.start) continue;
      if (stint.start < best.span.start || (stint.start == best.span.start && stint.end > best.span.end)) {
        best = {person, crew.units, Role::kAttend, both, stint, stint.end - stint.start};
      }
      break;
    }
  }
  return best;
}

Span Roster::hand_over(const Crew& crew, Work work, Time ready) {
  const std::size_t first = holds_.size();
  Time done = 0;
  for (int false_starts = 0; done < work.length;) {
    const Hold stint = first_stint(crew, work.calendar, ready, work.length - done);
    if (stint.span.start >= kNever) return kNoRun;
    if (done > 0 && done < work.unbroken && stint.span.start > ready) {
      if (++false_starts > tuning::kMostFalseStarts) return kNoRun;
      holds_.resize(first);
      done = 0;
      ready = stint.span.start;
      continue;
    }
    holds_.push_back(stint);
    done += stint.work;
    ready = stint.span.end;
  }
  return {holds_[first].span.start, ready};
}

Hold Roster::attend_start_by(Pick pick, Time attended, Work work, Time ready) {
  const CalendarId both = calendars_.with(work.calendar, pick.resource);
  ready = std::max(ready, state_.free_from(pick.resource, pick.units));
  for (int false_starts = 0; false_starts < tuning::kMostFalseStarts; ++false_starts) {
    const Span span = unattended({both, attended, std::min(attended, work.unbroken)}, ready);
    if (span.end >= kNever) break;
    ready = clear_of_outages(pick.resource, pick.units, span);
    if (work.unbroken > attended) ready = unattended(work, ready).start;
    if (ready == span.start) return {pick.resource, pick.units, Role::kAttend, both, span, attended};
  }
  return {.span = kNoRun};
}

Span Roster::attend_start(const Crew& crew, Time attended, Work work, Time ready) {
  Hold best = planned_stint(crew, work.calendar, ready).value_or(Hold{.span = kNoRun});
  best.work = attended;
  const bool kept = best.span.end < kNever &&
                    unattended({best.calendar, attended, std::min(attended, work.unbroken)},
                               best.span.start) == best.span &&
                    unattended(work, best.span.start).start == best.span.start && is_free_for(best);
  if (!kept) {
    best.span = kNoRun;
    for (const ResourceId person : crew.options) {
      const Hold hold = attend_start_by({person, crew.units}, attended, work, ready);
      if (hold.span.end < best.span.end) best = hold;
    }
  }
  if (best.span.end >= kNever) return kNoRun;
  holds_.push_back(best);
  if (attended == work.length) return best.span;
  return {best.span.start, calendars_.run(work.calendar, best.span.end, work.length - attended).end};
}

Span Roster::set_up(ResourceId resource, Time length, Time ready) {
  const Work work{calendars_.of(resource), length};
  const std::vector<CrewId>& crews = floor_.setters[resource];
  if (crews.empty()) return unattended(work, ready);
  boost::container::small_vector<Pick, 2> picks(crews.size());
  holds_.resize(holds_.size() + crews.size());
  if (keep_planned_setup(crews, work, ready)) return holds_.back().span;
  best_setup_ = kNoRun;
  teams_tried_ = 0;
  try_setters(crews, {picks.data(), picks.size()}, 0, work, ready);
  return best_setup_;
}

// The best team so far stands in the last of the holds.
void Roster::try_setters(std::span<const CrewId> crews, std::span<Pick> picks, std::size_t picked, Work work,
                         Time ready) {
  if (picked < crews.size()) {
    const Crew& crew = floor_.crews[crews[picked]];
    for (const ResourceId person : crew.options) {
      const auto before =
          static_cast<std::int32_t>(std::ranges::count(picks.first(picked), person, &Pick::resource));
      if (before >= std::ssize(floor_.alike[person])) continue;
      picks[picked] = {person, crew.units + before};
      const Time free = std::max(ready, state_.free_from(person, picks[picked].units));
      if (free + work.length >= best_setup_.end || teams_tried_ >= tuning::kMostTeams) continue;
      try_setters(crews, picks, picked + 1, {calendars_.with(work.calendar, person), work.length}, free);
    }
    return;
  }
  ++teams_tried_;
  Span span = unattended(work, ready);
  while (span.end < best_setup_.end) {
    ready = span.start;
    for (const Pick pick : picks) ready = std::max(ready, clear_of_outages(pick.resource, pick.units, span));
    if (ready == span.start) break;
    span = unattended(work, ready);
  }
  if (span.end >= best_setup_.end) return;
  best_setup_ = span;
  const std::span<Hold> team = std::span(holds_).last(picks.size());
  for (std::size_t index = 0; index < picks.size(); ++index) {
    team[index] = {picks[index].resource,
                   floor_.crews[crews[index]].units,
                   Role::kSetup,
                   work.calendar,
                   span,
                   work.length};
  }
}

}  // namespace jobshop::scheduler
