#include "scheduler/search/dispatch/capacity_grid.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace jobshop::scheduler {
namespace {

constexpr double kReachBeyondMakespan = 1.15;
// Finer periods cost time, and tell the dispatcher no more than it can follow.
constexpr double kPeriodsPerOperation = 3;
constexpr double kMostPeriods = 600;

std::vector<float> supply_of(const Resource& resource, const CapacityGrid& grid) {
  std::vector<float> supply(grid.periods);
  for (int period = 0; period < grid.periods; ++period) {
    const auto open =
        static_cast<double>(resource.open.open_between(grid.edges[period], grid.edges[period + 1]));
    supply[period] = static_cast<float>(resource.capacity * open / grid.period);
  }
  return supply;
}

void add_other_needs(const FlatShop& flat, CapacityGrid& grid) {
  std::map<std::vector<ResourceId>, std::int32_t> suppliers;
  for (const Task& task : flat.tasks) {
    for (NeedId need = task.first_need + 1; need < task.end_need; ++need) {
      std::vector<ResourceId> members;
      for (const Option& option : flat.options[need]) members.push_back(option.resource);
      std::ranges::sort(members);
      const auto fresh =
          members.size() == 1 ? members.front() : static_cast<std::int32_t>(grid.supply.size());
      const auto [entry, is_new] = suppliers.try_emplace(members, fresh);
      grid.other_needs.add({entry->second, static_cast<float>(flat.needs[need].units)});
      if (!is_new || members.size() == 1) continue;
      std::vector<float> sum(grid.periods);
      for (const ResourceId member : members)
        std::ranges::transform(sum, grid.supply[member], sum.begin(), std::plus());
      grid.supply.push_back(std::move(sum));
    }
    grid.other_needs.end_list();
  }
}

std::vector<double> usual_setups(const FlatShop& flat) {
  std::vector<double> sums(flat.setups.size());
  std::vector<double> counts(flat.setups.size());
  std::vector<FamilyId> last(flat.setups.size(), SetupTable::kUntouched);
  for (const Task& task : flat.tasks) {
    if (task.first_need == task.end_need) continue;
    for (const Option& option : flat.options[task.first_need]) {
      const ResourceId machine = option.resource;
      if (!flat.setups[machine].exists()) continue;
      sums[machine] += static_cast<double>(flat.setups[machine].between(last[machine], task.family));
      ++counts[machine];
      last[machine] = task.family;
    }
  }
  for (std::size_t machine = 0; machine < sums.size(); ++machine)
    sums[machine] /= std::max(1.0, counts[machine]);
  return sums;
}

}  // namespace

CapacityGrid::CapacityGrid(const FlatShop& flat, Time makespan) : usual_setup(usual_setups(flat)) {
  const Time now = flat.shop.now;
  const double reach =
      kReachBeyondMakespan * static_cast<double>(flat.main_calendar.open_between(now, makespan));
  period = std::ceil(std::max(flat.mean_work / kPeriodsPerOperation, reach / kMostPeriods));
  const auto count = static_cast<int>(std::ceil(reach / period));
  for (int edge = 0; edge <= count; ++edge)
    edges.push_back(flat.main_calendar.finish(now, edge * static_cast<Time>(period)));
  if (edges.back() >= kNever || count < 2) return;
  periods = count;
  for (const Resource& resource : flat.shop.resources) supply.push_back(supply_of(resource, *this));
  add_other_needs(flat, *this);
}

}  // namespace jobshop::scheduler
