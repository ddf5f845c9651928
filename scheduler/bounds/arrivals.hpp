#pragma once

#include <functional>
#include <span>
#include <vector>

#include "model/shop.hpp"

namespace jobshop::scheduler::bounds {

/// How much of each material can have come by when, if nothing were taken: stock, receipts, and what is made.
class Arrivals {
 public:
  /// `earliest` is by operation. Without it, work that makes something starts at its job's release.
  explicit Arrivals(const Shop& shop, std::span<const Span> earliest = {});

  [[nodiscard]] Amount by(MaterialId material, Time time) const;
  /// The first moment from `now` on at which that much has come; kNever if it never does.
  [[nodiscard]] Time reach(MaterialId material, Amount amount) const;

  struct Wait {
    MaterialId material = kNone;
    Time at = -kNever;
  };
  /// Of the materials that an operation uses, the last to suffice for it alone, among those that ever do.
  [[nodiscard]] Wait last_for(const Operation& operation) const;

 private:
  std::vector<std::vector<Receipt>> totals_;  ///< By material and time, each with all before it.
};

struct Use {
  OperationId operation = kNone;
  Time latest_start = kNever;
  Amount total = 0;  ///< What it and those before it take.
};

/// For each material its users, by their latest starts.
std::vector<std::vector<Use>> uses_by_urgency(const Shop& shop,
                                              const std::function<Time(OperationId)>& latest_start);

}  // namespace jobshop::scheduler::bounds
