#include "model/time/stretch_table.hpp"

#include <utility>

namespace jobshop {
namespace {

// Decades of daily shifts, in a table that still fits a cache.
constexpr std::size_t kMostTabledStretches = std::size_t{1} << 14U;
// Enough that a look-up rarely has to step on to the next stretch.
constexpr std::size_t kBucketsPerStretch = 16;

}  // namespace

std::optional<Span> StretchTable::run(Time ready, Time work, bool pausable) const {
  if (ready >= covered_) return std::nullopt;
  const Span* stretch = first_stretch_after(ready);
  Time start = std::max(ready, stretch->start);
  Time end = start + work;
  for (; end > stretch->end; ++stretch) {
    if (stretch + 1 == &stretches_.back()) return std::nullopt;
    if (!pausable) start = stretch[1].start;
    end = pausable ? end + stretch[1].start - stretch->end : start + work;
  }
  return Span{start, end};
}

void StretchTable::reach(const Timeline& open, Time time) {
  if (time <= covered_ || stretches_.size() >= kMostTabledStretches) return;
  const Time until = time + (time - origin_);
  Time reached = origin_;
  if (!stretches_.empty()) {
    reached = stretches_.back().end;
    stretches_.pop_back();
  }
  while (reached < until && stretches_.size() < kMostTabledStretches) {
    const Span stretch = open.stretch_from(reached);
    if (stretch.start >= kNever) break;
    stretches_.push_back(stretch);
    reached = stretch.end;
  }
  stretches_.push_back({reached, reached});
  covered_ = std::min(reached, until);
  bucket_bits_ = 0;
  while (std::cmp_greater((covered_ - origin_) >> bucket_bits_, kBucketsPerStretch * stretches_.size())) {
    ++bucket_bits_;
  }
  buckets_.clear();
  std::uint32_t stretch = 0;
  for (Time start = origin_; start < covered_; start += Time{1} << bucket_bits_) {
    while (stretches_[stretch].end <= start) ++stretch;
    buckets_.push_back(stretch);
  }
}

}  // namespace jobshop
