#include "model/stock.hpp"

#include <algorithm>
#include <tuple>

namespace jobshop {

std::vector<std::vector<StockChange>> stock_changes(const Shop& shop, const Plan& plan) {
  std::vector<std::vector<StockChange>> changes(shop.materials.size());
  if (changes.empty()) return changes;
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const OperationDetails& details = *shop.operations[id].details;
    for (const MaterialAmount& use : details.uses) {
      changes[use.material].push_back({plan[id].start, id, -use.amount});
    }
    for (const MaterialAmount& made : details.makes) {
      changes[made.material].push_back({plan[id].end, id, made.amount});
    }
  }
  for (std::size_t material = 0; material < changes.size(); ++material) {
    for (const Receipt& receipt : shop.materials[material].receipts) {
      changes[material].push_back({receipt.at, kNone, receipt.quantity});
    }
    std::ranges::sort(changes[material], {}, [](const StockChange& change) {
      return std::tuple(change.at, change.amount < 0, change.operation);
    });
    Amount level = shop.materials[material].stock;
    for (StockChange& change : changes[material]) change.level = level += change.amount;
  }
  return changes;
}

}  // namespace jobshop
