#include "scheduler/search/dispatch/capacity_grid.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "scheduler/schedule/floor_rules.hpp"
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

/// For which part of an operation's time on its machine each crew is wanted, as a mean over its modes.
std::map<CrewId, double> crew_shares(const CompiledShop& compiled, OperationId id) {
  std::map<CrewId, double> shares;
  if (!compiled.floor) return shares;
  const std::span<const Mode> modes = compiled.modes[id];
  for (std::size_t index = 0; index < modes.size(); ++index) {
    const FloorMode& mode = compiled.floor->modes[id][index];
    const Time setup = mode.setup.value_or(0);
    const auto add = [&](CrewId crew, Time length) {
      if (length > 0)
        shares[crew] += static_cast<double>(length) /
                        static_cast<double>((modes[index].work + setup) * std::ssize(modes));
    };
    add(mode.attendants, mode.attended);
    for (const CrewId crew : mode.needs) add(crew, modes[index].work);
    for (const CrewId crew : compiled.floor->setters[modes[index].machine]) add(crew, setup);
  }
  return shares;
}

void add_other_needs(const CompiledShop& compiled, CapacityGrid& grid) {
  std::map<std::vector<ResourceId>, std::int32_t> classes;
  const auto add = [&](std::vector<ResourceId> members, double units) {
    std::ranges::sort(members);
    const auto fresh = members.size() == 1 ? members.front() : static_cast<std::int32_t>(grid.supply.size());
    const auto [entry, is_new] = classes.try_emplace(members, fresh);
    grid.other_needs.add({entry->second, static_cast<float>(units)});
    if (!is_new || members.size() == 1) return;
    std::vector<float> sum(grid.periods);
    for (const ResourceId member : members)
      std::ranges::transform(sum, grid.supply[member], sum.begin(), std::plus());
    grid.supply.push_back(std::move(sum));
  };
  for (OperationId id = 0; id < compiled.shop.operation_count(); ++id) {
    const Task& task = compiled.tasks[id];
    for (NeedId need = task.first_need + 1; need < task.end_need; ++need) {
      add({compiled.options[need].begin(), compiled.options[need].end()}, compiled.needs[need].units);
    }
    for (const auto& [crew, share] : crew_shares(compiled, id)) {
      std::vector<ResourceId> members;
      for (const ResourceId first : compiled.floor->crews[crew].options) {
        members.insert(members.end(), compiled.floor->alike[first].begin(),
                       compiled.floor->alike[first].end());
      }
      add(std::move(members), share * compiled.floor->crews[crew].units);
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
