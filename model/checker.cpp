#include "model/checker.hpp"

#include <algorithm>

#include "model/check/inspection.hpp"

namespace jobshop {

std::vector<std::string> check_plan(const Shop& shop, const Plan& plan) {
  if (plan.size() != shop.operations.size()) {
    return {
        fmt::format("the plan has {} operations, but the shop has {}", plan.size(), shop.operations.size())};
  }
  checking::Inspection check(shop, plan);
  for (OperationId id = 0; id < shop.operation_count(); ++id) check.readable[id] = check_form(check, id);
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    if (!check.readable[id]) continue;
    check_work(check, id);
    check_order(check, id);
  }
  check_jobs(check);
  check_resources(check);
  // With an operation missing, nobody knows who is whose neighbour, or what is in stock.
  if (std::ranges::count(check.readable, false) == 0) {
    check_setups(check);
    check_materials(check);
  }
  return std::move(check.faults);
}

}  // namespace jobshop
