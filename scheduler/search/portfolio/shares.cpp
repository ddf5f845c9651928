#include "scheduler/search/portfolio/shares.hpp"

#include <algorithm>

#include "scheduler/search/cp/exact/exact_searcher.hpp"
#include "scheduler/search/portfolio/tuning.hpp"

namespace jobshop::scheduler {
namespace {

bool rules_have_their_turn(const RunState& run) {
  if (run.plain)
    return run.operations > tuning::kOperationsForPlainRules && run.progress < tuning::kLeastForRules;
  return run.progress < std::clamp(run.operations * tuning::kRulesPerOperation, tuning::kLeastForRules,
                                   tuning::kMostForRules);
}

// Against 1 for local search. A proof that is out of reach must not cost much.
double exact_share(const RunState& run) {
  const std::int64_t size = run.encoding_size;
  const bool stalled = run.length > tuning::kStalledFactor * run.length_at_last_gain;
  const bool narrow = run.gap < tuning::kNarrowGap;
  const bool far_off = size > tuning::kTinyEncoding && run.gap > tuning::kWideGap;
  if (size <= tuning::kSmallEncoding && (far_off || run.threads == 1)) return stalled ? 3 : 1;
  if (size <= tuning::kSmallEncoding) return stalled ? 30 : 8;
  if (size <= tuning::kMediumEncoding) return narrow || (stalled && run.length > tuning::kLongRun) ? 1 : 0.1;
  if (size <= tuning::kLargeEncoding)
    return narrow ? 0.5 : stalled && run.length > tuning::kLongRun ? 0.2 : 0.03;
  return size <= kLargestEncoding && stalled && narrow ? 0.2 : 0;
}

double lns_share(const RunState& run, bool proves) {
  if (run.plain) return 0;
  // In so small a shop a fragment is much of the whole, and finds the best plan for the proof to work
  // against.
  if (run.hard_rules && run.encoding_size <= tuning::kTinyEncoding && !proves) return 8;
  if (run.blocking && run.encoding_size <= tuning::kLargeEncoding) return 8;
  const bool pays = run.recent_gain[SearcherKind::kLns] > run.recent_gain[SearcherKind::kLocalSearch];
  return pays ? 4 : run.hard_rules ? 0.7 : run.encoding_size <= tuning::kMediumEncoding ? 0.4 : 0.1;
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
  if (!run.has_plan) return shares_without_plan(run, rank % tuning::kThreadsPerSpecialist == 0);

  result[SearcherKind::kLocalSearch] = 1;
  const bool combined = run.method == Method::kAuto;
  const bool proves = combined && rank == 0;
  const bool small = run.encoding_size <= tuning::kSmallEncoding;
  if (rules_have_their_turn(run)) result[SearcherKind::kRules] = small ? 1 : tuning::kAll;
  if (proves) result[SearcherKind::kExact] = exact_share(run);
  if (proves) result[SearcherKind::kLagrangian] = tuning::kLagrangianShare;
  // With a bound of 0 every due date might yet be met, which is what Sadeh and Fox's search looks for.
  if (proves && run.gap >= 1 && run.encoding_size <= tuning::kMediumEncoding)
    result[SearcherKind::kSadehFox] = 0.2;
  if (combined && (rank % tuning::kThreadsPerSpecialist == 0 || run.hard_rules))
    result[SearcherKind::kLns] = lns_share(run, proves);
  return result;
}

}  // namespace jobshop::scheduler
