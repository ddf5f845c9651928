#include "model/time/pieces.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "model/time/spans.hpp"

namespace jobshop {

Pieces::Pieces(const std::vector<Piece>& pieces, Time settled) : settled_(settled) {
  for (const Piece& piece : pieces) {
    if (!entries_.empty() && entries_.back().start == piece.start) entries_.pop_back();
    if (entries_.empty() || entries_.back().pattern != piece.pattern) entries_.push_back({piece});
  }
  entries_.shrink_to_fit();
  for (std::size_t i = 1; i < entries_.size(); ++i) {
    const Entry& last = entries_[i - 1];
    entries_[i].open_before = last.open_before + last.pattern->open_before(entries_[i].start) -
                              last.pattern->open_before(last.start);
  }
  Time longest = 0;
  for (std::size_t i = entries_.size(); i-- > 0;) {
    const Span edge = stretch_at(entries_[i].start);
    const Time inside = std::min(entries_[i].pattern->longest_stretch(), end_of(i) - entries_[i].start);
    longest = std::max({longest, inside, edge.end - edge.start});
    entries_[i].longest_ahead = longest;
  }
}

Pieces Pieces::constant(bool open) { return Pieces({{-kNever, Pattern::constant(open)}}); }

template <class Join>
Pieces Pieces::joined(const Pieces& other, Join join) const {
  std::vector<Piece> pieces;
  std::size_t mine = 0;
  std::size_t theirs = 0;
  for (Time time = -kNever; time < kNever;) {
    pieces.push_back({time, join(entries_[mine].pattern, other.entries_[theirs].pattern)});
    time = std::min(end_of(mine), other.end_of(theirs));
    if (end_of(mine) == time) ++mine;
    if (other.end_of(theirs) == time) ++theirs;
  }
  return Pieces(pieces, std::max(settled_, other.settled_));
}

Pieces Pieces::overlaid(const std::vector<Span>& spans, bool open) const {
  std::vector<Piece> mask = {{-kNever, Pattern::constant(false)}};
  for (const Span& span : merged_spans(spans)) {
    if (span.start < kNever) mask.push_back({span.start, Pattern::constant(true)});
    if (span.end < kNever) mask.push_back({span.end, Pattern::constant(false)});
  }
  return joined(Pieces(mask, mask.back().start),
                [open](const SharedPattern& own, const SharedPattern& covered) {
                  return covered == Pattern::constant(true) ? Pattern::constant(open) : own;
                });
}

Pieces Pieces::together_with(const Pieces& other) const {
  std::map<std::pair<const Pattern*, const Pattern*>, SharedPattern> known;
  return joined(other, [&known](const SharedPattern& a, const SharedPattern& b) {
    SharedPattern& both = known[{a.get(), b.get()}];
    if (!both) both = Pattern::both(a, b);
    return both;
  });
}

bool Pieces::always_open() const { return entries_.size() == 1 && last_pattern() == Pattern::constant(true); }

std::size_t Pieces::index_at(Time time) const {
  const auto next = std::ranges::upper_bound(entries_.begin() + 1, entries_.end(), time, {}, &Piece::start);
  return static_cast<std::size_t>(next - entries_.begin() - 1);
}

Time Pieces::end_of(std::size_t index) const {
  return index + 1 < entries_.size() ? entries_[index + 1].start : kNever;
}

Time Pieces::open_before(Time time) const {
  time = std::clamp(time, -kNever, kNever);
  const Entry& entry = entries_[index_at(time)];
  return entry.open_before + entry.pattern->open_before(time) - entry.pattern->open_before(entry.start);
}

Time Pieces::open_tick(Time count) const {
  if (count < 0) return -kNever;
  if (count >= open_before(kNever)) return kNever;
  const Entry& entry = *(std::ranges::upper_bound(entries_, count, {}, &Entry::open_before) - 1);
  return entry.pattern->open_tick(count - entry.open_before + entry.pattern->open_before(entry.start));
}

Span Pieces::stretch_at(Time time) const {
  const std::size_t index = index_at(time);
  Span stretch = entries_[index].pattern->stretch_at(time);
  if (stretch.start == stretch.end) return stretch;
  for (std::size_t i = index + 1; i < entries_.size() && stretch.end >= entries_[i].start; ++i) {
    stretch.end = entries_[i].pattern->stretch_at(entries_[i].start).end;
    if (stretch.end == entries_[i].start) break;
  }
  for (std::size_t i = index; i > 0 && stretch.start <= entries_[i].start; --i) {
    const Span before = entries_[i - 1].pattern->stretch_at(entries_[i].start - 1);
    stretch.start = before.start == before.end ? entries_[i].start : before.start;
    if (before.start == before.end) break;
  }
  return {std::max(stretch.start, -kNever), std::min(stretch.end, kNever)};
}

Time Pieces::skip_forward(Time time, Time length) const {
  const std::size_t index = index_at(time);
  if (entries_[index].longest_ahead < length) return kNever;
  const Time longest = entries_[index].pattern->longest_stretch();
  if (longest >= length) return time;
  // Only the stretch that goes on into the next piece can be long enough.
  return index + 1 == entries_.size() ? kNever : std::max(time, end_of(index) - longest);
}

Time Pieces::skip_back(Time time, Time length) const {
  if (entries_.front().longest_ahead < length) return -kNever;
  const std::size_t index = index_at(time - 1);
  const Time longest = entries_[index].pattern->longest_stretch();
  if (longest >= length) return time;
  return index == 0 ? -kNever : std::min(time, entries_[index].start + longest);
}

}  // namespace jobshop
