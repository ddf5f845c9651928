#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "model/types.hpp"

namespace jobshop {

/// Fewer than 65,536 rising values, with buckets that make a search one step where they are evenly spread.
class SortedIndex {
 public:
  SortedIndex() = default;

  explicit SortedIndex(std::vector<Time> values) : values_(std::move(values)) {
    if (values_.empty()) return;
    const std::size_t buckets = 4 * values_.size();
    // The last value may stand for "never", and would crowd all others into one bucket.
    const Time spread = values_[std::max<std::size_t>(values_.size(), 2) - 2] - values_.front();
    while (static_cast<std::size_t>(spread >> shift_) >= buckets) ++shift_;
    std::size_t index = 0;
    for (std::size_t bucket = 0; bucket <= buckets; ++bucket) {
      while (index < values_.size() && bucket_of(values_[index]) < bucket) ++index;
      firsts_.push_back(static_cast<std::uint16_t>(index));
    }
    firsts_.push_back(static_cast<std::uint16_t>(values_.size()));
  }

  [[nodiscard]] Time operator[](std::size_t index) const { return values_[index]; }

  /// The index of the first value above `value`, which must be below the last.
  [[nodiscard]] std::size_t first_above(Time value) const {
    const std::size_t bucket = std::min(bucket_of(value), firsts_.size() - 2);
    const auto first = values_.begin();
    return static_cast<std::size_t>(
        std::upper_bound(first + firsts_[bucket], first + firsts_[bucket + 1], value) - first);
  }

 private:
  [[nodiscard]] std::size_t bucket_of(Time value) const {
    return static_cast<std::size_t>(std::max<Time>(0, value - values_.front()) >> shift_);
  }

  std::vector<Time> values_;
  std::vector<std::uint16_t> firsts_;
  int shift_ = 0;
};

}  // namespace jobshop
