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
// The Lagrangian bound makes no plan better, so it gets little. In a small shop that is soon enough.
constexpr double kLagrangianShare = 0.15;
constexpr double kAll = 1000;

// One thread in so many also runs the constraint searches.
constexpr int kThreadsPerSpecialist = 4;

bool rules_have_their_turn(const RunState& run) {
  if (run.plain) return run.operations > kOperationsForPlainRules && run.progress < kLeastForRules;
  return run.progress < std::clamp(run.operations * kRulesPerOperation, kLeastForRules, kMostForRules);
}

// Against 1 for local search. A proof that is out of reach must not cost much.
double exact_share(const RunState& run) {
  const std::int64_t size = run.encoding_size;
  const bool stalled = run.length > kStalledFactor * run.length_at_last_gain;
  const bool narrow = run.gap < kNarrowGap;
  const bool far_off = size > kTinyEncoding && run.gap > kWideGap;
  if (size <= kSmallEncoding && (far_off || run.threads == 1)) return stalled ? 3 : 1;
  if (size <= kSmallEncoding) return stalled ? 30 : 8;
  if (size <= kMediumEncoding) return narrow || (stalled && run.length > kLongRun) ? 1 : 0.1;
  if (size <= kLargeEncoding) return narrow ? 0.5 : stalled && run.length > kLongRun ? 0.2 : 0.03;
  return size <= kLargestEncoding && stalled && narrow ? 0.2 : 0;
}

double lns_share(const RunState& run, bool proves) {
  if (run.plain) return 0;
  // In so small a shop a fragment is much of the whole, and finds the best plan for the proof to work
  // against.
  if (run.hard_rules && run.encoding_size <= kTinyEncoding && !proves) return 8;
  const bool pays = run.recent_gain[SearcherKind::kLns] > run.recent_gain[SearcherKind::kLocalSearch];
  return pays ? 4 : run.hard_rules ? 0.7 : run.encoding_size <= kMediumEncoding ? 0.4 : 0.1;
}

ByKind<double> shares_without_plan(const RunState& run, bool specialist) {
  ByKind<double> result;
  if (!specialist || run.threads == 1) result[SearcherKind::kLocalSearch] = 1;
  // Local search cannot prove anything, so a thread for which it has retired needs other work.
  result[SearcherKind::kLns] = specialist ? 1 : 0.1;
  if (specialist && run.encoding_size <= kLargestEncoding)
    result[SearcherKind::kSadehFox] = result[SearcherKind::kExact] = 1;
  return result;
}

}  // namespace

ByKind<double> shares(const RunState& run, int thread) {
  ByKind<double> result;
  if (run.method == Method::kSadehFox || run.method == Method::kExact) {
    result[run.method == Method::kExact ? SearcherKind::kExact : SearcherKind::kSadehFox] = 1;
    return result;
  }
  const int rank = run.threads - 1 - thread;
  if (!run.has_plan) return shares_without_plan(run, rank % kThreadsPerSpecialist == 0);

  result[SearcherKind::kLocalSearch] = 1;
  const bool combined = run.method == Method::kAuto;
  const bool proves = combined && rank == 0;
  const bool small = run.encoding_size <= kSmallEncoding;
  if (rules_have_their_turn(run)) result[SearcherKind::kRules] = small ? 1 : kAll;
  if (proves) result[SearcherKind::kExact] = exact_share(run);
  if (proves) result[SearcherKind::kLagrangian] = kLagrangianShare;
  // With a bound of 0 every due date might yet be met, which is what Sadeh and Fox's search looks for.
  if (proves && run.gap >= 1 && run.encoding_size <= kMediumEncoding) result[SearcherKind::kSadehFox] = 0.2;
  if (combined && (rank % kThreadsPerSpecialist == 0 || run.hard_rules))
    result[SearcherKind::kLns] = lns_share(run, proves);
  return result;
}

}  // namespace jobshop::scheduler
