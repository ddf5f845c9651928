#pragma once

#include <vector>

#include "model/plan.hpp"
#include "model/shop.hpp"

namespace jobshop::io {

/// A row with the role `attend` or `setup`.
struct DutyRow {
  OperationId operation = kNone;
  Role role = Role::kAttend;
  Time start = 0;
  ResourceId resource = kNone;

  friend auto operator<=>(const DutyRow&, const DutyRow&) = default;
};

/// Works out what rows leave unsaid: which need each resource serves, and every end. Each slot comes with its
/// start, or kNever, and the resources of its `work` rows. What does not fit is left for the checker to name.
void complete_plan(const Shop& shop, Plan& plan, std::vector<DutyRow> rows);

}  // namespace jobshop::io
