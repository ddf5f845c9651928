#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "model/shop.hpp"
#include "repair/events/situation.hpp"

namespace jobshop::repair {

/// Finds the operations that count as changed, fast enough to do so for each move of a search.
class ChangeCounter {
 public:
  enum class Kind : std::uint8_t { kKept, kReassigned, kResequenced };

  ChangeCounter(const Shop& shop, const PlanInForce& in_force);

  void clear();
  /// Operations come in an order that agrees with each queue. Those that were not planned are ignored.
  void add(OperationId id, std::span<const ResourceId> resources) {
    const Planned& planned = planned_[id];
    if (planned.first_resource == kNone) return;
    if (!same_resources(planned, resources)) {
      mark(id, Kind::kReassigned);
    } else if (planned.has_work) {
      for (const ResourceId resource : resources) queues_[resource].push_back(id);
    }
  }
  /// Once, after all have been added.
  const std::vector<OperationId>& changed();
  [[nodiscard]] Kind kind(OperationId id) const { return kinds_[id]; }

 private:
  struct Planned {
    Time start = 0;
    std::int32_t first_resource = kNone;
    bool has_work = false;
  };

  [[nodiscard]] bool same_resources(const Planned& planned, std::span<const ResourceId> resources) const {
    return std::is_permutation(resources.begin(), resources.end(),
                               resources_.begin() + planned.first_resource);
  }
  void mark(OperationId id, Kind kind) {
    kinds_[id] = kind;
    changed_.push_back(id);
  }
  void mark_resequenced(std::vector<OperationId>& queue);

  std::vector<Planned> planned_;
  std::vector<ResourceId> resources_;
  std::vector<ResourceId> ordered_resources_;  ///< Those of capacity 1.
  std::vector<std::vector<OperationId>> queues_;
  std::vector<Kind> kinds_;
  std::vector<OperationId> changed_;
  std::vector<Time> lowest_ends_;
  std::vector<std::size_t> run_lengths_;
};

}  // namespace jobshop::repair
