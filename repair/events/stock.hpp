#pragma once

#include <span>
#include <vector>

#include "repair/events/replay.hpp"

// The materials that work has taken and given since the plan was made.
namespace jobshop::repair {

class StockSincePlan {
 public:
  /// Both must outlive this. The facts may still be filled in.
  StockSincePlan(const History& history, const std::vector<Fact>& facts);

  /// The operations that use or make it.
  [[nodiscard]] std::span<const OperationId> movers(MaterialId material) const { return movers_[material]; }
  /// After all that happened at that moment. Work that was given up has taken nothing, since it will again.
  [[nodiscard]] Amount level_at(MaterialId material, Time moment) const;

 private:
  const History& history_;
  const std::vector<Fact>& facts_;
  std::vector<std::vector<OperationId>> movers_;
};

/// How much of a material is in such a list.
Amount amount_of(const std::vector<MaterialAmount>& amounts, MaterialId material);

/// For each material, its level at the news' `now`.
std::vector<Amount> stock_at_now(const History& history, const std::vector<Fact>& facts);

/// Sets each stock, and takes out the receipts up to `now`, which it includes.
void record_stock(ShopSpec& spec, const Clock& clock, Time now, const std::vector<Amount>& levels);

}  // namespace jobshop::repair
