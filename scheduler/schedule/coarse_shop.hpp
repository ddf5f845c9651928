#pragma once

#include <optional>
#include <vector>

#include "model/plan.hpp"
#include "model/shop.hpp"

namespace jobshop::scheduler {

/// A shop in the longest tick that its times allow. An undated shop of whole numbers counts in thousandths,
/// which would give each start a thousand times the values, and each bound a thousand times the steps.
class CoarseShop {
 public:
  /// The original must outlive this. `start` is a plan that is to be coarsened.
  explicit CoarseShop(const Shop& original, const Plan* start = nullptr);

  /// It has the same best plans and scores as the original, in its own ticks.
  [[nodiscard]] const Shop& shop() const { return coarse_ ? *coarse_ : original_; }

  /// A valid plan, with its times rounded down: as valid, and no worse. With rules or measures beyond the
  /// base ones, that holds only for `start` and for plans whose times are whole ticks.
  [[nodiscard]] Plan coarsen(Plan plan) const;
  [[nodiscard]] Plan refine(Plan plan) const;
  [[nodiscard]] Score refine(Score score) const;

 private:
  const Shop& original_;
  std::optional<Shop> coarse_;
  Time tick_ = 1;
  std::vector<Cost> level_factors_;
};

}  // namespace jobshop::scheduler
