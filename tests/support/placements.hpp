#pragma once

#include <vector>

#include "model/plan.hpp"
#include "model/shop.hpp"

namespace jobshop::test {

/// One way to run an operation that breaks no rule of its own.
struct Placement {
  Slot slot;  ///< Without the duties of its setup.
  ResourceId machine = kNone;
  Time work = 0;
  bool in_load = false;
  Cost cost = 0;
  std::vector<Span> runs{};   ///< When its work advances, from `now` on.
  std::vector<Duty> holds{};  ///< Whom it keeps busy; nobody without work.

  [[nodiscard]] Time done_by(Time moment) const;
};

/// The times that are tried.
struct Grid {
  Time step = 1;
  Time last = 0;
};

/// All of them, by start. Work in a load comes with each length that the load could have.
std::vector<Placement> every_placement(const Shop& shop, OperationId id, Grid grid);

/// Each way to give every need a resource of its own that is not `taken`.
std::vector<std::vector<ResourceId>> every_assignment(const std::vector<Need>& needs,
                                                      const std::vector<ResourceId>& taken = {});

/// When all of the resources are open.
Timeline open_together(const Shop& shop, const std::vector<ResourceId>& resources);

}  // namespace jobshop::test
