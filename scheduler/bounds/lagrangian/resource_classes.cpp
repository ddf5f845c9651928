#include "scheduler/bounds/lagrangian/resource_classes.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "scheduler/bounds/lagrangian/tuning.hpp"

namespace jobshop::scheduler::lagrangian {

ResourceClasses::ResourceClasses(const Shop& shop) : modes_(shop, tuning::kMostModesPriced) {
  using Services = std::vector<std::pair<std::size_t, Time>>;  // Needs, counted in a row, and their work.
  std::vector<Services> services(shop.resources.size());
  std::size_t count = 0;
  for (const Operation& operation : shop.operations) {
    if (operation.started()) continue;
    for (std::size_t need = 0; need < operation.needs.size(); ++need, ++count) {
      for (const ResourceId option : bounds::usable_options(operation, need))
        services[option].emplace_back(count, need == 0 ? operation.work_on(option) : 0);
    }
  }
  std::map<std::pair<const void*, Services>, std::int32_t> known;
  for (ResourceId id = 0; id < shop.resource_count(); ++id) {
    const auto [entry, is_new] =
        known.try_emplace({shop.resources[id].open.identity(), std::move(services[id])},
                          static_cast<std::int32_t>(members_.size()));
    if (is_new) members_.emplace_back();
    members_[entry->second].push_back(id);
    class_of_.push_back(entry->second);
  }
}

std::size_t ResourceClasses::most_modes(const Operation& operation) {
  std::size_t count = 1;
  for (const Need& need : operation.needs)
    count = std::min(count * need.options.size(),
                     std::max(operation.needs.front().options.size(), tuning::kMostModesPriced));
  return count;
}

}  // namespace jobshop::scheduler::lagrangian
