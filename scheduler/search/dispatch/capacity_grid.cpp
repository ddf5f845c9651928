#include "scheduler/search/dispatch/capacity_grid.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "scheduler/search/dispatch/tuning.hpp"

namespace jobshop::scheduler {
namespace {

std::vector<float> supply_of(const Resource& resource, const CapacityGrid& grid) {
  std::vector<float> supply(grid.periods);
  for (int period = 0; period < grid.periods; ++period) {
    const auto open =
        static_cast<double>(resource.open.open_between(grid.edges[period], grid.edges[period + 1]));
    supply[period] = static_cast<float>(resource.capacity * open / grid.period);
  }
  return supply;
}

void add_other_needs(const CompiledShop& compiled, CapacityGrid& grid) {
  std::map<std::vector<ResourceId>, std::int32_t> classes;
  for (const Task& task : compiled.tasks) {
    for (NeedId need = task.first_need + 1; need < task.end_need; ++need) {
      std::vector<ResourceId> members(compiled.options[need].begin(), compiled.options[need].end());
      std::ranges::sort(members);
      const auto fresh =
          members.size() == 1 ? members.front() : static_cast<std::int32_t>(grid.supply.size());
      const auto [entry, is_new] = classes.try_emplace(members, fresh);
      grid.other_needs.add({entry->second, static_cast<float>(compiled.needs[need].units)});
      if (!is_new || members.size() == 1) continue;
      std::vector<float> sum(grid.periods);
      for (const ResourceId member : members)
        std::ranges::transform(sum, grid.supply[member], sum.begin(), std::plus());
      grid.supply.push_back(std::move(sum));
    }
    grid.other_needs.end_list();
  }
}

std::vector<double> usual_setups(const CompiledShop& compiled) {
  std::vector<double> sums(compiled.setups.size());
  std::vector<double> counts(compiled.setups.size());
  std::vector<FamilyId> last(compiled.setups.size(), SetupTable::kUntouched);
  for (const Task& task : compiled.tasks) {
    if (task.first_need == task.end_need) continue;
    for (const ResourceId machine : compiled.options[task.first_need]) {
      if (!compiled.setups[machine].exists()) continue;
      sums[machine] += static_cast<double>(compiled.setups[machine].between(last[machine], task.family));
      ++counts[machine];
      last[machine] = task.family;
    }
  }
  for (std::size_t machine = 0; machine < sums.size(); ++machine)
    sums[machine] /= std::max(1.0, counts[machine]);
  return sums;
}

}  // namespace

CapacityGrid::CapacityGrid(const CompiledShop& compiled, Time makespan)
    : usual_setup(usual_setups(compiled)) {
  const Time now = compiled.shop.now;
  const double reach =
      tuning::kReachBeyondMakespan * static_cast<double>(compiled.main_calendar.open_between(now, makespan));
  period =
      std::ceil(std::max(compiled.mean_work / tuning::kPeriodsPerOperation, reach / tuning::kMostPeriods));
  const auto count = static_cast<int>(std::ceil(reach / period));
  for (int edge = 0; edge <= count; ++edge)
    edges.push_back(compiled.main_calendar.finish(now, edge * static_cast<Time>(period)));
  if (edges.back() >= kNever || count < 2) return;
  periods = count;
  for (const Resource& resource : compiled.shop.resources) supply.push_back(supply_of(resource, *this));
  add_other_needs(compiled, *this);
}

}  // namespace jobshop::scheduler
