#include "model/explain/time_ledger.hpp"

#include <algorithm>
#include <utility>

#include "model/slots.hpp"

namespace jobshop {

TimeLedger::TimeLedger(const Shop& shop, const Slot& slot, Timeline open, Span span)
    : shop_(&shop), held_(held_throughout(slot)), open_(std::move(open)) {
  if (span.start < span.end) unclaimed_[span.end] = span.start;
}

std::vector<Span> TimeLedger::take(Span span) {
  std::vector<Span> taken;
  if (span.start >= span.end) return taken;
  for (auto next = unclaimed_.upper_bound(span.start); next != unclaimed_.end() && next->second < span.end;) {
    const Span whole{next->second, next->first};
    taken.push_back({std::max(whole.start, span.start), std::min(whole.end, span.end)});
    next = unclaimed_.erase(next);
    if (whole.start < span.start) unclaimed_[span.start] = whole.start;
    if (whole.end > span.end) unclaimed_[whole.end] = span.end;
  }
  return taken;
}

TimePart& TimeLedger::book(const TimePart& reason, Time since, Time length) {
  TimePart& part =
      parts_.try_emplace({reason.use, reason.resources, reason.other, reason.shortage.material}, reason)
          .first->second;
  part.since = part.length == 0 ? since : std::min(part.since, since);
  part.length += length;
  return part;
}

void TimeLedger::book_closed(Span span, Time length) {
  const Span first = open_.stretch_from(span.start);
  TimePart& part = book({TimeUse::kClosed}, first.start > span.start ? span.start : first.end, length);
  for (const ResourceId resource : held_) {
    const bool closes =
        shop_->resources[resource].open.open_between(span.start, span.end) < span.end - span.start;
    if (closes && std::ranges::find(part.resources, resource) == part.resources.end())
      part.resources.push_back(resource);
  }
}

void TimeLedger::claim(Span span, const TimePart& reason) {
  for (const Span& piece : take(span)) book(reason, piece.start, piece.end - piece.start);
}

void TimeLedger::claim_open(Span span, const TimePart& reason) {
  for (const Span& piece : take(span)) {
    const Time open = open_.open_between(piece.start, piece.end);
    if (open > 0) book(reason, open_.next_open(piece.start), open);
    if (open < piece.end - piece.start) book_closed(piece, piece.end - piece.start - open);
  }
}

void TimeLedger::claim_downtime() {
  for (const ResourceId resource : held_) {
    for (const Span& down : shop_->resources[resource].down) claim(down, {TimeUse::kDown, {resource}});
  }
}

void TimeLedger::claim_absence(Span span, std::span<const ResourceId> resources, const TimePart& reason) {
  constexpr int kMostStretches = 1000;
  Time time = span.start;
  for (int stretches = 0; stretches < kMostStretches && time < span.end; ++stretches) {
    Span first{kNever, kNever};
    for (const ResourceId resource : resources) {
      first = std::min(first, shop_->resources[resource].open.stretch_from(time));
    }
    claim_open({time, std::min(first.start, span.end)}, reason);
    time = first.end;
  }
}

std::vector<Span> TimeLedger::unclaimed() const {
  std::vector<Span> spans;
  spans.reserve(unclaimed_.size());
  for (const auto& [end, start] : unclaimed_) spans.push_back({start, end});
  return spans;
}

std::vector<TimePart> TimeLedger::parts() const {
  std::vector<TimePart> parts;
  parts.reserve(parts_.size());
  for (const auto& [reason, part] : parts_) parts.push_back(part);
  std::ranges::sort(parts, {}, &TimePart::since);
  return parts;
}

}  // namespace jobshop
