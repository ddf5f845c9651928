#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "tests/support/placements.hpp"

namespace jobshop::test {

/// Started work, and then other operations in the order of their starts. It keeps the rules between them.
class PartialPlan {
 public:
  PartialPlan(const Shop& shop, Grid grid);

  /// False if that breaks a rule, whatever comes later. Its predecessors must be there, and the placement
  /// must stay where it is. Take it back in either case.
  bool add(OperationId id, const Placement& placement);
  void take_back();

  /// Null if it is not there yet.
  [[nodiscard]] const Placement* at(OperationId id) const { return placed_[id]; }
  [[nodiscard]] std::size_t size() const { return steps_.size(); }
  [[nodiscard]] OperationId last() const { return steps_.empty() ? kNone : steps_.back().operation; }
  [[nodiscard]] Time setup_time() const;

  /// Once all are there. None if a load lasts longer than its longest work.
  std::optional<Plan> finished();

 private:
  struct Hold {
    Duty duty;
    bool planned = false;  ///< Facts and outages alone may exceed a capacity.
  };
  struct Setup {
    OperationId before = kNone;
    ResourceId resource = kNone;
    Span room;
    Time length = 0;
    std::vector<Duty> setters{};
  };
  struct Step {
    OperationId operation = kNone;
    std::size_t holds = 0;  ///< How many there were before it.
    std::size_t setups = 0;
  };

  bool hold(const Duty& duty, bool planned);
  [[nodiscard]] bool follows(OperationId id, OperationId before) const;
  bool takes_over_kept_machines(OperationId id);
  [[nodiscard]] bool fits_loads(OperationId id) const;
  [[nodiscard]] bool materials_last(Time latest_start) const;
  bool add_setup(OperationId id, ResourceId resource);
  bool find_setters(std::size_t from);
  bool try_setters(std::size_t index, const std::vector<ResourceId>& setters);

  const Shop& shop_;
  Grid grid_;
  std::vector<const Placement*> placed_;
  std::vector<Step> steps_;
  std::vector<Hold> holds_;
  std::vector<Setup> setups_;
};

}  // namespace jobshop::test
