#include "model/time/pattern.hpp"

#include <algorithm>
#include <utility>

#include "model/time/spans.hpp"
#include "model/time/units.hpp"

namespace jobshop {

const SharedPattern& Pattern::constant(bool open) {
  static const SharedPattern kOpen = std::make_shared<const Pattern>(1, std::vector<Span>{{0, 1}});
  static const SharedPattern kClosed = std::make_shared<const Pattern>(1, std::vector<Span>{});
  return open ? kOpen : kClosed;
}

SharedPattern Pattern::repeating(Time period, const std::vector<Span>& spans) {
  std::vector<Span> wrapped;
  for (const Span& span : spans) {
    const Time start = wrap_into(span.start, period);
    const Time end = start + span.end - span.start;
    wrapped.push_back({start, std::min(end, period)});
    if (end > period) wrapped.push_back({0, end - period});
  }
  wrapped = merged_spans(std::move(wrapped));
  if (wrapped.empty() || wrapped.front() == Span{0, period}) return constant(!wrapped.empty());
  return std::make_shared<const Pattern>(period, std::move(wrapped));
}

SharedPattern Pattern::both(const SharedPattern& a, const SharedPattern& b) {
  if (a == b || a == constant(false) || b == constant(true)) return a;
  if (b == constant(false) || a == constant(true)) return b;
  const Span whole{0, a->period_};
  std::vector<Span> closed = gaps_within(whole, a->stretches_);
  for (const Span& gap : gaps_within(whole, b->stretches_)) closed.push_back(gap);
  return repeating(whole.end, gaps_within(whole, closed));
}

Pattern::Pattern(Time period, std::vector<Span> stretches)
    : period_(period), stretches_(std::move(stretches)), open_before_{0} {
  for (const Span& stretch : stretches_) {
    open_before_.push_back(open_before_.back() + stretch.end - stretch.start);
    const Span whole = stretch_at(stretch.start);
    longest_ = std::max(longest_, whole.end - whole.start);
  }
}

std::size_t Pattern::stretch_index(Time phase) const {
  return static_cast<std::size_t>(std::ranges::upper_bound(stretches_, phase, {}, &Span::end) -
                                  stretches_.begin());
}

Time Pattern::open_before(Time time) const {
  const Time periods = divide_down(time, period_);
  const Time phase = time - periods * period_;
  const std::size_t index = stretch_index(phase);
  const Time begun = index < stretches_.size() ? std::max<Time>(0, phase - stretches_[index].start) : 0;
  return periods * open_per_period() + open_before_[index] + begun;
}

Time Pattern::open_tick(Time count) const {
  const Time periods = divide_down(count, open_per_period());
  const Time rest = count - periods * open_per_period();
  const auto index =
      static_cast<std::size_t>(std::ranges::upper_bound(open_before_, rest) - open_before_.begin() - 1);
  return periods * period_ + stretches_[index].start + rest - open_before_[index];
}

Span Pattern::stretch_at(Time time) const {
  const Time phase = wrap_into(time, period_);
  const std::size_t index = stretch_index(phase);
  if (index == stretches_.size() || stretches_[index].start > phase) return {time, time};
  if (is_constant()) return {-kNever, kNever};
  Span stretch = stretches_[index];
  if (stretches_.front().start == 0 && stretches_.back().end == period_) {
    if (index == 0) stretch.start = stretches_.back().start - period_;
    if (index + 1 == stretches_.size()) stretch.end = stretches_.front().end + period_;
  }
  return {time - phase + stretch.start, time - phase + stretch.end};
}

}  // namespace jobshop
