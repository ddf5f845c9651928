#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <utility>

namespace jobshop::csp {

/// SplitMix64. The standard distributions differ between libraries, and a seed must mean one plan anywhere.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t next() {
    state_ += 0x9e3779b97f4a7c15ULL;
    std::uint64_t mixed = (state_ ^ (state_ >> 30U)) * 0xbf58476d1ce4e5b9ULL;
    mixed = (mixed ^ (mixed >> 27U)) * 0x94d049bb133111ebULL;
    return mixed ^ (mixed >> 31U);
  }

  /// Uniform in [0, count), for a positive count below 2^32.
  template <class Integer>
  Integer below(Integer count) {
    return static_cast<Integer>(((next() >> 32U) * static_cast<std::uint64_t>(count)) >> 32U);
  }
  /// Uniform in [low, high].
  template <class Integer>
  Integer between(Integer low, Integer high) {
    return low + static_cast<Integer>(next() % (static_cast<std::uint64_t>(high - low) + 1));
  }
  /// Uniform in [0, 1).
  double fraction() { return static_cast<double>(next() >> 11U) * 0x1p-53; }
  bool chance(double probability) { return fraction() < probability; }

  template <class Range>
  decltype(auto) pick(const Range& range) {
    return range[below(std::size(range))];
  }
  template <class Range>
  void shuffle(Range& range) {
    for (std::size_t i = std::size(range); i > 1; --i) std::swap(range[i - 1], range[below(i)]);
  }

 private:
  std::uint64_t state_;
};

}  // namespace jobshop::csp
