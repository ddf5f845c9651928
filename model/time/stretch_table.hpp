#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "model/timeline.hpp"

namespace jobshop {

/// A timeline's near future as a flat table, so that timing an operation takes a few nanoseconds. Its queries
/// give the earliest run of some work from `ready` on, which is no earlier than the origin.
class StretchTable {
 public:
  /// Empty.
  explicit StretchTable(Time origin) : origin_(origin), covered_(origin) {}

  /// None unless it ends in the table after one pause at most. Whether work pauses is as good as random, so
  /// that takes no branch.
  [[nodiscard]] std::optional<Span> run_with_one_pause(Time ready, Time work) const {
    if (ready >= covered_) [[unlikely]]
      return std::nullopt;
    const Span* stretch = first_stretch_after(ready);
    const Time start = std::max(ready, stretch->start);
    const Time pauses = -static_cast<Time>(start + work > stretch->end);
    const Time end = start + work + (pauses & (stretch[1].start - stretch->end));
    if (end > stretch[1].end) [[unlikely]]
      return std::nullopt;
    return Span{start, end};
  }

  /// None if it does not end in the table.
  [[nodiscard]] std::optional<Span> run(Time ready, Time work, bool pausable) const;

  /// Grows to well beyond `time`, up to a limit on its size. It must always be given the same timeline.
  void reach(const Timeline& open, Time time);

 private:
  [[nodiscard]] const Span* first_stretch_after(Time time) const {
    const Span* stretch = &stretches_[buckets_[(time - origin_) >> bucket_bits_]];
    while (stretch->end <= time) [[unlikely]]
      ++stretch;
    return stretch;
  }

  Time origin_;
  Time covered_;
  int bucket_bits_ = 0;
  std::vector<Span> stretches_;         ///< The last is an empty one, at the end of the one before.
  std::vector<std::uint32_t> buckets_;  ///< The first stretch that ends after each bucket's start.
};

}  // namespace jobshop
