#include "scheduler/diagnose/parts.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <tuple>

#include "scheduler/bounds/least_setups.hpp"
#include "scheduler/bounds/working_times.hpp"
#include "scheduler/diagnose/hard_rules.hpp"
#include "scheduler/diagnose/tuning.hpp"

namespace jobshop::scheduler {
namespace {

/// What the setups of a resource know of an operation.
struct SetupKind {
  FamilyId family = kNone;
  std::optional<Time> own;
  bool inherits = false;

  friend auto operator<=>(const SetupKind&, const SetupKind&) = default;
};

struct KindOfWork {
  Time least_work = kNever;
  std::vector<JobId> jobs;
};

using KindsOfWork = std::map<SetupKind, KindOfWork>;

/// Whether the way to some work can be shorter through work of this kind than without it.
bool is_a_short_cut(const Setups& setups, const KindsOfWork& kinds, const std::set<FamilyId>& families,
                    const KindsOfWork::value_type& through) {
  const SetupKind& middle = through.first;
  const auto is_shorter = [&](Time into, const SetupKind& last, Time direct) {
    const Time first = middle.inherits ? 0 : into;
    const Time second = setups.between(middle.family, last.family, last.own);
    // Setters may have time for two short setups and none for a long one.
    return direct >
           (setups.needs.empty() ? first + through.second.least_work + second : std::max(first, second));
  };
  const bool by_pairs = !setups.times.empty() || setups.underway;
  if (by_pairs && kinds.size() > tuning::kMostSetupKinds) return true;
  for (auto entry = by_pairs ? kinds.begin() : kinds.lower_bound({middle.family, std::nullopt});
       entry != kinds.end() && (by_pairs || entry->first.family == middle.family); ++entry) {
    const SetupKind& last = entry->first;
    if (is_shorter(setups.before_first(middle.family, middle.own), last,
                   setups.before_first(last.family, last.own)))
      return true;
    for (const FamilyId from : families) {
      if (is_shorter(setups.between(from, middle.family, middle.own), last,
                     setups.between(from, last.family, last.own)))
        return true;
      // Without a table, all other families are alike.
      if (!by_pairs && from != middle.family && from != kNone) break;
    }
  }
  return false;
}

std::vector<std::vector<JobId>> jobs_that_shorten_setups(const Shop& shop) {
  std::vector<KindsOfWork> kinds(shop.resources.size());
  const std::vector<bool> inherits = bounds::may_inherit_machine(shop);
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const Operation& operation = shop.operations[id];
    if (operation.started()) continue;
    bounds::for_each_holdable(operation, [&](ResourceId resource, std::optional<Time> own) {
      if (!shop.resources[resource].setups) return;
      KindOfWork& kind = kinds[resource][{operation.family, own, inherits[id]}];
      kind.least_work = std::min(kind.least_work, bounds::least_work(operation));
      kind.jobs.push_back(operation.job);
    });
  }
  std::vector<std::vector<JobId>> jobs(shop.resources.size());
  for (ResourceId resource = 0; resource < shop.resource_count(); ++resource) {
    const std::optional<Setups>& setups = shop.resources[resource].setups;
    if (!setups) continue;
    std::set<FamilyId> families;
    for (const auto& entry : kinds[resource]) families.insert(entry.first.family);
    for (const auto& entry : kinds[resource]) {
      // Work of no family leaves nothing behind that an own setup could use.
      if (entry.first.family == kNone && setups->times.empty() && setups->default_time == 0) continue;
      if (is_a_short_cut(*setups, kinds[resource], families, entry))
        jobs[resource].insert(jobs[resource].end(), entry.second.jobs.begin(), entry.second.jobs.end());
    }
  }
  return jobs;
}

/// A longer load ends later, which may be what a maximum lag needs.
void free_lags_after(Shop& part, const std::vector<bool>& ovens) {
  const auto may_be_held_longer = [&](OperationId id) {
    const Operation& operation = part.operations[id];
    return !operation.started() && !operation.needs.empty() &&
           std::ranges::any_of(operation.needs.front().options,
                               [&](ResourceId machine) -> bool { return ovens[machine]; });
  };
  for (Operation& operation : part.operations) {
    if (std::ranges::any_of(operation.after, may_be_held_longer)) operation.max_lag = kNever;
  }
}

}  // namespace

Parts::Parts(const Shop& whole) : whole_(whole), sub_shops_(whole) {
  if (whole.rules.has_any(kFloorRules)) shorten_setups_ = jobs_that_shorten_setups(whole);
}

Shop Parts::of(std::span<const JobId> jobs) const {
  Shop part = sub_shops_.of(jobs).shop;
  if (!whole_.rules.has_any(kFloorRules)) return part;
  const auto left_out = [jobs](JobId job) { return !std::ranges::binary_search(jobs, job); };
  std::vector<Amount> made(part.materials.size());
  std::vector<bool> ovens(part.resources.size());
  for (const Operation& operation : whole_.operations) {
    if (!left_out(operation.job)) continue;
    for (const auto& [material, amount] : operation.details->makes) made[material] += amount;
    if (operation.started() || operation.needs.empty()) continue;
    for (const ResourceId machine : operation.needs.front().options)
      ovens[machine] = part.resources[machine].batch;
  }
  for (std::size_t material = 0; material < made.size(); ++material) {
    std::vector<Receipt>& receipts = part.materials[material].receipts;
    if (made[material] == 0) continue;
    receipts.insert(std::ranges::lower_bound(receipts, part.now, {}, &Receipt::at),
                    {part.now, made[material]});
  }
  free_lags_after(part, ovens);
  for (ResourceId resource = 0; resource < part.resource_count(); ++resource) {
    if (std::ranges::any_of(shorten_setups_[resource], left_out))
      remove_rule(part, {.resource = resource, .kind = HardRule::Kind::kSetups});
  }
  return part;
}

}  // namespace jobshop::scheduler
