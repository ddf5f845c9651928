#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "model/plan.hpp"
#include "model/shop.hpp"

namespace jobshop {

/// One resource, held for one operation without a break.
struct Holding {
  ResourceId resource = kNone;
  OperationId operation = kNone;
  Role role = Role::kWork;
  std::int32_t units = 1;
  Span span;
  Time work = 0;  ///< What is done in the span, pauses left out.

  /// Work of no length holds nothing.
  [[nodiscard]] bool keeps_others_out() const { return work > 0 || role == Role::kKeep; }
};

/// `work`, `attend`, `setup` or `keep`.
std::string_view role_name(Role role);

/// Whether it is a resource's own part in its setup, as opposed to a setter's.
inline bool is_being_set_up(const Shop& shop, const Holding& holding) {
  return holding.role == Role::kSetup && shop.resources[holding.resource].setups.has_value();
}

/// Who holds what and when in a valid plan. Charts, loads, explanations and files read this, so that they
/// need not know the rules by which it follows from the slots.
class Holdings {
 public:
  Holdings(const Shop& shop, const Plan& plan);

  /// Those from its start to its end: in the order of its needs, and then of its machine's.
  [[nodiscard]] std::span<const Holding> of(OperationId operation) const {
    return {by_operation_.data() + first_[operation], by_operation_.data() + first_[operation + 1]};
  }
  /// In every role, by start. Among equals, started work comes first.
  [[nodiscard]] std::span<const Holding> on(ResourceId resource) const { return by_resource_[resource]; }

 private:
  std::vector<Holding> by_operation_;
  std::vector<std::size_t> first_;
  std::vector<std::vector<Holding>> by_resource_;
};

}  // namespace jobshop
