#pragma once

#include <vector>

#include "model/shop.hpp"
#include "model/shop_spec.hpp"

// Jobs and resources stand in a spec in the order of their ids in the shop that was built from it.
namespace jobshop {

/// The job's own operations, or those of its routing.
const std::vector<OperationSpec>& steps_of(const ShopSpec& spec, const JobSpec& job);

/// What an operation of a shop was built from.
const OperationSpec& step_of(const Shop& shop, OperationId operation);

/// Makes it a fact, in place of any status that it had.
void record_actual(OperationSpec& step, ActualSpec actual);

/// One operation, to be edited. A job that shared a routing gets its own copy of it first.
OperationSpec& edit_operation(ShopSpec& spec, const Shop& shop, OperationId operation);

/// Writes out what an operation waits for.
void set_predecessors(ShopSpec& spec, const Shop& shop, OperationId operation,
                      const std::vector<OperationId>& predecessors);

/// Lists the resources of a shop that only named them.
void list_resources(ShopSpec& spec, const Shop& shop);

}  // namespace jobshop
