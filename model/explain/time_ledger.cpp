#include "model/explain/time_ledger.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>
#include <utility>

#include "model/slots.hpp"

namespace jobshop {

TimeLedger::TimeLedger(const Shop& shop, const Slot& slot, Timeline open, Span span)
    : shop_(&shop), held_(held_throughout(slot)), open_(std::move(open)) {
  if (span.start < span.end) unclaimed_[span.end] = span.start;
  std::vector<Timeline> members;
  for (const ResourceId resource : held_) {
    members.push_back(shop.resources[resource].open);
    open_up_to_.push_back(members.size() == held_.size() ? open_
                          : members.size() == 1          ? members.front()
                                                         : Timeline::walking_together(members));
  }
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

void TimeLedger::book(const TimePart& reason, Time since, Time length) {
  TimePart& part =
      parts_.try_emplace({reason.use, reason.resources, reason.other, reason.shortage.material}, reason)
          .first->second;
  part.since = part.length == 0 ? since : std::min(part.since, since);
  part.length += length;
}

void TimeLedger::book_closed(Span span) {
  Timeline before;  // When the resources before this one are all open.
  for (std::size_t place = 0; place < held_.size(); ++place) {
    const Timeline& with_it = open_up_to_[place];
    const auto closed_until = [&](Time end) {
      return before.open_between(span.start, end) - with_it.open_between(span.start, end);
    };
    if (const Time length = closed_until(span.end); length > 0) {
      Time since = span.start;
      for (Time last = span.end - 1; since < last;) {
        const Time middle = std::midpoint(since, last);
        if (closed_until(middle + 1) > 0) {
          last = middle;
        } else {
          since = middle + 1;
        }
      }
      TimePart reason{TimeUse::kClosed};
      std::ranges::copy_if(held_, std::back_inserter(reason.resources), [&](ResourceId other) {
        return shop_->resources[other].open.identity() == shop_->resources[held_[place]].open.identity();
      });
      book(reason, since, length);
    }
    before = with_it;
  }
}

void TimeLedger::claim(Span span, const TimePart& reason) {
  for (const Span& piece : take(span)) book(reason, piece.start, piece.end - piece.start);
}

void TimeLedger::claim_open(Span span, const TimePart& reason) {
  for (const Span& piece : take(span)) {
    const Time open = open_.open_between(piece.start, piece.end);
    if (open > 0) book(reason, open_.next_open(piece.start), open);
    if (open < piece.end - piece.start) book_closed(piece);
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
