#include <algorithm>

#include "model/check/inspection.hpp"
#include "model/stock.hpp"

namespace jobshop::checking {

void check_materials(Inspection& check) {
  const auto changes = stock_changes(check.shop, check.plan);
  for (std::size_t material = 0; material < changes.size(); ++material) {
    for (const StockChange& change : changes[material]) {
      if (change.amount >= 0 || change.level >= 0) continue;
      check.report("{} starts at {} and uses {} of {}, but is {} short", check.name(change.operation),
                   check.point(change.at), show_amount(-change.amount), check.shop.materials[material].id,
                   show_amount(std::min(-change.level, -change.amount)));
    }
  }
}

}  // namespace jobshop::checking
