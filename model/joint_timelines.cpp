#include "model/joint_timelines.hpp"

#include <algorithm>
#include <functional>

namespace jobshop {

const Timeline& JointTimelines::of(std::span<const ResourceId> resources) {
  static const Timeline kAlwaysOpen;
  const Timeline* last = &kAlwaysOpen;
  key_.clear();
  for (const ResourceId resource : resources) {
    const Timeline& open = shop_->resources[resource].open;
    if (open.always_open() || std::ranges::find(key_, open.identity()) != key_.end()) continue;
    key_.push_back(open.identity());
    last = &open;
  }
  if (key_.size() <= 1) return *last;

  std::ranges::sort(key_, std::less<>());
  const auto [entry, is_new] = known_.try_emplace(key_, *last);
  if (is_new) {
    for (const ResourceId resource : resources) {
      const Timeline& open = shop_->resources[resource].open;
      if (open.always_open() || open.identity() == last->identity()) continue;
      entry->second = entry->second.together_with(open);
    }
  }
  return entry->second;
}

}  // namespace jobshop
