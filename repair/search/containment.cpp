#include "repair/search/containment.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>

#include "repair/shift/first_slots.hpp"
#include "repair/shift/gap_filler.hpp"
#include "repair/tuning.hpp"

namespace jobshop::repair {

Containment::Containment(const Problem& problem, const Plan* anchors)
    : problem_(problem),
      slots_(first_slots(problem.shop, problem.in_force)),
      floats_(slots_.size()),
      due_starts_(slots_.size(), kNever) {
  if (anchors != nullptr) anchor(*anchors);
  find_due_starts();
  find_floats();
}

void Containment::anchor(const Plan& plan) {
  const Shop& shop = problem_.shop;
  const PlanInForce& in_force = problem_.in_force;
  std::vector<bool> needed(shop.operations.size());
  for (const HardRule& rule : problem_.rules) {
    for (OperationId id = shop.jobs[rule.job].first; id < shop.jobs[rule.job].end; ++id) needed[id] = true;
  }
  for (const OperationId id : std::views::reverse(problem_.compiled.order)) {
    const bool is_new = in_force.standing[id] == Standing::kNew;
    const bool came_forward = needed[id] && plan[id].start < slots_[id].start;
    if (!is_new && !came_forward && shop.operations[id].fixed_start != plan[id].start) continue;
    slots_[id] = plan[id];
    floats_[id] = kNever;
    anchored_ = true;
    for (const scheduler::Arc& before : problem_.compiled.predecessors[id]) needed[before.from] = true;
  }
}

Time Containment::harmless_end(OperationId id) const {
  return std::min(problem_.costly_after[problem_.compiled.tasks[id].job], problem_.shop.horizon);
}

void Containment::find_due_starts() {
  const scheduler::CompiledShop& compiled = problem_.compiled;
  const PlanInForce& in_force = problem_.in_force;
  for (const OperationId id : std::views::reverse(compiled.order)) {
    Time end = harmless_end(id);
    bool stays = in_force.frozen(id) || problem_.shop.operations[id].fixed_start;
    for (const OperationId next : compiled.successors[id]) {
      end = std::min(end, due_starts_[next] - compiled.tasks[next].lag);
      stays = stays || floats_[next] == kNever;
    }
    due_starts_[id] =
        std::max(-problem_.shop.horizon, compiled.main_calendar.latest_start(end, compiled.least_work[id]));
    if (stays && in_force.standing[id] != Standing::kNew) floats_[id] = kNever;
  }
}

// With all queues kept, by the planned lengths in open time.
void Containment::find_floats() {
  const scheduler::CompiledShop& compiled = problem_.compiled;
  const PlanInForce& in_force = problem_.in_force;
  const Timeline& open = compiled.main_calendar;
  std::vector<OperationId> order = compiled.order;
  std::erase_if(order, [&](OperationId id) { return !in_force.planned(id); });
  std::ranges::stable_sort(order, {}, [&](OperationId id) { return slots_[id].start; });
  std::vector<Time> latest_starts(slots_.size(), kNever);
  std::vector<Time> needed_from(problem_.shop.resources.size(), kNever);
  for (const OperationId id : std::views::reverse(order)) {
    const Slot& slot = slots_[id];
    Time end = harmless_end(id);
    for (const OperationId next : compiled.successors[id])
      end = std::min(end, latest_starts[next] - compiled.tasks[next].lag);
    for (const ResourceId resource : slot.resources) end = std::min(end, needed_from[resource]);
    end = floats_[id] == kNever ? slot.end : std::max(end, slot.end);
    if (floats_[id] != kNever) floats_[id] = end - slot.end;
    const Timeline& own =
        slot.resources.empty() ? open : problem_.shop.resources[slot.resources.front()].open;
    latest_starts[id] = std::max(slot.start, own.latest_start(end, open.open_between(slot.start, slot.end)));
    for (const ResourceId resource : slot.resources) {
      if (problem_.shop.resources[resource].capacity == 1) needed_from[resource] = latest_starts[id];
    }
  }
}

Containment::Settings Containment::settings(int attempt, const Settings& best, csp::Random& random) {
  if (std::cmp_less(attempt, tuning::kTolerances.size())) {
    return {.tolerance = tuning::kTolerances[attempt] * (0.5 + random.fraction()),
            .float_share = random.fraction(),
            .weight_bias = tuning::kWeightBias * random.fraction()};
  }
  const auto nudged = [&](double value, double step) {
    return std::max(0.0, value + (step * (random.fraction() - 0.5)));
  };
  return {.tolerance = nudged(best.tolerance, 0.5 + best.tolerance),
          .float_share = std::min(1.0, nudged(best.float_share, 0.5)),
          .weight_bias = nudged(best.weight_bias, tuning::kWeightBias)};
}

std::optional<Plan> Containment::plan(const Settings& settings, csp::Budget& budget) const {
  const scheduler::CompiledShop& compiled = problem_.compiled;
  std::vector<Time> tolerance(slots_.size(), kNever);
  std::vector<double> rank(slots_.size());
  for (const OperationId id : compiled.order) {
    if (floats_[id] != kNever) {
      tolerance[id] = static_cast<Time>((settings.tolerance * compiled.mean_work) +
                                        (settings.float_share * static_cast<double>(floats_[id])));
    }
    const auto weight = static_cast<double>(problem_.shop.jobs[compiled.tasks[id].job].weight);
    rank[id] = static_cast<double>(due_starts_[id]) -
               (settings.weight_bias * compiled.mean_work * std::log1p(weight));
  }
  return step_aside(compiled, problem_.in_force, slots_, tolerance, rank, budget);
}

}  // namespace jobshop::repair
