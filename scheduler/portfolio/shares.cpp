#include "scheduler/portfolio/shares.hpp"

#include "scheduler/exact/exact_searcher.hpp"
#include "scheduler/local/tune.hpp"

namespace jobshop::scheduler {

ByRole<double> shares(const Situation& situation, int thread) {
  ByRole<double> result;
  const bool last = thread == situation.threads - 1;
  const bool encodable = situation.encoding_size <= kLargestEncoding;
  if (situation.method == Method::kSadehFox) {
    result[Role::kSadehFox] = 1;
  } else if (situation.method == Method::kExact) {
    result[Role::kExact] = 1;
  } else if (!situation.has_plan) {
    result[Role::kLocal] = thread == 0 || !last ? 1 : 0;
    if (last) result[Role::kSadehFox] = result[Role::kExact] = encodable ? 1 : 0;
    if (last) result[Role::kLns] = 1;
  } else {
    const bool rules_first = (!situation.plain || situation.operations > 1000) && situation.progress < TUNE(RULES, 0.03);
    result[Role::kRules] = rules_first ? 1000 : 0;
    result[Role::kLocal] = 1;
    if (situation.method == Method::kAuto && last && encodable) result[Role::kExact] = TUNE(EXACT, 0.3);
    if (situation.method == Method::kAuto && last && !situation.plain) result[Role::kLns] = TUNE(LNS, 0.2);
  }
  return result;
}

}  // namespace jobshop::scheduler
