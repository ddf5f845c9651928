#include "scheduler/diagnose/narrowing.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "scheduler/coverage.hpp"
#include "scheduler/diagnose/hard_rules.hpp"
#include "scheduler/diagnose/parts.hpp"
#include "scheduler/diagnose/tuning.hpp"

namespace jobshop::scheduler {
namespace {

/// By job, whether it has started or has a rule that waiting can break.
std::vector<bool> cannot_wait(const Shop& shop) {
  std::vector<bool> urgent(shop.jobs.size());
  for (const HardRule& rule : rules_of_jobs(shop)) urgent[rule.job] = urgent[rule.job] || rule.limits_time();
  for (const Operation& operation : shop.operations)
    urgent[operation.job] = urgent[operation.job] || operation.started();
  return urgent;
}

class Narrowing {
 public:
  Narrowing(const Shop& shop, csp::Budget& budget)
      : shop_(shop), parts_(shop), budget_(budget), jobs_(shop.jobs.size()) {
    std::iota(jobs_.begin(), jobs_.end(), 0);
  }

  ConflictingJobs run(std::span<const JobId> suspects) && {
    if (!suspects.empty() && keep_only({suspects.begin(), suspects.end()}, 0) != Feasibility::kImpossible) {
      drop_in_blocks(0);
    }
    std::vector<JobId> urgent = jobs_;
    std::erase_if(urgent, [is_urgent = cannot_wait(shop_)](JobId job) { return !is_urgent[job]; });
    if (urgent.size() < jobs_.size()) keep_only(std::move(urgent), budget_.work_left() / 4);

    // A job can be a short way between two setups, so that dropping it makes others droppable. Only a whole
    // pass without a drop proves that none is left.
    for (std::int64_t work = tuning::kFirstProbeWork; jobs_.size() > 1;) {
      if (budget_.exhausted()) return {std::move(jobs_), false};
      const auto [jobs_before, spent_before] = std::pair(jobs_.size(), budget_.spent());
      if (drop_in_blocks(work)) break;
      // Without the encoding some answers never come, and no search of this pass was cut short.
      const bool stuck = jobs_.size() == jobs_before && budget_.spent() - spent_before < work;
      if (stuck && !coverage::kEncoding.covers(shop_.features())) return {std::move(jobs_), false};
      work = std::min(work, budget_.work_left() / tuning::kProbeGrowth) * tuning::kProbeGrowth + 1;
    }
    return {std::move(jobs_), true};
  }

 private:
  Feasibility keep_only(std::vector<JobId> jobs, std::int64_t work) {
    if (jobs.empty()) return Feasibility::kPossible;
    const Feasibility answer = probe(parts_.of(jobs), budget_, work);
    if (answer == Feasibility::kImpossible) jobs_ = std::move(jobs);
    return answer;
  }

  /// Drops halves, then quarters, down to single jobs. Returns whether it proved each that is left needed.
  bool drop_in_blocks(std::int64_t work) {
    bool all_needed = false;
    for (std::size_t block = jobs_.size(); block > 1;) {
      block = (std::min(block, jobs_.size()) + 1) / 2;
      all_needed = true;
      for (std::size_t first = 0; first < jobs_.size();) {
        if (budget_.exhausted()) return false;
        std::vector<JobId> rest = jobs_;
        const auto dropped = rest.begin() + static_cast<std::ptrdiff_t>(first);
        rest.erase(dropped, dropped + static_cast<std::ptrdiff_t>(std::min(block, rest.size() - first)));
        const Feasibility answer = keep_only(std::move(rest), work);
        all_needed = all_needed && answer == Feasibility::kPossible;
        if (answer != Feasibility::kImpossible) first += block;
      }
    }
    return all_needed;
  }

  const Shop& shop_;
  Parts parts_;
  csp::Budget& budget_;
  std::vector<JobId> jobs_;
};

}  // namespace

ConflictingJobs narrow_to_conflict(const Shop& shop, std::span<const JobId> suspects, csp::Budget& budget) {
  return Narrowing(shop, budget).run(suspects);
}

}  // namespace jobshop::scheduler
