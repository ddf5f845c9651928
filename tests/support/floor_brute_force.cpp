#include <algorithm>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "model/checker.hpp"
#include "model/measures.hpp"
#include "model/time/pieces.hpp"
#include "tests/support/partial_plan.hpp"
#include "tests/support/shops.hpp"

// Tries each placement of each operation, in the order of their starts. The range of time rests on one fact:
// after the last date that a shop names, a moment in which no work, setup or lag goes on can be cut out of a
// plan, and no rule or measure objects.
namespace jobshop::test {
namespace {

/// The dates that hold work back, or make it worth waiting.
std::vector<Time> named_dates(const Shop& shop) {
  std::vector<Time> dates = {shop.now};
  for (const Job& job : shop.jobs) {
    dates.push_back(job.release);
    if (shop.objective.uses(Measure::kEarliness)) dates.push_back(job.due);
  }
  for (const Resource& resource : shop.resources) {
    if (!resource.open.pieces().last_pattern()->is_constant())
      throw std::logic_error("shifts are beyond this brute force");
    for (const Span closed : resource.open.closed_within({0, kNever})) {
      dates.insert(dates.end(), {closed.start, closed.end});
    }
    for (const Outage& outage : resource.outages)
      dates.insert(dates.end(), {outage.span.start, outage.span.end});
  }
  for (const Material& material : shop.materials) {
    for (const Receipt& receipt : material.receipts) dates.push_back(receipt.at);
  }
  for (const Operation& operation : shop.operations) {
    dates.insert(dates.end(), {operation.fixed_start.value_or(0), operation.fixed_end});
  }
  std::erase(dates, kNever);
  return dates;
}

/// Every length that a setup before the operation could have, and more.
std::vector<Time> setup_lengths(const Shop& shop, const Operation& operation) {
  std::vector<Time> lengths = {0};
  for (const OnMachine& machine : operation.details->machines) lengths.push_back(machine.setup.value_or(0));
  for (const Resource& resource : shop.resources) {
    if (!resource.setups) continue;
    lengths.insert(lengths.end(), {resource.setups->default_time, resource.setups->remaining});
    for (const auto& [families, time] : resource.setups->times) {
      if (families.second == operation.family) lengths.push_back(time);
    }
  }
  return lengths;
}

/// A unit of time, or the part of it that all times of the shop are multiples of.
Time whole_step(const Shop& shop) {
  Time step = shop.clock.ticks_per_unit();
  const auto divide = [&step](const std::vector<Time>& times) {
    for (const Time time : times) step = time == kNever ? step : std::gcd(step, time);
  };
  divide(named_dates(shop));
  divide({shop.min_run});
  for (const Job& job : shop.jobs) divide({job.due, job.deadline});
  for (const Operation& operation : shop.operations) {
    divide(operation.work);
    divide({operation.min_lag, operation.max_lag, operation.remaining});
    divide(setup_lengths(shop, operation));
    for (const OnMachine& machine : operation.details->machines) {
      if (machine.attendance) divide({machine.attendance->length});
    }
    for (const Transfer& transfer : operation.details->transfers) {
      divide(transfer.first_lot);
      divide(transfer.last_lot);
    }
  }
  return step;
}

Grid grid_for(const Shop& shop) {
  Grid grid{.step = whole_step(shop), .last = std::ranges::max(named_dates(shop))};
  for (const Operation& operation : shop.operations) {
    if (operation.progress == Progress::kDone) continue;
    grid.last += std::max(operation.remaining, std::ranges::max(operation.work)) + operation.min_lag +
                 std::ranges::max(setup_lengths(shop, operation));
  }
  return grid;
}

/// The longest that nothing but setups and lags can go on.
Time longest_gap(const Shop& shop) {
  Time longest = 0;
  Time all_setups = 0;
  for (const Operation& operation : shop.operations) {
    if (operation.started()) continue;
    const Time setup = std::ranges::max(setup_lengths(shop, operation));
    longest = std::max({longest, setup, operation.min_lag});
    all_setups += setup;
  }
  return shop.features().has(Feature::kSetters) ? std::max(longest, all_setups) : longest;
}

bool enough_materials(const Shop& shop) {
  std::vector<Amount> levels;
  for (const Material& material : shop.materials) {
    levels.push_back(material.stock);
    for (const Receipt& receipt : material.receipts) levels.back() += receipt.quantity;
  }
  for (const Operation& operation : shop.operations) {
    for (const auto& [material, amount] : operation.details->makes) levels[material] += amount;
    for (const auto& [material, amount] : operation.details->uses) levels[material] -= amount;
  }
  return std::ranges::all_of(levels, [](Amount level) { return level >= 0; });
}

class EveryPlacement {
 public:
  explicit EveryPlacement(const Shop& shop)
      : shop_(shop),
        grid_(grid_for(shop)),
        longest_gap_(longest_gap(shop)),
        plan_(shop, grid_),
        least_ends_(shop.operations.size()),
        job_ends_(shop.jobs.size()) {
    for (OperationId id = 0; id < shop.operation_count(); ++id) {
      choices_.push_back(choices_for(id));
      if (shop.operations[id].started()) facts_.push_back(id);
    }
  }

  std::optional<Plan> best() && {
    const auto has_none = [](const Choices& choices) { return choices.placements.empty(); };
    if (std::ranges::any_of(choices_, has_none) || !enough_materials(shop_)) return std::nullopt;
    extend({shop_.now, std::ranges::max(named_dates(shop_))});
    if (!best_) return std::nullopt;
    if (const auto faults = check_plan(shop_, *best_); !faults.empty())
      throw std::logic_error("brute force and the checker disagree: " + faults.front());
    if (score_of(shop_, *best_) != best_score_) throw std::logic_error("brute force measures a plan wrongly");
    return std::move(best_);
  }

 private:
  struct Choices {
    std::vector<Placement> placements;
    std::vector<Time> starts{};      ///< Of each placement.
    std::vector<Time> least_ends{};  ///< Of each and all that follow it; then kNever.
    Cost least_cost = kMaxCost;
    Time least_length = kNever;
    std::vector<OperationId> predecessors{};

    [[nodiscard]] std::size_t first_from(Time time) const {
      return static_cast<std::size_t>(std::ranges::lower_bound(starts, time) - starts.begin());
    }
  };

  /// How far the plan has come: its latest start, and its latest end or named date.
  struct Front {
    Time start = 0;
    Time end = 0;
  };

  [[nodiscard]] Choices choices_for(OperationId id) const {
    const Operation& operation = shop_.operations[id];
    Choices choices{.placements = every_placement(shop_, id, grid_), .predecessors = operation.after};
    for (const Placement& placement : choices.placements) {
      choices.starts.push_back(placement.slot.start);
      choices.least_ends.push_back(placement.slot.end);
      choices.least_cost = std::min(choices.least_cost, placement.cost);
      choices.least_length = std::min(choices.least_length, placement.slot.end - placement.slot.start);
    }
    choices.least_ends.push_back(kNever);
    for (std::size_t i = choices.placements.size(); i > 0; --i) {
      choices.least_ends[i - 1] = std::min(choices.least_ends[i - 1], choices.least_ends[i]);
    }
    for (const JobId job : shop_.jobs[operation.job].after) {
      for (OperationId other = shop_.jobs[job].first; other < shop_.jobs[job].end; ++other) {
        choices.predecessors.push_back(other);
      }
    }
    return choices;
  }

  void extend(Front front) {
    if (plan_.size() < facts_.size()) {
      const OperationId id = facts_[plan_.size()];
      for (const Placement& placement : choices_[id].placements) try_one(id, placement, front);
      return;
    }
    std::optional<Score> bound = least_score(front.start);
    if (!bound || (best_ && *bound >= best_score_)) return;
    if (plan_.size() < choices_.size()) {
      for (OperationId id = 0; id < shop_.operation_count(); ++id) try_next(id, front);
    } else if (std::optional<Plan> plan = plan_.finished()) {
      best_ = std::move(plan);
      best_score_ = std::move(*bound);
    }
  }

  void try_next(OperationId id, Front front) {
    const Choices& choices = choices_[id];
    const auto is_placed = [this](OperationId other) { return plan_.at(other) != nullptr; };
    if (is_placed(id) || !std::ranges::all_of(choices.predecessors, is_placed)) return;
    // Of those that start together, work of no length comes first, and the rest by id.
    const bool may_tie =
        plan_.size() == facts_.size() || plan_.last() < id || plan_.at(plan_.last())->work == 0;
    for (std::size_t i = choices.first_from(may_tie ? front.start : front.start + 1);
         i < choices.starts.size() && choices.starts[i] <= front.end + longest_gap_; ++i) {
      try_one(id, choices.placements[i], front);
    }
  }

  void try_one(OperationId id, const Placement& placement, Front front) {
    if (plan_.add(id, placement))
      extend({std::max(front.start, placement.slot.start), std::max(front.end, placement.slot.end)});
    plan_.take_back();
  }

  /// Of an operation that is not placed, given `least_ends_` of those with lower ids; kNever if too late.
  [[nodiscard]] Time least_end(OperationId id, Time ready) const {
    const Operation& operation = shop_.operations[id];
    for (const OperationId before : operation.after) {
      if (before < id && operation.details->transfers.empty())
        ready = std::max(ready, least_ends_[before] + operation.min_lag);
      const Placement* const placed = plan_.at(before);
      if (placed != nullptr && ready - placed->slot.end > operation.max_lag) return kNever;
    }
    return choices_[id].least_ends[choices_[id].first_from(ready)];
  }

  /// No completion scores less, and a whole plan scores just that. None if there is no completion.
  std::optional<Score> least_score(Time ready) {
    Cost cost = 0;
    Cost earliness = 0;
    Cost lead_time = 0;
    for (JobId index = 0; index < shop_.job_count(); ++index) {
      const Job& job = shop_.jobs[index];
      Time start = kNever;
      Time end = -kNever;
      Time longest = 0;
      bool whole = true;
      for (OperationId id = job.first; id < job.end; ++id) {
        const Placement* const placed = plan_.at(id);
        least_ends_[id] = placed != nullptr ? placed->slot.end : least_end(id, ready);
        if (least_ends_[id] >= kNever) return std::nullopt;
        cost += placed != nullptr ? placed->cost : choices_[id].least_cost;
        if (placed != nullptr) start = std::min(start, placed->slot.start);
        end = std::max(end, least_ends_[id]);
        longest = std::max(longest, choices_[id].least_length);
        whole = whole && placed != nullptr;
      }
      job_ends_[index] = end;
      if (whole && job.due < kNever) earliness += job.weight * std::max<Time>(0, job.due - end);
      lead_time += job.weight * std::max(longest, end - start);
    }
    Measures measures = job_measures(shop_, job_ends_);
    measures[Measure::kSetupTime] = plan_.setup_time();
    measures[Measure::kCost] = cost;
    measures[Measure::kEarliness] = earliness;
    measures[Measure::kLeadTime] = lead_time;
    return shop_.objective.score(measures);
  }

  const Shop& shop_;
  Grid grid_;
  Time longest_gap_;
  PartialPlan plan_;
  std::vector<Choices> choices_;
  std::vector<OperationId> facts_;
  std::vector<Time> least_ends_;
  std::vector<Time> job_ends_;
  std::optional<Plan> best_;
  Score best_score_;
};

}  // namespace

std::optional<Plan> floor_brute_force(const Shop& shop) { return EveryPlacement(shop).best(); }

}  // namespace jobshop::test
