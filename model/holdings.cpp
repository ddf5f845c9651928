#include "model/holdings.hpp"

#include <algorithm>
#include <tuple>

#include "model/measures.hpp"

namespace jobshop {

Holdings::Holdings(const Shop& shop, const Plan& plan) : first_{0}, by_resource_(shop.resources.size()) {
  by_operation_.reserve(plan.size());
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const Operation& operation = shop.operations[id];
    const Slot& slot = plan[id];
    for (std::size_t need = 0; need < slot.resources.size(); ++need) {
      by_operation_.push_back({.resource = slot.resources[need],
                               .operation = id,
                               .units = operation.needs[need].units,
                               .span = {slot.start, slot.end},
                               .work = work_of(operation, slot)});
      by_resource_[slot.resources[need]].push_back(by_operation_.back());
    }
    first_.push_back(by_operation_.size());
  }
  for (const Changeover& setup : changeovers(shop, plan)) {
    const Timeline& open = shop.resources[setup.resource].open;
    const Time start = open.latest_start(plan[setup.before].start, setup.length);
    by_resource_[setup.resource].push_back({.resource = setup.resource,
                                            .operation = setup.before,
                                            .role = Role::kSetup,
                                            .span = {start, open.finish(start, setup.length)},
                                            .work = setup.length});
  }
  const auto earlier = [&](const Holding& left, const Holding& right) {
    if (left.span.start != right.span.start) return left.span.start < right.span.start;
    return std::tuple(!shop.operations[left.operation].started(), left.operation) <
           std::tuple(!shop.operations[right.operation].started(), right.operation);
  };
  for (std::vector<Holding>& holdings : by_resource_) std::ranges::sort(holdings, earlier);
}

}  // namespace jobshop
