#include "scheduler/search/cp/lns/first_plan.hpp"

#include <algorithm>
#include <functional>
#include <limits>
#include <numeric>
#include <tuple>
#include <utility>

#include "model/measures.hpp"
#include "model/slots.hpp"
#include "scheduler/bounds/windows.hpp"
#include "scheduler/coverage.hpp"
#include "scheduler/search/cp/exact/exact_searcher.hpp"
#include "scheduler/search/cp/lns/tuning.hpp"

namespace jobshop::scheduler::lns {
namespace {

/// Doublings stop here, far beyond any limit in time, so that nothing overflows.
constexpr std::int32_t kMostDoublings = 24;

/// Whether leaving out work can never make a plan impossible, as it can if that work shortens a setup.
bool less_work_is_easier(const Shop& shop) {
  return coverage::kLessWorkIsEasier.covers(shop.rules) &&
         std::ranges::none_of(shop.resources, [](const Resource& resource) {
           return resource.setups && (!resource.setups->times.empty() || resource.setups->underway);
         });
}

/// Whether started work of the job keeps its machine for work that has not started.
bool blocks_a_machine(const Shop& shop, const Job& job) {
  for (OperationId id = job.first; id < job.end; ++id) {
    const OperationId heir = shop.operations[id].details->keeps_until;
    if (shop.operations[id].started() && heir != kNone && !shop.operations[heir].started()) return true;
  }
  return false;
}

}  // namespace

FirstPlan::FirstPlan(const Shop& shop, csp::Random& random)
    : shop_(shop),
      random_(random),
      partial_(shop),
      basis_(partial_),
      plan_(plan_of_facts(shop)),
      waiting_(shop.jobs.size()),
      taken_(shop.jobs.size()),
      loads_(shop.resources.size()) {
  const TemporalNetwork& network = basis_.network;
  const std::vector<Span> earliest = bounds::earliest_times(shop, network).span;
  const std::vector<Time> latest = bounds::hard_latest_ends(shop, network);
  std::vector<std::tuple<Time, Time, Time>> urgency;
  for (const Job& job : shop.jobs) {
    Time limit = kNever;
    for (OperationId id = job.first; id < job.end; ++id) {
      const Operation& operation = shop.operations[id];
      windows_.push_back({earliest[id].start, latest[id]});
      if (operation.started()) continue;
      limit = std::min(limit, latest[id]);
      for (const Arc& arc : network.between_operations(id)) {
        const Operation& fact = shop.operations[arc.from];
        if (fact.started()) limit = std::min(limit, fact.fixed_end + arc.max);
      }
    }
    if (blocks_a_machine(shop, job)) limit = std::min(limit, shop.now);
    urgency.emplace_back(limit, job.due, job.release);
  }
  std::iota(waiting_.rbegin(), waiting_.rend(), 0);
  std::ranges::stable_sort(waiting_, std::greater<>(), [&](JobId job) { return urgency[job]; });

  list_supplies();
  set_aside_all_work();
}

void FirstPlan::list_supplies() {
  for (const Material& material : shop_.materials) {
    Supply& supply = supplies_.emplace_back(Supply{material.stock});
    for (const Receipt& receipt : material.receipts) supply.left += receipt.quantity;
  }
  for (const JobId job : waiting_) {
    for (OperationId id = shop_.jobs[job].first; id < shop_.jobs[job].end; ++id) {
      const Operation& operation = shop_.operations[id];
      for (const auto& [material, amount] : operation.details->makes) {
        if (operation.started()) {
          supplies_[material].left += amount;
        } else {
          supplies_[material].makers.push_back(job);
        }
      }
    }
  }
}

std::optional<JobId> FirstPlan::missing_maker() {
  for (Supply& supply : supplies_) {
    if (supply.left >= 0 || supply.makers.empty()) continue;
    const JobId job = supply.makers.back();
    supply.makers.pop_back();
    return job;
  }
  return std::nullopt;
}

void FirstPlan::set_aside_all_work() {
  for (Job& job : partial_.jobs) job.after.clear();
  for (OperationId id = 0; id < shop_.operation_count(); ++id) {
    Operation& operation = partial_.operations[id];
    if (operation.started()) continue;
    if (operation.fixed_start) {
      operation.after.clear();
      guess_slot(id);
    } else {
      operation = {.job = operation.job, .work = {0}};
      plan_[id].start = plan_[id].end = std::max(shop_.now, shop_.jobs[operation.job].release);
    }
  }
}

// A job brings all that it waits for along, and enough of those that make what it uses.
void FirstPlan::take_jobs(std::size_t operations) {
  std::vector<JobId> needed;
  while (true) {
    if (needed.empty()) {
      if (const std::optional<JobId> maker = missing_maker()) {
        needed.push_back(*maker);
      } else if (!waiting_.empty() && (batch_.size() < operations || taken_[waiting_.back()])) {
        needed.push_back(waiting_.back());
        waiting_.pop_back();
      } else {
        return;
      }
    }
    const JobId id = needed.back();
    needed.pop_back();
    if (!taken_[id]) take_job(id, needed);
  }
}

void FirstPlan::take_job(JobId id, std::vector<JobId>& needed) {
  taken_[id] = true;
  const Job& job = shop_.jobs[id];
  partial_.jobs[id].after = job.after;
  needed.insert(needed.end(), job.after.begin(), job.after.end());
  for (OperationId each = job.first; each < job.end; ++each) {
    const Operation& operation = shop_.operations[each];
    if (operation.started()) continue;
    partial_.operations[each] = operation;
    guess_slot(each);
    for (const OperationId before : operation.after) needed.push_back(shop_.operations[before].job);
    for (const auto& [material, amount] : operation.details->makes) supplies_[material].left += amount;
    for (const auto& [material, amount] : operation.details->uses) supplies_[material].left -= amount;
  }
}

// The search follows the plan where it can. A guess that is too early to be true leads it to the first gap.
void FirstPlan::guess_slot(OperationId id) {
  const Operation& operation = shop_.operations[id];
  const Time start = std::min(windows_[id].start, shop_.horizon);
  Slot slot = {start, start, {}};
  for (const Need& need : operation.needs) {
    const auto load_with = [&](ResourceId option) {
      return loads_[option] + operation.work_on(slot.resources.empty() ? option : slot.resources.front());
    };
    const ResourceId chosen = std::ranges::min(need.options, {}, load_with);
    loads_[chosen] = load_with(chosen);
    slot.resources.push_back(chosen);
  }
  guess_duties(operation, slot);
  plan_[id] = std::move(slot);
  batch_.push_back(id);
}

void FirstPlan::guess_duties(const Operation& operation, Slot& slot) {
  const auto guess = [&](const Need& need, Role role, Time work) {
    const ResourceId chosen =
        std::ranges::min(need.options, {}, [&](ResourceId option) { return loads_[option]; });
    loads_[chosen] += work;
    slot.duties.push_back({chosen, role, need.units, {slot.start, slot.start}});
  };
  const ResourceId machine = machine_of(slot);
  const OnMachine& extras = operation.on(machine);
  for (const ResourceId resource : slot.resources) {
    const std::optional<Setups>& setups = shop_.resources[resource].setups;
    if (!setups) continue;
    for (const Need& need : setups->needs)
      guess(need, Role::kSetup, extras.setup.value_or(setups->default_time) + 1);
  }
  for (const Need& need : extras.needs) guess(need, Role::kWork, operation.work_on(machine));
  if (extras.attendance) guess(extras.attendance->need, Role::kAttend, operation.work_to_attend(machine));
}

Span FirstPlan::period_for_batch() const {
  Span period = {kNever, -kNever};
  for (const OperationId id : batch_) {
    period = {std::min(period.start, windows_[id].start), std::max(period.end, windows_[id].end)};
  }
  return period;
}

// Each attempt takes in twice as many of the placed operations as the one before.
exact::Fragment FirstPlan::fragment_for_batch() const {
  exact::Fragment fragment = {
      &plan_, std::vector(plan_.size(), failures_ == 0 ? exact::Freedom::kFrozen : exact::Freedom::kShifts),
      period_for_batch()};
  for (const OperationId id : batch_) fragment.freedom[id] = exact::Freedom::kFree;
  std::vector<OperationId> placed;
  for (OperationId id = 0; id < shop_.operation_count(); ++id) {
    const Operation& operation = shop_.operations[id];
    if (operation.started() || !(taken_[operation.job] || operation.fixed_start)) {
      fragment.freedom[id] = exact::Freedom::kFrozen;
    } else if (fragment.freedom[id] != exact::Freedom::kFree) {
      placed.push_back(id);
    }
  }
  // The nearest are those that start shortly before the batch must end.
  const auto distance = [&](OperationId id) {
    const Time ahead = fragment.window.end - plan_[id].start;
    return std::pair(ahead <= 0, ahead <= 0 ? -ahead : ahead);
  };
  std::ranges::stable_sort(placed, {}, distance);
  const std::size_t growth = std::size_t{1} << std::min(failures_, kMostDoublings);
  const bool people =
      shop_.rules.has_any(Features(Feature::kSetters, Feature::kMachineNeeds, Feature::kAttendedStarts));
  const std::size_t neighbours = std::min(
      placed.size(), (people ? tuning::kFirstNeighboursWithPeople : tuning::kFirstNeighbours) * growth);
  if (neighbours < placed.size() && !distance(placed[neighbours]).first) {
    fragment.window.start = std::max(fragment.window.start, plan_[placed[neighbours]].start);
  }
  if (failures_ < tuning::kFailuresBeforeFreeing) return fragment;
  const std::size_t freed = std::min(placed.size(), tuning::kSmallestBatch * growth / 2);
  if (freed == placed.size()) {
    fragment.window = {-kNever, kNever};
    for (OperationId id = 0; id < shop_.operation_count(); ++id) {
      // Running work gets its attendant anew.
      if (shop_.operations[id].started() && !plan_[id].duties.empty())
        fragment.freedom[id] = exact::Freedom::kFree;
    }
  }
  for (const OperationId id : std::span(placed).first(freed)) {
    fragment.freedom[id] = exact::Freedom::kFree;
    fragment.window = {std::min(fragment.window.start, plan_[id].start),
                       std::max(fragment.window.end, plan_[id].end)};
  }
  return fragment;
}

bool FirstPlan::begin_attempt() {
  if (batch_.empty()) take_jobs(std::max(tuning::kSmallestBatch, plan_.size() / tuning::kMostBatches));
  exact::Fragment fragment = fragment_for_batch();
  all_free_ = failures_ >= tuning::kFailuresBeforeFreeing &&
              std::ranges::count(fragment.freedom, exact::Freedom::kShifts) == 0;
  if (all_free_ && encoding_size(partial_) > kLargestEncoding) return false;
  const std::int64_t work =
      tuning::kWorkPerFreeOperation * (1 + std::ranges::count(fragment.freedom, exact::Freedom::kFree));
  basis_.network = TemporalNetwork(partial_);
  attempt_.emplace(basis_,
                   exact::PlanRequest{.fragment = std::move(fragment),
                                      .encoding = {.objective = false, .global_rules = failures_ > 0},
                                      .seed = random_.next()},
                   work << timeouts_);
  return true;
}

Findings FirstPlan::end_attempt() {
  std::optional<Plan> plan = std::move(attempt_->plan());
  const bool exhausted = attempt_->exhausted();
  attempt_.reset();
  if (plan) {
    plan_ = std::move(*plan);
    batch_.clear();
    failures_ = timeouts_ = 0;
    return waiting_.empty() ? Findings{.plan = plan_} : Findings{};
  }
  if (exhausted && all_free_) {
    if (waiting_.empty() || less_work_is_easier(shop_)) return {.impossible = true, .retired = true};
    take_jobs(std::numeric_limits<std::size_t>::max());
  }
  if (!exhausted) timeouts_ = std::min(timeouts_ + 1, kMostDoublings);
  // More work may be all that was lacking, so every other timeout leaves the fragment as it is.
  if (exhausted || timeouts_ % 2 == 0) ++failures_;
  return {};
}

Findings FirstPlan::run(csp::Budget& budget) {
  Findings findings;
  while (!findings.plan && !findings.retired && !budget.exhausted()) {
    if (!attempt_ && !begin_attempt()) return {.retired = true};
    if (attempt_->run(budget)) findings = end_attempt();
  }
  return findings;
}

}  // namespace jobshop::scheduler::lns
