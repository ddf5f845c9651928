#include "scheduler/schedule/staffing.hpp"

#include <algorithm>

namespace jobshop::scheduler {
namespace {

// Bipartite matching by augmenting paths, which never drop a resource or a need that is already matched.
class Staffing {
 public:
  Staffing(const Shop& shop, const Operation& operation)
      : shop_(shop), needs_(operation.needs), chosen_(needs_.size(), kNone) {}

  bool include(ResourceId resource) {
    visited_.assign(needs_.size(), false);
    return holder(resource) < needs_.size() || find_need(resource);
  }

  bool fill(std::size_t need) {
    visited_.assign(needs_.size(), false);
    return chosen_[need] != kNone || find_resource(need);
  }

  [[nodiscard]] const std::vector<ResourceId>& chosen() const { return chosen_; }

 private:
  [[nodiscard]] std::size_t holder(ResourceId resource) const {
    return std::ranges::find(chosen_, resource) - chosen_.begin();
  }
  [[nodiscard]] bool large_enough(std::size_t need, ResourceId resource) const {
    return shop_.resources[resource].capacity >= needs_[need].units;
  }

  bool find_need(ResourceId resource) {
    for (std::size_t need = 0; need < needs_.size(); ++need) {
      if (visited_[need] || !large_enough(need, resource)) continue;
      if (std::ranges::count(needs_[need].options, resource) == 0) continue;
      visited_[need] = true;
      if (chosen_[need] == kNone || find_need(chosen_[need])) {
        chosen_[need] = resource;
        return true;
      }
    }
    return false;
  }

  bool find_resource(std::size_t need) {
    visited_[need] = true;
    for (const ResourceId resource : needs_[need].options) {
      if (!large_enough(need, resource)) continue;
      const std::size_t rival = holder(resource);
      if (rival == needs_.size() || (!visited_[rival] && find_resource(rival))) {
        chosen_[need] = resource;
        return true;
      }
    }
    return false;
  }

  const Shop& shop_;
  const std::vector<Need>& needs_;
  std::vector<ResourceId> chosen_;
  std::vector<bool> visited_;
};

}  // namespace

std::optional<std::vector<ResourceId>> staff(const Shop& shop, const Operation& operation) {
  Staffing staffing(shop, operation);
  for (const ResourceId resource : operation.pinned) {
    // One that only a machine's own needs offer is seen to when the operation is timed.
    const auto offers = [resource](const Need& need) {
      return std::ranges::count(need.options, resource) > 0;
    };
    if (operation.details && std::ranges::none_of(operation.needs, offers)) continue;
    if (!staffing.include(resource)) return std::nullopt;
  }
  for (std::size_t need = 0; need < operation.needs.size(); ++need) {
    if (!staffing.fill(need)) return std::nullopt;
  }
  return staffing.chosen();
}

}  // namespace jobshop::scheduler
