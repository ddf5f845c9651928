#include "repair/shift/outages.hpp"

#include <algorithm>
#include <cmath>

namespace jobshop::repair {
namespace {

// Of one resource in one future. Without an end, work that never fits between two outages would never end.
constexpr std::size_t kMostOutages = 10'000;
// Far beyond any plan, and far enough from kNever for sums of lengths.
constexpr Time kLastOutage = kNever / 16;

}  // namespace

Outages::Outages(std::span<const std::optional<Failures>> failures, Time from, std::uint64_t seed,
                 int sample) {
  csp::Random seeds(csp::Random(csp::Random(seed).next() + static_cast<std::uint64_t>(sample)).next());
  streams_.reserve(failures.size());
  for (const std::optional<Failures>& each : failures) {
    streams_.push_back({each.value_or(Failures{}), csp::Random(seeds.next()), from});
  }
}

Time Outages::Stream::draw(Time mean) {
  const double length = -static_cast<double>(mean) * std::log(1 - random.fraction());
  return std::max<Time>(1, std::llround(std::min(length, static_cast<double>(kLastOutage))));
}

Span Outages::Stream::first_after(Time time) {
  while (drawn_until <= time && drawn_until < kLastOutage && spans.size() < kMostOutages) {
    const Time start = drawn_until + draw(failures.every);
    drawn_until = start + draw(failures.lasts);
    spans.push_back({start, drawn_until});
  }
  const auto found = std::ranges::upper_bound(spans, time, {}, &Span::end);
  return found == spans.end() ? Span{kNever, kNever} : *found;
}

Span Outages::run(const Timeline& open, std::span<const ResourceId> resources, Time ready, Time work,
                  bool pausable) {
  Time start = kNever;
  while (true) {
    const auto [from, end] = open.first_run(ready, work, pausable);
    if (end >= kNever) return {kNever, kNever};
    Span outage{kNever, kNever};
    for (const ResourceId resource : resources) outage = std::min(outage, first_after(resource, from));
    if (outage.start >= end) return {std::min(start, from), end};
    if (pausable && outage.start > from) {
      start = std::min(start, from);
      work -= open.open_between(from, outage.start);
    }
    ready = outage.end;
  }
}

}  // namespace jobshop::repair
