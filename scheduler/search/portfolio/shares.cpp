#include "scheduler/search/portfolio/shares.hpp"

#include <algorithm>

#include "scheduler/search/cp/exact/exact_searcher.hpp"

namespace jobshop::scheduler {
namespace {

// Encodings up to these sizes are closed at once, often in seconds, and sometimes in minutes.
constexpr std::int64_t kTinyEncoding = 300;
constexpr std::int64_t kSmallEncoding = 2500;
constexpr std::int64_t kMediumEncoding = 6000;
// Beyond this, building the encoding alone takes a good part of a usual run.
constexpr std::int64_t kLargeEncoding = 100'000;
constexpr double kNarrowGap = 0.005;
constexpr double kWideGap = 0.3;
// Half a minute. Until then a wide gap in a medium shop is not closed, and local search still gains in fits.
constexpr std::int64_t kLongRun = 30'000'000;
// A run has stalled when it is this many times as long as at its last gain.
constexpr std::int64_t kStalledFactor = 4;
// In a shop with due dates, rules get this much of the run for each operation: the larger the shop, the less
// local search can do in its time, and the more the plan that it starts from matters.
constexpr double kRulesPerOperation = 1.0 / 10'000;
constexpr double kLeastForRules = 0.03;
constexpr double kMostForRules = 0.75;
// Tabu search on a plain shop below this size soon forgets where it started.
constexpr OperationId kOperationsForPlainRules = 1000;
// A bound from rents makes no plan better, so it gets little. In a small shop that is soon enough.
constexpr double kRentShare = 0.15;
constexpr double kAll = 1000;

// One thread in so many also runs the constraint searches.
constexpr int kThreadsPerSpecialist = 4;

bool rules_have_their_turn(const Situation& situation) {
  if (situation.plain)
    return situation.operations > kOperationsForPlainRules && situation.progress < kLeastForRules;
  return situation.progress <
         std::clamp(situation.operations * kRulesPerOperation, kLeastForRules, kMostForRules);
}

// Against 1 for local search. A proof that is out of reach must not cost much.
double exact_share(const Situation& situation) {
  const std::int64_t size = situation.encoding_size;
  const bool stalled = situation.length > kStalledFactor * situation.length_at_last_gain;
  const bool narrow = situation.gap < kNarrowGap;
  const bool far_off = size > kTinyEncoding && situation.gap > kWideGap;
  if (size <= kSmallEncoding && (far_off || situation.threads == 1)) return stalled ? 3 : 1;
  if (size <= kSmallEncoding) return stalled ? 30 : 8;
  if (size <= kMediumEncoding) return narrow || (stalled && situation.length > kLongRun) ? 1 : 0.1;
  if (size <= kLargeEncoding) return narrow ? 0.5 : stalled && situation.length > kLongRun ? 0.2 : 0.03;
  return size <= kLargestEncoding && stalled && narrow ? 0.2 : 0;
}

double lns_share(const Situation& situation, bool proves) {
  if (situation.plain) return 0;
  // In so small a shop a fragment is much of the whole, and finds the best plan for the proof to work
  // against.
  if (situation.hard_rules && situation.encoding_size <= kTinyEncoding && !proves) return 8;
  const bool pays = situation.recent_gain[Role::kLns] > situation.recent_gain[Role::kLocal];
  return pays ? 4 : situation.hard_rules ? 0.7 : situation.encoding_size <= kMediumEncoding ? 0.4 : 0.1;
}

ByRole<double> shares_without_plan(const Situation& situation, bool specialist) {
  ByRole<double> result;
  if (!specialist || situation.threads == 1) result[Role::kLocal] = 1;
  // Local search cannot prove anything, so a thread for which it has retired needs other work.
  result[Role::kLns] = specialist ? 1 : 0.1;
  if (specialist && situation.encoding_size <= kLargestEncoding)
    result[Role::kSadehFox] = result[Role::kExact] = 1;
  return result;
}

}  // namespace

ByRole<double> shares(const Situation& situation, int thread) {
  ByRole<double> result;
  if (situation.method == Method::kSadehFox || situation.method == Method::kExact) {
    result[situation.method == Method::kExact ? Role::kExact : Role::kSadehFox] = 1;
    return result;
  }
  const int rank = situation.threads - 1 - thread;
  if (!situation.has_plan) return shares_without_plan(situation, rank % kThreadsPerSpecialist == 0);

  result[Role::kLocal] = 1;
  const bool combined = situation.method == Method::kAuto;
  const bool proves = combined && rank == 0;
  const bool small = situation.encoding_size <= kSmallEncoding;
  if (rules_have_their_turn(situation)) result[Role::kRules] = small ? 1 : kAll;
  if (proves) result[Role::kExact] = exact_share(situation);
  if (proves) result[Role::kRent] = kRentShare;
  // With a bound of 0 every due date might yet be met, which is what Sadeh and Fox's search looks for.
  if (proves && situation.gap >= 1 && situation.encoding_size <= kMediumEncoding)
    result[Role::kSadehFox] = 0.2;
  if (combined && (rank % kThreadsPerSpecialist == 0 || situation.hard_rules))
    result[Role::kLns] = lns_share(situation, proves);
  return result;
}

}  // namespace jobshop::scheduler
