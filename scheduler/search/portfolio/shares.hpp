#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "scheduler/solve.hpp"

namespace jobshop::scheduler {

/// The kinds of searcher.
enum class SearcherKind : std::uint8_t { kRules, kLocalSearch, kSadehFox, kExact, kLns, kLagrangian };
inline constexpr std::size_t kSearcherKinds = 6;

template <class Value>
struct ByKind {
  std::array<Value, kSearcherKinds> values{};

  Value& operator[](SearcherKind kind) { return values[static_cast<std::size_t>(kind)]; }
  const Value& operator[](SearcherKind kind) const { return values[static_cast<std::size_t>(kind)]; }
};

/// What the choice of searchers goes by. Lengths are those of RoundClock.
struct RunState {
  Method method = Method::kAuto;
  int threads = 1;
  OperationId operations = 0;
  std::int64_t encoding_size = 0;
  bool plain = false;  ///< See PlainShop.
  bool hard_rules =
      false;  ///< It has pins, maximum lags, deadlines or mostly pools, which local search is weak on.

  bool blocking = false;  ///< A machine is kept while work waits for another, where lists lock up.
  bool has_plan = false;
  double gap = 1;  ///< Between plan and bound on the first open level, as a part of the plan's value.
  double progress = 0;
  std::int64_t length = 0;
  std::int64_t length_at_last_gain = 0;
  ByKind<double> recent_gain;  ///< For each unit of length that the searcher has had lately.
};

/// How one thread divides its time just now. The shares need not add up to anything.
ByKind<double> shares(const RunState& run, int thread);

}  // namespace jobshop::scheduler
