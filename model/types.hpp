#pragma once

#include <compare>
#include <cstdint>

namespace jobshop {

/// A point or a length in whole ticks; points count from the shop's start. `Clock` says what a tick is.
using Time = std::int64_t;
/// A measure or an objective value, scaled to a whole number.
using Cost = std::int64_t;

using JobId = std::int32_t;
using OperationId = std::int32_t;
using ResourceId = std::int32_t;
using FamilyId = std::int32_t;
using MaterialId = std::int32_t;

/// Of a material, or of a job's pieces, in 1 / kAmountScale.
using Amount = std::int64_t;
inline constexpr Amount kAmountScale = 1'000'000;

/// An id that refers to nothing.
inline constexpr std::int32_t kNone = -1;
/// Later than any real point, yet small enough that a few of them add up without overflow.
inline constexpr Time kNever = Time{1} << 60;
/// No objective value of a valid shop reaches this.
inline constexpr Cost kMaxCost = Cost{1} << 61;

/// The half-open interval [start, end).
struct Span {
  Time start = 0;
  Time end = 0;

  friend auto operator<=>(const Span&, const Span&) = default;
};

}  // namespace jobshop
